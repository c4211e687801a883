import { useMemo } from 'react';
import { MAX_CHARTED_PAIRS, meansOption, reductionOption } from '../../../src-shared/charts/results/compare-charts.ts';
import type { Level } from '../../../src-shared/quantities/levels.ts';
import { type Baseline, type Comparison, compare, NO_VIBRATION } from '../../../src-shared/results/compare.ts';
import { comparisonTables, sheetOf } from '../../../src-shared/results/printed.ts';
import { AMPLITUDE, byLevelOf, levelsOf, levelText, usedRows } from '../../../src-shared/results/settings.ts';
import type { Column, ResultTable } from '../../../src-shared/results/table.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Figure } from '../../charts/Figure.tsx';
import { usePalette } from '../../charts/palette.ts';
import { Empty, Notice } from '../../ui/feedback.tsx';
import { Select } from '../../ui/fields.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { createSignal } from '../../ui/signal.ts';
import { columnOptions, Notes, NothingToAnalyse, TablePanel } from '../analysis/parts.tsx';
import { chosenResponse, outcomeOf, useResponse } from '../analysis/use-analysis.ts';

const chosenBaseline = createSignal<Baseline>(NO_VIBRATION);

interface Choice {
  readonly column: Column;
  readonly levels: readonly Level[];
}

/** The factors that could have a baseline. Amplitude 0 is offered before it is tried, so that its absence is named. */
function choicesOf(table: ResultTable): Choice[] {
  const all = usedRows(table).map(({ values }) => values);
  const constants = (table.constants ?? []).map(({ column }) => column).filter(({ key }) => key === AMPLITUDE);
  return [...table.columns.filter(({ kind }) => kind === 'factor'), ...constants]
    .map((column) => {
      const levels = levelsOf(all, column.key).sort(byLevelOf(column));
      return { column, levels: column.key === AMPLITUDE ? [...new Set([0, ...levels])] : levels };
    })
    .filter(({ column, levels }) => levels.length > 1 || column.key === AMPLITUDE);
}

function Charts({ comparison }: { comparison: Comparison }) {
  const palette = usePalette();
  const [means, reductions] = useMemo(
    () => [meansOption(comparison, palette), reductionOption(comparison, palette)] as const,
    [comparison, palette],
  );
  const { label } = comparison.response;
  const rows = () => comparisonTables(comparison).slice(0, 1).flatMap(sheetOf);
  return (
    <Panel title={`${label} compared with the baseline`}>
      <div className="analysis-charts">
        <Figure title={`${label} and its reduction`}>
          <Chart title={`${label} beside its baseline`} option={means} rows={rows} height={240} />
          <Chart title={`Reduction of ${label}`} option={reductions} rows={rows} height={240} />
        </Figure>
      </div>
    </Panel>
  );
}

function Findings({ comparison }: { comparison: Comparison }) {
  const { pairs, unpaired, notes, baseline } = comparison;
  const tables = useMemo(() => comparisonTables(comparison), [comparison]);
  const remedy = baseline.factor === AMPLITUDE ? ' A plan on the Bench can add the baselines.' : '';
  const alone = unpaired.length === 1 ? '1 condition has' : `${unpaired.length} conditions have`;
  const crowded = `There is no chart of more than ${MAX_CHARTED_PAIRS} pairs. Filter the table to get a chart.`;
  return (
    <>
      <Notes
        notes={[
          ...notes,
          ...(unpaired.length > 0 ? [`${alone} no partner: see “Without a partner” below.${remedy}`] : []),
          ...(pairs.length > MAX_CHARTED_PAIRS ? [crowded] : []),
        ]}
      />
      {pairs.length > 0 && pairs.length <= MAX_CHARTED_PAIRS && <Charts comparison={comparison} />}
      {tables.map((table) => (
        <TablePanel key={table.title} table={table} />
      ))}
    </>
  );
}

/** Each condition against its baseline. */
export function CompareTab({ table }: { table: ResultTable }) {
  const { responses, response } = useResponse(table);
  const choices = useMemo(() => choicesOf(table), [table]);
  const wanted = chosenBaseline.use();
  const choiceOf = (key: string) => choices.find(({ column }) => column.key === key);
  const choice = choiceOf(wanted.factor) ?? choiceOf(AMPLITUDE) ?? choices[0];
  const factor = choice?.column.key;
  const level = choice?.levels.find((each) => factor === wanted.factor && each === wanted.level) ?? choice?.levels[0];
  const outcome = useMemo(() => {
    if (!response || factor === undefined || level === undefined) return null;
    return outcomeOf(() => compare(table, { response: response.key, baseline: { factor, level } }));
  }, [table, response, factor, level]);

  if (!response) return <NothingToAnalyse />;
  if (!choice || !outcome) {
    return <Empty title="Nothing to compare">All rows have the same conditions. Add trials at amplitude 0.</Empty>;
  }
  const { column, levels } = choice;
  return (
    <>
      <div className="panel analysis-bar">
        <Select
          label="Response"
          value={response.key}
          options={columnOptions(responses)}
          onChange={chosenResponse.set}
        />
        <Select
          label="Compare by"
          value={factor}
          options={columnOptions(choices.map((each) => each.column))}
          onChange={(key) => chosenBaseline.set({ factor: key, level: choiceOf(key)?.levels[0] ?? 0 })}
        />
        <Select
          label="Baseline"
          value={level}
          options={levels.map((value) => ({ value, label: levelText(column, value) }))}
          onChange={(value) => chosenBaseline.set({ factor: column.key, level: value })}
        />
      </div>
      {outcome.result ? <Findings comparison={outcome.result} /> : <Notice tone="warning">{outcome.problem}</Notice>}
    </>
  );
}
