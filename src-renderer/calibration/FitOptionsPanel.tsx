import { RotateCcw } from 'lucide-react';
import { modelKey } from '../../src-shared/models/equation/equation-spec.ts';
import { useBackend } from '../backend/queries.ts';
import { ModelFields } from '../sessions/ModelFields.tsx';
import { IconButton } from '../ui/Button.tsx';
import { Checkbox, Select } from '../ui/fields.tsx';
import { Panel } from '../ui/Panel.tsx';
import { DEFAULT_SELECTION, otherSessionIds } from './selection.ts';
import type { Calibrating } from './use-calibration.ts';

const RESIDUALS = [
  { value: 'relative', label: 'Relative (%)' },
  { value: 'absolute', label: 'Absolute (N)' },
] as const;

const LOSSES = [
  { value: 'squared', label: 'Least squares' },
  { value: 'huber', label: 'Robust (Huber)' },
  { value: 'cauchy', label: 'Robust (Cauchy)' },
] as const;

export function FitOptionsPanel({ state }: { state: Calibrating }) {
  const { session, spec: shown, selection, select, outcome } = state;
  const hasUncorrected = outcome?.observations.some(({ corrected }) => !corrected);
  const hasCopies = selection.mergeCopies || outcome?.calibration?.remarks.some(({ kind }) => kind === 'copies');
  const trials = useBackend('observations.list', { sessionIds: [session.id, ...otherSessionIds(selection)] }).data;
  const reset = () => select({ ...DEFAULT_SELECTION, model: undefined });
  return (
    <Panel title="Fit" actions={<IconButton icon={RotateCcw} label="Reset the fit options" onPress={reset} />}>
      <ModelFields
        spec={shown}
        offersCorrection
        trials={trials}
        onChange={(spec) => {
          const isBackToOwn =
            session.model && modelKey(spec) === modelKey(session.model) && modelKey(spec) !== modelKey(shown);
          select({ model: isBackToOwn ? undefined : spec, free: {}, set: {} });
        }}
      />
      <div className="halves">
        <Select
          label="Residuals"
          value={selection.residuals}
          options={RESIDUALS}
          onChange={(residuals) => select({ residuals })}
        />
        <Select label="Loss function" value={selection.loss} options={LOSSES} onChange={(loss) => select({ loss })} />
      </div>
      {hasUncorrected && (
        <Checkbox
          label="Use cuts that were not zeroed"
          checked={selection.useUncorrected}
          onChange={(useUncorrected) => select({ useUncorrected })}
        />
      )}
      {hasCopies && (
        <Checkbox
          label="Count copies once"
          checked={selection.mergeCopies}
          onChange={(mergeCopies) => select({ mergeCopies })}
        />
      )}
    </Panel>
  );
}
