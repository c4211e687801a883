import type { ColumnChoice, TableColumn, TableQuestion } from '../../../src-shared/contract/imports.ts';
import { headerList } from '../../../src-shared/import/tables/account.ts';
import { quantityHeading } from '../../../src-shared/quantities/format.ts';
import { isForce, isQuantityKey, QUANTITIES, quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { isSameSetting } from '../../../src-shared/quantities/settings.ts';
import { splitMultiplier, unitFactor } from '../../../src-shared/quantities/units.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { headingOf, plainName } from '../cells/headers.ts';
import { quoted } from '../cells/numbers.ts';
import {
  type Candidate,
  type Claim,
  chooseAmong,
  hasQualifier,
  isAmplitude,
  isBeside,
  qualifierQuestion,
  unitQuestion,
  withMultiplier,
} from './claims.ts';
import { findColumns, severalCalled } from './find-column.ts';
import { isMarkColumn } from './marks.ts';
import { VOCABULARY } from './names.ts';
import { quantityNamed, recognise } from './recognise.ts';
import { mayBeCondition } from './unread.ts';

/** Gives each column its key: the user's choice, else the quantity that it is recognised as, else its header. */
class Assignment {
  readonly columns: TableColumn[];
  readonly questions: TableQuestion[] = [];
  readonly #name: string;
  readonly #candidates: readonly Candidate[];
  readonly #notices: string[];
  /** Indexes of the columns that need no further notice. */
  readonly #settled = new Set<number>();

  constructor(name: string, candidates: readonly Candidate[], notices: string[]) {
    [this.#name, this.#candidates, this.#notices] = [name, candidates, notices];
    this.columns = candidates.map((candidate) => {
      const { header, group, unit, numeric, cells } = candidate;
      const isBlank = /^Column \d+$/.test(header) && cells.every((cell) => cell === '');
      const kind = candidate.isNote ? 'note' : isMarkColumn(header) ? 'mark' : isBlank ? 'blank' : 'data';
      const unread = { key: '', recognised: false, repeatOf: null, peakToPeak: false };
      return {
        ...unread,
        header,
        ...(group && { group }),
        unit,
        numeric,
        kind,
        mayBeCondition: mayBeCondition(candidate),
      };
    });
  }

  #holder(key: string): TableColumn | undefined {
    return this.columns.find((column) => column.key === key);
  }

  /** A force that has a column already gets a repeat. */
  #take(claim: Claim): void {
    const { column: candidate, quantity } = claim;
    const unit = withMultiplier(claim);
    if (typeof unit !== 'string') return void this.questions.push(unit);
    const column = this.columns[candidate.index] as TableColumn;
    const peakToPeak = isAmplitude(quantity) && hasQualifier(claim, 'peak-to-peak');
    const role = this.#holder(quantity.key)
      ? { repeatOf: quantity.key }
      : { key: quantity.key, recognised: isQuantityKey(quantity.key) };
    Object.assign(column, role, { unit: unit || null, peakToPeak });
    const { multiplier } = splitMultiplier(unit);
    const header = quoted(column.header);
    if (multiplier !== 1 && quantity.unit) this.#notices.push(`Column ${header} was multiplied by ${multiplier}.`);
    if (peakToPeak) this.#notices.push(`Column ${header} is peak to peak, so it was halved.`);
  }

  choose({ column: which, key, unit }: ColumnChoice): void {
    const named =
      typeof which === 'number' ? this.columns.slice(which, which + 1) : findColumns(this.#name, this.columns, which);
    const areCopies = named.every(({ header }) => header === named[0]?.header);
    if (named.length > 1 && !(areCopies && (key === null || isForce(key))))
      throw severalCalled(this.#name, String(which));
    for (const column of named) {
      const candidate = this.#candidates[this.columns.indexOf(column)] as Candidate;
      this.#settled.add(candidate.index);
      if (key === null) column.mayBeCondition = false;
      else this.#give(candidate, key, unit);
    }
  }

  #give(candidate: Candidate, key: string, typedUnit: string | undefined): void {
    const quantity = quantityOf(key);
    if (this.#holder(key) && !isForce(key))
      throw new Refusal(`Two columns of ${this.#name} are both given as ${quantityHeading(key)}.`);
    const typed = headingOf('Column', typedUnit);
    const unit = typed.unit ?? candidate.unit ?? quantity.unit;
    if (quantity.unit && unitFactor(unit, quantity.unit) === undefined) {
      throw new Refusal(`Column ${quoted(candidate.header)} is in ${unit}, so it cannot be ${quantityHeading(key)}.`);
    }
    const strange = typed.qualifiers.find(({ meaning }) => !isAmplitude(quantity) || !meaning?.endsWith('-to-peak'));
    if (strange && quantity.unit)
      throw new Refusal(`${quoted(typedUnit ?? '')} is not a unit of ${quantityHeading(key)}.`);
    // What the user's unit says beats what the header says.
    const looseMultiplier =
      splitMultiplier(unit).unit === unit ? (typed.looseMultiplier ?? candidate.looseMultiplier) : null;
    const { qualifiers } = typed.qualifiers.length > 0 ? typed : candidate;
    this.#take({ column: { ...candidate, looseMultiplier }, quantity, unit, by: 'key', qualifiers });
  }

  recogniseRest(): void {
    const claims = claimsOf(this.#candidates.filter(({ index }) => !this.#settled.has(index)));
    const conditions = claims.filter(({ quantity }) => !isForce(quantity.key)).map(({ column }) => column.index);
    const [inCells, inNotes] = [
      claims.filter(({ column }) => !column.isNote),
      claims.filter(({ column }) => column.isNote),
    ];
    for (const [key, rivals] of Map.groupBy(inCells, ({ quantity }) => quantity.key))
      this.#settle(key, rivals, conditions);
    for (const claim of inNotes) {
      const { key } = claim.quantity;
      const keys = [...this.columns, ...this.questions].map((each) => each.key);
      const isOpen = !keys.some((other) => other === key || isSameSetting(other, key));
      if (isOpen) this.#settle(key, [claim], []);
      if (this.#holder(key) === this.columns[claim.column.index]) {
        this.#notices.push(`${quantityHeading(key)} was read from the note ${quoted(claim.column.header)}.`);
      }
    }
    for (const { column } of claims) this.#settled.add(column.index);
  }

  #settle(key: string, rivals: readonly Claim[], conditions: readonly number[]): void {
    const measured = rivals.filter((claim) => !isBeside(claim));
    const usable = measured.filter((claim) => !qualifierQuestion(claim));
    const [doubted] = measured.flatMap((claim) => qualifierQuestion(claim) ?? []);
    const isOpen = !this.#holder(key) && !this.questions.some((question) => question.key === key);
    const chosen = !isOpen ? [] : usable.length > 0 ? chooseAmong(usable, conditions) : (doubted ?? []);
    if (!Array.isArray(chosen)) return void this.questions.push(chosen);
    const contradiction = unitQuestion(chosen);
    if (contradiction) return void this.questions.push(contradiction);
    for (const claim of chosen) this.#take(claim);
    const holder = this.#holder(key);
    if (!holder) return;
    if (chosen.length === 1 && ['symbol', 'axis'].includes(chosen[0]?.by ?? '')) {
      this.#notices.push(`Column ${quoted(holder.header)} was read as ${quantityHeading(key)}.`);
    }
    for (const { column } of usable.filter((claim) => !chosen.includes(claim) && claim.by !== 'axis')) {
      this.#notices.push(
        `${quantityHeading(key)} was read from ${quoted(holder.header)}, not from column ${column.index + 1}.`,
      );
    }
  }

  /** The others keep their headers as keys. */
  finish(): void {
    for (const [index, column] of this.columns.entries()) {
      const repeats = this.columns.filter(({ repeatOf }) => repeatOf === column.key);
      if (repeats.length > 0) {
        this.#notices.push(
          `Columns ${headerList([column, ...repeats])} were read as repeats of ${quantityHeading(column.key)}.`,
        );
      }
      if (column.key) continue;
      const quantity = this.#settled.has(index) ? undefined : quantityNamed(this.#candidates[index] as Candidate);
      const keys = this.columns.map(({ key }) => key);
      const isHeld = keys.some((key) => key === quantity?.key || isSameSetting(key, quantity?.key ?? ''));
      if (quantity && column.numeric && !isHeld) {
        const why = column.unit ? `is in ${column.unit}` : 'has no unit';
        this.#notices.push(
          `Column ${quoted(column.header)} ${why}, so it was not read as ${quantityHeading(quantity.key)}.`,
        );
      }
      const isTaken = this.#holder(column.header) || isQuantityKey(column.header) || column.header in Object.prototype;
      column.key = isTaken ? `${column.header.slice(0, 190)} ${index + 1}` : column.header;
    }
  }
}

/** A lone `Cutting force Fz` is the cutting force. Beside `Cutting force Fx` it is one axis of it. */
function claimsOf(candidates: readonly Candidate[]): Claim[] {
  const { isName } = VOCABULARY.find(({ quantity }) => quantity === QUANTITIES.cuttingForce) ?? {};
  const symbols = new Set(
    candidates.filter(({ term }) => isName?.(plainName(term))).map(({ symbol }) => symbol?.replace(/\d+$/, '')),
  );
  return candidates.flatMap((column) => {
    const found = recognise(
      symbols.size === 1 && isName?.(plainName(column.term)) && !/\d$/.test(column.symbol ?? '')
        ? { ...column, symbol: null }
        : column,
    );
    return found ? { ...found, column } : [];
  });
}

export function assignKeys(
  name: string,
  candidates: readonly Candidate[],
  choices: readonly ColumnChoice[],
  notices: string[],
) {
  const assignment = new Assignment(name, candidates, notices);
  for (const choice of choices) assignment.choose(choice);
  assignment.recogniseRest();
  assignment.finish();
  return { columns: assignment.columns, questions: assignment.questions };
}
