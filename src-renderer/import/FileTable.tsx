import { X } from 'lucide-react';
import { counted } from '../../src-shared/quantities/format.ts';
import { ConditionCells, ConditionHeadings } from '../sessions/ConditionGrid.tsx';
import { IconButton } from '../ui/Button.tsx';
import { Badge, SimulatedBadge } from '../ui/feedback.tsx';
import { Name } from '../ui/readouts.tsx';
import type { Tone } from '../ui/toasts.ts';
import { type Entry, obstacleOf, previewOf, unscaledChannels } from './import-entries.ts';
import type { Import } from './use-import.ts';

interface Props {
  files: Import;
  selected: Entry | undefined;
  onSelect(entry: Entry): void;
  conditionKeys: readonly string[];
}

function statusOf(entry: Entry, files: Import): { text: string; tone?: Tone } {
  const obstacle = obstacleOf(entry);
  if (entry.imported?.doubts.length) return { text: 'Imported, in doubt', tone: 'warning' };
  if (entry.imported?.cuts === 0) return { text: 'Imported, no steady cut', tone: 'warning' };
  if (entry.imported) return { text: `Imported, ${counted(entry.imported.cuts, 'cut')}`, tone: 'good' };
  if (entry.failure) return { text: 'Not imported', tone: 'danger' };
  if (entry.found === undefined) return { text: 'Reading…' };
  if (entry.found === null) return { text: 'Part of another file' };
  if (obstacle?.asks) return { text: 'Needs an answer', tone: 'warning' };
  if (obstacle) return { text: 'Cannot be read', tone: 'danger' };
  if (unscaledChannels(entry, files.choicesOf(entry)).length > 0) return { text: 'Needs a scale', tone: 'warning' };
  return { text: 'Ready' };
}

function Status({ entry, files }: { entry: Entry; files: Import }) {
  const { text, tone } = statusOf(entry, files);
  return <Badge tone={tone}>{text}</Badge>;
}

/** The heading stays in view, so it counts the files and the problems that may be scrolled out of it. */
function FileCount({ files }: { files: Import }) {
  const tones = files.entries.map((entry) => statusOf(entry, files).tone);
  const problems = tones.filter((tone) => tone === 'warning' || tone === 'danger');
  return (
    <>
      {counted(tones.length, 'file')}{' '}
      {problems.length > 0 && tones.length > 1 && (
        <Badge tone={problems.includes('danger') ? 'danger' : 'warning'}>{problems.length} to check</Badge>
      )}
    </>
  );
}

/** A row for each file, with its conditions. */
export function FileTable({ files, selected, onSelect, conditionKeys }: Props) {
  const cells = (owner: string, entries: readonly Entry[]) => (
    <ConditionCells
      keys={conditionKeys}
      owner={owner}
      rows={entries.map(files.conditionsOf)}
      isDisabled={files.task.running || entries.some(({ imported }) => imported)}
      onChange={(edits) => files.edit(entries, edits)}
    />
  );
  const readable = files.waiting.filter(previewOf);
  return (
    <div className="boxed-table condition-table file-table">
      <table className="table" aria-label="Files">
        <thead>
          <tr>
            <th>
              <FileCount files={files} />
            </th>
            <th>Status</th>
            <ConditionHeadings keys={conditionKeys} />
            <th>
              <span className="visually-hidden">Remove</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {readable.length > 1 && (
            <tr className="all-rows">
              <th scope="row">All files</th>
              <td />
              {cells('all files', readable)}
              <td />
            </tr>
          )}
          {files.entries.map((entry) => (
            <tr key={entry.upload.token} className={entry === selected ? 'selected' : undefined}>
              <th scope="row">
                <label className="checkbox">
                  <input type="radio" name="shown-file" checked={entry === selected} onChange={() => onSelect(entry)} />
                  <Name>{entry.upload.name}</Name>
                </label>
              </th>
              <td>
                <Status entry={entry} files={files} /> {previewOf(entry)?.simulated && <SimulatedBadge />}
              </td>
              {previewOf(entry) ? cells(entry.upload.name, [entry]) : <td colSpan={conditionKeys.length} />}
              <td className="number">
                {!entry.imported && (
                  <IconButton
                    icon={X}
                    label={`Remove ${entry.upload.name}`}
                    isDisabled={files.task.running}
                    onPress={() => files.remove(entry)}
                  />
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
