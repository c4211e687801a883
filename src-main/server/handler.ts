import type { z } from 'zod';
import type { Progress } from '../../src-shared/contract/common.ts';
import type { Procedure } from '../../src-shared/contract/procedure.ts';
import type { Backend } from '../backend/backend.ts';

/** Fits the options of `JobRunner.run`, so a handler can pass it on. */
export interface Call {
  /** Aborts when the page cancels or goes away. */
  signal: AbortSignal;
  progress(progress: Progress): void;
}

export type Handlers<Contract extends Record<string, Procedure>> = {
  [Name in keyof Contract]: (
    backend: Backend,
    input: z.output<Contract[Name]['input']>,
    call: Call,
  ) => z.output<Contract[Name]['output']> | Promise<z.output<Contract[Name]['output']>>;
};
