import { messageOf } from '../../../src-shared/refusal.ts';
import { COMPUTATIONS, type ComputationName } from './computations.ts';

addEventListener('message', ({ data, ports: [reply] }: MessageEvent<{ name: ComputationName; request: never }>) => {
  try {
    reply?.postMessage({ result: COMPUTATIONS[data.name](data.request) });
  } catch (error) {
    reply?.postMessage({ error: messageOf(error) });
  }
});
