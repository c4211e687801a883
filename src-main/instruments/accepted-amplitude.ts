import { z } from 'zod';
import { type MeasuredAmplitude, measuredAmplitude } from '../../src-shared/contract/run.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { QUANTITIES } from '../../src-shared/quantities.ts';
import type { Database } from '../store/database.ts';
import { setting } from '../store/settings.ts';

const { amplitude, frequency } = QUANTITIES;

/** It was measured on one tool in one session, and says nothing of another. */
const accepted = setting(
  'measuredAmplitude',
  z.object({ sessionUuid: z.string(), toolId: z.number(), measured: measuredAmplitude }).nullable(),
  null,
);

/** The last accepted measurement, for as long as the session's conditions equal it. */
export function acceptedAmplitude(db: Database, { uuid, toolId, conditions }: Session): MeasuredAmplitude | null {
  const last = accepted.read(db);
  if (last?.sessionUuid !== uuid || last.toolId !== toolId) return null;
  const { amplitudeUm, frequencyHz } = last.measured;
  const isCurrent =
    conditions[amplitude.key] === amplitudeUm && (frequencyHz === null || conditions[frequency.key] === frequencyHz);
  return isCurrent ? last.measured : null;
}
