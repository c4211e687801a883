import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Obstacle } from '../../../../src-shared/contract/imports.ts';
import { Refusal } from '../../../../src-shared/refusal.ts';
import { threadEntry } from '../../../system/thread-entry.ts';
import type { ByteSource, TextFile } from '../../cells/text.ts';
import { Question } from '../../question.ts';
import type { ColumnPlan } from '../columns/column-plan.ts';
import { type RowBlock, remark } from '../format.ts';
import { BLOCK_VALUES, blockOf } from '../row-builder.ts';
import { scanText } from './scan-text.ts';
import type { TextFormat } from './scanner.ts';

/** What scan-thread.ts is started with. It fills the blocks in turn, and each message to it frees `blocksFreed` of them. */
export interface ScanOrder {
  readonly source: ByteSource;
  readonly format: TextFormat;
  readonly plan: ColumnPlan;
  readonly blocks: readonly Float64Array[];
  readonly blocksFreed: number;
}

export type ScanReport = { count: number; fraction: number } | { notices: string[] } | { obstacle: Obstacle };

/** A smaller file is read before a thread has started. */
const THREAD_BYTES = 2 ** 24;
/** Enough for the thread to go on while the database is written. */
const BLOCKS_AHEAD = 48;
/** Waking the thread for each block would cost as much as storing it. */
const BLOCKS_FREED = 16;

async function* scanOnThread(
  order: Omit<ScanOrder, 'blocks' | 'blocksFreed'>,
  notices: string[],
): AsyncGenerator<RowBlock> {
  const blocks = Array.from({ length: BLOCKS_AHEAD }, () => new Float64Array(new SharedArrayBuffer(8 * BLOCK_VALUES)));
  const thread = new Worker(threadEntry(import.meta.url, 'scan-thread'), {
    workerData: { ...order, blocks, blocksFreed: BLOCKS_FREED },
  });
  try {
    let turn = 0;
    for await (const [report] of on(thread, 'message', { close: ['exit'] }) as AsyncIterable<[ScanReport]>) {
      if ('obstacle' in report) {
        const { asks, problem } = report.obstacle;
        throw asks ? new Question(asks, problem) : new Refusal(problem);
      }
      if ('notices' in report) {
        for (const notice of report.notices) remark(notices, notice);
        return;
      }
      yield blockOf(blocks[turn++ % BLOCKS_AHEAD] as Float64Array, report.count, report.fraction, order.plan);
      if (turn % BLOCKS_FREED === 0) thread.postMessage(null);
    }
    throw new Error(`The thread that read ${order.plan.fileName} ended early.`);
  } finally {
    await thread.terminate();
  }
}

/** The rows of a text file. A large one is parsed on a second thread, while this one stores and analyses them. */
export function scanFile(text: TextFile, format: TextFormat, plan: ColumnPlan, notices: string[], isBrief = false) {
  const source = text.bytes;
  if (source && source.size >= THREAD_BYTES && !isBrief) return scanOnThread({ source, format, plan }, notices);
  return scanText(source ?? text.chunks(), format, plan, notices);
}
