import type { Obstacle, ReadingOptions } from '../../src-shared/contract/imports.ts';
import { Refusal } from '../../src-shared/refusal.ts';

const FLAGS: Record<keyof ReadingOptions, string> = {
  encoding: '--encoding NAME',
  decimal: '--decimal point or --decimal comma',
  sheet: '--sheet NAME',
  rateHz: '--rate HZ',
  timeUnit: '--time-unit s, ms or us',
};

/** A file that can be read once the user has set one option: by a flag, or in a dialog by its field. */
export class Question extends Refusal {
  readonly obstacle: Obstacle;

  constructor(asks: keyof ReadingOptions, problem: string) {
    super(`${problem.replace(/\.$/, '')} (${FLAGS[asks]}).`);
    this.obstacle = { problem, asks };
  }
}

/** For a preview, where a file that cannot be read is an answer and no failure. */
export function previewProblem(error: unknown): Obstacle {
  if (!(error instanceof Refusal)) throw error;
  return error instanceof Question ? error.obstacle : { problem: error.message, asks: null };
}
