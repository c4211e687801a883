/** Equations for reading, in TeX. */
import { formatNumber } from '../../quantities/format.ts';
import { isQuantityKey, quantityOf } from '../../quantities/quantities.ts';

export interface Formula {
  readonly tex: string;
  /** What it gives, in a few words. */
  readonly meaning?: string;
  /** Its number in the paper, such as "Eq. 17". */
  readonly source?: string;
  /** The key of the force or detail that it gives, whose value is shown beside it. */
  readonly result?: string;
}

export interface Formulas {
  /** A sentence that says which units the equations hold in. */
  readonly units: string;
  /** An input stands in them as its `texSymbol`. */
  readonly groups: readonly { readonly title: string; readonly formulas: readonly Formula[] }[];
}

export const tex = String.raw;

export const IN_SI = 'The equations are in SI units, with angles in radians and n in revolutions per second.';

const SPELLED: Readonly<Record<string, string>> = {
  '\\': tex`\textbackslash{}`,
  '^': tex`\textasciicircum{}`,
  '~': tex`\textasciitilde{}`,
};

/** A user's text, which stays text. */
export function texText(text: string): string {
  const printable = text.normalize().replace(/\p{C}|\p{Z}|[\u0300-\u036f]/gu, ' ');
  return tex`\text{${printable.replace(/[\\^~{}$&#_%]/g, (sign) => SPELLED[sign] ?? `\\${sign}`)}}`;
}

/** A quantity's symbol, with all after its first letter lowered. A user's own column stands under its name. */
export function texSymbol(key: string): string {
  if (!isQuantityKey(key)) return texText(key);
  // TeX knows the Greek letter mu, and not the micro sign.
  const [letter = '', ...subscript] = quantityOf(key).symbol.normalize('NFKC');
  return subscript.length > 0 ? `${letter}_{${subscript.join('')}}` : letter;
}

/** To four significant digits, without trailing zeros. A very large or small number has a power of ten. */
export function shortNumber(value: number | undefined): { digits: string; power?: string } {
  const [digits = '', power] = formatNumber(value, 4).split('e');
  return { digits: digits.includes('.') ? digits.replace(/\.?0+$/, '') : digits, power };
}

export function texNumber(value: number | undefined): string {
  const { digits, power } = shortNumber(value);
  return (power ? tex`${digits} \times 10^{${power}}` : digits).replaceAll('−', '-');
}
