import type { ScreenedObservation } from '../../src-shared/contract/fit.ts';
import type { Remark } from '../../src-shared/contract/remark.ts';
import { Notice } from '../ui/feedback.tsx';
import { hrefOf } from '../ui/route.ts';
import { CureButton } from './CureButton.tsx';
import type { Calibrating } from './use-calibration.ts';

const MAX_LINKS = 4;
const HARMLESS: readonly Remark['kind'][] = ['unused', 'scatter', 'confirmed'];

interface RemarksProps {
  remarks: readonly Remark[];
  state: Calibrating;
  observations: readonly ScreenedObservation[];
}

/** What to know before trusting the fit, each with what can be done about it. */
export function Remarks({ remarks, state, observations }: RemarksProps) {
  return remarks.map(({ kind, text, cures = [], observationIds = [] }) => {
    const runs = observations.filter(({ id, runId }) => runId !== null && observationIds.includes(id));
    return (
      <Notice key={text} tone={HARMLESS.includes(kind) ? 'info' : 'warning'}>
        {text}
        <div className="cures">
          {cures.map((cure) => (
            <CureButton key={JSON.stringify(cure)} cure={cure} state={state} observations={observations} />
          ))}
          {runs.slice(0, MAX_LINKS).map(({ id, runId, label }) => (
            <a key={id} href={hrefOf('runs', runId ?? undefined)}>
              {label}
            </a>
          ))}
        </div>
      </Notice>
    );
  });
}
