import { useMemo, useState } from 'react';
import type { Run } from '../../src-shared/contract/run.ts';
import { formatNumber } from '../../src-shared/quantities/format.ts';
import { FORCE_ROLES, type ForceRole } from '../../src-shared/quantities/quantities.ts';
import { factorsOf } from '../../src-shared/sessions/own-columns.ts';
import { usePalette } from '../charts/palette.ts';
import { Empty, Notice } from '../ui/feedback.tsx';
import { ROLE_LABELS } from '../ui/labels.ts';
import { Panel } from '../ui/Panel.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import { RunBadges } from './badges.tsx';
import { FilterButton, FilterFields } from './FilterFields.tsx';
import { colourOfRun, MAX_OVERLAID, meanOf, overlayCurves } from './overlay-curves.ts';
import { RunConditions } from './RunConditions.tsx';
import { conditionsToShow } from './run-text.ts';
import { TimeChart, ZoomButtons } from './TimeChart.tsx';
import { useOverlay } from './use-overlay.ts';

const ROLES = FORCE_ROLES.map((role) => ({ value: role, label: ROLE_LABELS[role] }));
const ORIGINS = { entry: 'Entry', cut: 'Start of the cut', start: 'Start of the run' };
const NO_MARKS = [] as const;

function Overlay({ runIds }: { runIds: readonly number[] }) {
  const palette = usePalette();
  const [role, setRole] = useState<ForceRole>('axial');
  const { runs, time } = useOverlay(runIds);
  const curves = useMemo(() => overlayCurves(runs, role, palette), [runs, role, palette]);
  const keys = conditionsToShow(runs.map(({ detail }) => factorsOf(detail.run)));
  const note = runs.find(({ traces }) => traces?.note);
  return (
    <>
      <section className="panel chart-panel" aria-label="Overlay">
        <div className="toolbar">
          <Segmented label="Force" options={ROLES} value={role} onChange={setRole} />
          <div className="grow" />
          <FilterButton />
          <ZoomButtons {...time} />
        </div>
        <FilterFields />
        {note && <Notice>{`${note.detail.run.name}: ${note.traces?.note}`}</Notice>}
        <TimeChart title="Overlaid runs" timeName="Time from entry (s)" curves={curves} marks={NO_MARKS} {...time} />
      </section>
      <Panel title="Overlaid runs" flush className="short-panel">
        <table className="table">
          <thead>
            <tr>
              <th>Run</th>
              <th>Conditions</th>
              <th className="number">Aligned at</th>
              <th className="number">Mean {role} force (N)</th>
            </tr>
          </thead>
          <tbody>
            {runs.map((overlaid, place) => {
              const { detail, origin, originS } = overlaid;
              return (
                <tr key={detail.run.id}>
                  <th scope="row">
                    <span className="swatch" style={{ background: colourOfRun(palette, role, place) }} />{' '}
                    {detail.run.name} <RunBadges run={detail.run} />
                  </th>
                  <td className="conditions-cell">
                    <RunConditions run={detail.run} keys={keys} />
                  </td>
                  <td className="number">{`${ORIGINS[origin]}, ${formatNumber(originS)} s`}</td>
                  <td className="number">{meanOf(overlaid, role)}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </Panel>
    </>
  );
}

export function OverlayTab({ run, overlaid }: { run: Run; overlaid: readonly number[] }) {
  const others = overlaid.filter((id) => id !== run.id);
  if (others.length > 0) return <Overlay runIds={[run.id, ...others]} />;
  return (
    <div className="panel grow">
      <Empty title="Nothing to compare yet">
        Select up to {MAX_OVERLAID} other runs in the list. They are drawn over this run, aligned at the tool’s entry.
      </Empty>
    </div>
  );
}
