import { LINE_ENDS, type LineFormat, type LineParser, MAX_COLUMNS, noReadingValues } from './line.ts';

const STX = '\x02';
/** A line with one of these words holds an error's number or a stand-in, as in `Err 02` and `OL,+9999.999 kg`. */
const FAULT = /^(err|error|ol|over|overload|underload|overflow|overrange)$/i;
/** Mark-10 gauges report an error as `*10`. */
const ERROR_CODE = /^\s*\*\d\d\s*$/;
/** The units that a key on a gauge or balance switches between. A capital G is as often the status “gross”. */
const UNIT = /^([mk]?(N|g|gf)|KG|Kg|lb[sfF]?|LB[SF]?|oz[fF]?|[kK]?gF|ct|gn|GN|mm|um|in)$/;
const CHECKSUM = /(?<=\S)\*[0-9a-f]{2}\s*$/i;
/** The text is read as Latin-1, so these are the UTF-8 bytes of the minus sign and the en dash. */
const OTHER_MINUS = /\xe2\x88\x92|\xe2\x80\x93/g;
/** Commas that each join exactly two runs of digits, as in `12,30 g` and `1,5;2,5`. */
const DECIMAL_COMMAS = /^(?!.*\d\.\d)(?!.*\d,\d+,\d)(?![\s+-]*\d+,\d+[\s,]*$).*\d,\d/s;

const escaped = (word: string) => word.replace(/[^a-z0-9]/g, '\\$&');

/** Matches the next token. The groups are: a label, a word for no reading, a sign, digits, a sign behind, any other word. */
function tokenPattern(format: LineFormat): RegExp {
  const mark = format.decimalMark === 'comma' ? ',' : '\\.';
  const words = noReadingValues(format).words.toSorted((a, b) => b.length - a.length);
  // `F1=`, `Sensor 1:` and `"Force 1":`, but not the hour of `at 12:30:45`.
  const name = String.raw`[a-z_]\w{0,40}(?:[ #-]{1,2}\d\d?(?!:\d\d:\d\d))?`;
  // Words may follow the number only where it plainly counts sensors: `Load_cell 1 output val:`.
  const numbered = String.raw`\w{0,20}(?:cell|channel|ch|sensor|axis|input) \d\d?(?: [a-z_]{1,20}){1,3}`;
  const label = `("[^"]{0,40}"|'[^']{0,40}'|(?=[a-z])${numbered}|${name}) {0,20}[:=]`;
  const noReading = `(${words.map(escaped).join('|')})(?![a-z])`;
  // The last dash of a rule is no sign. A sign may be a field of its own where it comes before every number.
  const sign = String.raw`([+-](?=[\d${mark}])|(?<!-)[+-][ \t]+|(?<=^[^\d-]{0,20})[+-] *[;,] *)?`;
  // A balance for trade puts its last digit in brackets.
  const digits = String.raw`(0x[\da-f]+|\d+(?:${mark}\d*(?:\[\d\])?)?(?:e[+-]?\d+)?|(?<![\d.,])${mark}\d+)`;
  const signBehind = String.raw`(-(?![ \t]*[-+>\d${mark}]))?`;
  // Digits after a letter belong to the word, unless they have decimals or are many: `X1.25`, `W00125`.
  const word = String.raw`([a-z_]+(?:\d{1,3}(?!\d|${mark}\d))?(?:\^-?\d)?)`;
  return new RegExp(`${label}|${noReading}|${sign}${digits}${signBehind}|${word}`, 'gi');
}

/** Takes every number in a line, in order, whatever stands between them. */
export class NumberParser implements LineParser {
  readonly fields = new Float64Array(MAX_COLUMNS);
  readonly isText = new Uint8Array(MAX_COLUMNS);
  /** Where each number starts and ends in `text`. */
  readonly spans: [start: number, end: number][] = [];
  text = '';
  count = 0;
  textCount = 0;
  labels = '';
  leadingLetters = 0;
  units = '';
  isMixed = false;
  firstHasDecimalMark = false;
  readonly #tokens: RegExp;
  readonly #ends: readonly number[];
  readonly #doubtsCommas: boolean;
  readonly #hasSignDigit: boolean;

  constructor(format: LineFormat) {
    this.#tokens = tokenPattern(format);
    this.#ends = LINE_ENDS[format.lineEnd] ?? [];
    this.#hasSignDigit = format.signDigit;
    this.#doubtsCommas = format.decimalMark !== 'comma' && format.columnCount === 0;
  }

  get lastNumber(): number {
    return this.count;
  }

  parse(bytes: Buffer, start: number): number {
    let end = start;
    while (!this.#ends.includes(bytes[end] ?? 0)) end++;
    const line = bytes.toString('latin1', start, end);
    this.read(line.slice(line.lastIndexOf(STX) + 1));
    return end;
  }

  read(line: string): void {
    const text = line.replace(CHECKSUM, '').replace(OTHER_MINUS, '-');
    this.text = text;
    this.count = 0;
    this.spans.length = 0;
    this.leadingLetters = 0;
    this.units = '';
    // Bytes outside ASCII are a label in another script, or noise. Only the label is the same in every line.
    this.labels = text.replace(/[^\x7f-\xff]+/g, '');
    let hasFault = ERROR_CODE.test(text);
    for (const token of text.matchAll(this.#tokens)) {
      const [whole, label, noReading, sign = '', digits = '', signBehind, word] = token;
      if (label) this.labels += `${this.count}${label}`;
      else if (word) {
        hasFault ||= FAULT.test(word.replace(/\d+$/, ''));
        if (this.count === 0) this.leadingLetters += word.length;
        else if (UNIT.test(word) && !this.units.includes(`${this.count}:`)) this.units += `${this.count}:${word} `;
      } else {
        const isNegative = sign.startsWith('-') || (signBehind !== undefined && sign === '');
        if (this.count === 0) this.firstHasDecimalMark = /[.,]/.test(digits);
        this.fields[this.count++] = noReading ? NaN : this.#valueOf(digits, isNegative);
        this.spans.push([token.index, token.index + whole.length]);
      }
    }
    const isMessage = hasFault || (this.count === 0 && /[!-\xff]/.test(text));
    if (isMessage) this.count = 1;
    this.textCount = Number(isMessage);
    this.isText[0] = this.textCount;
    this.isMixed = this.#doubtsCommas && DECIMAL_COMMAS.test(text);
  }

  #valueOf(digits: string, isNegative: boolean): number {
    const plain = digits.replace(',', '.').replace(/[[\]]/g, '');
    if (!this.#hasSignDigit) return isNegative ? -Number(plain) : Number(plain);
    return /^[01]\d/.test(plain) ? Number(plain.slice(1)) * (plain.startsWith('0') ? -1 : 1) : NaN;
  }
}
