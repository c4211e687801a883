import { withoutCorrection } from '../../src-shared/calibration/model-spec.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { modelKey } from '../../src-shared/models/equation/equation-spec.ts';
import { useModelOptions } from '../equations/use-model-options.ts';
import { sessionOptions } from '../sessions/session-queries.ts';
import { Checkbox, Select } from '../ui/fields.tsx';
import { Panel } from '../ui/Panel.tsx';
import { type Choices, freshChoices, predictFrom } from './choices.ts';
import { withModel } from './scenario.ts';
import type { Exploration } from './use-exploration.ts';

interface Props {
  exploration: Exploration;
  choices: Choices;
  session: Session | null;
  sessions: readonly Session[];
  onChange(choices: Choices): void;
}

const PAPER = { value: 0, label: 'No session: the paper’s values' };

export function ModelPanel({ exploration, choices, session, sessions, onChange }: Props) {
  const { spec, corrected, setKey, setOptions } = exploration;
  const models = useModelOptions(spec);
  return (
    <Panel title={sessions.length > 0 ? 'Session and model' : 'Model'} className="predict-model">
      {sessions.length > 0 && (
        <Select
          label="Start from"
          hideLabel
          value={exploration.session?.id ?? PAPER.value}
          options={[...sessionOptions(sessions), PAPER]}
          onChange={(id) =>
            id === PAPER.value ? onChange({ ...freshChoices(choices.sessionId), from: 'paper', spec }) : predictFrom(id)
          }
        />
      )}
      <Select
        label="Model"
        hideLabel
        value={modelKey(spec)}
        options={models}
        onChange={(key) =>
          onChange(withModel(choices, models.find(({ value }) => value === key)?.spec ?? spec, session))
        }
      />
      <Select
        label="Coefficients"
        hideLabel
        value={setKey}
        options={setOptions.map(({ key, label }) => ({ value: key, label }))}
        onChange={(key) => onChange({ ...choices, setKey: key })}
      />
      {(corrected || spec.correction) && (
        <Checkbox
          label="With the correction"
          checked={spec.correction !== undefined}
          onChange={(checked) =>
            onChange({
              ...choices,
              setKey: undefined,
              spec: checked && corrected ? corrected : withoutCorrection(spec),
            })
          }
        />
      )}
    </Panel>
  );
}
