// Learning curves: how well the physics, a power law and the corrected physics predict cuts that they have not seen.
import { exponentFindings } from '../../src-shared/calibration/disputed.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { formatPercent } from '../../src-shared/quantities/format.ts';
import { KANG_FACTORS, scoreRivals, simulatedLabs, splitsOf } from '../shared/calibration/learning-curve.ts';
import { measuredTables } from '../shared/calibration/measured-tables.ts';
import { fitRows, fixtureRows, kang } from '../shared/calibration/synthetic.ts';
import { medianMs, report } from './report.ts';

const [DRAWS, LABS] = [200, 300];

const corrected = { id: kang.id, correction: KANG_FACTORS };
const rows = fixtureRows('kang-2021-synthetic-trials');
const fit = () => fitRows(corrected, rows);
report('Corrected 20-trial Kang fit with leave-one-out, first call', await medianMs(fit, 1), 'ms', { atMost: 500 });
report('Corrected 20-trial Kang fit with leave-one-out', await medianMs(fit), 'ms', { atMost: 500 });

const printRow = (...cells) => console.log(cells.map((cell) => cell.padEnd(30)).join(''));
const printScores = (name, count, scores) =>
  printRow(
    `${name}, ${count} trials`,
    ...Object.values(scores).map(({ error, coverage }) => `${formatPercent(error)} (${formatPercent(coverage)})`),
  );

console.log('\nMean error on other cuts, and in brackets how many of them the 95 % band holds');
printRow('', 'Physics', 'Power law', 'Correction');
for (const { name, physics, factors, rows } of measuredTables()) {
  for (const count of [4, 8, rows.length]) {
    printScores(name, count, scoreRivals(physics, factors, splitsOf(rows, count, DRAWS)));
  }
}

console.log('\nSimulated labs, whose exponents differ from Kang’s with a deviation of:');
const coverages = [];
for (const deviation of [0, 0.1, 0.3]) {
  for (const count of [4, 8, 20]) {
    const scores = scoreRivals(kang, KANG_FACTORS, simulatedLabs(deviation, count, LABS));
    printScores(String(deviation), count, scores);
    coverages.push([`Corrected bands, deviation ${deviation}, ${count} trials`, 100 * scores.correction.coverage]);
  }
}
console.log();
for (const [name, share] of coverages) report(name, share, '%', { atLeast: 92, atMost: 98 });

const alarmed = simulatedLabs(0, 20, 100).filter(({ trials }) =>
  exponentFindings(resolveModel(corrected), fitRows(corrected, trials)).some(({ disputed }) => disputed),
);
report('Labs with a disputed exponent, though Kang is right', alarmed.length, 'of 100');
