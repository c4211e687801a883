import { X } from 'lucide-react';
import { Fragment } from 'react';
import type { Contact, Cut, Span } from '../../src-shared/contract/analysis.ts';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import { measuredChannels } from '../../src-shared/cuts/other-clocks.ts';
import { withCutsFor } from '../../src-shared/cuts/passes.ts';
import { holdsMiddleOf, inOrder } from '../../src-shared/cuts/spans.ts';
import {
  deviationText,
  formatFixed,
  formatNumber,
  formatPercent,
  NO_VALUE,
} from '../../src-shared/quantities/format.ts';
import { formatToError } from '../../src-shared/quantities/precision.ts';
import { isLoadRole } from '../../src-shared/quantities/roles.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Badge } from '../ui/feedback.tsx';
import { ChannelSwatch } from './badges.tsx';
import { derivedError, derivedFrom, tabulated, withUnit } from './derived.ts';
import { EdgeField } from './EdgeField.tsx';
import { meanText } from './run-text.ts';
import { limitsOf } from './time-view.ts';
import type { WindowEditor } from './use-windows.ts';
import { limitedTo, type NamedWindow, nameWindows, without, withSpan } from './window-edits.ts';

const MAX_ROWS = 60;

/** Each air segment with its level, and each cut or unsteady contact with its means, in order of time. */
export function WindowsTable({ detail, editor, view }: { detail: RunDetail; editor: WindowEditor; view: Span }) {
  const { run, analysis, predictions, excludedCuts } = detail;
  const channels = tabulated(measuredChannels(run.streams));
  const derived = derivedFrom(measuredChannels(run.streams));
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
            {name} {cut?.correction === 'none' && <Badge tone="warning">Not zeroed</Badge>}
            {cut && excludedCuts.includes(index) && <Badge>Excluded</Badge>}
          </th>
          {(['startS', 'endS'] as const).map((edge) => (
            <td key={edge} className="edge-cell">
              <EdgeField
                label={`${name} ${edge === 'startS' ? 'from' : 'to'}`}
                hideLabel
                hasScreenUndo
                edge={edge}
                span={window}
                bounds={bounds}
                onChange={(span) => editor.save(withSpan(editor.windows, window, span))}
              />
            </td>
          ))}
          {channels.map(({ index: c }) => (
            <td key={c} className="number mean-cell">
              {typeof air?.setLevels?.[c] === 'number' && <Badge tone="warning">Set by hand</Badge>}{' '}
              {cut?.unsteady?.includes(c) && <Badge tone="warning">Varies {formatPercent(cut.variations?.[c])}</Badge>}{' '}
              <span>{cut ? meanText(cut, c) : formatToError(air?.levels[c], analysis?.cuts[0]?.errors[c])}</span>
            </td>
          ))}
          {derived.map((each) => (
            <td key={each.key} className="number">
              {cut && formatToError(each.of(cut.means), derivedError(each, cut))}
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

  function contactRow(contact: Contact) {
    const name = `Contact ${(analysis?.contacts.indexOf(contact) ?? 0) + 1}`;
    return (
      <tr key={name} className="air-row">
        <th scope="row">
          {name} <Badge>Unsteady</Badge>
        </th>
        <td className="number">{formatFixed(contact.startS, 2)} s</td>
        <td className="number">{formatFixed(contact.endS, 2)} s</td>
        {channels.map(({ index }) => (
          <td key={index} className="number">
            {formatNumber(contact.means[index])}
          </td>
        ))}
        <td colSpan={derived.length + 1} className="action-cell">
          <Button
            aria-label={`Use as a cut: ${name.toLowerCase()}`}
            onPress={() => editor.save(withCutsFor(editor.windows, [contact]))}
          >
            Use as a cut
          </Button>
        </td>
      </tr>
    );
  }

  function predictedRow({ means, errors }: Cut) {
    return (
      <tr className="muted">
        <th scope="row" colSpan={3}>
          Predicted (deviation)
        </th>
        {channels.map(({ index, role }) => {
          const force = predictions.find((prediction) => prediction.role === role)?.force;
          const mean = means[index] ?? NaN;
          const { text, unit } = force
            ? deviationText(Math.abs(mean) / force - 1, (errors[index] ?? 0) / force)
            : deviationText(undefined);
          const deviation = text === NO_VALUE ? text : `${text} ${unit}`;
          return (
            <td key={index} className="number">
              {force !== undefined && `${formatNumber(mean < 0 ? -force : force)} (${deviation})`}
            </td>
          );
        })}
        <td colSpan={derived.length + 1} />
      </tr>
    );
  }

  const uncut = analysis?.contacts.filter((contact) => !editor.windows.cuts.some((cut) => holdsMiddleOf(contact, cut)));
  const all = inOrder([...nameWindows(editor.windows, limitsOf(run.streams.slice(0, 1))), ...(uncut ?? [])]);
  const rows = limitedTo(all, view, MAX_ROWS);
  const notes = [
    channels.some(({ role }) => !isLoadRole(role)) && 'The mean of a cut or a contact is the change from air.',
    rows.length < all.length && `${rows.length} of ${all.length} rows. Zoom in on the chart to list the others.`,
  ].filter(Boolean);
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
            <th key={each.key} className="number derived-head">
              {withUnit(each)}
            </th>
          ))}
          <th>
            <span className="visually-hidden">Remove</span>
          </th>
        </tr>
      </thead>
      <tbody>{rows.map((row) => ('kind' in row ? windowRow(row) : contactRow(row)))}</tbody>
      {notes.length > 0 && <caption className="muted small">{notes.join(' ')}</caption>}
    </table>
  );
}
