import type { z } from 'zod';
import { amplitudeContract } from './amplitude.ts';
import { calibrationContract } from './calibration.ts';
import type { Progress } from './common.ts';
import { equationsContract } from './equations.ts';
import { exportsContract } from './exports.ts';
import { importsContract } from './imports.ts';
import { instrumentsContract } from './instruments.ts';
import { libraryContract } from './library.ts';
import { ownColumnsContract } from './own-columns.ts';
import { plansContract } from './plans.ts';
import { type LiveFrame, type RecorderState, recordingContract } from './recording.ts';
import { resultsContract } from './results.ts';
import { runsContract } from './runs.ts';
import { applicationContract, sessionsContract } from './sessions.ts';
import { watchedFolderContract } from './watched-folder.ts';

/** Everything that the page may ask of the backend. */
export const contract = {
  ...amplitudeContract,
  ...applicationContract,
  ...calibrationContract,
  ...equationsContract,
  ...exportsContract,
  ...importsContract,
  ...instrumentsContract,
  ...libraryContract,
  ...plansContract,
  ...ownColumnsContract,
  ...resultsContract,
  ...recordingContract,
  ...runsContract,
  ...sessionsContract,
  ...watchedFolderContract,
};

export type ProcedureName = keyof typeof contract;
export type InputOf<Name extends ProcedureName> = z.input<(typeof contract)[Name]['input']>;
export type OutputOf<Name extends ProcedureName> = z.output<(typeof contract)[Name]['output']>;

/** Everything that the backend tells the page unasked. */
export interface Events {
  /** Stored data changed, so queries are stale. */
  changed: null;
  recorder: RecorderState;
  frame: LiveFrame;
}

export interface BackendSide {
  invoke(callId: number, name: string, input: unknown): Promise<unknown>;
  cancel(callId: number): void;
}

export interface PageSide {
  event<Name extends keyof Events>(name: Name, payload: Events[Name]): void;
  progress(callId: number, progress: Progress): void;
}
