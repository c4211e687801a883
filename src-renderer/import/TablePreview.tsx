import type { ColumnChoice, Table, TableColumn } from '../../src-shared/contract/imports.ts';
import {
  fitsColumn,
  holdsNames,
  type OwnChoice,
  type OwnReading,
  type OwnRequest,
} from '../../src-shared/import/tables/own-columns.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { factorHeading } from '../../src-shared/sessions/own-columns.ts';
import { type Option, Select } from '../ui/fields.tsx';
import { Name } from '../ui/readouts.tsx';
import { unitChoices } from './table-mapping.ts';

interface Props {
  table: Table;
  /** Those that a column may be given. */
  keys: readonly string[];
  /** Left out where the table can bring none of the lab's own columns. */
  own?: OwnRequest & { readings: readonly OwnReading[] };
  /** Those that hold the names of the files being imported. */
  nameColumns: readonly TableColumn[];
  onChoose(choice: ColumnChoice): void;
  onChooseOwn(index: number, choice: OwnChoice): void;
}

const SHOWN_ROWS = 50;
const UNUSED = { value: ' ', label: 'Not used' };
const FILE_NAMES = { ...UNUSED, label: 'File names' };

/** No quantity's key has a colon. */
const KIND_PREFIX = 'new:';
const LAB_PREFIX = 'lab:';

/** The lab's columns that this one could join, then a new one of each kind that it could be. */
function ownOptions({ others }: Table, index: number, own: Props['own']): (Option<string> & { choice: OwnChoice })[] {
  if (!own) return [];
  const other = others?.find((each) => each.index === index);
  const fitting = own.lab.filter((column) => other && own.kinds.includes(column.kind) && fitsColumn(other, column));
  const kinds = own.kinds.filter((kind) => kind === 'factor' || !other || !holdsNames(other));
  return [
    ...fitting.map(({ name, unit }) => ({
      value: LAB_PREFIX + name,
      label: factorHeading({ label: name, unit }),
      choice: { name },
    })),
    ...kinds.map((kind) => ({ value: KIND_PREFIX + kind, label: `New ${kind}`, choice: kind })),
  ];
}

function ColumnHead({
  column,
  index,
  table,
  keys,
  own,
  nameColumns,
  onChoose,
  onChooseOwn,
}: { column: TableColumn; index: number } & Props) {
  const held = column.repeatOf ?? column.key;
  const isUsed = keys.includes(held);
  const { unit } = quantityOf(held);
  const ofLab = column.kind === 'data' ? ownOptions(table, index, own) : [];
  const quantities = column.numeric ? keys.map((key) => ({ value: key, label: quantityOf(key).label })) : [];
  const reading = own?.readings.find((each) => each.index === index);
  const taken = reading && (reading.isNew ? KIND_PREFIX + reading.column.kind : LAB_PREFIX + reading.column.name);
  function choose(value: string) {
    if (keys.includes(value)) onChoose({ column: index, key: value });
    else onChooseOwn(index, ofLab.find((option) => option.value === value)?.choice ?? null);
  }
  return (
    <div className="column-head">
      <Name>{column.header}</Name>
      {quantities.length + ofLab.length > 0 && (
        <div className="row">
          <Select
            label={`Column ${column.header} holds`}
            hideLabel
            value={isUsed ? held : (taken ?? UNUSED.value)}
            options={[nameColumns.includes(column) ? FILE_NAMES : UNUSED, ...ofLab, ...quantities]}
            onChange={choose}
          />
          {isUsed && unit && (
            <Select
              label={`Unit of column ${column.header}`}
              hideLabel
              {...unitChoices(column)}
              onChange={(chosen) => onChoose({ column: index, key: held, unit: chosen })}
            />
          )}
        </div>
      )}
    </div>
  );
}

/** The first rows as written, under a choice of what each column holds. */
export function TablePreview(props: Props) {
  const { table, keys, own, nameColumns } = props;
  const isUsed = (column: TableColumn, index: number) =>
    keys.includes(column.repeatOf ?? column.key) ||
    nameColumns.includes(column) ||
    own?.readings.some((reading) => reading.index === index);
  return (
    <div className="boxed-table">
      <table className="table" aria-label={`The first rows of ${table.name}`}>
        <thead>
          <tr>
            <th>Line</th>
            {table.columns.map((column, index) => (
              <th key={index}>
                <ColumnHead column={column} index={index} {...props} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.slice(0, SHOWN_ROWS).map(({ line, cells }) => (
            <tr key={line}>
              <td className="muted">{line}</td>
              {table.columns.map((column, index) => (
                <td key={column.key} className={isUsed(column, index) ? undefined : 'muted'}>
                  {cells[index]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
