import { Refusal } from '../refusal.ts';

/** Characters shown on either side of the place. */
const CONTEXT = 40;

/** A fault at one place in an equation's text. */
export class EquationError extends Refusal {
  /** The line, and under it a line with a caret at the place. */
  readonly pointer: string;

  constructor(text: string, at: number, problem: string) {
    const lines = text.slice(0, at).split('\n');
    const before = lines.at(-1) ?? '';
    super(`Line ${lines.length}, column ${before.length + 1}: ${problem}`);
    const after = text.slice(at, at + CONTEXT).split('\n')[0];
    const shown = before.slice(-CONTEXT);
    this.pointer = `${`${shown}${after}`.replace(/\p{Cc}/gu, ' ')}\n${' '.repeat(shown.length)}^`;
  }
}
