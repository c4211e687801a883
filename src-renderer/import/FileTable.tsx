import { X } from 'lucide-react';
import { counted } from '../../src-shared/quantities/format.ts';
import { ConditionCells, ConditionHeadings } from '../sessions/ConditionGrid.tsx';
import { IconButton } from '../ui/Button.tsx';
import { Badge, SimulatedBadge } from '../ui/feedback.tsx';
import { Name } from '../ui/readouts.tsx';
import { type Entry, obstacleOf, previewOf, unscaledChannels } from './import-entries.ts';
import type { Import } from './use-import.ts';

interface Props {
  files: Import;
  selected: Entry | undefined;
  onSelect(entry: Entry): void;
  conditionKeys: readonly string[];
}

function Status({ entry, files }: { entry: Entry; files: Import }) {
  const obstacle = obstacleOf(entry);
  if (entry.imported?.doubts.length) return <Badge tone="warning">Imported, in doubt</Badge>;
  if (entry.imported?.cuts === 0) return <Badge tone="warning">Imported, no steady cut</Badge>;
  if (entry.imported) return <Badge tone="good">Imported, {counted(entry.imported.cuts, 'cut')}</Badge>;
  if (entry.failure) return <Badge tone="danger">Not imported</Badge>;
  if (entry.found === undefined) return <Badge>Reading…</Badge>;
  if (entry.found === null) return <Badge>Part of another file</Badge>;
  if (obstacle)
    return obstacle.asks ? <Badge tone="warning">Needs an answer</Badge> : <Badge tone="danger">Cannot be read</Badge>;
  if (unscaledChannels(entry, files.choicesOf(entry)).length > 0) return <Badge tone="warning">Needs a scale</Badge>;
  return <Badge>Ready</Badge>;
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
            <th>File</th>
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
