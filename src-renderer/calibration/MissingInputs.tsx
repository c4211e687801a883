import { useState } from 'react';
import type { Session } from '../../src-shared/contract/sessions.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { counted, lowerLabel } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { conditionKeys, missingInputsText, unknownParts } from '../../src-shared/sessions/sessions.ts';
import { useBackend } from '../backend/queries.ts';
import { RunConditionsDialog } from '../runs/RunConditionsDialog.tsx';
import { EditSessionButton } from '../sessions/EditSessionButton.tsx';
import { GiveSetting } from '../sessions/GiveSetting.tsx';
import { runsOf } from '../sessions/session-queries.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/feedback.tsx';
import type { Calibrating } from './use-calibration.ts';

function MissingConditions({ session, model }: { session: Session; model: Model }) {
  const [isGiving, setGiving] = useState(false);
  const runs = useBackend('runs.list', { ...runsOf(session.id), show: 'included' }).data?.runs ?? [];
  const needed = model.inputs.filter((key) => quantityOf(key).owner === 'condition');
  const lacking = runs.filter(({ cutCount, conditions }) => cutCount && needed.some((key) => !(key in conditions)));
  const keys = needed.filter((key) => lacking.some(({ conditions }) => !(key in conditions)));
  if (lacking.length === 0) return null;
  return (
    <>
      <Notice tone="warning" action={<Button onPress={() => setGiving(true)}>Enter conditions…</Button>}>
        The model needs conditions that were not given for {counted(lacking.length, 'run')}:{' '}
        {keys.map(lowerLabel).join(', ')}.
      </Notice>
      {isGiving && <RunConditionsDialog runs={lacking} keys={conditionKeys(model)} onClose={() => setGiving(false)} />}
    </>
  );
}

/** What the fit and its adoption need and nobody has given, each with the way to give it. */
export function MissingInputs({ state: { session, model, scope, outcome } }: { state: Calibrating }) {
  const own = outcome?.observations.filter(({ sessionId }) => sessionId === session.id) ?? [];
  if (own.length === 0) return null;
  const isOfItem = (key: string) => ['tool', 'material'].includes(quantityOf(key).owner);
  const inputs = model.inputs.filter((key) => isOfItem(key) && own.some((each) => !(key in each.inputs)));
  const missing = missingInputsText({ ...model, inputs }, session);
  return (
    <>
      {missing && (
        <Notice tone="warning" action={<GiveSetting session={session} model={model} />}>
          {missing}
        </Notice>
      )}
      <MissingConditions session={session} model={model} />
      {!missing && !scope && (
        <Notice action={<EditSessionButton session={session} />}>
          This session has {unknownParts(session)} yet. To adopt a fit, give a tool and a material. Their names are
          enough.
        </Notice>
      )}
    </>
  );
}
