/** A wrong unit only rescales a coefficient, so no error of the fit shows it. The size of the numbers does. */

import type { Evidence } from '../contract/coefficient-set.ts';
import type { ScreenedObservation } from '../contract/fit.ts';
import type { Remark } from '../contract/remark.ts';
import { type Coefficients, defaultCoefficients, type Model } from '../models/model.ts';
import { presetInputs } from '../models/presets.ts';
import { median } from '../numerics/statistics.ts';
import { capitalised, formatExact, formatQuantity } from '../quantities/format.ts';
import { rangeOf } from '../quantities/levels.ts';
import { QUANTITIES, quantityOf, type Values } from '../quantities/quantities.ts';
import { unitFactor, unitsLike } from '../quantities/units.ts';
import { own } from '../quantities/values.ts';
import { nameInText, namesInText, namesOf, rangeText } from './wording.ts';

/** An input is in doubt this many times beyond a range, or beyond a single value, which says less of what is usual. */
const MAX_RATIO_TO_RANGE = 10;
const MAX_RATIO_TO_VALUE = 30;
/** Just under the 9.8 of a kilogram-force. */
const MAX_FORCE_RATIO = 8;
/** Another unit is likely if it brings the numbers within this ratio of what was expected. */
const MAX_CONVERTED_RATIO = 4;

export interface SetInUse {
  name: string;
  values: Coefficients;
  evidence?: Evidence | null;
}

interface Measured {
  label: string;
  inputs: Values;
  forces: Values;
}

interface Range {
  min: number;
  max: number;
}

/** A unit that the numbers may really be in, and what turns one of a row into the unit of its key. */
interface OtherUnit {
  unit: string;
  factor(inputs: Values): number;
  /** A second unit that would explain them as well. */
  rival?: string;
}

interface InputDoubt {
  key: string;
  far: readonly Measured[];
  expected: Range & { source: string };
  likely: OtherUnit | undefined;
}

const { feedRate, feedPerRevolution, spindleSpeed } = QUANTITIES;

function otherUnits(key: string): OtherUnit[] {
  const ours = quantityOf(key).unit;
  const units = unitsLike(ours)
    .filter((unit) => unit !== ours)
    .map((unit) => ({ unit, factor: () => Number(unitFactor(unit, ours)) }));
  const speed = (inputs: Values) => Number(own(inputs, spindleSpeed.key));
  if (key === feedRate.key) return [...units, { unit: feedPerRevolution.unit, factor: speed }];
  if (key === feedPerRevolution.key) return [...units, { unit: feedRate.unit, factor: (inputs) => 1 / speed(inputs) }];
  return units;
}

/** The ratio by which a value lies outside a range; 1 inside it. */
const beyond = (value: number, { min, max }: Range) => Math.max(1, min / value, value / max);

/** The unit that brings the numbers nearest to the middle of the range, with any other that brings them into it. */
function likelyUnit(
  key: string,
  numbers: readonly { value: number; inputs: Values }[],
  range: Range,
): OtherUnit | undefined {
  const middle = Math.sqrt(range.min * range.max);
  const [best, ...rest] = otherUnits(key)
    .map((other) => ({ other, typical: median(numbers.map(({ value, inputs }) => value * other.factor(inputs))) }))
    .filter(({ typical }) => beyond(typical, range) <= MAX_CONVERTED_RATIO)
    .sort((a, b) => Math.abs(Math.log(a.typical / middle)) - Math.abs(Math.log(b.typical / middle)));
  const rival = rest.find(({ typical }) => typical !== best?.typical && beyond(typical, range) === 1);
  return best && { ...best.other, rival: rival?.other.unit };
}

/** Where the paper and the set in use have an input. A model without a paper has only the set. */
function expectedRanges(model: Model, key: string, set: SetInUse | undefined): InputDoubt['expected'][] {
  const factor = model.factors.find((each) => each.key === key);
  const preset = own(presetInputs(model), key) ?? 0;
  const { name } = model.correction?.physics ?? model;
  const published = factor
    ? { ...factor, source: name }
    : { min: preset, max: preset, source: `the preset of ${name}` };
  const calibrated = new Map(Object.entries(set?.evidence?.range ?? {})).get(key);
  return [
    ...(model.needsCalibration || model.equation ? [] : [published]),
    ...(set && calibrated ? [{ ...calibrated, source: `the set “${set.name}”` }] : []),
  ].filter(({ min }) => min > 0);
}

function inputDoubt(model: Model, key: string, rows: readonly Measured[], set: SetInUse | undefined): InputDoubt[] {
  const ranges = expectedRanges(model, key, set);
  const isFar = (value: number) =>
    ranges.every((each) => beyond(value, each) > (each.min < each.max ? MAX_RATIO_TO_RANGE : MAX_RATIO_TO_VALUE));
  const given = rows.filter(({ inputs }) => Number(own(inputs, key)) > 0);
  const beyondLimit = given.filter(({ inputs }) => isFar(Number(inputs[key])));
  const [expected] = ranges;
  if (!expected || beyondLimit.length === 0) return [];
  // If no row is inside the range, the whole column is in doubt, and not only its far end.
  const far = given.every(({ inputs }) => beyond(Number(inputs[key]), expected) > 1) ? given : beyondLimit;
  const numbers = far.map(({ inputs }) => ({ value: Number(inputs[key]), inputs }));
  return [{ key, far, expected, likely: likelyUnit(key, numbers, expected) }];
}

const converted = ({ key, likely }: InputDoubt, inputs: Values) => Number(inputs[key]) * (likely?.factor(inputs) ?? 1);

/** To the nearest of 10, 20, 50, 100 and so on: a model's scale is known no better. */
const roughly = (ratio: number) => Number((10 ** (Math.round(3 * Math.log10(ratio)) / 3)).toPrecision(1));

function spanText(key: string, values: readonly number[]): string {
  const { min, max } = rangeOf(
    values.map((value) => ({ [key]: Number(value.toPrecision(3)) })),
    key,
  );
  return min === max ? formatQuantity(key, max) : rangeText(key, { min, max });
}

function unitRemark(keys: readonly string[], finding: string, likely: OtherUnit | undefined, result = ''): Remark {
  const ours = quantityOf(keys[0] ?? '').unit;
  const [also, or] = likely?.rival ? [` They may also be in ${likely.rival}.`, ` or ${likely.rival}`] : ['', ''];
  const guess = likely
    ? `The numbers may be in ${likely.unit}, not ${ours}${result}.${also}`
    : 'No other unit explains it.';
  return {
    kind: 'unit',
    text: `${finding} ${guess} Correct the numbers, or confirm that they are right.`,
    doubt: `Check the unit of ${namesInText(keys)}${likely ? `: it may be ${likely.unit}${or}` : ''}.`,
    cures: [{ kind: 'confirm-units', keys: [...keys] }],
  };
}

function inputRemark(doubt: InputDoubt, rowCount: number): Remark {
  const { key, far, expected, likely } = doubt;
  const spanOf = (valueIn: (inputs: Values) => number) =>
    spanText(
      key,
      far.map(({ inputs }) => valueIn(inputs)),
    );
  const where = far.length < rowCount ? ` in ${namesOf(far.map(({ label }) => label))}` : '';
  const usual = spanText(key, [expected.min, expected.max]);
  const finding = `${capitalised(nameInText(key))}${where} is ${spanOf((inputs) => Number(inputs[key]))}, far from the ${usual} of ${expected.source}.`;
  return unitRemark([key], finding, likely, `: that would be ${spanOf((inputs) => converted(doubt, inputs))}`);
}

/** Forces that are off in the same way share a remark. */
function forceRemarks(model: Model, outputs: readonly string[], rows: readonly Measured[], scale: SetInUse): Remark[] {
  const predicted = rows.map(({ inputs }) => model.predict(inputs, scale.values));
  const doubts = outputs.flatMap((output) => {
    const ratios = rows
      .map(({ forces }, i) => Number(own(forces, output)) / Number(predicted[i]?.ok && predicted[i].forces[output]))
      .filter((ratio) => ratio > 0 && Number.isFinite(ratio));
    const ratio = median(ratios);
    if (!(Math.max(ratio, 1 / ratio) > MAX_FORCE_RATIO)) return [];
    return { output, ratio, likely: likelyUnit(output, [{ value: ratio, inputs: {} }], { min: 1, max: 1 }) };
  });
  return [...Map.groupBy(doubts, ({ ratio, likely }) => `${ratio > 1} ${likely?.unit}`).values()].map((alike) => {
    const keys = alike.map(({ output }) => output);
    const ratio = median(alike.map((each) => each.ratio));
    const size = `${formatExact(roughly(Math.max(ratio, 1 / ratio)))} times ${ratio > 1 ? 'larger' : 'smaller'}`;
    const finding = `${capitalised(namesInText(keys))} ${keys.length > 1 ? 'are' : 'is'} about ${size} than ${scale.name} predicts.`;
    return unitRemark(keys, finding, alike[0]?.likely);
  });
}

function confirmationRemarks(model: Model, confirmed: readonly string[]): Remark[] {
  const keys = [...model.inputs, ...model.outputs].filter((key) => confirmed.includes(key));
  if (keys.length === 0) return [];
  const text = `You confirmed the unit of ${namesInText(keys)}.`;
  return [{ kind: 'confirmed', text, cures: [{ kind: 'check-units' }] }];
}

/** A remark for each input or force that is orders of magnitude from what is known, until its unit is confirmed. */
export function unitRemarks(
  model: Model,
  rows: readonly Measured[],
  confirmed: readonly string[],
  inUse?: SetInUse | null,
): Remark[] {
  // A set that was adopted in spite of such a doubt must not settle it.
  const set = inUse && !inUse.evidence?.doubts?.some(({ kind }) => kind === 'unit') ? inUse : undefined;
  const isOpen = (key: string) => !confirmed.includes(key);
  const doubts = model.inputs.filter(isOpen).flatMap((key) => inputDoubt(model, key, rows, set));
  const remarks = [...doubts.map((doubt) => inputRemark(doubt, rows.length)), ...confirmationRemarks(model, confirmed)];

  const physics = model.correction?.physics ?? model;
  const published = model.hasScale ? { name: physics.name, values: defaultCoefficients(model) } : undefined;
  const scale = set ? { name: `the set “${set.name}”`, values: set.values } : published;
  if (!scale) return remarks;
  // An input in the wrong unit puts the model's forces off too, which is no fault of the measured ones.
  const mended = rows.map((row) => {
    const changes = doubts
      .filter(({ far }) => far.includes(row))
      .map((each) => [each.key, converted(each, row.inputs)]);
    return { ...row, inputs: { ...row.inputs, ...Object.fromEntries(changes) } };
  });
  return [...remarks, ...forceRemarks(model, (set?.evidence?.outputs ?? model.outputs).filter(isOpen), mended, scale)];
}

/** Verification trials often come from another table, with units of its own, so they are checked by themselves. */
export function unitRemarksByUse(
  model: Model,
  observations: readonly ScreenedObservation[],
  confirmed: readonly string[],
  inUse?: SetInUse | null,
): Remark[] {
  const remarksOn = (use: ScreenedObservation['use']) =>
    unitRemarks(
      model,
      observations.filter((each) => each.use === use),
      confirmed,
      inUse,
    );
  const fitted = remarksOn('calibration');
  const others = remarksOn('verification').filter(({ doubt }) => !fitted.some((each) => each.doubt === doubt));
  return [...fitted, ...others.map((remark) => ({ ...remark, text: `Among the verification trials: ${remark.text}` }))];
}
