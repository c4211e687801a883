import type { applicationContract } from '../../../src-shared/contract/application.ts';
import { exampleSession, startDemo } from '../../backend/start-demo.ts';
import type { Handlers } from '../handler.ts';

export const applicationHandlers: Handlers<typeof applicationContract> = {
  'application.example': async (backend, _input, { progress }) => ({ id: await exampleSession(backend, progress) }),
  'application.startDemo': (backend, { speedUp }, { progress }) => startDemo(backend, speedUp, progress),
};
