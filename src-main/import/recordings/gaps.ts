import { quantile } from '../../../src-shared/numerics/statistics.ts';
import { counted, formatNumber } from '../../../src-shared/quantities/format.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { LIMITS } from '../limits.ts';
import { Question } from '../question.ts';
import { type RowBlock, remark, type SampleTable } from './format.ts';
import type { Spacing } from './spacing.ts';
import type { TimeAxis } from './time-axis.ts';

type Placed = Pick<RowBlock, 'channels' | 'fraction'>;

const GAP_BLOCK = 16_384;

function* gapBlocks(count: number, width: number, fraction: number): Generator<Placed> {
  for (let left = count; left > 0; left -= GAP_BLOCK) {
    const gap = () => new Float64Array(Math.min(left, GAP_BLOCK)).fill(NaN);
    yield { channels: Array.from({ length: width }, gap), fraction };
  }
}

/** Six significant digits make a long file's time repeat and then jump. Such a jump is no gap. */
function gapThreshold(times: Float64Array, { gapAbove }: Spacing): number {
  const jumps: number[] = [];
  for (let i = 2; i < times.length; i++) {
    const step = (times[i] ?? NaN) - (times[i - 1] ?? NaN);
    if (step > 0 && times[i - 1] === times[i - 2]) jumps.push(step);
  }
  return jumps.length < 2 ? gapAbove : Math.max(gapAbove, 1.5 * quantile(jumps, 0.5, Math.floor));
}

/** Follows a time column from block to block, and finds the rows that it skips. */
class GapFinder {
  missing = 0;
  #rows = 0;
  #previous = NaN;
  #elapsed = 0;
  #gapPlace: string | undefined;
  #backwardPlace: string | undefined;
  #firstTime = NaN;
  #previousLine = 0;
  readonly #restarts: { row: number; place: string }[] = [];
  readonly #fileName: string;
  readonly #axis: TimeAxis;
  readonly #spacing: Spacing;

  constructor(fileName: string, axis: TimeAxis, spacing: Spacing) {
    this.#fileName = fileName;
    this.#axis = axis;
    this.#spacing = spacing;
  }

  /** The rows that have samples missing before them. */
  find(times: Float64Array, lines: Float64Array | undefined): { row: number; count: number }[] {
    const gaps = [];
    const { gapAbove } = this.#spacing;
    let threshold: number | undefined;
    const place = (row: number) => (lines ? `line ${lines[row]}` : `sample ${this.#rows + row + 1}`);
    let previous = this.#previous;
    let elapsed = this.#elapsed;
    if (this.#rows === 0) this.#firstTime = times[0] ?? NaN;
    for (let row = 0; row < times.length; row++) {
      const step = (times[row] ?? NaN) - previous;
      previous = times[row] ?? NaN;
      if (step >= 0) elapsed += step;
      if (step < 0) {
        const followsText = lines !== undefined && (lines[row] ?? 0) > (lines[row - 1] ?? this.#previousLine) + 1;
        if (this.#isRestart(previous, step, followsText)) {
          this.#restarts.push({ row: this.#rows + row, place: place(row) });
        } else this.#runBackwards(place(row));
        elapsed += this.#spacing.step;
      } else if (step > gapAbove) {
        threshold ??= gapThreshold(times, this.#spacing);
        if (step <= threshold) continue;
        // A time that falls for one row only is a wrong value, and no new start.
        const restart = this.#restarts.at(-1);
        if (restart?.row === this.#rows + row - 1) {
          this.#restarts.pop();
          this.#runBackwards(restart.place);
        } else gaps.push({ row, count: this.#skip(step, place(row)) });
      }
    }
    this.#previousLine = lines?.[times.length - 1] ?? this.#previousLine;
    [this.#previous, this.#elapsed] = [previous, elapsed];
    this.#rows += times.length;
    return gaps;
  }

  notices(): string[] {
    const { step, gapAbove } = this.#spacing;
    const lead = this.#elapsed / step - (this.#rows + this.missing - 1);
    const isOff = Math.abs(lead) > Math.max(gapAbove / step, 1e-4 * this.#rows);
    const gaps = `${counted(this.missing, 'missing sample')} as a gap, from ${this.#gapPlace}`;
    return [
      this.missing > 0 && `The time column skips rows. Kept ${gaps}.`,
      this.#restarts.length > 0 &&
        `Time starts again at ${this.#restarts[0]?.place}. The ${this.#restarts.length + 1} blocks were joined end to end, ` +
          'without the pauses between them.',
      this.#backwardPlace && `Time runs backwards at ${this.#backwardPlace}. The rows were taken in their order.`,
      isOff &&
        `The time column does not keep one rate: it ends ${formatNumber(Math.abs(lead) / this.#axis.rateHz)} s ` +
          `${lead > 0 ? 'later' : 'earlier'} than the evenly spaced samples.`,
    ].filter((notice) => typeof notice === 'string');
  }

  /** A new block begins where the first one did, or below a header of its own. */
  #isRestart(time: number, step: number, followsText: boolean): boolean {
    const { gapAbove } = this.#spacing;
    return -step > gapAbove && (followsText || time < Math.max(0, this.#firstTime) + gapAbove);
  }

  #runBackwards(place: string): void {
    this.#backwardPlace ??= place;
    if (this.#axis.forced) return;
    const remedy = `To take the rows in their order, give the rate, which is ${this.#axis.rateHz} Hz before that`;
    throw new Question('rateHz', `Time runs backwards at ${place} of ${this.#fileName}. ${remedy}.`);
  }

  #skip(step: number, place: string): number {
    const count = Math.round(step / this.#spacing.step) - 1;
    this.missing += count;
    this.#gapPlace ??= place;
    if (this.missing <= LIMITS.missingSamples + this.#rows) return count;
    const seconds = formatNumber(count / this.#axis.rateHz);
    throw new Refusal(
      `Time jumps by ${seconds} s at ${place} of ${this.#fileName}. Correct the time, or split the file.`,
    );
  }
}

/** A table's rows on its even time axis: where its time column skips, NaN stands for the missing samples. */
export async function* placeRows(
  fileName: string,
  table: SampleTable,
  axis: TimeAxis,
  notices: string[],
): AsyncGenerator<Placed> {
  const finder = axis.spacing && new GapFinder(fileName, axis, axis.spacing);
  let rows = 0;
  for await (const { channels, times, lines, fraction } of table.rows()) {
    let from = 0;
    const upTo = (end?: number) => ({ channels: channels.map((channel) => channel.subarray(from, end)), fraction });
    for (const { row, count } of (times && finder?.find(times, lines)) ?? []) {
      if (row > from) yield upTo(row);
      yield* gapBlocks(count, channels.length, fraction);
      from = row;
    }
    yield upTo();
    rows += channels[0]?.length ?? 0;
  }
  for (const notice of finder?.notices() ?? []) remark(notices, notice);
  if (table.declaredRows && rows + (finder?.missing ?? 0) < table.declaredRows) {
    remark(notices, `The header states ${table.declaredRows} samples, and the file holds ${rows}.`);
  }
}
