import { useMemo } from 'react';
import type { Observation } from '../../src-shared/contract/observation.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { inputsOf } from '../../src-shared/quantities/values.ts';
import { baselineAt, type KnownBaseline } from '../../src-shared/results/baseline-at.ts';
import { type Conditions, conditionsOf } from '../../src-shared/results/settings.ts';
import type { ResultTable } from '../../src-shared/results/table.ts';
import { factorsOf } from '../../src-shared/sessions/own-columns.ts';
import { useInstrumentsSimulated } from '../backend/live.ts';
import { useResultTable } from '../results/use-result-table.ts';

const constantsOf = ({ constants = [] }: ResultTable): Conditions =>
  Object.fromEntries(constants.map(({ column, value }) => [column.key, value]));

const factorKeys = ({ columns }: ResultTable) => columns.filter(({ kind }) => kind === 'factor').map(({ key }) => key);

/** What the Bench is set to, under the table's keys. */
function benchConditions(table: ResultTable, session: Session): Conditions {
  const { tool, material } = session;
  const set = Object.keys(factorsOf(session)).filter((key) => quantityOf(key).owner === 'condition');
  const values = {
    ...inputsOf(session),
    ...session.levels,
    ...(tool && { tool: tool.name }),
    ...(material && { material: material.name }),
  };
  return conditionsOf(values, [...factorKeys(table), ...Object.keys(constantsOf(table)), ...set]);
}

/**
 * What each force measured without vibration in this session: at the conditions of the last cut while that is shown,
 * and otherwise at those that the Bench is set to.
 */
export function useBaselines(
  session: Session,
  forces: readonly { key: string }[],
  lastCut: Observation | undefined,
): (KnownBaseline | null)[] {
  const table = useResultTable({ sessionIds: [session.id] });
  const simulated = useInstrumentsSimulated() ?? session.simulated;
  return useMemo(() => {
    const row = lastCut && table?.rows.find(({ id }) => id === lastCut.id);
    if (!table || (lastCut && (!row || row.leftOut))) return [];
    const cut = row
      ? {
          conditions: { ...constantsOf(table), ...conditionsOf(row.values, factorKeys(table)) },
          simulated: row.simulated,
        }
      : { conditions: benchConditions(table, session), simulated };
    return forces.map(({ key }) => baselineAt(table, key, cut));
  }, [table, session, forces, lastCut, simulated]);
}
