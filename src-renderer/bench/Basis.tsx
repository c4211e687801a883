import type { CoefficientSet } from '../../src-shared/contract/coefficient-set.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { lowerLabel } from '../../src-shared/quantities/format.ts';
import { modelOf } from '../../src-shared/sessions/sessions.ts';
import { NameOrUnknown } from '../sessions/ItemSelect.tsx';
import { AssumedBadge, Badge } from '../ui/feedback.tsx';
import { Panel } from '../ui/Panel.tsx';
import { hrefOf } from '../ui/route.ts';

/** What the prediction rests on. */
export function Basis({ session, set }: { session: Session; set: CoefficientSet | null }) {
  const model = modelOf(session);
  const assumed = [session.tool, session.material]
    .flatMap((item) => item?.assumed ?? [])
    .filter((key) => model?.inputs.includes(key) && session.conditions[key] === undefined)
    .map(lowerLabel);
  return (
    <Panel
      title="Prediction"
      actions={
        model && (
          <Badge tone={set?.evidence ? 'good' : 'warning'}>{set?.evidence ? 'Calibrated' : 'Uncalibrated'}</Badge>
        )
      }
    >
      <dl className="facts basis small">
        <dt>Model</dt>
        <NameOrUnknown of={model} />
        {model && (
          <>
            <dt>Coefficients</dt>
            <dd title={set?.name ?? model.trust}>
              <a href={hrefOf('calibrate', session.id)}>
                {set?.name ?? (model.needsCalibration ? 'None yet' : 'Published')}
              </a>
            </dd>
          </>
        )}
        <dt>Tool</dt>
        <NameOrUnknown of={session.tool} />
        <dt>Material</dt>
        <NameOrUnknown of={session.material} />
        {assumed.length > 0 && (
          <>
            <dt>
              <AssumedBadge />
            </dt>
            <dd title={assumed.join(', ')}>{assumed.join(', ')}</dd>
          </>
        )}
      </dl>
    </Panel>
  );
}
