import { createRandom, type Random } from '../../src-shared/numerics/random.ts';
import { clamp } from '../../src-shared/numerics/vectors.ts';
import { type ForceRole, QUANTITIES, type Values } from '../../src-shared/quantities/quantities.ts';
import { inputsOf } from '../../src-shared/quantities/values.ts';
import { type TrialSetting, trueForces } from './truth.ts';

const { amplitude, feedRate, frequency, outerDiameter, spindleSpeed } = QUANTITIES;

/** The dynamometer's outputs in their order: Fx, Fy, Fz. */
const AXES = [
  { role: 'feed', offsetN: 1.8, driftNPerS: -0.006, phase: 0 },
  { role: 'cross', offsetN: -0.9, driftNPerS: 0.004, phase: Math.PI / 2 },
  { role: 'axial', offsetN: 3.1, driftNPerS: 0.012, phase: 1 },
] as const;
export const AXIS_COUNT = AXES.length;

export const AIR_S = 5;
const RAMP_LIMITS_S = { least: 1.5, most: 15 };
const MIN_STEADY_S = 25;
/** If nobody lifts the tool, the drift goes on this long after the exit. That covers the end of a recording. */
const DRIFT_AFTER_EXIT_S = 60;
const NOISE_N = 0.08;
/** Shares of the mean force. */
const [CUTTING_NOISE, RIPPLE, SECOND_HARMONIC, SCATTER] = [0.03, 0.12, 0.04, 0.006];
const [STAND_OFF_UM, RUN_OUT_UM, LASER_NOISE_UM] = [250, 3, 0.05];
const USUAL = { spindleRpm: 4000, frequencyHz: 20_000, radiusMm: 5, feedMmMin: 35 };

/** One pass through the workpiece, in seconds on the machine's clock. */
export interface Slot {
  readonly forces: Record<ForceRole, number>;
  readonly entryS: number;
  readonly steadyS: number;
  readonly exitS: number;
  readonly airS: number;
}

/** A grinding machine with a dynamometer under the workpiece and a laser on the tool. */
export class VirtualMachine {
  /** Whoever runs the machine moves this on. */
  nowS = 0;
  #slot: Slot | null = null;
  /** The zero moves only around a slot, so an idle bench stays still. `beforeS` is the drift of the earlier slots. */
  #drift = { beforeS: 0, direction: 1, fromS: 0, toS: 0 };
  #spindleHz = USUAL.spindleRpm / 60;
  #vibration = { amplitudeUm: 0, frequencyHz: USUAL.frequencyHz };
  // Apart, so that a seed gives the same trials however long the machine idles between them.
  readonly #scatter: Random;
  readonly #noise: Random;

  constructor(seed: number) {
    this.#scatter = createRandom(seed);
    this.#noise = createRandom(seed + 1);
  }

  spin(conditions: Values): void {
    this.#spindleHz = (conditions[spindleSpeed.key] ?? USUAL.spindleRpm) / 60;
    this.#vibration = {
      amplitudeUm: conditions[amplitude.key] ?? 0,
      frequencyHz: conditions[frequency.key] || USUAL.frequencyHz,
    };
  }

  /** Starts a slot after a few seconds of air, in place of any under way. Null lifts the tool. */
  grind(trial: TrialSetting): Slot;
  grind(trial: TrialSetting | null): Slot | null;
  grind(trial: TrialSetting | null): Slot | null {
    this.#slot = trial && this.#plan(trial);
    if (trial) this.spin(trial.conditions);
    const beforeS = this.#driftedS(this.nowS);
    const toS = this.#slot ? this.#slot.airS + DRIFT_AFTER_EXIT_S : this.nowS;
    // Each slot drifts back towards the first zero, so the drift of many slots does not add up.
    this.#drift = { beforeS, direction: beforeS > 0 ? -1 : 1, fromS: this.nowS, toS };
    return this.#slot;
  }

  #plan(trial: TrialSetting): Slot {
    const inputs = inputsOf(trial);
    const radiusMm = (inputs[outerDiameter.key] ?? 2 * USUAL.radiusMm) / 2;
    const feedMmS = (inputs[feedRate.key] ?? USUAL.feedMmMin) / 60;
    const rampS = clamp(radiusMm / feedMmS, RAMP_LIMITS_S.least, RAMP_LIMITS_S.most);
    const forces = trueForces(trial);
    for (const { role } of AXES) forces[role] *= 1 + SCATTER * this.#scatter.normal();
    const entryS = this.nowS + AIR_S;
    const steadyS = entryS + rampS;
    const exitS = steadyS + Math.max(MIN_STEADY_S, 3 * rampS);
    return { forces, entryS, steadyS, exitS, airS: exitS + rampS };
  }

  /** Writes Fx, Fy and Fz in newtons. Ripple too fast for `rateHz` is left out, as an amplifier's filter would. */
  readForces(timeS: number, rateHz: number, out: Float64Array): void {
    const engagement = this.#engagement(timeS);
    const driftedS = this.#driftedS(timeS);
    const angle = 2 * Math.PI * this.#spindleHz * timeS;
    const first = this.#spindleHz < 0.45 * rateHz ? RIPPLE : 0;
    const second = 2 * this.#spindleHz < 0.45 * rateHz ? SECOND_HARMONIC : 0;
    let axis = 0;
    for (const { role, offsetN, driftNPerS, phase } of AXES) {
      const mean = engagement * (this.#slot?.forces[role] ?? 0);
      const ripple = mean === 0 ? 0 : first * Math.sin(angle + phase) + second * Math.sin(2 * angle - phase);
      const noise = (NOISE_N + CUTTING_NOISE * mean) * this.#noise.normal();
      out[axis++] = offsetN + driftNPerS * driftedS + mean * (1 + ripple) + noise;
    }
  }

  /** The tool's position in micrometres. A sensor that averages sees the run-out but not the vibration. */
  readDisplacement(timeS: number, { isAveraged }: { isAveraged: boolean }): number {
    const { amplitudeUm, frequencyHz } = this.#vibration;
    const vibration = isAveraged ? 0 : amplitudeUm * Math.sin(2 * Math.PI * frequencyHz * timeS);
    const runOut = RUN_OUT_UM * Math.sin(2 * Math.PI * this.#spindleHz * timeS);
    return STAND_OFF_UM + runOut + vibration + LASER_NOISE_UM * this.#noise.normal();
  }

  /** The net time for which the zero has drifted. */
  #driftedS(timeS: number): number {
    const { beforeS, direction, fromS, toS } = this.#drift;
    return beforeS + direction * (clamp(timeS, fromS, toS) - fromS);
  }

  #engagement(timeS: number): number {
    if (!this.#slot) return 0;
    const { entryS, steadyS, airS } = this.#slot;
    return clamp(Math.min(timeS - entryS, airS - timeS) / (steadyS - entryS), 0, 1);
  }
}
