/** A table of trials from a file as a table of results. Every column is kept. */

import type { ColumnChoice, Table, TableColumn, TableRow } from '../../src-shared/contract/imports.ts';
import { isMeasured } from '../../src-shared/quantities/levels.ts';
import { quantityOf, type Values } from '../../src-shared/quantities/quantities.ts';
import { tidy, unitFactor } from '../../src-shared/quantities/units.ts';
import { own } from '../../src-shared/quantities/values.ts';
import { CROSS_FORCE, derivedColumns } from '../../src-shared/results/derived.ts';
import { type Column, type ResultTable, rowMarker } from '../../src-shared/results/table.ts';
import { type Heading, headingOf, isUnit, plainName } from '../import/cells/headers.ts';
import {
  isFactorOfWideRow,
  isForce,
  kindsOf,
  type Read,
  readColumn,
  toNewtons,
} from '../import/tables/column-kinds.ts';
import { recognise } from '../import/tables/recognise.ts';
import type { Filled } from './factor-columns.ts';

const CROSS = /^(?:(?:radial|passive|cross|lateral|transverse)force|fy)$/;

const saysMeasured = ({ qualifiers }: Heading) => qualifiers.some(({ meaning }) => meaning === 'measured');

/**
 * A column keeps the file's name and unit, so that its levels are those of the paper. Only forces, amplitude and
 * frequency come in our units, since the analyses look for them by key.
 */
function describe(read: Read, kind: Column['kind']): Filled {
  const { column, heading, values } = read;
  const { key, header, recognised, unit } = column;
  const quantity = recognised ? quantityOf(key) : undefined;
  // In `Cutting speed (Vc)` the brackets hold a symbol.
  const inBrackets = unit && !isUnit(unit) ? [unit] : [];
  const written = [
    heading.term,
    ...(column.peakToPeak ? [heading.name, heading.symbol ?? heading.name] : []),
    ...inBrackets,
    ...(column.group ? [column.group] : []),
  ];
  const aliases = [...written, ...(quantity ? [key, quantity.label, quantity.symbol] : [])];
  // A peak-to-peak column has been halved, so its own name no longer says what it holds.
  const hasOurName = quantity && (header === key || column.peakToPeak);
  const names = {
    header,
    label: hasOurName ? quantity.label : heading.name,
    symbol: column.peakToPeak ? undefined : (heading.symbol ?? undefined),
    aliases,
    kind: !quantity && saysMeasured(heading) && recognise(heading) ? ('measurement' as const) : kind,
  };
  if (!quantity) return { column: { ...names, key, unit: unit ?? '' }, values };
  const factor = unit && quantity.unit ? (unitFactor(unit, quantity.unit) ?? 1) : 1;
  if (factor === 1 || isForce(column) || isMeasured(key)) {
    return { column: { ...names, key, unit: quantity.unit }, values };
  }
  const asWritten = values.map((value) =>
    typeof value === 'number' ? Number((value / factor).toPrecision(12)) : value,
  );
  return { column: { ...names, key: header, unit: unit ?? '' }, values: asWritten };
}

/** What the derived columns are computed from. A resultant needs every component, so a force of no known direction bars it. */
function derivedFrom(reads: readonly Read[], rows: readonly TableRow[]): Filled[] {
  const unknown = reads.filter(({ column }) => !column.recognised && toNewtons(column) !== undefined);
  const isCross = ({ heading }: Read) => CROSS.test(plainName(heading.term)) && heading.qualifiers.length === 0;
  const cross = unknown.find(isCross);
  const inputs = rows.map(({ values }): Values => {
    const force = cross && own(values, cross.column.key);
    return cross && force !== undefined
      ? { ...values, [CROSS_FORCE]: tidy(force * (toNewtons(cross.column) ?? 1)) }
      : values;
  });
  const hasOthers = unknown.some((read) => read !== cross && read.heading.qualifiers.length === 0);
  const labels = new Set(reads.flatMap(({ column, heading }) => [column.key, heading.term].map(plainName)));
  return derivedColumns(inputs)
    .filter(({ column }) => !(hasOthers && column.key === 'resultant_n'))
    .filter(({ column }) => ![column.key, column.label].some((name) => labels.has(plainName(name))));
}

/** A row that has a force in several columns, as repeats, becomes a row for each. What else it measured stays in the first. */
function withRepeatsAsRows(
  { columns, rows }: Table,
  factorKeys: readonly string[],
): (TableRow & { repeat?: number })[] {
  const repeated = [
    ...Map.groupBy(
      columns.filter(({ repeatOf }) => repeatOf !== null),
      ({ repeatOf }) => repeatOf ?? '',
    ),
  ];
  const count = Math.max(0, ...repeated.map(([, copies]) => copies.length));
  if (count === 0) return rows;
  return rows.flatMap((row) => {
    const settings = Object.entries(row.values).filter(([key]) => factorKeys.includes(key));
    const further = Array.from({ length: count }, (_, i) => {
      const forces = repeated.flatMap(([key, copies]) => {
        const force = own(row.values, copies[i]?.key ?? '');
        return force === undefined ? [] : [[key, force] as const];
      });
      return forces.length > 0 ? { ...row, repeat: i + 2, values: Object.fromEntries([...settings, ...forces]) } : [];
    });
    return [{ ...row, repeat: 1 }, ...further.flat()];
  });
}

interface Options {
  useUncorrected?: boolean;
  /** A blank cell under a factor means the value above it. */
  fillsBlanks?: boolean;
}

export function fileTable(table: Table, { useUncorrected = false, fillsBlanks = false }: Options = {}): ResultTable {
  const reads = table.columns.map((column, index) => readColumn(column, index, table.rows, fillsBlanks));
  const isKept = ({ column: { kind, repeatOf, recognised } }: Read) =>
    repeatOf === null && (kind === 'data' || (kind === 'note' && recognised));
  const start = table.columns.findIndex(({ key }) => table.columns.some(({ repeatOf }) => repeatOf === key));
  const kept = kindsOf(reads).flatMap((kind, index) => {
    const read = reads[index] as Read;
    if (!isKept(read)) return [];
    const plain = describe(read, kind);
    return {
      read,
      ...(index < start && isFactorOfWideRow(plain.column, read.values) ? describe(read, 'factor') : plain),
    };
  });
  const isMeasurement = ({ kind }: Column) => kind === 'channel' || kind === 'measurement';
  const rows = withRepeatsAsRows(
    table,
    kept.flatMap(({ read, column }) => (isMeasurement(column) ? [] : read.column.key)),
  );
  const places = new Map(table.rows.map(({ line }, place) => [line, place]));
  const all: Filled[] = [
    ...kept.map(({ column, values }) => ({
      column,
      values: rows.map((row) =>
        isMeasurement(column) && (row.repeat ?? 1) > 1
          ? own(row.values, column.key)
          : values[places.get(row.line) ?? -1],
      ),
    })),
    ...derivedFrom(
      kept.map(({ read }) => read),
      rows,
    ),
  ];
  const mark = rowMarker(
    rows.map(({ marks }) => marks),
    useUncorrected,
  );
  return {
    columns: all.map(({ column }) => column),
    rows: rows.map(({ line, repeat, marks }, row) => ({
      id: row + 1,
      runId: null,
      sessionId: null,
      label: repeat ? `line ${line}, repeat ${repeat}` : `line ${line}`,
      values: Object.fromEntries(
        all.flatMap(({ column, values: { [row]: value } }) => (value === undefined ? [] : [[column.key, value]])),
      ),
      ...mark(marks),
    })),
  };
}

/** A model wants the amplitude that was measured, and so the reader prefers it. Repeats match on the one that was set. */
export function setValueChoices({ columns }: Table, given: readonly ColumnChoice[]): ColumnChoice[] {
  return columns.flatMap((held, index) => {
    if (!held.recognised || isForce(held) || !saysMeasured(headingOf(held.header))) return [];
    if (given.some(({ key }) => key === held.key)) return [];
    const isSet = ({ header }: TableColumn) => {
      const heading = headingOf(header);
      return (
        recognise(heading)?.quantity.key === held.key && heading.qualifiers.every(({ meaning }) => meaning === 'set')
      );
    };
    const column = columns.findIndex(isSet);
    return column < 0
      ? []
      : [
          { column: index, key: null },
          { column, key: held.key },
        ];
  });
}
