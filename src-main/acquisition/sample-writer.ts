// The thread that puts samples on disk, so that no disk and no lock ever holds up the thread that reads the ports.
import { parentPort, workerData } from 'node:worker_threads';
import type { RunEvent } from '../../src-shared/contract/run.ts';
import { messageOf } from '../../src-shared/refusal.ts';
import { connect, isDiskFull, makeDurable, sqliteCode } from '../store/database.ts';
import { addRunEvent } from '../store/runs.ts';
import { release, StreamWriter } from '../store/stream-writer.ts';
import type { Batch, Receipt } from './writer-thread.ts';

const db = connect(workerData);
makeDurable(db);
const openRuns = new Map<number, { writers: StreamWriter[]; events: RunEvent[] }>();

function store({ runId, streams, pieces, events, last }: Batch): Receipt {
  const run = openRuns.get(runId) ?? { writers: streams.map((stream) => new StreamWriter(db, stream)), events: [] };
  openRuns.set(runId, run);
  run.events.push(...events);
  for (const [i, writer] of run.writers.entries()) {
    for (const piece of pieces[i] ?? []) {
      if (typeof piece === 'number') writer.skip(piece);
      else {
        writer.append(piece);
        piece.forEach(release);
      }
    }
  }
  let receipt: Receipt = { kind: 'stored' };
  try {
    for (const writer of run.writers) writer.flush();
    for (; run.events[0]; run.events.shift()) addRunEvent(db, runId, run.events[0]);
  } catch (error) {
    if (sqliteCode(error).startsWith('SQLITE_BUSY')) return { kind: 'locked' };
    receipt = { kind: 'failed', diskFull: isDiskFull(error), message: messageOf(error) };
  }
  if (last) openRuns.delete(runId);
  return receipt;
}

parentPort?.on('message', (batch: Batch | 'close') => {
  if (batch !== 'close') return parentPort?.postMessage(store(batch));
  db.close();
  parentPort?.close();
});
