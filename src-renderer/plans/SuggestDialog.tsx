import { useState } from 'react';
import type { Suggestion, SuggestionLimits, Trial } from '../../src-shared/contract/plans.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { formatNumber, formatQuantity, lowerLabel } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { call } from '../backend/client.ts';
import { useBackend } from '../backend/queries.ts';
import { attempt } from '../backend/task.ts';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/feedback.tsx';
import { aboveZero, NumberField, QuantityField } from '../ui/fields.tsx';
import { usualRanges } from './plan-draft.ts';

/** What was typed for a session, so that the next suggestion keeps to the same limits. */
const typedLimits = new Map<string, SuggestionLimits>();

function Outlook({
  suggestion: { forces, shrinkage, limitedByBand },
  hasLimit,
}: {
  suggestion: Suggestion;
  hasLimit: boolean;
}) {
  const expected = Object.entries(forces).map(([key, force]) => `${lowerLabel(key)} ${formatNumber(force)} N`);
  return (
    <>
      <Notice tone="good">
        {shrinkage === null
          ? 'This trial helps to find coefficients that the recorded and planned trials cannot determine.'
          : `This trial narrows the coefficients’ intervals by about ${formatNumber(100 * shrinkage, 2)} %, in addition to the recorded and planned trials.`}
        {expected.length > 0 && ` Predicted: ${expected.join(', ')}.`}
      </Notice>
      {hasLimit && !limitedByBand && (
        <Notice tone="warning">
          The prediction has no 95 % band yet and may be very wrong. The real force may be above your limit.
        </Notice>
      )}
    </>
  );
}

export function SuggestDialog({
  session,
  trials,
  onClose,
}: {
  session: Session;
  trials: readonly Trial[];
  onClose(): void;
}) {
  const memory = `${session.id} ${JSON.stringify(session.model)}`;
  const alarmN = useBackend('recorder.settings').data?.limitN ?? null;
  const [typed, setTyped] = useState(typedLimits.get(memory));
  const limits = typed ?? { ranges: usualRanges(session, trials), limitN: alarmN };
  const change = (part: Partial<SuggestionLimits>) => {
    typedLimits.set(memory, { ...limits, ...part });
    setTyped({ ...limits, ...part });
  };
  const { data, error, isFetching } = useBackend(
    'trials.suggest',
    { sessionId: session.id, ...limits },
    { keepPrevious: true, ownError: true },
  );
  const suggestion = error ? undefined : data;

  async function add() {
    if (!suggestion) return;
    const added = await attempt(call('trials.add', { sessionId: session.id, trials: [suggestion.conditions] }));
    if (added !== undefined) onClose();
  }

  return (
    <ConfirmDialog
      title="Suggest next trial"
      onClose={onClose}
      confirm="Add to the queue"
      isDisabled={!suggestion || isFetching}
      onConfirm={add}
      error={error?.message}
    >
      <p className="muted">
        Finds the trial, within your limits, that reduces the uncertainty of the coefficients most.
      </p>
      <table className="table suggestion">
        <thead>
          <tr>
            <th>Factor</th>
            <th>From</th>
            <th>To</th>
            <th className="number">Suggested</th>
          </tr>
        </thead>
        <tbody>
          {Object.entries(limits.ranges).map(([key, range]) => (
            <tr key={key}>
              <th scope="row">{quantityOf(key).label}</th>
              {(['min', 'max'] as const).map((end) => (
                <td key={end}>
                  <QuantityField
                    quantity={key}
                    label={`${end === 'min' ? 'Lowest' : 'Highest'} ${lowerLabel(key)}`}
                    hideLabel
                    value={range[end]}
                    onChange={(value) => change({ ranges: { ...limits.ranges, [key]: { ...range, [end]: value } } })}
                  />
                </td>
              ))}
              <td className={isFetching ? 'number muted' : 'number'}>
                {suggestion && <b>{formatQuantity(key, suggestion.conditions[key])}</b>}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="halves">
        <NumberField
          label="Keep every force under"
          unit="N"
          placeholder="No limit"
          value={limits.limitN}
          check={aboveZero}
          onChange={(limitN) => change({ limitN })}
          onClear={() => change({ limitN: null })}
        />
      </div>

      {suggestion && <Outlook suggestion={suggestion} hasLimit={limits.limitN !== null} />}
    </ConfirmDialog>
  );
}
