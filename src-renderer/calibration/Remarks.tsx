import type { ScreenedObservation } from '../../src-shared/contract/fit.ts';
import type { Remark } from '../../src-shared/contract/remark.ts';
import { Disclosure } from '../ui/Disclosure.tsx';
import { Notice } from '../ui/feedback.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';
import { hrefOf } from '../ui/route.ts';
import { CureButton } from './CureButton.tsx';
import type { Calibrating } from './use-calibration.ts';

const MAX_LINKS = 4;
/** A remark of these kinds shows as one line until it is opened, unless it puts the fit in doubt. */
const SUMMARIES: Partial<Record<Remark['kind'], { title: string; tone: 'info' | 'warning' }>> = {
  held: { title: 'Some coefficients could not be fitted', tone: 'warning' },
  loose: { title: 'Some coefficients are uncertain', tone: 'warning' },
  unused: { title: 'Some data are not used', tone: 'info' },
  scatter: { title: 'The forces differ in scatter', tone: 'info' },
  confirmed: { title: 'You confirmed a unit', tone: 'info' },
};

interface RemarksProps {
  remarks: readonly Remark[];
  state: Calibrating;
  observations: readonly ScreenedObservation[];
}

function RemarkText({ remark, state, observations }: Omit<RemarksProps, 'remarks'> & { remark: Remark }) {
  const { text, cures = [], observationIds = [] } = remark;
  const runs = observations.filter(({ id, runId }) => runId !== null && observationIds.includes(id));
  return (
    <div>
      <KeepUnits>{text}</KeepUnits>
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
    </div>
  );
}

/** What to know before trusting the fit, each with what can be done about it. */
export function Remarks({ remarks, ...context }: RemarksProps) {
  const groups = Map.groupBy(remarks, ({ kind, doubt }) => (doubt ? undefined : SUMMARIES[kind]));
  const notes = [...groups].flatMap(([summary, group]) => (summary ? { ...summary, group } : []));
  const textOf = (remark: Remark) => <RemarkText key={remark.text} remark={remark} {...context} />;
  return (
    <>
      {groups.get(undefined)?.map((remark) => (
        <Notice key={remark.text} tone="warning">
          {textOf(remark)}
        </Notice>
      ))}
      {notes.length > 0 && (
        <section className="panel fit-notes" aria-label="Notes">
          {notes.map(({ title, tone, group }) => (
            <div key={title} className={`tone-${tone}`}>
              <Disclosure label={title}>{group.map(textOf)}</Disclosure>
            </div>
          ))}
        </section>
      )}
    </>
  );
}
