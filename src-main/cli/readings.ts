import type { Command } from 'commander';
import type { ChangedRun } from '../../src-shared/contract/runs.ts';
import { otherReadingLabel } from '../../src-shared/cuts/doubts.ts';
import { counted, formatNumber } from '../../src-shared/quantities/format.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { confirmRun } from '../runs/analyze-run.ts';
import { checkEarlierRuns, listChangedRuns, settleChangedRuns } from '../runs/reanalyze.ts';
import { getAnalysis } from '../store/analyses.ts';
import { notice, printResult, textTable, wholeNumber, withDatabase } from './invocation.ts';
import { jobContext } from './long-work.ts';

function confirm(id: number, { other }: { other?: true | number }, command: Command) {
  return withDatabase(command, (db) => {
    const index = other === undefined ? undefined : Number(other) - 1;
    const doubt = getAnalysis(db, id)?.doubts[index ?? 0];
    const { cuts } = confirmRun({ id, other: index }, jobContext(db));
    const reading = other && doubt ? ` ${otherReadingLabel(doubt)}.` : '';
    const text = `Run ${id} is confirmed.${reading} It has ${counted(cuts.length, 'cut')}.`;
    printResult(command, { runId: id, cuts: cuts.length }, () => text);
  });
}

function changeTable(runs: readonly ChangedRun[]): string {
  const meansOf = ({ channels }: ChangedRun, cuts: ChangedRun['oldCuts']) =>
    cuts.map(({ means }) => channels.map(({ name }, c) => `${name} ${formatNumber(means[c])}`).join(', ')).join('; ') ||
    'no cut';
  return textTable([
    ['Run', 'Name', 'Stored means', 'New means', 'Note'],
    ...runs.map((run) => [
      run.id,
      run.name,
      meansOf(run, run.oldCuts),
      meansOf(run, run.newCuts),
      [run.simulated && 'simulated', run.edited && 'windows set by hand', run.isDoubted && 'in doubt']
        .filter(Boolean)
        .join(', '),
    ]),
  ]);
}

function reanalyze(ids: number[], { accept, keep }: { accept?: true; keep?: true }, command: Command) {
  return withDatabase(command, (db) => {
    if (accept && keep) throw new Refusal('Give --accept or --keep, not both.');
    const context = jobContext(db);
    checkEarlierRuns(null, context);
    const changed = listChangedRuns(db);
    const unknown = ids.find((id) => !changed.some((run) => run.id === id));
    if (unknown !== undefined) throw new Refusal(`Run ${unknown} has no new reading to accept or to refuse.`);
    // Windows that were set by hand are replaced only if their run is named.
    const runs = changed.filter((run) => (ids.length > 0 ? ids.includes(run.id) : !(accept && run.edited)));
    if (accept || keep) {
      settleChangedRuns({ ids: runs.map(({ id }) => id), accept: Boolean(accept) }, context);
      notice(
        `${counted(runs.length, 'run')} now ${runs.length === 1 ? 'has' : 'have'} the ${accept ? 'new' : 'stored'} means.`,
      );
    }
    printResult(command, runs, () => (runs.length > 0 ? changeTable(runs) : 'No stored run reads differently.'));
  });
}

export function addReadingCommands(program: Command): void {
  program
    .command('confirm')
    .description('confirm the reading of a run that is in doubt, so that calibrations use it')
    .argument('<run>', 'its number', wholeNumber)
    .option('--other [doubt]', 'take the other reading of its first doubt, or of the one with this number', wholeNumber)
    .action(confirm);
  program
    .command('reanalyze')
    .description('list the runs of an earlier version that this one reads differently, with old and new means')
    .argument('[run...]', 'only these', (text: string, ids: number[]) => [...ids, wholeNumber(text)], [])
    .option('--accept', 'take the new windows and means')
    .option('--keep', 'keep the stored ones, and do not list these runs again')
    .action(reanalyze);
}
