import { contract, type ProcedureName } from '../../src-shared/contract/contract.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Backend } from '../backend/backend.ts';
import type { Call, Handlers } from './handler.ts';
import { calibrationHandlers } from './handlers/calibration.ts';
import { exportsHandlers } from './handlers/exports.ts';
import { importsHandlers, watchedFolderHandlers } from './handlers/imports.ts';
import { instrumentsHandlers } from './handlers/instruments.ts';
import { equationsHandlers, libraryHandlers, ownColumnsHandlers } from './handlers/library.ts';
import { amplitudeHandlers, recordingHandlers } from './handlers/recording.ts';
import { resultsHandlers } from './handlers/results.ts';
import { runsHandlers } from './handlers/runs.ts';
import { applicationHandlers, plansHandlers, sessionsHandlers } from './handlers/sessions.ts';

const handlers: Handlers<typeof contract> = {
  ...amplitudeHandlers,
  ...applicationHandlers,
  ...calibrationHandlers,
  ...exportsHandlers,
  ...importsHandlers,
  ...instrumentsHandlers,
  ...libraryHandlers,
  ...equationsHandlers,
  ...plansHandlers,
  ...ownColumnsHandlers,
  ...resultsHandlers,
  ...recordingHandlers,
  ...runsHandlers,
  ...sessionsHandlers,
  ...watchedFolderHandlers,
};

const isProcedure = (name: string): name is ProcedureName => Object.hasOwn(contract, name);

/** Checks a call against the contract and carries it out. */
export async function invoke(backend: Backend, name: string, input: unknown, call: Call): Promise<unknown> {
  if (!isProcedure(name)) throw new Refusal('This page is from another version of Grindbench. Reload it.');
  const procedure = contract[name];
  const handler: (backend: Backend, input: never, call: Call) => unknown = handlers[name];
  const output = await handler(backend, procedure.input.parse(input) as never, call);
  if (procedure.kind === 'command') backend.events.emit('changed', null);
  return output;
}
