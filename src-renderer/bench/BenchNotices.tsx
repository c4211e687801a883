import type { Session } from '../../src-shared/contract/sessions.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { missingInputsText, modelOf, simulationMismatch } from '../../src-shared/sessions/sessions.ts';
import { recorderState, useInstrumentsSimulated } from '../backend/live.ts';
import { useBackend } from '../backend/queries.ts';
import { GiveSetting } from '../sessions/GiveSetting.tsx';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/feedback.tsx';
import { InfoButton } from '../ui/InfoButton.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';
import { navigate } from '../ui/route.ts';
import { askToWatch } from '../watch/use-folder.ts';
import type { Expectation } from './expectation.ts';
import { askForNewSession } from './SessionMenu.tsx';

/** Whatever stands between the operator and a good run. */
export function BenchNotices({ session, expectation }: { session: Session; expectation: Expectation }) {
  const state = recorderState.use();
  const simulated = useInstrumentsSimulated();
  const mismatch = simulated === null ? undefined : simulationMismatch(session, simulated);
  const isWatching = useBackend('folder.state').data !== null;
  const model = modelOf(session);
  const missing = model && missingInputsText(model, session);
  const [firstWarning, ...otherWarnings] = expectation.warnings;
  const allWarnings = (
    <InfoButton label="All warnings about the prediction">
      {expectation.warnings.map((warning) => (
        <p key={warning}>
          <KeepUnits>{warning}</KeepUnits>
        </p>
      ))}
    </InfoButton>
  );
  const toSetup = <Button onPress={() => navigate('setup', 'instruments')}>Open Setup</Button>;
  return (
    <>
      {state?.instruments.length === 0 && !isWatching && (
        <Notice
          action={
            <>
              {toSetup}
              <Button onPress={askToWatch}>Watch a folder…</Button>
            </>
          }
        >
          No instrument is set up. Add a dynamometer or the virtual bench in Setup, or watch DynoWare’s export folder.
        </Notice>
      )}
      {state?.instruments.map(
        ({ name, problem }) =>
          problem && (
            <Notice key={name} tone="danger" action={!state.runId && toSetup}>
              {name}: {problem}
            </Notice>
          ),
      )}
      {mismatch && (
        <Notice tone="danger" action={<Button onPress={askForNewSession}>New session</Button>}>
          {mismatch}
        </Notice>
      )}
      {state?.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {expectation.reason && (
        <Notice action={<GiveSetting session={session} />}>
          No prediction. {missing ?? expectation.reason} You can still record.
        </Notice>
      )}
      {firstWarning && (
        <Notice tone="warning" action={otherWarnings.length > 0 && allWarnings}>
          {firstWarning} {otherWarnings.length > 0 && `(${counted(otherWarnings.length, 'more warning')})`}
        </Notice>
      )}
    </>
  );
}
