/** The cells of a table with a row for each file or run, and a column for each condition. */
import './sessions.css';
import { type FactorEdits, type Factors, factorOf } from '../../src-shared/sessions/own-columns.ts';
import { FactorField } from '../own-columns/FactorField.tsx';
import { useColumns } from '../own-columns/use-columns.ts';

export function ConditionHeadings({ keys }: { keys: readonly string[] }) {
  const columns = useColumns();
  return keys.map((key) => (
    <th key={key} className="number">
      {factorOf(key, columns).label}
      <br />
      {factorOf(key, columns).unit}
    </th>
  ));
}

interface Props {
  keys: readonly string[];
  /** Whose conditions they are, for a screen reader. */
  owner: string;
  /** Several make one row that sets them all, and shows what they have in common. */
  rows: readonly Factors[];
  isDisabled?: boolean;
  onChange(edits: FactorEdits): void;
}

export function ConditionCells({ keys, owner, rows, isDisabled, onChange }: Props) {
  const columns = useColumns();
  return keys.map((key) => {
    const [first, ...others] = new Set(rows.map((row) => row[key]));
    return (
      <td key={key} className="condition-cell">
        <FactorField
          factor={factorOf(key, columns)}
          label={`${factorOf(key, columns).label} of ${owner}`}
          hideLabel
          waitsForEnter={rows.length > 1}
          isDisabled={isDisabled}
          value={others.length > 0 ? undefined : first}
          placeholder={others.length > 0 ? 'varies' : undefined}
          onChange={(value) => onChange({ [key]: value })}
        />
      </td>
    );
  });
}
