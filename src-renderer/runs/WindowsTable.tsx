import { X } from 'lucide-react';
import { Fragment } from 'react';
import type { Cut } from '../../src-shared/contract/analysis.ts';
import type { Channel } from '../../src-shared/contract/common.ts';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import { formatNumber, formatPercent, NO_VALUE } from '../../src-shared/format.ts';
import { isForceRole } from '../../src-shared/roles.ts';
import { IconButton } from '../ui/Button.tsx';
import { Badge } from '../ui/feedback.tsx';
import { ChannelSwatch } from './ChannelSwatch.tsx';
import { derivedFrom, withUnit } from './derived.ts';
import { EdgeField } from './EdgeField.tsx';
import { meanText } from './mean-text.ts';
import { limitsOf } from './time-view.ts';
import type { WindowEditor } from './use-windows.ts';
import { type NamedWindow, nameWindows, without, withSpan } from './window-edits.ts';

const MOST_OTHER_CHANNELS = 6;

/** The forces, or where there are none, the first few channels. */
function tabulated(channels: readonly Channel[]): (Channel & { index: number })[] {
  const all = channels.map((channel, index) => ({ ...channel, index }));
  const forces = all.filter(({ role }) => isForceRole(role));
  return forces.length > 0 ? forces : all.slice(0, MOST_OTHER_CHANNELS);
}

/** Each air segment with its level and each cut with its means, in order of time. */
export function WindowsTable({ detail, editor }: { detail: RunDetail; editor: WindowEditor }) {
  const { run, analysis, predictions, excludedCuts } = detail;
  const channels = tabulated(run.streams[0]?.channels ?? []);
  const derived = derivedFrom(run.streams[0]?.channels ?? []);
  // With a window added or removed, the stored figures belong to other rows.
  const isComparable = (kind: NamedWindow['kind']) => editor.windows[kind].length === analysis?.[kind].length;

  function windowRow(window: NamedWindow) {
    const { name, kind, index, bounds } = window;
    const cut = kind === 'cuts' && isComparable(kind) ? analysis?.cuts[index] : undefined;
    const air = kind === 'air' && isComparable(kind) ? analysis?.air[index] : undefined;
    const remove = () => editor.save(without(editor.windows, window));
    return (
      <Fragment key={name}>
        <tr className={kind === 'cuts' ? 'cut-row' : 'air-row'}>
          <th scope="row">
            {name} {cut?.correction === 'none' && <Badge tone="warning">Uncorrected</Badge>}
            {cut && excludedCuts.includes(index) && <Badge>Excluded</Badge>}
          </th>
          {(['startS', 'endS'] as const).map((edge) => (
            <td key={edge} className="edge-cell">
              <EdgeField
                label={`${name} ${edge === 'startS' ? 'from' : 'to'}`}
                hideLabel
                edge={edge}
                span={window}
                bounds={bounds}
                onChange={(span) => editor.save(withSpan(editor.windows, window, span))}
              />
            </td>
          ))}
          {channels.map(({ index: c }) => (
            <td key={c} className="number">
              {typeof air?.setLevels?.[c] === 'number' && <Badge tone="warning">Set</Badge>}{' '}
              {cut ? meanText(cut, c) : formatNumber(air?.levels[c])}
            </td>
          ))}
          {derived.map(({ key, of }) => (
            <td key={key} className="number">
              {cut && formatNumber(of(cut.means))}
            </td>
          ))}
          <td className="icon-cell">
            <IconButton icon={X} label={`Remove ${name.toLowerCase()}`} onPress={remove} />
          </td>
        </tr>
        {cut && predictions.length > 0 && predictedRow(cut)}
      </Fragment>
    );
  }

  function predictedRow({ means }: Cut) {
    return (
      <tr className="muted">
        <th scope="row" colSpan={3}>
          Predicted, and deviation from it
        </th>
        {channels.map(({ index, role }) => {
          const force = predictions.find((prediction) => prediction.role === role)?.force;
          const mean = means[index] ?? Number.NaN;
          const deviation = force && formatPercent(Math.abs(mean) / force - 1, { signed: true });
          return (
            <td key={index} className="number">
              {force !== undefined && `${formatNumber(mean < 0 ? -force : force)} (${deviation || NO_VALUE})`}
            </td>
          );
        })}
        <td colSpan={derived.length + 1} />
      </tr>
    );
  }

  return (
    <table className="table windows-table" aria-label="Windows" data-stale={editor.isStale}>
      <thead>
        <tr>
          <th>Window</th>
          <th className="number">From</th>
          <th className="number">To</th>
          {channels.map((channel) => (
            <th key={channel.index} className="number">
              <ChannelSwatch channel={channel} /> {withUnit(channel)}
            </th>
          ))}
          {derived.map((each) => (
            <th key={each.key} className="number">
              {withUnit(each)}
            </th>
          ))}
          <th>
            <span className="visually-hidden">Remove</span>
          </th>
        </tr>
      </thead>
      <tbody>{nameWindows(editor.windows, limitsOf(run.streams.slice(0, 1))).map(windowRow)}</tbody>
    </table>
  );
}
