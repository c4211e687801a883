import type { Session } from '../../src-shared/contract/sessions.ts';
import { QUANTITIES } from '../../src-shared/quantities/quantities.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { MeasurementView } from './MeasurementView.tsx';
import { useMeasurement } from './use-measurement.ts';
import './amplitude.css';

export function MeasureAmplitude({ session, isDisabled }: { session: Session; isDisabled?: boolean }) {
  const { isOpen, isCancelled, measurement, task, measure, cancel, close, accept } = useMeasurement(session);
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
      <Button isDisabled={isDisabled} onPress={measure}>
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
