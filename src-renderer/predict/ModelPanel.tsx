import type { Session } from '../../src-shared/contract/sessions.ts';
import { MODELS } from '../../src-shared/models/registry.ts';
import { Select } from '../ui/fields.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import { type Choices, freshChoices } from './choices.ts';
import { withModel } from './scenario.ts';
import type { Exploration } from './use-exploration.ts';

interface Props {
  exploration: Exploration;
  choices: Choices;
  session: Session | null;
  onChange(choices: Choices): void;
}

const STARTS = [
  { value: 'session', label: 'Session' },
  { value: 'paper', label: 'Paper' },
] as const;

export function ModelPanel({ exploration: { spec, model, setKey, setOptions }, choices, session, onChange }: Props) {
  const startFrom = (from: Choices['from']) =>
    onChange({ ...freshChoices(choices.sessionId), from, spec: from === 'paper' ? spec : undefined });
  return (
    <Panel
      title="Model"
      actions={session && <Segmented label="Start from" value={choices.from} options={STARTS} onChange={startFrom} />}
    >
      <div className="halves">
        <Select
          label="Model"
          hideLabel
          value={model.id}
          options={MODELS.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={(id) => onChange(withModel(choices, { id }, session))}
        />
        <Select
          label="Coefficients"
          hideLabel
          value={setKey}
          options={setOptions.map(({ key, label }) => ({ value: key, label }))}
          onChange={(key) => onChange({ ...choices, setKey: key })}
        />
      </div>
      <p className="muted small">{model.process}</p>
    </Panel>
  );
}
