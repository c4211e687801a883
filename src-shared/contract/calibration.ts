import { z } from 'zod';
import { adoption, coefficientSet, scope } from './coefficient-set.ts';
import { byId, download, id, key, modelSpec, name, numbers, upload } from './common.ts';
import { fitOptions, fitOutcome, fitRequest, ranking } from './fit.ts';
import { rowMarks } from './imports.ts';
import { observation } from './observation.ts';
import { columnDraft, level } from './own-columns.ts';
import { command, nothing, query } from './procedure.ts';
import { sessionDraft } from './sessions.ts';

const use = z.enum(['calibration', 'verification']);
export type Use = z.infer<typeof use>;

const usesById = z.record(z.string().regex(/^[1-9]\d{0,14}$/), use.optional()).default({});

/** What the user has picked for one session's calibration. It is stored with the session. */
export const fitSelection = fitOptions.omit({ verification: true }).extend({
  /** Left out, it is the session's. */
  model: modelSpec.optional(),
  /** The `modelText` of the session's own model when this was picked. */
  sessionModel: z.string().optional(),
  /** Other sessions that take part. */
  sessionUses: usesById,
  /** Observations that depart from their session's use. */
  observationUses: usesById,
});
export type FitSelection = z.infer<typeof fitSelection>;

const ids = z.array(id);

const tableImport = z.object({
  /** A session's id, or the draft of a new one. */
  into: z.union([id, sessionDraft]),
  sourceName: z.string().max(1000),
  /** Inputs and mean forces. The session gives the inputs that no row has. */
  rows: z.array(numbers).min(1),
  /** One for each row. Without them, every row is a zeroed measurement. */
  marks: z.array(rowMarks).optional(),
  /** The lab's own columns, which are made if they are new, and each row's values in them. */
  own: z.object({ columns: z.array(columnDraft), rows: z.array(z.record(key, level)) }).optional(),
  /** False keeps the session's present conditions out of the rows. */
  usesBench: z.boolean().optional(),
});
export type TableImport = z.infer<typeof tableImport>;

const notices = z.array(z.string());

export const calibrationContract = {
  'observations.list': query(z.object({ sessionIds: ids }), z.array(observation)),
  /** What each observation's model takes, with its session's values for the blanks, and sentences that name those. */
  'observations.modelInputs': query(
    z.object({ sessionIds: ids }),
    z.object({ observations: z.array(byId.extend({ inputs: numbers })), assumptions: notices }),
  ),
  'observations.exclude': command(z.object({ ids, excluded: z.boolean() }), nothing),
  'observations.import': command(tableImport, z.object({ sessionId: id, notices })),
  /** Only rows of tables: a run's cuts go with their run. */
  'observations.removeImported': command(z.object({ ids }), nothing),

  /** The fit options that a session remembers. */
  'calibration.selection': query(byId, fitSelection),
  'calibration.select': command(byId.extend({ selection: fitSelection }), nothing),
  'calibration.fit': query(fitRequest, fitOutcome),
  'calibration.rank': query(fitRequest, ranking),
  /** Stores the fit as a new set and puts it in use. */
  'calibration.adopt': command(fitRequest, coefficientSet),

  /** Null means the published coefficients. */
  'coefficients.inUse': query(scope, coefficientSet.nullable()),
  /** For every model, the latest adoption first. */
  'coefficients.allInUse': query(scope.omit({ model: true }), z.array(coefficientSet)),
  'coefficients.history': query(scope, z.object({ sets: z.array(coefficientSet), adoptions: z.array(adoption) })),
  'coefficients.adopt': command(byId, nothing),
  /** The model's defaults, or the alternative of that name. */
  'coefficients.adoptPublished': command(scope.extend({ alternative: name.optional() }), nothing),
  'coefficients.rename': command(z.object({ id, name }), nothing),
  'coefficients.export': query(byId, download),
  'coefficients.import': command(z.object({ file: upload, scope }), z.object({ set: coefficientSet, notices })),
};
