import { z } from 'zod';
import { analysis, passGrouping, span, windows } from './analysis.ts';
import {
  byId,
  channel,
  channelRole,
  enteredValues,
  forceRole,
  id,
  key,
  name,
  notes,
  numbers,
  timestamp,
} from './common.ts';
import { observation } from './observation.ts';
import { namedLevels } from './own-columns.ts';
import { command, nothing, query } from './procedure.ts';
import { run, runEvent, runSnapshot } from './run.ts';
import { runSpectrum, spectrumRequest, statistics, traceRequest, traces, viewRequest } from './trace.ts';

const runSetting = runSnapshot.pick({
  tool: true,
  material: true,
  model: true,
  outputRoles: true,
  coefficients: true,
  coefficientSet: true,
});
export type RunSetting = z.infer<typeof runSetting>;

const runSearch = z.object({
  /** Every word must be in the name, the notes or the session's name, or be a condition's value or the run's number. */
  text: z.string().max(200),
  session: z.union([id, z.enum(['any', 'none'])]),
  show: z.enum(['all', 'included', 'excluded', 'no-cut', 'doubted', 'interrupted', 'real', 'simulated', 'deleted']),
  sort: z.enum(['time', 'name', 'force', 'spindle_rpm', 'feed_mm_min', 'depth_mm', 'amplitude_um']),
  descending: z.boolean(),
  offset: z.number().int().min(0),
  limit: z.number().int().min(1).max(200),
});
export type RunSearch = z.infer<typeof runSearch>;

const listedRun = run
  .pick({
    id: true,
    sessionId: true,
    name: true,
    status: true,
    simulated: true,
    startedAt: true,
    excluded: true,
    conditions: true,
    levels: true,
  })
  .extend({
    /** `startedAt` is the time of its import. */
    undated: z.boolean(),
    /** Null until it is analysed. */
    cutCount: z.number().nullable(),
    contactCount: z.number(),
    /** It could be read another way, and the user has not chosen yet. */
    doubted: z.boolean(),
    /** An earlier version analysed it, and this one reads it differently. */
    outdated: z.boolean(),
    /** Of its first observation. */
    forces: numbers,
    /** Their standard errors. */
    errors: numbers,
    /** False if those forces had no air to zero on. */
    corrected: z.boolean(),
  });
export type ListedRun = z.infer<typeof listedRun>;

const correctedValue = z.union([z.number(), z.string()]).nullable();

/** One change to what a run says of itself. `name` is a condition's key or a channel's name. */
const correction = z.object({
  subject: z.enum(['condition', 'role', 'unit', 'session', 'tool', 'material', 'model']),
  name: z.string(),
  oldValue: correctedValue,
  newValue: correctedValue,
  correctedAt: timestamp,
});
export type Correction = z.infer<typeof correction>;

const correctionRequest = byId.extend({
  /** All of them: one that is left out is removed. */
  conditions: enteredValues.optional(),
  levels: namedLevels.optional(),
  /** One for each channel of the first stream. */
  roles: z.array(channelRole).optional(),
  sessionId: id.nullable().optional(),
});
export type CorrectionRequest = z.infer<typeof correctionRequest>;

/** What one coefficient set predicts for a run's present conditions. */
const runPrediction = z.object({
  /** The model and the set, in words. Null if the run has no model, or the model no coefficients. */
  predictedBy: z.string().nullable(),
  predictions: z.array(z.object({ key, role: forceRole, force: z.number() })),
  /** Sentences on the inputs that the run lacks, and that its session supplied. */
  assumptions: z.array(z.string()),
  /** Why there are none, if the run has a model. */
  predictionProblem: z.string().nullable(),
});
export type RunPrediction = z.infer<typeof runPrediction>;

const runDetail = z.object({
  run,
  setting: runSetting,
  sessionName: z.string().nullable(),
  analysis: analysis.nullable(),
  /** The operator's markers, and as many of the others as can be drawn. */
  events: z.array(runEvent),
  eventCount: z.number(),
  corrections: z.array(correction),
  /** Positions of the cuts that were left out of calibrations one by one. */
  excludedCuts: z.array(z.number()),
  /** With the coefficients that were in use. */
  ...runPrediction.shape,
  /** With each other set that is in use now for the run's tool and material, the latest adoption first. */
  adopted: z.array(runPrediction.extend({ setId: id })),
});
export type RunDetail = z.infer<typeof runDetail>;

const listedCuts = z.array(span.extend({ means: z.array(z.number().nullable()) }));

/** A run that an earlier version read differently. The means are those of `channels`. */
const changedRun = run.pick({ id: true, name: true, simulated: true }).extend({
  /** Its stored windows were set by hand. */
  edited: z.boolean(),
  channels: z.array(channel),
  oldCuts: listedCuts,
  newCuts: listedCuts,
  newContacts: z.number(),
  /** The new reading has a doubt. */
  isDoubted: z.boolean(),
});
export type ChangedRun = z.infer<typeof changedRun>;

export const runsContract = {
  'runs.list': query(runSearch, z.object({ total: z.number(), runs: z.array(listedRun) })),
  'runs.summary': query(
    byId,
    run.pick({ id: true, name: true, status: true, simulated: true }).extend({
      analysed: z.boolean(),
      observations: z.array(observation),
      /** Of its first stream. */
      span,
      cuts: listedCuts,
      remarks: z.array(z.string()),
      /** Its doubts, lost samples, saturation and missing air, as sentences. */
      warnings: z.array(z.string()),
    }),
  ),
  'runs.detail': query(byId, runDetail),
  'runs.traces': query(traceRequest, traces),
  'runs.statistics': query(viewRequest, statistics),
  'runs.spectrum': query(spectrumRequest, runSpectrum),
  /** Without `windows`, it finds them afresh. */
  'runs.analyze': command(byId.extend({ windows: windows.optional(), grouping: passGrouping.optional() }), nothing),
  /** Settles a run's doubts: for the reading that it has, or for the other reading of the doubt at index `other`. */
  'runs.confirm': command(byId.extend({ other: z.number().int().min(0).optional() }), nothing),
  /** `unchecked` counts the runs of an earlier version that `runs.checkEarlier` has still to read. */
  'runs.changed': query(nothing, z.object({ unchecked: z.number(), runs: z.array(changedRun) })),
  'runs.checkEarlier': command(nothing, nothing),
  'runs.settleChanged': command(z.object({ ids: z.array(id), accept: z.boolean() }), nothing),
  'runs.update': command(z.object({ name, notes, excluded: z.boolean() }).partial().extend({ id }), nothing),
  'runs.correct': command(correctionRequest, nothing),
  /** Hides the run and its observations, and keeps its samples. */
  'runs.delete': command(byId, nothing),
  'runs.restore': command(byId, nothing),
  /** Removes a deleted run for good. */
  'runs.erase': command(byId, nothing),
};
