import { QUANTITIES, type Quantity } from '../../../src-shared/quantities/quantities.ts';
import { settingOf } from '../../../src-shared/quantities/settings.ts';
import { isKnownUnit, unitFactor } from '../../../src-shared/quantities/units.ts';
import { type Heading, headingOf, plainName } from '../cells/headers.ts';
import type { Qualifier } from '../cells/qualifiers.ts';
import { forceAlong, isAnyForce, VOCABULARY } from './names.ts';

/** The earlier wins where two columns claim one quantity. */
export const EVIDENCE = ['key', 'name', 'symbol', 'axis'] as const;

export interface Recognition {
  readonly quantity: Quantity;
  /** The unit of the cells. */
  readonly unit: string;
  readonly by: (typeof EVIDENCE)[number];
  readonly qualifiers: readonly Qualifier[];
}

function fits({ unit }: Heading, quantity: Quantity): boolean {
  return quantity.unit === '' ? !isKnownUnit(unit ?? '') : unitFactor(unit ?? '', quantity.unit) !== undefined;
}

const BY_KEY = new Map(VOCABULARY.map(({ quantity }) => [plainName(quantity.key), quantity]));
const keyIn = (text: string) => BY_KEY.get(plainName(text));

/** Null where the unit contradicts the key. */
function byKey(heading: Heading): Recognition | null | undefined {
  const { header, name, term, unit, qualifiers } = heading;
  const whole = keyIn(header);
  // `protrusion_sd_um` is a key of its own, and not `protrusion_um` with a qualifier.
  const isInKey = ({ text }: Qualifier) => whole !== undefined && plainName(header).includes(plainName(text));
  const quantity = whole ?? keyIn(name) ?? keyIn(term) ?? keyIn(`${term}${unit}`);
  if (!quantity) return undefined;
  const ownUnit = unit && fits(heading, quantity) ? unit : undefined;
  if (!ownUnit && isKnownUnit(unit ?? '')) return null;
  const strange = unit && !ownUnit && quantity.unit !== '' ? [{ text: unit, meaning: null }] : [];
  return {
    quantity,
    unit: ownUnit ?? quantity.unit,
    by: 'key',
    qualifiers: [...qualifiers.filter((each) => !isInKey(each)), ...strange],
  };
}

function named(heading: Heading, text: string): Quantity | undefined {
  // Programs for designed experiments number their columns.
  const name = plainName(text.replace(/^(factor|response) ?\w{1,2}[: ]+/i, ''));
  const { quantity } = VOCABULARY.find((each) => each.isName(name) && fits(heading, each.quantity)) ?? {};
  // A bare speed in mm/min is as likely the feed.
  const isSlow = /^(speed|velocity)$/i.test(text) && Number(unitFactor(heading.unit ?? '', 'm/min')) < 1;
  return isSlow ? undefined : quantity;
}

function symbolised(heading: Heading, text: string): Quantity | undefined {
  const plain = plainName(text);
  const isOwn = ({ symbol, unit }: Quantity) =>
    unit !== '' && text === symbol && unitFactor(heading.unit ?? '', unit) === 1;
  return VOCABULARY.find(
    ({ quantity, isSymbol }) => isOwn(quantity) || (isSymbol(plain) && fits(heading, quantity) && quantity.unit !== ''),
  )?.quantity;
}

/** `Fz`, or a force without a direction beside the symbol or axis that gives one: `Cutting force Fx`, `Force` over `Z`. */
function byDirection(heading: Heading): Pick<Recognition, 'quantity' | 'by'> | null | undefined {
  const { term, symbol, group } = heading;
  if (!fits(heading, QUANTITIES.axialForce)) return undefined;
  const isGeneral = isAnyForce(term);
  const letters = isGeneral ? (symbol ?? '') : term;
  const axis = forceAlong(isGeneral || isAnyForce(group ?? '') ? letters.replace(/^(?=[xyz]\b)/i, 'F') : letters);
  if (axis !== undefined) return axis && { quantity: axis, by: 'axis' };
  const quantity = isGeneral ? symbolised(heading, letters) : undefined;
  return quantity && { quantity, by: 'name' };
}

function byName(heading: Heading): Omit<Recognition, 'unit'> | undefined {
  const { name, term, symbol, group, qualifiers } = heading;
  // `Grain half angle` has no qualifier.
  const whole = qualifiers.length > 0 && !group ? named(heading, name) : undefined;
  if (whole)
    return {
      quantity: whole,
      by: 'name',
      qualifiers: qualifiers.filter(({ text, line }) => line || !name.includes(text)),
    };
  const directed = byDirection(heading);
  if (directed !== undefined) return directed ? { ...directed, qualifiers } : undefined;
  const texts = [...(group ? [`${group} ${term}`, `${term} ${group}`] : []), term, `${term} ${symbol ?? ''}`.trim()];
  const isLetters = /^\p{L}_?\p{L}?$/u.test(term);
  const quantity =
    texts.map((text) => named(heading, text)).find(Boolean) ??
    (group && isLetters ? named(heading, group) : undefined) ??
    symbolised(heading, term);
  if (quantity) return { quantity, by: 'name', qualifiers };

  const meant = symbol && symbol.length > 1 ? symbolised(heading, symbol) : undefined;
  if (meant && settingOf(meant.key)) return { quantity: meant, by: 'symbol', qualifiers };
  // `Total amplitude` may be a double one.
  const [, before] = /^(.+)[\s_]amplitude$/i.exec(term) ?? [];
  if (before && fits(heading, QUANTITIES.amplitude)) {
    return { quantity: QUANTITIES.amplitude, by: 'axis', qualifiers: [...qualifiers, { text: before, meaning: null }] };
  }
  // Words after a known name qualify it: `Amplitude under load`.
  const words = `${group && named(heading, group) ? group : ''} ${term}`.trim().split(/[\s_,-]+/);
  for (let count = Math.min(words.length - 1, 5); count > 0; count--) {
    const start = words.slice(0, count).join(' ');
    const found = named(heading, start) ?? (fits(heading, QUANTITIES.axialForce) ? forceAlong(start) : undefined);
    if (!found || !(settingOf(found.key) || found.owner === 'force')) continue;
    return {
      quantity: found,
      by: 'axis',
      qualifiers: [...qualifiers, { text: words.slice(count).join(' '), meaning: null }],
    };
  }
  return undefined;
}

function recogniseAsWritten(heading: Heading): Recognition | undefined {
  if (/^rpm$/i.test(heading.term) && !heading.unit) {
    return { quantity: QUANTITIES.spindleSpeed, unit: 'rpm', by: 'name', qualifiers: heading.qualifiers };
  }
  const keyed = byKey(heading);
  if (keyed !== undefined) return keyed ?? undefined;
  const found = byName(heading);
  if (!found) return undefined;
  // The symbol of a force has an F. Other capitals abbreviate a kind of trial, as CG does conventional grinding.
  const { symbol, unit } = heading;
  const isKind = found.quantity.owner === 'force' && symbol && /^[A-EG-OQ-Z][A-EG-Z]$/.test(symbol);
  return {
    ...found,
    unit: unit ?? '',
    qualifiers: [...found.qualifiers, ...(isKind ? [{ text: symbol, meaning: null }] : [])],
  };
}

const NUMBERED = /^(.*?[^\d\s_.#-])[\s_.#-]*(\d{1,2})$/;
const NUMERALS = ['I', 'II', 'III', 'IV', 'V'];

/** The heading without the number in `Fz2 (N)`, `Fz II (N)`, `Axial force F2 (N)` or `axial_n_2`. */
function unnumbered(heading: Heading): { heading: Heading; number: string } | undefined {
  const [, header, atEnd] = NUMBERED.exec(heading.header) ?? [];
  if (header && atEnd && headingOf(header).unit) return { heading: headingOf(header), number: atEnd };
  const [, symbol, ofSymbol] = NUMBERED.exec(heading.symbol ?? '') ?? [];
  if (symbol && ofSymbol) return { heading: { ...heading, symbol }, number: ofSymbol };
  const [, stem, numeral = ''] = /^(.+)[\s_-](I{1,3}|IV|V)$/.exec(heading.name) ?? [];
  if (stem) return { heading: headingOf(stem, heading.unit ?? ''), number: String(NUMERALS.indexOf(numeral) + 1) };
  const [, term, number] = NUMBERED.exec(heading.term) ?? [];
  if (!term || !number) return undefined;
  const { term: shorter, symbol: inTerm } = headingOf(`${term} (${heading.unit ?? '-'})`);
  return { heading: { ...heading, term: shorter, symbol: heading.symbol ?? inTerm }, number };
}

/** A header that is clear by itself, over a row of units that says something else. */
function contradicted({ header, unit }: Heading): Recognition | undefined {
  const found = unit === null ? undefined : recogniseAsWritten(headingOf(header));
  if (!found || unit === null || unitFactor(unit, found.quantity.unit) !== undefined) return undefined;
  return { ...found, qualifiers: [...found.qualifiers, { text: unit, meaning: null }] };
}

/** The quantity that a column holds. A name without a unit is never enough: `n` may be rpm or m/min. */
export function recognise(heading: Heading): Recognition | undefined {
  const short = unnumbered(heading);
  const repeat = short && recogniseAsWritten(short.heading);
  if (repeat?.quantity.owner !== 'force' || !short) return recogniseAsWritten(heading) ?? contradicted(heading);
  return { ...repeat, qualifiers: [...repeat.qualifiers, { text: short.number, meaning: 'repeat' }] };
}

/** The quantity whose name or key a column bears, though its unit is absent or of another kind. */
export function quantityNamed({ name, term }: Heading): Quantity | undefined {
  const [keyed, plain] = [keyIn(name), plainName(term)];
  return VOCABULARY.find(({ quantity, isName }) => quantity === keyed || isName(plain))?.quantity;
}
