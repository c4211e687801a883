import { Fragment, useMemo } from 'react';
import type { Analysis, Contact, PassGrouping } from '../../src-shared/contract/analysis.ts';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import { type IndexedChannel, measuredChannels } from '../../src-shared/cuts/other-clocks.ts';
import {
  DIRECTION_NAMES,
  findPasses,
  groupCuts,
  type Pass,
  sizeOver,
  withCutsFor,
} from '../../src-shared/cuts/passes.ts';
import { holdsMiddleOf } from '../../src-shared/cuts/spans.ts';
import { counted, formatFixed, formatNumber } from '../../src-shared/quantities/format.ts';
import { formatEstimate } from '../../src-shared/quantities/precision.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { Chart } from '../charts/Chart.tsx';
import { usePalette } from '../charts/palette.ts';
import { Button } from '../ui/Button.tsx';
import { Empty } from '../ui/feedback.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import { ChannelSwatch } from './badges.tsx';
import { tabulated, withUnit } from './derived.ts';
import { passOption } from './pass-option.ts';
import { UndoButtons } from './UndoButtons.tsx';
import type { WindowEditor } from './use-windows.ts';

const GROUPINGS = [
  { value: 'each', label: 'One for each cut' },
  { value: 'all', label: 'One for all passes' },
  { value: 'direction', label: 'One for each direction' },
] as const;

interface Props {
  detail: RunDetail;
  analysis: Analysis;
  passes: readonly Pass[];
  channels: readonly IndexedChannel[];
  editor: WindowEditor;
}

function Passes({ detail: { excludedCuts }, analysis, passes, channels, editor }: Props) {
  const palette = usePalette();
  const option = useMemo(() => passOption(analysis, passes, channels, palette), [analysis, passes, channels, palette]);

  /** Passes with no level part join by their cores. A cut that was excluded stays out of its group. */
  function group(grouping: PassGrouping) {
    if (grouping === 'each' || analysis.grouping !== 'each') return editor.save(editor.windows, grouping);
    const excluded = new Set(excludedCuts.map((at) => analysis.cuts[at]));
    const { cuts } = withCutsFor(
      editor.windows,
      passes.map(({ contact }) => contact),
    );
    editor.save(
      { ...editor.windows, cuts: cuts.filter((cut) => !excluded.has(cut as Analysis['cuts'][number])) },
      grouping,
    );
  }
  const groups = groupCuts(analysis).filter(({ cuts }) => cuts.length > 1);
  return (
    <section className="panel chart-panel pass-panel" aria-label="Passes">
      <div className="toolbar">
        <span>Observations</span>
        <Segmented label="Observations" options={GROUPINGS} value={analysis.grouping} onChange={group} />
        <span className="muted small grow">A is the direction of the first pass. B is the opposite.</span>
      </div>
      {groups.map(({ label, cuts }) => (
        <p key={label} role="status">
          <strong>{label}:</strong>{' '}
          <KeepUnits>
            {channels
              .flatMap(({ name, unit, index }) => {
                const mean = sizeOver(cuts, index);
                return mean ? `${name} ${formatEstimate(mean.size, mean.error)} ${unit}` : [];
              })
              .join(' · ')}
          </KeepUnits>
        </p>
      ))}
      <Chart title="Mean force of each pass" option={option} height={150} />
    </section>
  );
}

function ContactTable({ analysis, passes, channels, editor }: Props) {
  const passOf = new Map(passes.map((pass) => [pass.contact, pass]));
  const action = (contact: Contact, number: number) => {
    const { windows } = editor;
    const others = windows.cuts.filter((cut) => !holdsMiddleOf(contact, cut));
    return others.length < windows.cuts.length ? (
      <Button
        variant="quiet"
        aria-label={`Leave out contact ${number}`}
        onPress={() => editor.save({ ...windows, cuts: others })}
      >
        Leave out
      </Button>
    ) : (
      <Button
        aria-label={`Use as a cut: contact ${number}`}
        onPress={() => editor.save(withCutsFor(windows, [contact]))}
      >
        Use as a cut
      </Button>
    );
  };
  return (
    <table className="table windows-table" aria-label="Contacts">
      <thead>
        <tr>
          <th>Contact</th>
          {passes.length > 0 && <th>Direction</th>}
          <th className="number">From (s)</th>
          <th className="number">Duration (s)</th>
          {channels.map((channel) => (
            <Fragment key={channel.index}>
              <th className="number">
                <ChannelSwatch channel={channel} /> Mean {withUnit(channel)}
              </th>
              <th className="number">{withUnit({ ...channel, name: 'Peak' })}</th>
            </Fragment>
          ))}
          <th>Cuts</th>
          <th>
            <span className="visually-hidden">Use</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {analysis.contacts.map((contact, i) => {
          const [pass, cuts] = [passOf.get(contact), analysis.cuts.filter((cut) => holdsMiddleOf(contact, cut)).length];
          return (
            <tr key={contact.startS}>
              <th scope="row">{i + 1}</th>
              {passes.length > 0 && <td>{pass && DIRECTION_NAMES[pass.direction]}</td>}
              <td className="number">{formatFixed(contact.startS, 2)}</td>
              <td className="number">{formatFixed(contact.endS - contact.startS, 2)}</td>
              {channels.map(({ index }) => (
                <Fragment key={index}>
                  <td className="number">{formatNumber(contact.means[index])}</td>
                  <td className="number muted">{formatNumber(contact.peaks[index])}</td>
                </Fragment>
              ))}
              <td>{cuts > 0 ? counted(cuts, 'cut') : 'None'}</td>
              <td className="action-cell">{action(contact, i + 1)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

/** Every stretch under load. Many alike ones are shown pass by pass. */
export function ContactsTab({ detail, editor }: Pick<Props, 'detail' | 'editor'>) {
  const { run, analysis } = detail;

  const passes = useMemo(() => (analysis ? findPasses(analysis) : []), [analysis]);
  const channels = useMemo(() => tabulated(measuredChannels(run.streams)), [run]);
  if (!analysis?.contacts.length) {
    return (
      <Empty title="No contacts" actions={analysis && <Button onPress={editor.findAgain}>Find again</Button>}>
        No contact was found, or an earlier version analysed this run. Find again replaces the run’s windows.
      </Empty>
    );
  }
  const props = { detail, analysis, passes, channels, editor };
  return (
    <>
      {passes.length > 0 && <Passes {...props} />}
      {editor.task && <TaskStatus task={editor.task} label="Measuring" />}
      <section className="panel contacts-panel" aria-label="All contacts">
        <div className="toolbar">
          <p className="muted small grow">
            A contact’s mean is the change from air, and includes entry and exit. Only cuts are used for calibration.
          </p>
          <UndoButtons editor={editor} />
        </div>
        <div className="figures-scroll">
          <ContactTable {...props} />
        </div>
      </section>
    </>
  );
}
