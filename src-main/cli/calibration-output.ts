import {
  correctedInterval,
  disputeSentences,
  exponentFindings,
  formatExponent,
} from '../../src-shared/calibration/disputed.ts';
import {
  GRADE_NAMES,
  intervalText,
  placeText,
  pointsText,
  TIE_RULE,
  worseAtText,
} from '../../src-shared/calibration/wording.ts';
import type { Calibration, Ranking, ScreenedObservation } from '../../src-shared/contract/fit.ts';
import type { Cure, Remark } from '../../src-shared/contract/remark.ts';
import { rolesOf } from '../../src-shared/equations/names.ts';
import { type Naming, writtenPowerLaw } from '../../src-shared/models/formulas/power-law.ts';
import { isConfigurable, resolveModel } from '../../src-shared/models/registry.ts';
import { counted, formatNumber, formatPercent } from '../../src-shared/quantities/format.ts';
import { formatRelativeError, roundedToError } from '../../src-shared/quantities/precision.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { textTable } from './invocation.ts';

type Namer = (name: string) => string;

const byName = <Item extends { name: string }>(items: readonly Item[], shownName: Namer) =>
  Object.fromEntries(items.map(({ name, ...rest }) => [shownName(name), rest]));

/** Some cures have none: a table's rows are excluded in the table, and trials are queued on the screen. */
function optionFor(cure: Cure): string | undefined {
  if (cure.kind === 'confirm-units') return `--confirm-units ${cure.keys.join(',')}`;
  const options: Partial<Record<Cure['kind'], string>> = {
    'use-uncorrected': '--use-uncorrected',
    'merge-copies': '--merge-copies',
    'absolute-residuals': '--residuals absolute',
    'robust-loss': '--loss huber',
    correction: '--correction',
  };
  return options[cure.kind];
}

const optionsOf = ({ cures = [] }: Remark): string[] => cures.flatMap((cure) => optionFor(cure) ?? []);

/** A remark, with the options that act on it. */
export const remarkText = (remark: Remark): string =>
  [remark.text, ...optionsOf(remark).map((option) => `(${option})`)].join(' ');

/** A power law's force stands under its key and under the header that `response` gives, since scripts read either. */
export function calibrationJson(
  calibration: Calibration,
  observations: readonly ScreenedObservation[],
  shownName: Namer,
  response?: string,
) {
  const { evidence, procedure } = calibration;
  const factors = calibration.model.correction;
  const fitted = evidence.coefficients.filter(({ status }) => status === 'fitted').map(({ name }) => shownName(name));
  const points = Map.groupBy(calibration.points, ({ observationId }) => observationId);
  const constants = new Map(procedure?.trials.map((trial) => [trial.observationId, trial.constants]));
  return {
    model: calibration.model.id,
    correction: factors ? { factors, exponents: exponentFindings(resolveModel(calibration.model), calibration) } : null,
    simulated: calibration.simulated,
    grade: evidence.grade,
    verdict: `${GRADE_NAMES[evidence.grade]}. ${calibration.verdict}`,
    coefficients: byName(evidence.coefficients, shownName),
    mape: evidence.mape,
    worstError: evidence.worstError ?? null,
    looMape: evidence.looMape,
    mapeBefore: calibration.before?.mape ?? null,
    verificationMape: calibration.verificationMape,
    aicc: calibration.aicc,
    residuals: evidence.residuals,
    loss: evidence.loss,
    degreesOfFreedom: evidence.uncertainty?.degreesOfFreedom ?? null,
    scatter: evidence.uncertainty?.scatter ?? null,
    scatterByOutput: evidence.uncertainty?.scatterByOutput ?? null,
    constants: byName(calibration.constants, String),
    correlations: Object.fromEntries(
      calibration.correlations.map((row, j) => [
        fitted[j],
        Object.fromEntries(row.map((value, k) => [fitted[k], value])),
      ]),
    ),
    paperProcedure: procedure && { coefficients: byName(procedure.coefficients, shownName), mape: procedure.mape },
    doubts: evidence.doubts ?? [],
    remarks: calibration.remarks.map(({ kind, text }) => ({ kind, text: shownName(text) })),
    observations: observations.map(({ id, label, runId, use, note }) => ({
      label,
      runId,
      use,
      note,
      forces: Object.fromEntries(
        (points.get(id) ?? []).flatMap(({ output, measured, predicted, outlier }) =>
          [output, response ?? output].map((name) => [name, { measured, predicted, outlier }]),
        ),
      ),
      constants: constants.get(id) ?? null,
    })),
  };
}

/** A power law or a typed equation written out, with the units that its coefficients are for. */
export function equationOutput({ model: spec, values }: Calibration, naming: Naming) {
  if (spec.equation) {
    const { inputs, outputs } = rolesOf(spec.equation);
    const units = [...outputs, ...inputs].map(({ name, key, unit }) => [name, unit ?? (quantityOf(key).unit || null)]);
    const note = spec.correction ? ['# The correction multiplies each result.'] : [];
    return { equation: [...spec.equation.text.trim().split(/\r?\n/), ...note], units: Object.fromEntries(units) };
  }
  if (!isConfigurable(spec)) return undefined;
  const model = resolveModel(spec);
  const columns = [...model.outputs, ...model.inputs].map(naming);
  return {
    equation: writtenPowerLaw(model, values, naming),
    units: Object.fromEntries(columns.map(({ name, unit }) => [name, unit])),
  };
}

/** Nothing for a model with no correction. */
function exponentLines(calibration: Calibration): string[] {
  const findings = exponentFindings(resolveModel(calibration.model), calibration);
  if (findings.length === 0) return [];
  const rows = findings.map((finding) => [
    quantityOf(finding.output).label,
    quantityOf(finding.factor).label,
    formatExponent(finding.model),
    formatExponent(finding.corrected),
    correctedInterval(finding),
    finding.disputed ? 'disputed' : '',
  ]);
  const heading = ['Force', 'Factor', 'Model’s exponent', 'Corrected', '95 % interval', ''];
  return [textTable([heading, ...rows]), ...disputeSentences(findings), ''];
}

export function calibrationText(calibration: Calibration, shownName: Namer, equation?: readonly string[]): string {
  const { evidence, before, constants, verificationMape } = calibration;
  const fitted = evidence.observations.filter(({ use }) => use === 'calibration').length;
  const model = resolveModel(calibration.model);
  const physics = model.correction?.physics ?? model;
  const estimates = [
    ...evidence.coefficients
      .filter(({ name }) => physics.coefficients.some((each) => each.name === name))
      .map((estimate) => ({
        ...estimate,
        name: shownName(estimate.name),
        note: estimate.status,
      })),
    ...constants.map((estimate) => ({ ...estimate, note: placeText(estimate.at) })),
  ];
  return [
    `${model.name}, ${counted(fitted, calibration.simulated ? 'simulated observation' : 'observation')}`,
    `${GRADE_NAMES[evidence.grade]}. ${calibration.verdict}`,
    '',
    ...(equation ? [...equation, ''] : []),
    textTable([
      ['Coefficient', 'Value', 'Std. error', '95 % interval', ''],
      ...estimates.map((row) => [
        row.name,
        row.stderr ? roundedToError(row.value, row.stderr) : formatNumber(row.value, 4),
        roundedToError(row.stderr ?? NaN, row.stderr),
        intervalText(row),
        row.note,
      ]),
    ]),
    '',
    ...exponentLines(calibration),
    textTable([
      ...(before ? [[`Mean error before (${before.name})`, formatRelativeError(before.mape)]] : []),
      ['Mean error after', formatRelativeError(evidence.mape)],
      ['Worst error after', formatRelativeError(evidence.worstError, { signed: true })],
      ['Leave-one-out', formatRelativeError(evidence.looMape)],
      ...(verificationMape === null ? [] : [['Verification', formatRelativeError(verificationMape)]]),
      ['AICc', formatNumber(calibration.aicc, 4)],
    ]),
  ].join('\n');
}

export function rankingText({ contests, inapplicable }: Ranking): string {
  const blocks = contests.map(({ outputs, models, conclusion }) =>
    [
      outputs.map((key) => quantityOf(key).label).join(' + '),
      textTable([
        ['Model', 'Leave-one-out', 'Behind (points)', 'Worse at', 'Mean error', 'Fitted', 'AICc', 'Assumed'],
        ...models.map(({ name, looMape, mape, fitted, aicc, assumed, behind }) => [
          name,
          formatPercent(looMape),
          `${pointsText(behind)}${behind?.tied ? ', tied' : ''}`,
          worseAtText(behind),
          formatPercent(mape),
          fitted,
          formatNumber(aicc, 4),
          Object.keys(assumed).join(', '),
        ]),
      ]),
      conclusion,
    ].join('\n'),
  );
  const rule = contests.some(({ models }) => models.some(({ behind }) => behind)) ? [TIE_RULE] : [];
  return [...blocks, ...rule, inapplicable.map(({ name, reason }) => `Not ranked: ${name}. ${reason}`).join('\n')]
    .join('\n\n')
    .trimEnd();
}
