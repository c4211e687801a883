import { rangeText } from '../../src-shared/calibration/wording.ts';
import type { Evidence } from '../../src-shared/contract/coefficient-set.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { Fact } from '../ui/readouts.tsx';

/** The range of each factor, and of any other input that varied. */
export function RangeFacts({ model, evidence }: { model: Model; evidence: Evidence }) {
  const shown = Object.entries(evidence.range).filter(
    ([key, { min, max }]) => min < max || model.factors.some((factor) => factor.key === key),
  );
  return (
    <dl className="facts">
      {shown.map(([key, range]) => (
        <Fact key={key} name={quantityOf(key).label}>
          {rangeText(key, range)}
        </Fact>
      ))}
    </dl>
  );
}
