import { type FactorEdits, type Factors, factorOf } from '../../src-shared/sessions/own-columns.ts';
import { FactorField } from './FactorField.tsx';
import { FactorMenu, useShownFactors } from './FactorMenu.tsx';
import { useColumns } from './use-columns.ts';

interface Props {
  /** Those that get a field beside the lab's own factors. */
  keys: readonly string[];
  factors: Factors;
  onChange(edit: FactorEdits): void;
}

/** The factors of a session or a run in a form, with the menu that adds one of the lab's own. */
export function FactorFields({ keys, factors, onChange }: Props) {
  const columns = useColumns();
  const own = useShownFactors(Object.keys(factors));
  const all = [...new Set([...keys, ...own.shown])];
  return (
    <>
      {all.length > 0 && (
        <div className="form-grid">
          {all.map((key) => (
            <FactorField
              key={key}
              factor={factorOf(key, columns)}
              value={factors[key]}
              onChange={(value) => onChange({ [key]: value })}
            />
          ))}
        </div>
      )}
      <div className="row">
        <FactorMenu {...own} />
      </div>
    </>
  );
}
