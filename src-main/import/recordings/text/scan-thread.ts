/** The far end of scan-file.ts. */
import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { previewProblem } from '../../question.ts';
import type { ScanOrder, ScanReport } from './scan-file.ts';
import { chunksFor, fillBlocks } from './scan-text.ts';
import { Scanner } from './scanner.ts';

const { source, format, plan, blocks, blocksFreed } = workerData as ScanOrder;
const port = parentPort as MessagePort;
const send = (report: ScanReport) => port.postMessage(report);
const freed = on(port, 'message');
const scanner = new Scanner(plan, format, source.encoding);

try {
  let turn = 0;
  scanner.rows.values = blocks[0] as Float64Array;
  for await (const filled of fillBlocks(scanner, chunksFor(scanner, source, plan))) {
    send(filled);
    turn++;
    if (turn >= blocks.length && turn % blocksFreed === 0) await freed.next();
    scanner.rows.values = blocks[turn % blocks.length] as Float64Array;
  }
  const notices: string[] = [];
  scanner.rows.report(notices);
  send({ notices });
} catch (error) {
  send({ obstacle: previewProblem(error) });
}
