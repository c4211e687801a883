import type { CoefficientSet } from '../../src-shared/contract/coefficient-set.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { listOf, lowerLabel } from '../../src-shared/quantities/format.ts';
import { modelOf } from '../../src-shared/sessions/sessions.ts';
import { NameOrUnknown } from '../sessions/ItemSelect.tsx';
import { AssumedBadge, Badge } from '../ui/feedback.tsx';
import { InfoButton } from '../ui/InfoButton.tsx';
import { Panel } from '../ui/Panel.tsx';
import { hrefOf } from '../ui/route.ts';

/** The model and the coefficients that the prediction comes from. */
export function Basis({ session, set }: { session: Session; set: CoefficientSet | null }) {
  const model = modelOf(session);
  const assumed = [session.tool, session.material]
    .flatMap((item) => item?.assumed ?? [])
    .filter((key) => model?.inputs.includes(key) && session.conditions[key] === undefined)
    .map(lowerLabel);
  const actions = (
    <>
      {assumed.length > 0 && <AssumedBadge />}
      {model && (
        <Badge tone={set?.evidence ? 'good' : 'warning'}>{set?.evidence ? 'Calibrated' : 'Uncalibrated'}</Badge>
      )}
      <InfoButton label="About the prediction">
        <dl className="facts">
          <dt>Tool</dt>
          <NameOrUnknown of={session.tool} />
          <dt>Material</dt>
          <NameOrUnknown of={session.material} />
        </dl>
        {assumed.length > 0 && <p>These values are assumed, not measured: {listOf(assumed)}.</p>}
        {model && !set && <p className="muted">{model.trust}</p>}
      </InfoButton>
    </>
  );
  return (
    <Panel title="Prediction" actions={actions} className="basis">
      {model ? (
        <p>
          {model.name} ·{' '}
          <a href={hrefOf('calibrate', session.id)}>
            {set?.name ?? (model.needsCalibration ? 'No coefficients yet' : 'Published coefficients')}
          </a>
        </p>
      ) : (
        <p className="muted">This session has no model.</p>
      )}
    </Panel>
  );
}
