import { AudioWaveform } from 'lucide-react';
import { useState } from 'react';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { QUANTITIES } from '../../src-shared/quantities.ts';
import { call } from '../backend/client.ts';
import { attempt, useTask } from '../backend/task.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { TaskStatus } from '../ui/feedback.tsx';
import { MeasurementView } from './MeasurementView.tsx';
import { type Measurement, measurementOf } from './measurement.ts';
import './amplitude.css';

export function MeasureAmplitude({ session, isDisabled }: { session: Session; isDisabled?: boolean }) {
  const [isOpen, setIsOpen] = useState(false);
  const [isCancelled, setIsCancelled] = useState(false);
  const [measurement, setMeasurement] = useState<Measurement | undefined>();
  const task = useTask();
  const sessionId = session.id;

  async function measure() {
    setIsOpen(true);
    setIsCancelled(false);
    setMeasurement(undefined);
    const nominalHz = session.conditions[QUANTITIES.frequency.key];
    setMeasurement(
      await task.run(async (options) =>
        measurementOf(await call('amplitude.capture', { sessionId }, options), nominalHz),
      ),
    );
  }

  function cancel() {
    setIsCancelled(true);
    task.cancel();
  }

  function close() {
    task.cancel();
    setIsOpen(false);
  }

  async function accept() {
    const accepted =
      measurement && (await attempt(call('amplitude.accept', { sessionId, measured: measurement.measured })));
    if (accepted !== undefined) close();
  }

  const actions = (
    <>
      <Button isDisabled={task.running} onPress={measure}>
        Measure again
      </Button>
      <Button variant="primary" isDisabled={!measurement} onPress={accept}>
        Use this amplitude
      </Button>
    </>
  );
  return (
    <>
      <Button icon={AudioWaveform} isDisabled={isDisabled} onPress={measure}>
        Measure amplitude
      </Button>
      {isOpen && (
        <Dialog title="Measure amplitude" wide={measurement !== undefined} onClose={close} actions={actions}>
          {measurement ? (
            <MeasurementView measurement={measurement} nominalUm={session.conditions[QUANTITIES.amplitude.key]} />
          ) : (
            <p className="muted">Keep the tool vibrating in the air, with the laser on its end face.</p>
          )}
          <TaskStatus
            task={{ ...task, cancel }}
            label={isCancelled ? 'Restoring the sensor’s settings' : 'Reading the laser'}
          />
        </Dialog>
      )}
    </>
  );
}
