import { z } from 'zod';
import { numbers } from '../../src-shared/contract/common.ts';
import { type MeasuredAmplitude, measuredAmplitude } from '../../src-shared/contract/run.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { isNearSetValue } from '../../src-shared/quantities/levels.ts';
import { limitProblem, QUANTITIES, type Values } from '../../src-shared/quantities/quantities.ts';
import { pick } from '../../src-shared/quantities/values.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { type Database, write } from '../store/database.ts';
import { getSession, updateSession } from '../store/sessions.ts';
import { setting } from '../store/settings.ts';

const { amplitude, frequency } = QUANTITIES;

/** It was measured on one tool in one session, and says nothing of another. */
const accepted = setting(
  'measuredAmplitude',
  z
    .object({
      sessionUuid: z.string(),
      toolId: z.number().nullable(),
      measured: measuredAmplitude,
      setValues: numbers.default({}),
    })
    .nullable(),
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

/** What the Bench was set to before the session's measurement took its place. */
export function valuesBeforeMeasuring(db: Database, session: Session): Values {
  return (acceptedAmplitude(db, session) && accepted.read(db)?.setValues) ?? {};
}

/** Makes a measurement the session's amplitude and frequency, rounded far inside its uncertainty. */
export function acceptAmplitude(db: Database, sessionId: number, measurement: MeasuredAmplitude): void {
  const amplitudeUm = Number(measurement.amplitudeUm.toFixed(3));
  const frequencyHz = measurement.frequencyHz === null ? null : Math.round(measurement.frequencyHz);
  const problem = limitProblem(amplitude.key, amplitudeUm) ?? limitProblem(frequency.key, frequencyHz ?? 0);
  if (problem) throw new Refusal(`${problem} Check the laser channel’s scale in Setup.`);
  write(db, () => {
    const session = getSession(db, sessionId);
    const { uuid, toolId, conditions, simulated } = session;
    if (measurement.simulated && !simulated) {
      throw new Refusal('This amplitude comes from a simulator, so it cannot go into a session of real runs.');
    }
    // As a trace of vibration, a baseline would get into the fits of the models of vibration.
    if (conditions[amplitude.key] === 0 && amplitudeUm > 0 && isNearSetValue(amplitude.key, 0, amplitudeUm)) {
      throw new Refusal(`With the vibration off, ${amplitudeUm} µm is the laser’s noise. The amplitude stays 0.`);
    }
    const measured = { [amplitude.key]: amplitudeUm, ...(frequencyHz !== null && { [frequency.key]: frequencyHz }) };
    const before = acceptedAmplitude(db, session)
      ? valuesBeforeMeasuring(db, session)
      : pick(conditions, Object.keys(measured));
    // A value far from the measured one was not what the generator was set to.
    const setValues = Object.fromEntries(
      Object.entries(before).filter(([key, set]) => isNearSetValue(key, set, measured[key] ?? conditions[key])),
    );
    updateSession(db, sessionId, { conditions: { ...conditions, ...measured } });
    accepted.write(db, {
      sessionUuid: uuid,
      toolId,
      setValues,
      measured: { ...measurement, amplitudeUm, frequencyHz },
    });
  });
}
