import type { Estimate, Evidence } from '../contract/coefficient-set.ts';
import type { Coefficients, Model } from '../models/model.ts';
import { criticalT } from '../numerics/distributions.ts';
import { formatFixed, NO_VALUE } from '../quantities/format.ts';
import { centralConditions, varies } from '../quantities/levels.ts';
import { nameInText } from './wording.ts';

/** What the trials say about the power of one factor in one force. */
interface ExponentFinding {
  output: string;
  factor: string;
  /** The slope of ln F against ln factor that the physics gives, from the least to the greatest value that was tried. */
  model: number | null;
  /** What the correction adds to that. The intervals of all the findings hold together 95 times in 100 (Bonferroni). */
  correction: Estimate;
  /** The sum of the two. */
  corrected: number | null;
  /** The correction's interval leaves out zero. */
  disputed: boolean;
}

/** One for each exponent that was fitted to a factor that varied. None for a model without a correction. */
export function exponentFindings(
  { correction, inputs }: Model,
  { values, evidence }: { values: Coefficients; evidence: Evidence },
): ExponentFinding[] {
  const rows = evidence.observations.filter(({ use }) => use === 'calibration').map((each) => each.inputs);
  const centre = centralConditions(rows, inputs);
  const fitted = (correction?.exponents ?? []).flatMap(({ output, key, coefficient }) => {
    const found = evidence.coefficients.find(({ name }) => name === coefficient.name);
    const range = evidence.range[key];
    return found?.status === 'fitted' && range && varies(rows, key) ? { output, key, found, range } : [];
  });
  return fitted.map(({ output, key, found: { value, stderr }, range }) => {
    const forceAt = (level: number) => {
      const prediction = correction?.physics.predict({ ...centre, [key]: level }, values);
      return prediction?.ok ? Number(prediction.forces[output]) : NaN;
    };
    const slope = Math.log(forceAt(range.max) / forceAt(range.min)) / Math.log(range.max / range.min);
    const { uncertainty } = evidence;
    const margin = stderr && uncertainty && stderr * criticalT(0.05 / fitted.length, uncertainty.degreesOfFreedom);
    const [low, high] = margin ? [value - margin, value + margin] : [null, null];
    return {
      output,
      factor: key,
      model: Number.isFinite(slope) ? slope : null,
      correction: { value, stderr, low, high },
      corrected: Number.isFinite(slope) ? slope + value : null,
      disputed: low !== null && high !== null && (low > 0 || high < 0),
    };
  });
}

export const formatExponent = (exponent: number | null): string => formatFixed(exponent, 2);

/** The interval of the correction, around the corrected exponent. */
export function correctedInterval({ model, correction: { low, high } }: ExponentFinding): string {
  if (model === null || low === null || high === null) return NO_VALUE;
  return `${formatExponent(model + low)} to ${formatExponent(model + high)}`;
}

function disputeSentence(finding: ExponentFinding): string {
  const { output, factor, model, corrected, correction } = finding;
  const subject = `For ${nameInText(output)}, the exponent of ${nameInText(factor)}`;
  return model === null
    ? `${subject} needs a correction of ${formatExponent(correction.value)}.`
    : `${subject} is ${formatExponent(corrected)} (${correctedInterval(finding)}). The model has ${formatExponent(model)}.`;
}

/** A sentence for each disputed exponent, or one to say that there is none. */
export function disputeSentences(findings: readonly ExponentFinding[]): string[] {
  const sentences = findings.filter(({ disputed }) => disputed).map(disputeSentence);
  if (sentences.length > 0 || findings.length === 0) return sentences;
  return ['These trials agree with all of the model’s exponents.'];
}

/** For a reader who has only the report or the workbook. Nothing for a model with no correction. */
export function correctionSentences(model: Model, set: { values: Coefficients; evidence: Evidence | null }): string[] {
  if (!model.correction) return [];
  const { values, evidence } = set;
  const form = `These are not the forces of ${model.correction.physics.name} itself. Each is multiplied by (factor / reference) ^ exponent for every factor, with the corrections and references that are listed among the coefficients.`;
  const findings = evidence ? exponentFindings(model, { values, evidence }) : [];
  const together = findings.length > 1 && findings.some(({ disputed }) => disputed);
  const caveat =
    'The intervals in brackets hold for all the exponents together, so they are wider than those of single coefficients.';
  return [form, ...disputeSentences(findings), ...(together ? [caveat] : [])];
}
