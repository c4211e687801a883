import { setTimeout as sleep } from 'node:timers/promises';
import type { InstrumentSetup } from '../../src-shared/contract/instrument-setup.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { formatNumber } from '../../src-shared/quantities/format.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { changedSettingsIn } from '../instruments/changed-settings.ts';
import { checkSetup } from '../instruments/check-setup.ts';
import { connectInstrument } from '../instruments/connect.ts';
import type { InstrumentListener } from '../instruments/instrument.ts';
import { serialOpener } from '../instruments/serial-port.ts';
import { draftRun } from '../runs/run-draft.ts';
import { type Database, isDiskFull } from '../store/database.ts';
import { checkDiskSpace, DISK_FULL, STOPPED_BY_FULL_DISK } from './disk-space.ts';
import { lengthOf, type Piece, slice } from './piece.ts';
import { Recording } from './recording.ts';
import { clockSeconds, Source } from './source.ts';
import { WriterThread } from './writer-thread.ts';

const POLL_MS = 20;
const POLLS_PER_DISK_CHECK = 25;
const FIRST_SAMPLE_S = 10;
/** Once the time is up, a device that has been quiet this long has no backlog left to deliver. */
const QUIET_MS = 1000;
/** How long past its time a run waits for a device that delivers too slowly. */
const OVERTIME_MS = 3000;

interface TimedRun {
  setup: InstrumentSetup;
  seconds: number;
  session: Session | null;
  /** Ends the run early. */
  signal: AbortSignal;
  /** Each is said once. */
  notice(sentence: string): void;
}

/** Connects, and makes the source only at the first sample: by then a simulator has announced itself. */
function awaitSamples(
  db: Database,
  setup: InstrumentSetup,
  take: (source: Source, piece: Piece) => void,
  signal: AbortSignal,
) {
  const { promise: started, resolve, reject } = Promise.withResolvers<Source>();
  let source: Source | undefined;
  const giveUp = () =>
    reject(new Refusal(instrument.status().problem ?? `No sample came from ${setup.port}, so nothing was recorded.`));
  const listener: InstrumentListener = {
    samples(channels) {
      if (!source) {
        const made: Source = new Source(instrument.setup, (piece) => take(made, piece));
        made.status(instrument.status());
        source = made;
        resolve(made);
      }
      source.samples(channels);
    },
    lost: (count, reason) => source?.lost(count, reason),
    status(status) {
      if (source) source.status(status);
      else if (status.state === 'disconnected' && status.problem) reject(new Refusal(status.problem));
    },
  };
  const instrument = connectInstrument(setup, listener, serialOpener(setup), changedSettingsIn(db, setup));
  const timer = setTimeout(giveUp, FIRST_SAMPLE_S * 1000);
  signal.addEventListener('abort', giveUp);
  return { instrument, started: started.finally(() => clearTimeout(timer)) };
}

/** Records one instrument from its first sample until its time axis is `seconds` long, or the time is up. */
export async function recordTimedRun(db: Database, { setup, seconds, session, signal, notice }: TimedRun) {
  // Before the writer's thread starts, which would keep the process alive after a refusal.
  checkSetup(setup);
  const wanted = Math.max(1, Math.round(seconds * setup.rateHz));
  let disk = await checkDiskSpace(db.name, [setup]);
  if (disk.full) throw new Refusal(DISK_FULL);
  const said = new Set<string>();
  const sayOnce = (topic: string, sentence: string | null | undefined) => {
    if (sentence && !said.has(topic)) notice(sentence);
    if (sentence) said.add(topic);
  };
  sayOnce('disk', disk.warning);

  const early: Piece[] = [];
  let recording: Recording | undefined;
  let [length, quietPolls, overtimePolls] = [0, 0, 0];
  const take = (from: Source, piece: Piece) => {
    const count = Math.min(lengthOf(piece), wanted - length);
    if (count === 0) return;
    quietPolls = 0;
    length += count;
    if (recording) recording.add(from, slice(piece, 0, count));
    else early.push(slice(piece, 0, count));
  };

  const writer = new WriterThread(db.name);
  const { instrument, started } = awaitSamples(db, setup, take, signal);

  try {
    const source = await started;
    const firstAt = clockSeconds();
    const draft = draftRun(db, session, {
      instruments: [source.setup],
      simulated: source.setup.simulated,
      amplitude: null,
    });
    recording = new Recording(db, writer, draft, new Map([[source, 0]]));
    for (const piece of early.splice(0)) recording.add(source, piece);
    // Shown so that a leading time column is not taken for a force unnoticed.
    const channels = setup.channels.map(({ name, source: number }) => `${number}: ${name}`).join(', ');
    const { description } = instrument.monitor();
    notice(`Recording run ${recording.runId} (${channels}).${description ? ` The device: ${description}.` : ''}`);

    for (let polls = 1; length < wanted && !recording.problem && !disk.full && !signal.aborted; polls++) {
      // Counted in polls, so that a stall of this process, after which a backlog waits in the port, is no silence.
      quietPolls++;
      if (clockSeconds() - firstAt > seconds / source.setup.speedUp) overtimePolls++;
      if (overtimePolls > OVERTIME_MS / POLL_MS || (overtimePolls > 0 && quietPolls > QUIET_MS / POLL_MS)) break;
      await sleep(POLL_MS);
      source.clock.tick(clockSeconds());
      if (polls % POLLS_PER_DISK_CHECK === 0) disk = await checkDiskSpace(db.name, [setup]);
      const { problem, saturated } = source.health();
      sayOnce(problem ?? '', problem);
      sayOnce('rate', source.rateProblem());
      sayOnce('disk', disk.warning);
      sayOnce('range', saturated[0] && `${saturated.join(', ')} reached the end of its range.`);
    }
    source.clock.settle();
    sayOnce('rate', source.finalRateProblem());
    if (length < wanted)
      notice(`The run holds ${formatNumber(length / setup.rateHz)} s of the ${seconds} s asked for.`);
    const stopped = signal.aborted && length < wanted ? 'The command was stopped during the run.' : null;
    // Later samples belong to no run.
    const ended = recording;
    recording = undefined;
    await ended.end(disk.full ? STOPPED_BY_FULL_DISK : stopped).catch((error: unknown) => {
      // With no room even for its status, the run is marked as interrupted at the next start.
      if (!ended.problem || !isDiskFull(error)) throw error;
    });
    return { runId: ended.runId, ...ended.stored(), rejected: source.health().rejected, problem: ended.problem };
  } finally {
    await Promise.all([instrument.close(), writer.close()]);
  }
}
