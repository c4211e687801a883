import type { Choices, Choose } from '../choices.ts';
import type { Exploration } from '../use-exploration.ts';

export interface ViewProps {
  exploration: Exploration;
  choices: Choices;
  choose: Choose;
}

/** The class of a grid that holds this many charts. */
export const gridOf = (count: number): string =>
  `predict-charts predict-columns-${count > 4 || count === 3 ? 3 : Math.min(count, 2)}`;
