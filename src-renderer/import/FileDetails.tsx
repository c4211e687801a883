import type { RecordingPreview } from '../../src-shared/contract/imports.ts';
import { formatExact, formatNumber } from '../../src-shared/quantities/format.ts';
import { Notice } from '../ui/feedback.tsx';
import { ChannelTable } from './ChannelTable.tsx';
import { type Entry, obstacleOf, previewOf, unscaledChannels } from './import-entries.ts';
import { ReadingFields } from './ReadingFields.tsx';
import type { Import } from './use-import.ts';

function description({ format, isWhole, streams: [first] }: RecordingPreview): string {
  if (!first) return format;
  const seconds = `${formatNumber(first.length / first.rateHz)} s`;
  const extent = isWhole
    ? `${first.length.toLocaleString('en')} samples, ${seconds}`
    : `its first ${seconds} are shown`;
  return `${format} · ${formatExact(first.rateHz)} Hz · ${extent}`;
}

/** What was found in one file, and the choices for reading it. */
export function FileDetails({ entry, files }: { entry: Entry; files: Import }) {
  const [preview, obstacle] = [previewOf(entry), obstacleOf(entry)];
  const choices = files.choicesOf(entry);
  const unscaled = unscaledChannels(entry, choices);
  const notices = entry.imported?.notices ?? preview?.notices ?? [];
  // Each field is disabled itself: in a dialog, Tab gets stuck before a disabled fieldset.
  const isSettled = entry.imported !== undefined || files.task.running;
  return (
    <fieldset className="file-details stack">
      <legend>
        <strong>{entry.upload.name}</strong> <span className="muted">{preview && description(preview)}</span>
      </legend>
      {obstacle && <Notice tone={obstacle.asks ? 'warning' : 'danger'}>{obstacle.problem}</Notice>}
      {entry.failure && !entry.imported && <Notice tone="danger">{entry.failure}</Notice>}
      {entry.found === null && <Notice>This file has no samples. It is read together with its data file.</Notice>}
      {unscaled.length > 0 && (
        <Notice tone="warning">
          Enter the scale of {unscaled.join(', ')}. Enter 1 if only the unit’s name is wrong.
        </Notice>
      )}
      {preview && (
        <ChannelTable
          preview={preview}
          choices={choices}
          isDisabled={isSettled}
          onChoose={(change) => files.choose(entry, change)}
        />
      )}
      {notices.length > 0 && <Notice>{notices.join(' ')}</Notice>}
      {entry.found !== null && !isSettled && (
        <ReadingFields
          timed
          options={entry.options}
          asks={obstacle?.asks}
          sheets={preview?.sheets ?? []}
          onChange={(options) => files.setOptions(entry, options)}
        />
      )}
    </fieldset>
  );
}
