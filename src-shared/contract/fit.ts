import { z } from 'zod';
import { estimate, evidence, lossName, residualKind } from './coefficient-set.ts';
import { id, key, modelSpec, numbers } from './common.ts';
import { observation } from './observation.ts';
import { remark } from './remark.ts';

export const MAX_OBSERVATIONS = 5000;

export const fitOptions = z.object({
  residuals: residualKind.default('relative'),
  loss: lossName.default('squared'),
  /** Whether to fit a coefficient, where that departs from the model's default. */
  free: z.record(key, z.boolean()).default({}),
  /** Where a fitted coefficient starts, or a held one stays. */
  set: numbers.default({}),
  /** Ids of observations that test the fit and take no part in it. */
  verification: z.array(id).default([]),
  /** Use means that had no air to zero on. */
  useUncorrected: z.boolean().default(false),
  /** Count rows that agree in every input and force as one. */
  mergeCopies: z.boolean().default(false),
  /** Keys of the inputs and forces whose size is right, however far it is from the model's. */
  confirmedUnits: z.array(key).max(100).default([]),
});
export type FitOptions = z.infer<typeof fitOptions>;

/** The session gives the tool, the material and, unless `model` is named, the model. */
export const fitRequest = fitOptions.extend({
  sessionId: id,
  otherSessionIds: z.array(id).default([]),
  model: modelSpec.optional(),
});
export type FitRequest = z.infer<typeof fitRequest>;

const exclusionReason = z.enum([
  'simulated',
  'excluded',
  'doubted',
  'outside-model',
  'uncorrected',
  'duplicate',
  'unmeasured',
  'negative-force',
  'zero-force',
  'zero-prediction',
]);
export type ExclusionReason = z.infer<typeof exclusionReason>;

const screenedObservation = observation.extend({
  use: z.enum(['calibration', 'verification', 'unused']),
  /** The outputs whose forces count. */
  usable: z.array(key),
  /** Why it, or one of its forces, does not count. */
  reasons: z.array(exclusionReason),
  /** The same in words. */
  note: z.string().nullable(),
});
export type ScreenedObservation = z.infer<typeof screenedObservation>;

/** One measured force beside its prediction, in newtons. */
const fitPoint = z.object({
  observationId: id,
  output: key,
  use: z.enum(['calibration', 'verification']),
  measured: z.number(),
  predicted: z.number(),
  outlier: z.boolean(),
});
export type FitPoint = z.infer<typeof fitPoint>;

/** The papers' own way: constants solved trial by trial, then regressed or averaged. */
export const paperProcedure = z.object({
  trials: z.array(z.object({ observationId: id, constants: numbers })),
  /** Labels of the observations that no value of the constants reproduces. */
  unsolved: z.array(z.string()),
  coefficients: z.array(z.object({ name: key, value: z.number(), stderr: z.number().nullable() })),
  mape: z.number().nullable(),
});
export type PaperProcedure = z.infer<typeof paperProcedure>;

/** A fit that succeeded. Errors are fractions. */
export const calibration = z.object({
  model: modelSpec,
  simulated: z.boolean(),
  values: numbers,
  evidence,
  /** Why it has its grade. */
  verdict: z.string(),
  remarks: z.array(remark),
  /** The coefficients in use, and their error on the same observations. Null if none were. */
  before: z.object({ name: z.string(), values: numbers, mape: z.number().nullable() }).nullable(),
  verificationMape: z.number().nullable(),
  aicc: z.number().nullable(),
  /** Over the fitted coefficients in their order; empty without standard errors. */
  correlations: z.array(z.array(z.number())),
  /** Each constant that depends on the factors, at the median conditions. */
  constants: z.array(estimate.extend({ name: key, at: numbers })),
  points: z.array(fitPoint),
  procedure: paperProcedure.nullable(),
});
export type Calibration = z.infer<typeof calibration>;

/** Exactly one of `calibration` and `problem` is null. */
export const fitOutcome = z.object({
  observations: z.array(screenedObservation),
  calibration: calibration.nullable(),
  problem: z.string().nullable(),
});
export type FitOutcome = z.infer<typeof fitOutcome>;

const rankedModel = z.object({
  model: modelSpec,
  name: z.string(),
  fitted: z.number(),
  mape: z.number(),
  looMape: z.number().nullable(),
  aicc: z.number().nullable(),
  /** Its leave-one-out errors less the leader's, pair by pair. Null for the leader, and where there are none. */
  behind: z
    .object({
      mean: z.number(),
      stderr: z.number(),
      /** At how many of the `conditions` its error is the larger. */
      worseAt: z.number(),
      conditions: z.number(),
      tied: z.boolean(),
    })
    .nullable(),
  /** Inputs that the observations lack, taken from the model's paper. */
  assumed: numbers,
});
export type RankedModel = z.infer<typeof rankedModel>;

const contest = z.object({
  outputs: z.array(key),
  models: z.array(rankedModel),
  /** The name of the model that leads every other by more than noise. Null in a tie, or without a rival. */
  winner: z.string().nullable(),
  /** Even the leader's leave-one-out error is that of a poor fit. */
  allPoor: z.boolean(),
  conclusion: z.string(),
});
export type Contest = z.infer<typeof contest>;

export const ranking = z.object({
  /** For all the measured forces together and for each alone; best first. */
  contests: z.array(contest),
  inapplicable: z.array(z.object({ name: z.string(), reason: z.string() })),
});
export type Ranking = z.infer<typeof ranking>;
