import { Pencil } from 'lucide-react';
import { useState } from 'react';
import { withoutCorrection } from '../../src-shared/calibration/model-spec.ts';
import { startingPowerLaw, type Trial } from '../../src-shared/calibration/starting-power-law.ts';
import { variedFactors } from '../../src-shared/calibration/varied-factors.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { Equation } from '../../src-shared/equations/equation.ts';
import { equationSpec, modelKey } from '../../src-shared/models/equation/equation-spec.ts';
import { isConfigurable, MODELS, resolveModel } from '../../src-shared/models/registry.ts';
import { QUANTITIES, quantityOf } from '../../src-shared/quantities/quantities.ts';
import { EquationDialog } from '../equations/EquationDialog.tsx';
import { useModelOptions } from '../equations/use-model-options.ts';
import { useColumns } from '../own-columns/use-columns.ts';
import { IconButton } from '../ui/Button.tsx';
import { Checkbox, Select } from '../ui/fields.tsx';

const FACTORS = [...new Set(MODELS.flatMap(({ factors }) => factors.map(({ key }) => key)))];
const FORCES = Object.values(QUANTITIES).flatMap(({ key, owner }) => (owner === 'force' ? [key] : []));

interface KeysProps {
  label: string;
  keys: readonly string[];
  chosen: readonly string[];
  onChange(keys: string[]): void;
}

/** At least one stays ticked. */
function KeyChoice({ label, keys, chosen, onChange }: KeysProps) {
  return (
    <fieldset className="choices">
      <legend className="field-label">{label}</legend>
      {keys.map((key) => (
        <Checkbox
          key={key}
          label={quantityOf(key).label}
          checked={chosen.includes(key)}
          isDisabled={chosen.length === 1 && chosen.includes(key)}
          onChange={(checked) => onChange(keys.filter((other) => (other === key ? checked : chosen.includes(other))))}
        />
      ))}
    </fieldset>
  );
}

interface Props {
  spec: ModelSpec | null;
  onChange(spec: ModelSpec): void;
  /** Allows no model. */
  onClear?(): void;
  /** A correction is added where it can be fitted. Elsewhere it can only be taken off. */
  offersCorrection?: boolean;
  /** A power law starts with what varied in these. */
  trials?: readonly Trial[];
}

const NO_MODEL = { value: 'none', label: 'None yet' };
const NEW_EQUATION = { value: 'new', label: 'New equation…' };

export function ModelFields({ spec, onChange, onClear, offersCorrection, trials = [] }: Props) {
  const model = spec && resolveModel(spec);
  const ownFactors = useColumns().flatMap(({ name, kind, levels }) => (kind === 'factor' && !levels ? name : []));
  const options = useModelOptions(spec);
  const [editing, setEditing] = useState<{ earlier?: Equation }>();

  function choose(value: string) {
    const chosen = options.find((option) => option.value === value);
    if (chosen) onChange(isConfigurable(chosen.spec) ? startingPowerLaw(trials) : chosen.spec);
    else if (value === NEW_EQUATION.value) setEditing({});
    else onClear?.();
  }

  return (
    <>
      <Select
        label="Model"
        value={spec ? modelKey(spec) : NO_MODEL.value}
        options={[...(onClear ? [NO_MODEL] : []), ...options, NEW_EQUATION]}
        hint={spec?.equation ? undefined : (model?.process ?? 'You need a model only to predict or calibrate.')}
        onChange={choose}
      />
      {spec?.equation && (
        <div className="equation-brief">
          <pre className="muted small">{spec.equation.text}</pre>
          <IconButton icon={Pencil} label="Edit the equation" onPress={() => setEditing({ earlier: spec.equation })} />
        </div>
      )}
      {editing && (
        <EquationDialog
          earlier={editing.earlier}
          onSaved={(equation) => onChange(equationSpec(equation))}
          onClose={() => setEditing(undefined)}
        />
      )}
      {spec && !isConfigurable(spec) && (offersCorrection || spec.correction) && (
        <Checkbox
          label="With a correction"
          checked={spec.correction !== undefined}
          onChange={(checked) => onChange(checked ? { ...spec, correction: [] } : withoutCorrection(spec))}
        />
      )}
      {spec && model && isConfigurable(spec) && (
        <>
          <KeyChoice
            label="Factors"
            keys={[
              ...new Set([
                ...FACTORS,
                ...ownFactors,
                ...variedFactors(trials.map(({ inputs }) => inputs)),
                ...model.inputs,
              ]),
            ]}
            chosen={model.inputs}
            onChange={(factors) => onChange({ ...spec, factors })}
          />
          <KeyChoice
            label="Forces"
            keys={FORCES}
            chosen={model.outputs}
            onChange={(outputs) => onChange({ ...spec, outputs })}
          />
        </>
      )}
    </>
  );
}
