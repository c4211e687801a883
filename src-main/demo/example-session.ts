import type { Channel } from '../../src-shared/contract/common.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { DEFAULT_MODEL } from '../../src-shared/models/registry.ts';
import { createRandom, type Random } from '../../src-shared/numerics/random.ts';
import { repeated, shuffled } from '../../src-shared/plans/designs.ts';
import { fullGrid } from '../../src-shared/quantities/levels.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { modelDefaults } from '../../src-shared/sessions/sessions.ts';
import { DYNAMOMETER_CHANNELS } from '../instruments/drivers/driver.ts';
import { analyzeRun } from '../runs/analyze-run.ts';
import { setOwnValues } from '../runs/own-values.ts';
import { draftRun } from '../runs/run-draft.ts';
import { AIR_S, AXIS_COUNT, type Slot, VirtualMachine } from '../simulator/machine.ts';
import type { TrialSetting } from '../simulator/truth.ts';
import type { Database } from '../store/database.ts';
import { listObservations } from '../store/observations.ts';
import { ensureColumn } from '../store/own-columns.ts';
import { ensurePreset } from '../store/presets.ts';
import { beginRun } from '../store/runs.ts';
import { closeSession, createSession, getSession, updateSession } from '../store/sessions.ts';
import { StreamWriter } from '../store/stream-writer.ts';
import { createStream } from '../store/streams.ts';
import { addTrials, completeTrial } from '../store/trials.ts';
import type { JobContext } from '../worker/job.ts';

interface SlotSamples {
  /** Fx, Fy and Fz. */
  channels: Channel[];
  /** One array for each channel, from air to air. */
  samples: Float32Array[];
  slot: Slot;
}

/** What the virtual bench's dynamometer would record of one slot, with no port and no waiting. A session is a TrialSetting. */
export function slotSamples(trial: TrialSetting, { rateHz, seed }: { rateHz: number; seed: number }): SlotSamples {
  const machine = new VirtualMachine(seed);
  const slot = machine.grind(trial);
  const length = Math.round((slot.airS + AIR_S) * rateHz);
  const samples = DYNAMOMETER_CHANNELS.map(() => new Float32Array(length));
  const row = new Float64Array(AXIS_COUNT);
  for (let i = 0; i < length; i++) {
    machine.readForces(i / rateHz, rateHz, row);
    for (const [axis, channel] of samples.entries()) channel[i] = row[axis] ?? NaN;
  }
  return { channels: DYNAMOMETER_CHANNELS.map(({ name, unit, role }) => ({ name, unit, role })), samples, slot };
}

const LEVELS = { spindle_rpm: [2500, 3500, 4500], feed_mm_min: [30, 40, 50], amplitude_um: [0, 4] };
const CENTRE = { spindle_rpm: 3500, feed_mm_min: 40, amplitude_um: 4 };
const REPEATS = 2;
const SEED = 1;
const RATE_HZ = 500;
const MINUTES_PER_TRIAL = 6;

/** A session for simulated runs, with the default model's own tool and material. */
export function createSimulatedSession(db: Database, name: string, notes: string): Session {
  return createSession(db, {
    ...modelDefaults(DEFAULT_MODEL),
    name,
    notes,
    simulated: true,
    model: { id: DEFAULT_MODEL.id },
    toolId: ensurePreset(db, DEFAULT_MODEL, 'tool').id,
    materialId: ensurePreset(db, DEFAULT_MODEL, 'material').id,
  });
}

function grindSlot(db: Database, session: Session, seed: number, startedAt: Date): number {
  const { channels, samples } = slotSamples(session, { rateHz: RATE_HZ, seed });
  const draft = draftRun(db, session, { instruments: [], simulated: true, amplitude: null });
  const run = beginRun(db, { ...draft, status: 'importing', startedAt: startedAt.toISOString() });
  const writer = new StreamWriter(
    db,
    createStream(db, run.id, { name: 'Virtual dynamometer', rateHz: RATE_HZ, startS: 0, channels }),
  );
  writer.append(samples);
  writer.flush();
  run.end('complete');
  return run.id;
}

/** Made up, to have something to show: rougher with the feed for each turn, smoother with vibration, and 4 % scatter. */
function simulatedRoughness({ spindle_rpm = 1, feed_mm_min = 0, amplitude_um = 0 }: Values, random: Random): number {
  const roughness = (6 * Math.sqrt(feed_mm_min / spindle_rpm)) / (1 + 0.06 * amplitude_um);
  return Number((roughness * (1 + 0.04 * random.normal())).toPrecision(3));
}

function measureRoughness(context: JobContext, sessionId: number): void {
  const { name } = ensureColumn(context.db, { name: 'Simulated Ra', kind: 'measurement', unit: 'µm', levels: null });
  const random = createRandom(SEED);
  const values = listObservations(context.db, { sessionIds: [sessionId] }).map(({ id, inputs }) => ({
    observationId: id,
    name,
    value: simulatedRoughness(inputs, random),
  }));
  setOwnValues({ values }, context);
}

/** Grinds a small study on the virtual machine, and closes the session. It takes seconds, and is not cancelled. */
export function makeExampleSession(_input: null, { db, progress }: JobContext): number {
  const trials = shuffled(repeated(fullGrid(LEVELS), REPEATS), SEED);
  const { id } = createSimulatedSession(
    db,
    'Example session',
    'Three speeds and three feeds, with and without vibration, each ground twice on the virtual bench.',
  );
  const quiet = { db, progress: () => {} };
  addTrials(db, id, trials);
  for (const [index] of trials.entries()) {
    progress(index / trials.length, 'Grinding the example session');
    const startedAt = new Date(Date.now() - (trials.length - index) * MINUTES_PER_TRIAL * 60_000);
    const runId = grindSlot(db, getSession(db, id), index + 1, startedAt);
    analyzeRun({ runId }, quiet);
    completeTrial(db, id, runId);
  }
  measureRoughness(quiet, id);
  // Predict starts from these, and the last trial may have been a baseline, which the model does not cover.
  updateSession(db, id, { conditions: { ...getSession(db, id).conditions, ...CENTRE } });
  closeSession(db, id);
  return id;
}
