// The built `grindbench import` on a large CSV, analysis included, beside csv-parse merely parsing the same file.
// GRINDBENCH_BENCH_MB shortens it while tuning.
import { closeSync, createReadStream, openSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { parse } from 'csv-parse';
import { createRandom } from '../../src-shared/numerics/random.ts';
import { startCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/files.ts';
import { report } from './report.ts';

const MEGABYTES = Number(process.env.GRINDBENCH_BENCH_MB ?? 500);
const RATE_HZ = 10_000;
const PRINT_PEAK = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

/** A slot a minute, in three forces of six significant digits, as DynoWare writes them. */
function writeRecording(path) {
  const random = createRandom(1);
  const noise = Array.from({ length: 100_003 }, () => random.normal());
  const file = openSync(path, 'w');
  let [bytes, rows] = [writeSync(file, 'Time,Fx,Fy,Fz\ns,N,N,N\n'), 0];
  while (bytes < MEGABYTES * 1e6) {
    let text = '';
    for (const end = rows + RATE_HZ; rows < end; rows++) {
      const load = Math.min(1, Math.max(0, (25 - Math.abs(((rows / RATE_HZ) % 60) - 30)) / 5));
      const forces = [40, -12, 90].map((force, c) =>
        (force * load + noise[(3 * rows + c) % noise.length]).toPrecision(6),
      );
      text += `${rows / RATE_HZ},${forces}\n`;
    }
    bytes += writeSync(file, text);
  }
  closeSync(file);
  return rows;
}

async function seconds(work) {
  const start = performance.now();
  const result = await work();
  return [(performance.now() - start) / 1000, result];
}

async function cli(...args) {
  const { code, stdout, stderr } = await startCli([...args, '--db', db, '--json'], {
    nodeArgs: ['--import', PRINT_PEAK],
  }).ended;
  if (code !== 0) throw new Error(stderr);
  return { result: JSON.parse(stdout), peakMb: Number(/peak (\d+)/.exec(stderr)[1]) / 1000 };
}

const folder = temporaryFolder();
const [path, db, exported] = ['recording.csv', 'lab.sqlite', 'exported.csv'].map((name) => join(folder, name));
const rows = writeRecording(path);

const [importS, imported] = await seconds(() => cli('import', path));
if (imported.result[0].samples !== rows) throw new Error(`${imported.result[0].samples} of ${rows} rows were imported`);
const [parseS] = await seconds(() => finished(createReadStream(path).pipe(parse()).resume()));
const [exportS, written] = await seconds(() => cli('export', imported.result[0].runId, '--output', exported));

report(`Import and analyse a ${MEGABYTES} MB CSV`, importS, 's');
report('csv-parse alone on the same file', parseS, 's');
report('Import speed over csv-parse alone', parseS / importS, 'x', { atLeast: 1 });
report('Peak memory of the import', imported.peakMb, 'MB', { atMost: 300 });
report('Database bytes for each imported value', statSync(db).size / (3 * rows), 'B', { atMost: 4.4 });
report('Export the run as CSV', exportS, 's');
report('Peak memory of the export', written.peakMb, 'MB');
