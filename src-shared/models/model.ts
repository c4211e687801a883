import type { Equation } from '../equations/equation.ts';
import { isForce, type Values } from '../quantities/quantities.ts';
import type { Plate, Scene, Section } from './drawing/drawing.ts';
import type { Formulas } from './formulas/formula.ts';

export type Coefficients = Record<string, number>;

export interface Coefficient {
  readonly name: string;
  readonly label: string;
  /** The published value, or the stated default where the paper has none. */
  readonly value: number;
  readonly min: number;
  readonly max: number;
  /** Whether a fit frees it unless told otherwise. */
  readonly free: boolean;
  /**
   * `log` marks a positive multiplier, which a fit moves by ratios; `linear` an exponent or the like; `unknown` one of a
   * typed equation, which may have any size and sign.
   */
  readonly scale: 'log' | 'linear' | 'unknown';
  /** Keys of the factors that must vary for trials to determine it. */
  readonly needsVarying?: readonly string[];
  /** The trials that it acts on, if not all. A fit to none of those gives it no value. */
  actsOn?(inputs: Values): boolean;
}

/** A quantity that the paper reasons with, reported in `unit` under `key`. */
export interface Detail {
  readonly key: string;
  readonly label: string;
  readonly unit: string;
  /** The output that this is a share of, if the breakdown should stack it. */
  readonly partOf?: string;
}

export interface Forces {
  readonly ok: true;
  /** Newtons, by output key. */
  readonly forces: Values;
  readonly details: Values;
  readonly warnings: readonly string[];
}

export interface Outside {
  readonly ok: false;
  /** A sentence. */
  readonly reason: string;
}

export type Prediction = Forces | Outside;

/** A tool or material from a paper. */
interface Preset {
  readonly name: string;
  readonly values: Values;
  /** Keys whose values the paper does not give. */
  readonly assumed: readonly string[];
}

/** A quantity that the paper solves trial by trial (Kang's K and Ks), and how it follows from the coefficients. */
export interface TrialConstant {
  readonly name: string;
  /** The coefficient that equals the constant once every coefficient in `exponents` is zero. */
  readonly coefficient: string;
  /** Coefficient name to factor key: constant = coefficient × product of (factor in SI) ^ exponent. */
  readonly exponents: Readonly<Record<string, string>>;
}

/** Plots of what the paper reasons with. */
export interface Figure {
  readonly title: string;
  /** Whether another seed draws another picture. */
  readonly seeded?: boolean;
  /** Null for inputs outside the model. */
  draw(inputs: Values, coefficients: Coefficients, scene: Scene): Plate | null;
}

/** Powers of the factors, by which a fit may bend a model's forces. */
export interface Correction {
  /** The model without it. */
  readonly physics: Model;
  /** For each factor, the value at which its power is 1. */
  readonly references: readonly { readonly key: string; readonly coefficient: Coefficient }[];
  readonly exponents: readonly {
    readonly output: string;
    readonly key: string;
    readonly coefficient: Coefficient;
    readonly reference: Coefficient;
  }[];
}

/** All that forms, tables, charts, the CLI and calibration know of a model. */
export interface Model {
  readonly id: string;
  readonly name: string;
  /** The process that it describes, in a line. */
  readonly process: string;
  readonly citation: string;
  /** How far the default coefficients can be trusted, in a sentence or two. */
  readonly trust: string;
  /** The default coefficients mean nothing: show no prediction until there is a calibrated set. */
  readonly needsCalibration?: boolean;
  /** What the lab typed, if the model is its own. */
  readonly equation?: Equation;
  /** The default coefficients give forces of about the right size, so a far larger or smaller one suggests a wrong unit. */
  readonly hasScale?: boolean;
  /** Keys of every input. */
  readonly inputs: readonly string[];
  /** The inputs that a plan varies, with the range that the paper covers. */
  readonly factors: readonly { readonly key: string; readonly min: number; readonly max: number }[];
  /** Keys of the forces. */
  readonly outputs: readonly string[];
  readonly coefficients: readonly Coefficient[];
  /** Every force is a sum of these coefficients times terms free of them, so non-negative least squares can start a fit. */
  readonly linearIn?: readonly string[];
  /** Other coefficient sets on offer beside the defaults, each with its own `trust` if that differs. */
  readonly alternatives: readonly { readonly name: string; readonly values: Coefficients; readonly trust?: string }[];
  /** Its coefficients are among the above. */
  readonly correction?: Correction;
  readonly details: readonly Detail[];
  readonly trialConstants: readonly TrialConstant[];
  readonly presets: {
    readonly tool: Preset;
    readonly material: Preset;
    readonly conditions: Values;
    /** Each trial holds the factors; `conditions` fills the rest. */
    readonly plans: readonly { readonly name: string; readonly trials: readonly Values[] }[];
    /** The trials whose forces the paper prints: factors and forces, on this tool and material. */
    readonly measured?: readonly Values[];
  };
  readonly figures?: readonly Figure[];
  /** The forces that these coefficients say nothing of, since their fit never measured them. */
  unfitted?(coefficients: Coefficients): string[];
  /** Its equations for reading, with these coefficients put in. */
  formulas?(coefficients: Coefficients): Formulas;
  /** Null for inputs outside the model. */
  section?(inputs: Values): Section | null;
  /**
   * Never throws and never gives NaN: a missing, impossible or inapplicable input is `Outside`. So is a negative force,
   * unless a fit allows it: a typed equation may pass through one on its way from the start values.
   */
  predict(inputs: Values, coefficients: Coefficients, allowsNegative?: boolean): Prediction;
}

/** A force is a magnitude. A typed equation may also give another column, whose sign then counts. */
export const isSigned = ({ equation }: Model, output: string): boolean => equation !== undefined && !isForce(output);

export function defaultCoefficients(model: Model): Coefficients {
  return Object.fromEntries(model.coefficients.map(({ name, value }) => [name, value]));
}

/** The coefficients that a set has a value for. It may lack one that acts only on another kind of trial. */
export const coefficientsIn = (model: Model, values: Coefficients): Coefficient[] =>
  model.coefficients.filter((each) => !each.actsOn || Object.hasOwn(values, each.name));

export const actsOn = (coefficient: Coefficient, inputs: Values): boolean => coefficient.actsOn?.(inputs) ?? true;

/** Whether an input counts in a trial. A power law's amplitude does not count in one without vibration. */
export const dependsOn = (model: Model, key: string, inputs: Values): boolean =>
  model.coefficients.every((each) => !each.needsVarying?.includes(key) || actsOn(each, inputs));

/** The trials in which an input counts, or all if it counts in none. */
export function rowsThatUse(model: Model, key: string, rows: readonly Values[]): readonly Values[] {
  const using = rows.filter((inputs) => dependsOn(model, key, inputs));
  return using.length > 0 ? using : rows;
}
