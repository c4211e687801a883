import { z } from 'zod';

export interface Procedure<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  /** After a command succeeds, every page reads its queries again. */
  readonly kind: 'query' | 'command';
  readonly input: Input;
  readonly output: Output;
}

const declare =
  (kind: Procedure['kind']) =>
  <Input extends z.ZodType, Output extends z.ZodType>(input: Input, output: Output): Procedure<Input, Output> => ({
    kind,
    input,
    output,
  });

export const query = declare('query');
export const command = declare('command');

/** No input, or no output. */
export const nothing = z.void();
