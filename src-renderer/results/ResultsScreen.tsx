import './results.css';
import { FolderInput } from 'lucide-react';
import { useDeferredValue, useMemo, useState } from 'react';
import { counted } from '../../src-shared/quantities/format.ts';
import { LEFT_OUT, type ResultTable, withFullLabel } from '../../src-shared/results/table.ts';
import { filterRows, NO_FILTER } from '../../src-shared/results/view.ts';
import { useBackend } from '../backend/queries.ts';
import { ImportTable } from '../calibration/ImportTable.tsx';
import { SimulatedData } from '../charts/Figure.tsx';
import { Button } from '../ui/Button.tsx';
import { Empty, Notice, SimulatedBadge } from '../ui/feedback.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { navigate } from '../ui/route.ts';
import { Tabs } from '../ui/Tabs.tsx';
import { type CountedSession, choices, choose, useSessions } from './choices.ts';
import { CompareTab } from './compare/CompareTab.tsx';
import { EffectsTab } from './effects/EffectsTab.tsx';
import { Filters } from './Filters.tsx';
import { PredictedTab } from './predicted/PredictedTab.tsx';
import { SessionChoice } from './SessionChoice.tsx';
import { TableTab } from './table/TableTab.tsx';
import { useJson } from './use-result-table.ts';
import { WearTab } from './wear/WearTab.tsx';

/** `table` has only the rows that pass the filters. */
const tabsOf = (table: ResultTable, sessions: readonly CountedSession[]) => [
  { id: 'table', label: 'Table', content: <TableTab table={table} /> },
  { id: 'compare', label: 'Reduction', content: <CompareTab table={table} /> },
  { id: 'effects', label: 'Effects', content: <EffectsTab table={table} sessions={sessions} /> },
  { id: 'predicted', label: 'Measured and predicted', content: <PredictedTab table={table} /> },
  { id: 'wear', label: 'Tool wear', content: <WearTab sessions={sessions} /> },
];

function RowNotices({ table: { rows } }: { table: ResultTable }) {
  const { useUncorrected } = choices.use();
  const simulated = rows.filter(({ leftOut }) => leftOut === LEFT_OUT.simulated).length;
  const uncorrected = rows.filter((row) => row.uncorrected).length;
  return (
    <>
      {simulated > 0 && (
        <Notice tone="warning">
          Simulated rows are not analysed together with real ones. That leaves out {counted(simulated, 'row')}.
        </Notice>
      )}
      {uncorrected > 0 && (
        <Notice
          tone="warning"
          action={
            <Checkbox
              label="Use them"
              checked={useUncorrected}
              onChange={(checked) => choose({ useUncorrected: checked })}
            />
          }
        >
          There was no air to zero on for {counted(uncorrected, 'row')}, so the means may have an offset.
          {!useUncorrected && ' They are not analysed.'}
        </Notice>
      )}
    </>
  );
}

function NoResults({
  all,
  chosen,
  onImport,
}: {
  all: readonly CountedSession[];
  chosen: readonly CountedSession[];
  onImport(): void;
}) {
  const actions = (
    <>
      <Button variant="primary" onPress={() => navigate('bench')}>
        Go to the Bench
      </Button>
      <Button icon={FolderInput} onPress={onImport}>
        Import table…
      </Button>
    </>
  );
  if (chosen.length === 0 && all.some(({ count }) => count > 0)) {
    return <Empty title="No session is chosen">Choose one or more under Sessions, at the top left.</Empty>;
  }
  return (
    <Empty title="No results yet" actions={actions}>
      Each steady cut becomes a row here. Record a cut on the Bench, or import a table of trials. To use old runs, move
      them into a session on the Runs screen.
    </Empty>
  );
}

function Results({ all, chosen }: { all: CountedSession[]; chosen: CountedSession[] }) {
  const { useUncorrected, filter: wanted, tab } = choices.use();
  const [isImporting, setImporting] = useState(false);
  const request = { sessionIds: chosen.map(({ id }) => id), useUncorrected };
  const { data, error, isPlaceholderData } = useBackend('results.table', request, {
    keepPrevious: true,
    ownError: true,
  });
  const read = useJson<ResultTable>(data);
  const whole = useMemo(() => read && { ...read, columns: read.columns.map(withFullLabel) }, [read]);
  // Other sessions have other columns, and a filter that cannot be seen must hide nothing.
  const filter = useMemo(
    () => ({
      ...wanted,
      columns: new Map([...wanted.columns].filter(([key]) => whole?.columns.some((column) => column.key === key))),
    }),
    [wanted, whole],
  );
  const applied = useDeferredValue(filter);
  const table = useMemo(() => whole && { ...whole, rows: filterRows(whole.rows, applied) }, [whole, applied]);
  const isSimulated =
    table?.rows.some(({ simulated, leftOut }) => simulated && leftOut !== LEFT_OUT.simulated) ?? false;

  function content() {
    if (error) return <Empty title="These results cannot be shown">{error.message}</Empty>;
    if (!whole || !table)
      return <Empty title="Reading the cuts…">A large study takes some seconds the first time.</Empty>;
    if (whole.rows.length === 0) return <NoResults all={all} chosen={chosen} onImport={() => setImporting(true)} />;
    if (table.rows.length === 0) {
      const showAll = <Button onPress={() => choose({ filter: NO_FILTER })}>Show all rows</Button>;
      return (
        <Empty title="No matching rows" actions={showAll}>
          Change the search or the filters.
        </Empty>
      );
    }
    return (
      <SimulatedData value={isSimulated}>
        <RowNotices table={table} />
        <Tabs label="Results" tabs={tabsOf(table, chosen)} selected={tab} onSelect={(id) => choose({ tab: id })} />
      </SimulatedData>
    );
  }

  return (
    <div className="screen results">
      {all.length > 0 && (
        <div className="row wrap">
          <SessionChoice all={all} chosen={chosen} />
          {whole && whole.rows.length > 0 && <Filters table={whole} filter={filter} />}
          <span className="grow" />
          {isSimulated && <SimulatedBadge />}
          {whole && table && (
            <span className="muted" role="status">
              {isPlaceholderData
                ? 'Reading the cuts…'
                : `${table.rows.length < whole.rows.length ? `${table.rows.length} of ` : ''}${counted(whole.rows.length, 'row')}`}
            </span>
          )}
          <Button icon={FolderInput} onPress={() => setImporting(true)}>
            Import…
          </Button>
        </div>
      )}
      {content()}
      {isImporting && <ImportTable session={chosen[0]} onClose={() => setImporting(false)} />}
    </div>
  );
}

export function ResultsScreen() {
  const sessions = useSessions();
  return sessions && <Results {...sessions} />;
}
