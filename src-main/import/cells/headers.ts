/** The one grammar of a header: a name, a symbol, qualifiers, a multiplier and a unit, in the forms that papers print. */
import { isKnownUnit, MULTIPLIER, plainText, splitMultiplier } from '../../../src-shared/quantities/units.ts';
import { type Qualifier, takeQualifiers } from './qualifiers.ts';

export interface Heading {
  /** As written, without a units row. */
  readonly header: string;
  /** The header without its unit. */
  readonly name: string;
  /** As written. It may begin with a multiplier, as `10³ rpm` does, which `unitFactor` applies. */
  readonly unit: string | null;
  /** The name without its symbol and qualifiers: `Cutting depth`. */
  readonly term: string;
  /** The `ap` of `Cutting depth ap`. */
  readonly symbol: string | null;
  readonly qualifiers: readonly Qualifier[];
  /** A multiplier outside the unit, as in `Depth ×10³ (mm)`. Authors mean both ways by it, so it stays in the name. */
  readonly looseMultiplier: number | null;
  /** The term in the row above, where the header has two rows. */
  readonly group: string | null;
}

const MAX_LENGTH = 200;
const LONGEST_UNIT = 40;
/** A unit and its qualifiers stand this near the end of a header. The search is quadratic in this length. */
const LONGEST_ENDING = 60;
const [OPENING, CLOSING] = ['([{（［【〔〈《', ')]}）］】〕〉》'];
/** Units that convert into none of ours. */
const OTHER_UNIT = /^(?:k?g|%|[°º]? ?[CF]|℃|K|[mk]?[AW]|bar|psi|dB|m?[lL]\/min|m\/s\^?[2²]|a\.u\.|counts?)$/;
const NO_UNIT = /^[-–—/]?$/;
const LOOSE_MULTIPLIER = new RegExp(`(?:^|[\\s_/]+|(?=[×*]))(${MULTIPLIER})$|/ ?(10+)$|^(thousands?)(?: of)?$`, 'i');
const POWER_OF_TEN = /^(?:10+|0[.,]0*1|1[ ,]000)$/;
/** One or two letters with a subscript, or the few symbols that are longer. */
const SYMBOL = /^(?:\p{L}(?:_?\p{L})?\d?|\p{L}_\{?\w{1,3}\}?|[kK]IC|DOC|doc)$/u;

interface Part {
  readonly text: string;
  /** With its brackets, if it has any. */
  readonly written: string;
  /** It shared its brackets with the unit, with no comma between them. */
  readonly isBesideUnit?: boolean;
}

/** The header in order: its outermost brackets, and the text between them. */
function partsOf(header: string): Part[] {
  const parts: Part[] = [];
  let [depth, from] = [0, 0];
  const take = (to: number, trimmed: number) => {
    const written = header.slice(from, to);
    if (written) parts.push({ written, text: trimmed ? written.slice(1, -1).trim() : written });
    from = to;
  };
  for (let at = 0; at < header.length; at++) {
    if (OPENING.includes(header.charAt(at)) && depth++ === 0) take(at, 0);
    if (CLOSING.includes(header.charAt(at)) && depth > 0 && --depth === 0) take(at + 1, 1);
  }
  take(header.length, 0);
  return parts;
}

const isBracketed = ({ text, written }: Part) => text !== written;

export function withoutBrackets(text: string): string {
  const [part, second] = partsOf(text);
  return part && !second ? part.text : text;
}

/** Whether a text is a unit, of any kind. */
export const isUnit = (text: string): boolean => isKnownUnit(text) || OTHER_UNIT.test(text);

/** Finds the unit in brackets that may hold more: `µm, p-p`, `µm pp`, `rpm ×1000`, `in mm`. */
function unitAmongWords(text: string): { unit: string; rest: string } | undefined {
  const bare = text.replace(/^(?:in |en |units?:? |单位[:：]?|± ?)/i, '');
  // In `k N` the letter is a prefix, and must not be left behind.
  const whole = [bare, text, bare.replace(/^k (?=\p{L}+$)/iu, 'k')].find(isUnit);
  if (whole) return { unit: whole, rest: '' };
  const places = [...text.matchAll(/[\s,;，_]+|(?=[×*(]|\/ ?10+$|p-?p$|pk$|rms$|0-p$)/gi)];
  for (const { index, 0: gap } of places.toReversed()) {
    const [before, after] = [text.slice(0, index), text.slice(index + gap.length)];
    if (isKnownUnit(before)) return { unit: before, rest: withoutBrackets(after) };
  }
  for (const { index, 0: gap } of places) {
    const [before, after] = [text.slice(0, index), text.slice(index + gap.length)];
    if (isKnownUnit(after)) return { unit: withoutBrackets(after), rest: before };
  }
  return undefined;
}

/** Finds the unit at the end of `Fx/N`, `Time in ms` or `vc_m_per_s`, and before a qualifier as in `amplitude_um_pp`. */
function unitAtEnd(text: string): { unit: string; rest: string } | undefined {
  for (const { index, 0: gap } of text.matchAll(/ (?:in|en) |[\s_/,，／:]+|\.+(?=\p{L})/giu)) {
    const [before, after] = [text.slice(0, index), text.slice(index + gap.length).replace(/[_.]+$/, '')];
    if (index === 0 || after.length > LONGEST_ENDING) continue;
    // `Spindle speed n` ends in its symbol.
    if (gap === ' ' && /^[nvS]$/.test(after) && /speed|rate|feed/i.test(before)) return undefined;
    if (isKnownUnit(after)) return { unit: after, rest: before };
    const { unit, rest = '' } = unitAmongWords(after) ?? {};
    const isQualified = takeQualifiers(rest).rest === '' || LOOSE_MULTIPLIER.test(plainText(rest));
    if (unit && isKnownUnit(unit) && after.startsWith(unit) && isQualified) return { unit, rest: `${before} ${rest}` };
  }
  return undefined;
}

/** What remains of a text once its unit is taken out. */
const remainderOf = (text: string, rest = ''): Part[] =>
  rest ? [{ text: rest, written: ` (${rest})`, isBesideUnit: !/[,;，] ?\D/.test(text) }] : [];

const joined = (parts: readonly Part[]) =>
  parts
    .map(({ written }) => written)
    .join('')
    .replace(/\s+/g, ' ')
    .replace(/^\s+|[\s/／_,]+$/g, '');

/** The unit, and the parts that are left without it. */
function takeUnit(parts: readonly Part[]): { unit: string | null; parts: readonly Part[] } {
  const replacing = (index: number, unit: string | null, ...left: Part[]) => ({
    unit,
    parts: parts.toSpliced(index, 1, ...left),
  });
  const brackets = [...parts.entries()].filter(([index, part]) => index > 0 && isBracketed(part)).toReversed();
  // In `Spindle speed (N) (rpm)` and `Force (N) (min)` both are units by their letters.
  const isOnlyUnit = ({ text }: Part) => takeQualifiers(text).rest !== '';
  for (const [index, part] of [...brackets.filter(([, each]) => isOnlyUnit(each)), ...brackets]) {
    const { unit, rest } = unitAmongWords(part.text) ?? {};
    if (unit) return replacing(index, unit, ...remainderOf(part.text, rest));
  }
  for (const [index, part] of [...parts.entries()].toReversed()) {
    // After brackets, the name stands in an earlier part.
    const lead = index > 0 ? 'x' : '';
    const found = isBracketed(part) ? undefined : unitAtEnd(lead + part.text.trimEnd());
    const rest = `${found?.rest.slice(lead.length)} `;
    if (found) return replacing(index, found.unit, { text: rest, written: rest });
  }
  // Other last brackets hold a unit that we do not know, unless they hold an index, a multiplier or a qualifier.
  const [index, last] = brackets[0] ?? [];
  if (index !== parts.length - 1 || !last) return { unit: null, parts };
  if (NO_UNIT.test(last.text)) return replacing(index, null);
  const isOther = /^[\d\s,:.]+$/.test(last.text) || !isOnlyUnit(last) || splitMultiplier(last.text).unit === '';
  return isOther ? { unit: null, parts } : replacing(index, last.text.slice(0, LONGEST_UNIT));
}

/** Without the LaTeX of `$v_{\rm f}$` or the HTML of `F<sub>z</sub>`, which come along when a paper's table is copied. */
function withoutMarkup(text: string): string {
  const plain = text
    .replace(/<sup>/g, '^')
    .replace(/<\/?(?:su[bp]|i|b|em)>/g, '')
    .replace(/<([^<>]+)>$/, (all, unit) => (isKnownUnit(unit) ? `(${unit})` : all));
  if (!/\$.*\$|[_^]\{/.test(plain)) return plain;
  return plain
    .replace(/\\(?:mu|micro)(?![a-z]) ?/g, 'µ')
    .replace(/\\cdot(?![a-z])/g, '·')
    .replace(/\\times(?![a-z])/g, '×')
    .replace(/\\(?:mathrm|text(?:bf|it)?|rm) ?|[${}]/g, '')
    .replace(/\\[ ,;]/g, ' ')
    .replace(/ +/g, ' ');
}

function splitSymbol(words: string): { term: string; symbol: string | null } {
  const [, before = '', last = ''] = /^(.*?)(?:[\s,:=]+|(?<=\p{sc=Han})(?!\p{sc=Han}))([^\s,:=]+)$/u.exec(words) ?? [];
  const isSymbol = (word: string) => SYMBOL.test(word) && !/\p{sc=Han}/u.test(word);
  if (before && isSymbol(last)) return { term: before, symbol: last };
  const [, first = '', after = ''] = /^([^\s,:=-]+)[\s,:=-]+(.{4,})$/.exec(words) ?? [];
  return isSymbol(first) ? { term: after, symbol: first } : { term: words, symbol: null };
}

/** A part's text without the multiplier at its end. */
function takeMultiplier(
  { text: written, isBesideUnit }: Part,
  isAside: boolean,
): { text: string; multiplier?: number } {
  const text = plainText(written).trim();
  // `(1000 rpm)` and `(0.01 mm)` leave a bare power of ten.
  if (isBesideUnit && POWER_OF_TEN.test(text)) return { text: '', multiplier: splitMultiplier(`×${text}`).multiplier };
  const [found, times, divisor, inWords] = LOOSE_MULTIPLIER.exec(text) ?? [];
  // `Factor X2` is a name.
  if (!found || (!isAside && /^x\d$/i.test(times ?? ''))) return { text };
  const multiplier = inWords ? 1000 : splitMultiplier(times ?? `×${divisor}`).multiplier;
  return { text: text.slice(0, -found.length), multiplier };
}

/** What the parts of a name say. */
function readName(parts: readonly Part[]): Pick<Heading, 'term' | 'symbol' | 'qualifiers' | 'looseMultiplier'> {
  const [words, qualifiers] = [[] as string[], [] as Qualifier[]];
  let [symbol, looseMultiplier] = [null as string | null, null as number | null];
  for (const [index, part] of parts.entries()) {
    const isAside = index > 0 && isBracketed(part);
    const { text, multiplier } = takeMultiplier(part, isAside);
    looseMultiplier = multiplier ?? looseMultiplier;
    const { rest, qualifiers: found } = takeQualifiers(text);
    qualifiers.push(...found);
    if (rest === '') continue;
    if (!isAside) words.push(rest);
    // The A of `(µm 2A)` is a symbol, but any other letter there may change the unit.
    else if (part.isBesideUnit && found.length === 0) qualifiers.push({ text: rest, meaning: null });
    else if (/^\d{1,2}$/.test(rest)) qualifiers.push({ text: rest, meaning: 'repeat' });
    else if (!symbol && SYMBOL.test(rest) && !/^\p{Lu}{2}|\p{sc=Han}/u.test(rest)) symbol = rest;
    else qualifiers.push({ text: rest, meaning: null });
  }
  const term = words.join(' ');
  return { ...(symbol ? { term, symbol } : splitSymbol(term)), qualifiers, looseMultiplier };
}

/** Takes apart `Cutting depth ap (mm)`, `vf/(mm·min-1)`, `Fx【kN】` or `vc_m_per_s`. `unitCell` stands in a units row. */
export function headingOf(written: string, unitCell = ''): Heading {
  const header = written.replace(/\s+/g, ' ').slice(0, MAX_LENGTH).toWellFormed();
  const all = partsOf(withoutMarkup(header));
  const below = withoutBrackets(withoutMarkup(unitCell).replace(/^\/\s*(?=.)/, '')).slice(0, LONGEST_UNIT);
  const own = takeUnit(all);
  if (NO_UNIT.test(below)) {
    const name = own.parts === all ? header : joined(own.parts);
    return { header, name, unit: own.unit, ...readName(own.parts), group: null };
  }
  const { unit = below, rest = '' } = unitAmongWords(below) ?? {};
  const repeatsUnit = own.unit === unit && all.some(isBracketed);
  const parts = [...(repeatsUnit ? own.parts : all), ...remainderOf(below, rest)];
  return { header, name: joined(parts), unit, ...readName(parts), group: null };
}

/** A name without case, accents, spaces or punctuation. */
export const plainName = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
