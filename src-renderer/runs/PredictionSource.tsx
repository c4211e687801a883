import { useMemo } from 'react';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import { Select } from '../ui/fields.tsx';
import { Name } from '../ui/readouts.tsx';
import { createSignal } from '../ui/signal.ts';

const OWN = 0;

/** The adopted set whose prediction is shown. It stays chosen from run to run. */
const shownSetId = createSignal(OWN);

/** The run with the chosen set's prediction in place of its own. */
export function useShownPrediction(detail: RunDetail): RunDetail {
  const id = shownSetId.use();
  return useMemo(() => ({ ...detail, ...detail.adopted.find(({ setId }) => setId === id) }), [detail, id]);
}

export function PredictionSource({ detail: { predictedBy, predictions, adopted } }: { detail: RunDetail }) {
  const id = shownSetId.use();
  if (adopted.length === 0) {
    return predictions.length > 0 && <Name className="muted small">{`Predicted by ${predictedBy}`}</Name>;
  }
  const options = [
    { value: OWN, label: `${predictedBy ?? 'Nothing'} (stored with the run)` },
    ...adopted.map((each) => ({ value: each.setId, label: `${each.predictedBy} (in use now)` })),
  ];
  return (
    <Select
      label="Predicted by"
      value={options.some(({ value }) => value === id) ? id : OWN}
      options={options}
      onChange={shownSetId.set}
    />
  );
}
