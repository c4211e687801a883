import type { Command } from 'commander';
import { withoutCorrection } from '../../src-shared/calibration/model-spec.ts';
import { type ModelSpec, modelSpec } from '../../src-shared/contract/common.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { commaList } from './invocation.ts';
import type { KeyOf } from './model-spec.ts';

export interface CorrectionFlags {
  correction?: boolean;
  correctFor?: string[];
}

export const addCorrectionOptions = (command: Command): Command =>
  command
    .option('--correction', 'the model times powers of the factors that varied')
    .option('--correct-for <columns>', 'the same, in these factors only', commaList)
    .option('--no-correction', 'the plain model, where the session has a correction');

/** Where the flags say nothing, the spec keeps the correction that it has from its session. */
export function withCorrectionFlags(
  spec: ModelSpec,
  { correction, correctFor }: CorrectionFlags,
  keyOf: KeyOf = (name) => name,
): ModelSpec {
  if (correction === false && correctFor) throw new Refusal('Give either --no-correction or --correct-for.');
  if (correction === false) return withoutCorrection(spec);
  if (!correction && !correctFor) return spec;
  return modelSpec.parse({ ...spec, correction: correctFor?.map(keyOf) ?? [] });
}
