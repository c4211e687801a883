import type { Progress } from '../../src-shared/contract/common.ts';
import { DEFAULT_LINK, type InstrumentSetup, linkName } from '../../src-shared/contract/instrument-setup.ts';
import type { Proposal } from '../../src-shared/contract/instruments.ts';
import { formatExact } from '../../src-shared/quantities/format.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { looksLikeText } from '../../src-shared/text/byte-text.ts';
import { ascii, bytesOfCommand, fitsMilliseconds } from '../instruments/drivers/ascii/ascii.ts';
import { serialOpener } from '../instruments/serial-port.ts';
import { announcedSpeedUp } from '../instruments/simulator-mark.ts';
import { quoteLastLine, sevenBitLink, withoutEighthBit } from '../instruments/unreadable-bytes.ts';
import { columnsOf, proposeChannels } from './channels.ts';
import { findLineFormat, type Reading } from './line-format.ts';
import { type Chunk, latestBytes, listen } from './listen.ts';
import { deliveredRate, findClock } from './timing.ts';

/** The most common first. */
const USUAL_BAUD_RATES = [9600, 115_200, 19_200, 57_600, 38_400, 2400, 4800, 1200, 230_400, 460_800, 921_600];
/** Devices with 7 data bits are slow ones. */
const MAX_SEVEN_BIT_BAUD = 19_200;
const SHOWN_LINES = 3;
/** A polled device is asked this often, unless the set-up is slower. */
const POLLED_HZ = 10;

/** What may be wrong with taking these lines as one row of channels each. */
function warningsAbout(readings: readonly Reading[], judgedCount: number): string[] {
  const fronts = readings.map(({ between }) => between[0]?.replace(/[\W\d]/g, ''));
  const changes = fronts.filter((front, i) => i > 0 && front !== fronts[i - 1]).length;
  const doubts = [];
  if (readings.length < 0.9 * judgedCount) {
    doubts.push(`Only ${readings.length} of ${judgedCount} lines are like these. Each of the others would be a gap.`);
  }
  if (changes > 0.6 * readings.length) {
    doubts.push('The lines start with alternating words. If those are channels, they must be sent in one line.');
  }
  if (readings.every(({ text }) => /^\s*[+-]?\d+,\d+\s*$/.test(text))) {
    doubts.push('The comma may separate two columns or be a decimal mark. Check the values.');
  }
  return doubts;
}

/** The set-up that reads these bytes; null if they hold no lines of numbers. */
export function propose(heard: readonly Chunk[], present: InstrumentSetup): Proposal | null {
  const sevenBits = sevenBitLink(latestBytes(heard));
  const stripped = (text: string) => Buffer.from(withoutEighthBit([...Buffer.from(text, 'latin1')])).toString('latin1');
  const chunks = sevenBits ? heard.map(({ atMs, text }) => ({ atMs, text: stripped(text) })) : heard;
  if (!looksLikeText(latestBytes(chunks))) return null;
  const pollCommand = bytesOfCommand(present, 'pollCommand')?.toString('latin1').trim();
  const format = findLineFormat(chunks, {
    noReading: String(present.options.noReading ?? ''),
    pollCommand: pollCommand ?? '',
  });
  if (!format) return null;

  const { readings } = format;
  const columns = columnsOf(readings, format.header);
  const speedUp = announcedSpeedUp(chunks.slice(-20).reduce((all, { text }) => all + text, '')) ?? present.speedUp;
  const delivered = pollCommand === undefined ? deliveredRate(readings) : null;
  const names = columns.map(({ name }) => name);
  const clock = delivered === null ? null : findClock(readings, names, delivered / speedUp);
  const rateHz = clock?.rateHz ?? (delivered === null ? Math.min(present.rateHz, POLLED_HZ) : delivered / speedUp);
  const { channels, notes } = proposeChannels(readings, columns, {
    clockColumn: clock?.clockColumn,
    present: present.channels,
  });
  if (channels.length === 0) return null;

  const rate = `${formatExact(rateHz)} Hz`;
  if (pollCommand !== undefined)
    notes.push(`The device will be polled at ${rate}. Raise the rate if it can answer faster.`);
  else if (delivered === null) notes.push('The lines came all at once, so the rate is unknown. Enter it.');
  else if (clock && clock.clock !== 'counter') notes.push(`The rate of ${rate} follows from the device’s time column.`);
  else notes.push(`The rate of ${rate} was measured over a few seconds. Enter the exact one if you know it.`);
  const isClockUsable = clock && (clock.clock !== 'ms' || fitsMilliseconds(rateHz));
  const timing = isClockUsable
    ? { clock: clock.clock, clockColumn: clock.clockColumn }
    : { clock: 'none', clockColumn: 1 };
  const shown = readings.slice(-SHOWN_LINES);
  return {
    setup: {
      ...present,
      ...(sevenBits && { link: { ...(present.link ?? DEFAULT_LINK), ...sevenBits } }),
      rateHz,
      channels,
      crossTalk: channels.every(({ name }, i) => name === present.channels[i]?.name) ? present.crossTalk : null,
      options: { ...present.options, ...format.options, ...timing },
    },
    lines: shown.map(({ text }) => Buffer.from(text, 'latin1').toString('utf8')),
    values: channels.map(({ source, sign, scale }) => sign * scale * (shown.at(-1)?.values[source - 1] ?? NaN)),
    notes: [...warningsAbout(readings, format.judgedCount), ...notes],
  };
}

/** A stream shows its parity by itself, but a device that waits for a command understands only its own. */
function linksToTry(setup: InstrumentSetup): InstrumentSetup[] {
  const baudRates = [...new Set([setup.baudRate, ...USUAL_BAUD_RATES])];
  const link = setup.link ?? DEFAULT_LINK;
  const withFrame = (baudRate: number, dataBits: 7 | 8, parity: typeof link.parity) => ({
    ...setup,
    baudRate,
    link: { ...link, dataBits, parity },
  });
  const isCommanded = Boolean(setup.options.startCommand || setup.options.pollCommand);
  const slow = isCommanded ? baudRates.filter((baudRate) => baudRate <= MAX_SEVEN_BIT_BAUD) : [];
  const all = [
    setup,
    ...baudRates.map((baudRate) => withFrame(baudRate, 8, 'none')),
    ...slow.flatMap((baudRate) => [withFrame(baudRate, 7, 'even'), withFrame(baudRate, 7, 'odd')]),
  ];
  return all.filter((each, i) => all.findIndex((other) => linkName(other) === linkName(each)) === i);
}

function noDataProblem(bytes: readonly number[], { port }: InstrumentSetup, triedOthers: boolean): string {
  if (bytes.length === 0) {
    return `Nothing arrives on ${port}. Check the cable. If the device sends only on request, enter its poll or start command first.`;
  }
  const text = sevenBitLink(bytes) ? withoutEighthBit(bytes) : bytes;
  if (looksLikeText(text)) {
    return `The device sends ${quoteLastLine(text)}, but no three lines with numbers are alike. Set it to send all the time.`;
  }
  return triedOthers
    ? 'The bytes are not text at any usual baud rate. The device may need another driver.'
    : 'The bytes are not text. Try the usual baud rates, or another driver.';
}

/** Listens to a device that sends text, at its set-up's baud rate or at each usual one, and proposes how to read it. */
export async function detect(
  { setup, triesBaudRates }: { setup: InstrumentSetup; triesBaudRates: boolean },
  { signal, progress }: { signal: AbortSignal; progress(progress: Progress): void },
  openerOf = serialOpener,
): Promise<Proposal> {
  if (setup.driver !== ascii.declaration.id) throw new Refusal('Only lines of numbers can be detected.');
  const tries = triesBaudRates ? linksToTry(setup) : [setup];
  let best: number[] = [];
  for (const [index, tried] of tries.entries()) {
    progress({ fraction: index / tries.length, text: `Listening at ${linkName(tried)}` });
    const chunks = await listen(tried, openerOf(tried), signal).catch((error: unknown) => {
      // An adapter may refuse one baud rate and take the next.
      if (index > 0 && error instanceof Refusal) return [];
      throw error;
    });
    const proposal = propose(chunks, tried);
    if (proposal) return proposal;
    const bytes = latestBytes(chunks);
    if (best.length === 0 || (bytes.length > 0 && looksLikeText(bytes) && !looksLikeText(best))) best = bytes;
  }
  throw new Refusal(noDataProblem(best, setup, triesBaudRates));
}
