import { equationFormulas } from '../../src-shared/models/equation/typeset.ts';
import { clamp } from '../../src-shared/numerics/vectors.ts';
import { Tex } from '../ui/Tex.tsx';
import './equations.css';
import { useRef, useState } from 'react';
import type { Equation } from '../../src-shared/equations/equation.ts';
import { EquationError } from '../../src-shared/equations/equation-error.ts';
import { computesAlike, isSameEquation } from '../../src-shared/models/equation/equation-spec.ts';
import { call } from '../backend/client.ts';
import { useBackend } from '../backend/queries.ts';
import { useTask } from '../backend/task.ts';
import { useColumns } from '../own-columns/use-columns.ts';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/feedback.tsx';
import { TextField } from '../ui/fields.tsx';
import { CoefficientFields } from './CoefficientFields.tsx';
import { readTyped, typedOf } from './equation-draft.ts';
import { NameList } from './NameList.tsx';

interface Props {
  /** Left out for a new one. */
  earlier?: Equation;
  onSaved?(equation: Equation): void;
  onClose(): void;
}

export function EquationDialog({ earlier, onSaved, onClose }: Props) {
  const [typed, setTyped] = useState(() => typedOf(earlier));
  const columns = useColumns();
  const listed = useBackend('equations.list').data ?? [];
  const saving = useTask();
  const editor = useRef<HTMLDivElement>(null);
  const { equation, problem, warnings } = readTyped(typed, columns, earlier);
  const isUsed = earlier && listed.some((each) => each.isUsed && isSameEquation(each.equation, earlier));

  function insert(name: string) {
    const area = editor.current?.querySelector('textarea');
    if (!area) return;
    area.setRangeText(name, area.selectionStart, area.selectionEnd, 'end');
    area.focus();
    setTyped({ ...typed, text: area.value });
  }

  async function save() {
    if (!equation) return;
    const isSaved = await saving.run(() => call('equations.save', { equation, replaces: earlier }).then(() => true));
    if (!isSaved) return;
    onSaved?.(equation);
    onClose();
  }

  return (
    <ConfirmDialog
      title={earlier ? 'Edit equation' : 'New equation'}
      wide
      confirm="Save equation"
      isDisabled={!equation || problem !== undefined || saving.running}
      onConfirm={save}
      onClose={onClose}
      error={saving.error}
    >
      <div className="equation-dialog">
        <div className="stack" ref={editor}>
          <TextField label="Name" value={typed.name} onChange={(name) => setTyped({ ...typed, name })} />
          <TextField
            label="Equation"
            rows={clamp(typed.text.split('\n').length + 1, 4, 10)}
            isCode
            placeholder="axial_n = c * feed_mm_min^p / (1 + k * amplitude_um)"
            hint="A line may define a name for the lines below it. Any name that is not in the list is a coefficient."
            value={typed.text}
            onChange={(text) => setTyped({ ...typed, text })}
          />
          {problem && (
            <Notice tone="warning">
              {problem.message}
              {problem instanceof EquationError && <pre className="equation-pointer">{problem.pointer}</pre>}
            </Notice>
          )}
          {warnings.length > 0 && <Notice tone="warning">{warnings.join(' ')}</Notice>}
          {equation && equation.coefficients.length > 0 && (
            <CoefficientFields
              coefficients={equation.coefficients}
              onChange={(name, change) => {
                const settings = new Map(typed.settings).set(name, { ...typed.settings.get(name), ...change });
                setTyped({ ...typed, settings });
              }}
            />
          )}
          {isUsed && equation && !computesAlike(earlier, equation) && (
            <Notice>
              Existing sessions and coefficient sets keep the old equation. Fit and adopt the new one to use it.
            </Notice>
          )}
          {equation && !problem && (
            <section className="equation-preview" aria-label="Preview">
              {equationFormulas(equation).groups.flatMap(({ formulas }) =>
                formulas.map(({ tex }) => <Tex key={tex}>{tex}</Tex>),
              )}
            </section>
          )}
        </div>
        <NameList columns={columns} onPick={insert} />
      </div>
    </ConfirmDialog>
  );
}
