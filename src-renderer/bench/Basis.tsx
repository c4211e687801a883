import { lowerLabel } from '../../src-shared/calibration/wording.ts';
import type { CoefficientSet } from '../../src-shared/contract/coefficient-set.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { AssumedBadge, Badge } from '../ui/feedback.tsx';
import { Panel } from '../ui/Panel.tsx';
import { hrefOf } from '../ui/route.ts';

/** What the prediction rests on. */
export function Basis({ session, set }: { session: Session; set: CoefficientSet | null }) {
  const model = resolveModel(session.model);
  const assumed = [...session.tool.assumed, ...session.material.assumed]
    .filter((key) => model.inputs.includes(key) && session.conditions[key] === undefined)
    .map(lowerLabel);
  return (
    <Panel
      title="Prediction"
      actions={<Badge tone={set?.evidence ? 'good' : 'warning'}>{set?.evidence ? 'Calibrated' : 'Uncalibrated'}</Badge>}
    >
      <dl className="facts basis small">
        <dt>Model</dt>
        <dd title={model.name}>{model.name}</dd>
        <dt>Coefficients</dt>
        <dd title={set?.name ?? model.trust}>
          <a href={hrefOf('calibrate', session.id)}>
            {set?.name ?? (model.needsCalibration ? 'None yet' : 'Published')}
          </a>
        </dd>
        <dt>Tool</dt>
        <dd title={session.tool.name}>{session.tool.name}</dd>
        <dt>Material</dt>
        <dd title={session.material.name}>{session.material.name}</dd>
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
