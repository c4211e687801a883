import { Check } from 'lucide-react';
import type { Calibrated } from '../../src-shared/calibration/band.ts';
import { modelText } from '../../src-shared/calibration/model-spec.ts';
import { screeningRemarks } from '../../src-shared/calibration/screening.ts';
import { GRADE_NAMES } from '../../src-shared/calibration/wording.ts';
import type { Grade } from '../../src-shared/contract/coefficient-set.ts';
import type { Calibration, FitOutcome, FitRequest } from '../../src-shared/contract/fit.ts';
import { isConfigurable } from '../../src-shared/models/registry.ts';
import { formatRelativeError } from '../../src-shared/quantities/precision.ts';
import { call } from '../backend/client.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { attempt, useTask } from '../backend/task.ts';
import { predictFrom } from '../prediction/choices.ts';
import { Button } from '../ui/Button.tsx';
import { Notice, SimulatedBadge } from '../ui/feedback.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';
import { Figure } from '../ui/readouts.tsx';
import { navigate } from '../ui/route.ts';
import { showToast, type Tone } from '../ui/toasts.ts';
import { CureButton } from './CureButton.tsx';
import type { Calibrating } from './use-calibration.ts';
import { isOpenPowerLaw } from './use-calibration.ts';

const method = ({ evidence }: Calibrated) =>
  evidence && [evidence.residuals, evidence.loss, evidence.observations.length, evidence.uncertainty?.names].join();

/** Whether adopting one in place of the other would change nothing. */
function isSameFit(a: Calibrated, b: Calibrated): boolean {
  const agrees = ([name, value]: [string, number]) =>
    Math.abs(value - Number(b.values[name])) <= 1e-5 * Math.abs(value);
  return method(a) === method(b) && Object.entries(a.values).every(agrees);
}

export const GRADE_TONES: Record<Grade, Tone> = { good: 'good', fair: 'warning', poor: 'danger', unchecked: 'warning' };

/** Once the fit is in use, "before" would be the fit itself. */
function Errors({ calibration, isInUse }: { calibration: Calibration; isInUse: boolean }) {
  const { before, evidence, verificationMape } = calibration;
  const figures = [
    { label: 'Error before', value: isInUse ? undefined : (before?.mape ?? undefined) },
    { label: 'Error after', value: evidence.mape },
    { label: 'Leave-one-out', value: evidence.looMape },
    { label: 'Verification', value: verificationMape ?? undefined },
  ];
  return (
    <dl className="figures">
      {figures
        .filter(({ value }) => value !== undefined)
        .map(({ label, value }) => (
          <Figure key={label} name={label} value={formatRelativeError(value)} />
        ))}
    </dl>
  );
}

function Judgement({
  state,
  calibration,
  request,
}: {
  state: Calibrating;
  calibration: Calibration;
  request: FitRequest;
}) {
  const { session, inUse, isFresh } = state;
  const adopting = useTask();
  const { grade, doubts = [] } = calibration.evidence;
  const isDoubtful = grade === 'poor' || grade === 'unchecked' || doubts.length > 0;
  const isInUse = inUse !== null && isSameFit(inUse, calibration);
  const isSessionModel = session.model && modelText(calibration.model) === modelText(session.model);

  const makeSessionModel = () => attempt(call('sessions.update', { id: session.id, model: calibration.model }));

  async function adopt() {
    const set = await adopting.run((options) => call('calibration.adopt', request, options));
    if (!set) return;
    // A session's power law that names no factors leaves them to the fit.
    if (session.model && isOpenPowerLaw(session.model) && isConfigurable(calibration.model)) await makeSessionModel();
    const predict = () => {
      predictFrom(session.id, calibration.model);
      navigate('predict');
    };
    showToast('Adopted for this tool and material.', {
      tone: 'good',
      action: { label: 'Predict with it', run: predict },
    });
  }

  return (
    <>
      <section className={`panel verdict tone-${GRADE_TONES[grade]}`} aria-label="Verdict" aria-busy={!isFresh}>
        <div className="grow" role="status">
          <div className="row">
            <h2>{GRADE_NAMES[grade]}</h2>
            {calibration.simulated && <SimulatedBadge />}
          </div>
          <p>
            <KeepUnits>{calibration.verdict}</KeepUnits>
          </p>
        </div>
        <Errors calibration={calibration} isInUse={isInUse} />
        <Button
          variant={isDoubtful || isInUse ? 'default' : 'primary'}
          className="verdict-adopt"
          icon={isInUse ? Check : undefined}
          isDisabled={isInUse || !isFresh || adopting.running}
          onPress={adopt}
        >
          {isInUse ? 'Adopted' : isDoubtful ? 'Adopt anyway' : 'Adopt'}
        </Button>
      </section>
      {adopting.error && <Notice tone="danger">{adopting.error}</Notice>}
      {isInUse && !isSessionModel && (
        <Notice action={<Button onPress={makeSessionModel}>Use it in this session</Button>}>
          This session has a different model. The Bench and the report still use that one.
        </Notice>
      )}
    </>
  );
}

function NoFit({ state, outcome: { problem, observations } }: { state: Calibrating; outcome: FitOutcome }) {
  const cures = screeningRemarks(observations).flatMap((remark) => remark.cures ?? []);
  return (
    <Notice tone="danger">
      There is no fit. {problem}
      <div className="cures">
        {[...new Map(cures.map((cure) => [cure.kind, cure]))].map(([kind, cure]) => (
          <CureButton key={kind} cure={cure} state={state} observations={observations} />
        ))}
      </div>
    </Notice>
  );
}

export function Verdict({ state }: { state: Calibrating }) {
  const { outcome, fitting, isCancelled, refit } = state;
  return (
    <>
      {outcome?.calibration && <Judgement state={state} calibration={outcome.calibration} request={outcome.request} />}
      {outcome?.problem && <NoFit state={state} outcome={outcome} />}
      {(fitting.running || fitting.error) && (
        <div className="fit-status">
          <TaskStatus task={fitting} label="Fitting" />
        </div>
      )}
      {isCancelled && (
        <Notice tone="warning" action={<Button onPress={refit}>Fit again</Button>}>
          The fit did not finish{outcome ? ', so what is shown is out of date' : ''}.
        </Notice>
      )}
    </>
  );
}
