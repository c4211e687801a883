/** From a design and each factor's levels to the trials in their order. The Plan dialog and `plan` both start here. */

import type { Level } from '../quantities/levels.ts';
import { fullGrid, type Levels } from '../quantities/levels.ts';
import type { Factors } from '../sessions/own-columns.ts';
import { checkCount, oneFactorAtATime, repeated, shuffled, withBaselines } from './designs.ts';
import { boxBehnkenTrials, compositeTrials } from './response-surface.ts';
import { taguchi } from './taguchi.ts';

export const MAX_REPEATS = 20;
export const MAX_CENTRE_POINTS = 20;

export interface DesignOptions {
  /** Left out for the design's usual number. */
  readonly centrePoints?: number;
  /** Of a central composite design. Otherwise it is face-centred. */
  readonly isRotatable?: boolean;
}

interface Design {
  readonly label: string;
  /** What to type for it. */
  readonly hint: string;
  readonly usualCentrePoints?: number;
  /** `levels` has the factors with several levels, and `base` what the others stay at. */
  trials(
    request: { levels: Levels; base: Factors; centrePoints: number; isRotatable: boolean },
    notes: string[],
  ): Factors[];
}

const taguchiDesign = (size: 3 | 4 | 5, more = ''): Design => ({
  label: `Taguchi L${size * size}`,
  hint: `${size} levels each for 2 to ${size + 1} factors${more}`,
  trials: ({ levels }, notes) => taguchi(size, levels, notes),
});

export const DESIGN_IDS = ['single', 'grid', 'l9', 'l16', 'l25', 'box-behnken', 'central-composite'] as const;
export type DesignId = (typeof DESIGN_IDS)[number];

export const DESIGNS: Record<DesignId, Design> = {
  single: {
    label: 'One factor at a time',
    hint: 'each factor’s levels',
    trials({ levels, base }) {
      // A factor that has no value yet rests at its first level while the others move.
      const firstLevels = Object.fromEntries(Object.entries(levels).map(([key, [first]]) => [key, first as Level]));
      return oneFactorAtATime({ ...firstLevels, ...base }, levels);
    },
  },
  grid: {
    label: 'Grid',
    hint: 'each factor’s levels',
    trials({ levels }) {
      checkCount(Object.values(levels).reduce((count, values) => count * values.length, 1));
      return fullGrid(levels);
    },
  },
  l9: taguchiDesign(3),
  l16: taguchiDesign(4, ', or 2 levels each for up to 15'),
  l25: taguchiDesign(5),
  'box-behnken': {
    label: 'Box-Behnken',
    hint: 'a low and a high level for 3 to 7 factors',
    usualCentrePoints: 3,
    trials: ({ levels, centrePoints }, notes) => boxBehnkenTrials(levels, centrePoints, notes),
  },
  'central-composite': {
    label: 'Central composite',
    hint: 'a low and a high level for 2 to 7 factors',
    usualCentrePoints: 6,
    trials: ({ levels, centrePoints, isRotatable }, notes) => compositeTrials(levels, centrePoints, isRotatable, notes),
  },
};

/** A factor with one level stays there; but one factor at a time takes that level as a move away from `base`. */
export function designTrials(
  id: DesignId,
  levels: Levels,
  base: Factors,
  options: DesignOptions,
  notes: string[],
): Factors[] {
  const design = DESIGNS[id];
  const { centrePoints = design.usualCentrePoints ?? 0, isRotatable = false } = options;
  const given = Object.entries(levels).filter(([, values]) => values.length > 0);
  const varied = given.filter(([, values]) => values.length > 1 || id === 'single');
  const fixed = given.filter((entry) => !varied.includes(entry)).map(([key, [level]]) => [key, level as Level]);
  return design
    .trials({ levels: Object.fromEntries(varied), base, centrePoints, isRotatable }, notes)
    .map((trial) => ({ ...base, ...Object.fromEntries(fixed), ...trial }));
}

export interface Order {
  readonly hasBaselines?: boolean;
  readonly times: number;
  /** Null keeps the order. */
  readonly shuffleSeed: number | null;
}

/** Baselines are repeated and shuffled with the rest. */
export function inRunOrder(design: readonly Factors[], { hasBaselines, times, shuffleSeed }: Order): Factors[] {
  const once = hasBaselines && design.length > 0 ? withBaselines(design) : design;
  checkCount(once.length * times);
  const trials = repeated(once, times);
  return shuffleSeed === null ? trials : shuffled(trials, shuffleSeed);
}
