/** The sample rate in the lines above a table: `Sampling rate [Hz]:,10 000`, `# fs = 2 kHz`, `Interval: 20 ms`. */
import { formatExact } from '../../../../src-shared/quantities/format.ts';
import { ratesIn, readQuantity, valuesIn } from '../../../../src-shared/quantities/read-quantity.ts';
import { plainText, unitFactor } from '../../../../src-shared/quantities/units.ts';
import { type DecimalMark, isNumber, quoted } from '../../cells/numbers.ts';
import type { Row } from '../../cells/rows.ts';
import type { SampleTable } from '../format.ts';

/** These words name the rate only where nothing stands before them, unlike in `Feed rate`. */
const atCellStart = (words: string) => String.raw`(?<=^\W*|[,;\t|(]\s*)(?:${words})(?!\p{L})`;
/** The highest rate of an instrument is not that of the file. */
const SAMPLING =
  '(?<!\\b(?:max|min)(?:imum|\\.)?[ _]?)(?:sampl(?:e|ing)|scan|acq(?:uisition)?|data|log(?:ging)?|record(?:ing)?|measur(?:ing|ement))[ _.-]*';
const RATE_NAMES = [
  `${SAMPLING}(?:rate|freq(?:uency)?)`,
  'sampled (?:at|every)(?= [\\d., ]+[kmμu]?(?:hz|s)\\b)',
  atCellStart('rate|f_?s|srate|sampling(?= *[:=])'),
  '(?:abtast|mess|aufzeichnungs)(?:rate|frequenz)',
  "(?:fr[ée]quence|taux) d['’](?:[ée]chantillonnage|acquisition)",
  '(?:fre[cq]u[eê]n[cz]i?a|tasa|taxa) d[ei] (?:muestreo|amostragem|campionamento)',
  '采[样集][频速]?率|[取採]樣頻?率|サンプリング(?:周波数|レート|速度)|샘플링 ?(?:주파수|속도)|частота (?:дискретизации|опроса)',
];
const INTERVAL_NAMES = [
  `${SAMPLING}(?:interval|period)|time[ _]?(?:step|increment|interval)|delta[ _]?[tx]`,
  atCellStart('sampl(?:e|ing)[ _]?time(?=[^\\d]*[\\d.,]+ ?[mµμu]s)|interval|[dδ]t|t_?s|x?increment'),
  'abtast(?:intervall|periode|zeit)|zeitschritt',
  "p[ée]riode d['’][ée]chantillonnage|(?:per[ií]odo|intervalo) de (?:muestreo|amostragem)",
  '采[样集](?:间隔|周期)|时间间隔|サンプリング(?:周期|間隔)|(?:период|шаг) дискретизации',
];
const NUMBER = String.raw`(?:\d+|(?=\.\d))(?:[.,'’]\d+| \d{3}(?!\d))*(?:e[-+]?\d+| ?[x×*] ?10\^[-+]?\d+)?`;
/** The 2 of `Sample rate 2 (Hz): 400` or `Sample rate ch2: 400`. */
const CHANNEL_NUMBER = String.raw`[ _]?(?:ch(?:annel)? ?|#)?[1-9]\d?(?= ?(?:[([][^)\]]*[)\]])? ?[:=][\s,;]*\d(?!\d:))`;
const STATEMENT = new RegExp(
  String.raw`(?:${RATE_NAMES.join('|')}|(${INTERVAL_NAMES.join('|')}))(?:${CHANNEL_NUMBER})?((?:\D|1/s){0,30}?)(?!1/s)(${NUMBER})(.*)`,
  'giu',
);
const RATE_UNIT = new RegExp(
  String.raw`^\W{0,3}(?:${SAMPLING}(?:rate|freq(?:uency)?)|rate|fs)[ _]?units?[\s:=,;]+(\S+)$`,
  'i',
);
const LONGEST_LINE = 300;
/** Without a unit, these names may give the speed of a serial line. */
const LOOSE_NAME = /^(?:data[ _.-]*)?rate/i;
const BAUD_RATES = [1200, 2400, 4800, 9600, 14_400, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600];
const DECIMATION =
  /(?:d[eé]cimat|de[zc]imier|dezimat|down.?sampl|sub.?sampl|抽取|降采样|間引)[\p{L} _]{0,20}[\s:=：,;]*(?:1 ?[:/] ?|[x×])?(\d+)(?![\d.,]* ?k?Hz)/iu;

interface Marks {
  /** The user's, which settles every number. */
  readonly chosen?: DecimalMark;
  readonly ofSamples?: DecimalMark;
}

const isRateUnit = (text: string) => ratesIn(`1 ${text}`).length > 0 && /^(?!k$)[\p{L}1]/iu.test(text);

/** The unit after a number: empty if there is none, undefined if it is none of rate or time. */
function unitAfter(rest: string): string | undefined {
  const [, gap = '', text = ''] = /^([\s,;|]*)[([]?([^,;|\t()[\]]*)/.exec(rest) ?? [];
  const words = text.replace(/ ?(\/|per )(ch|channel)\b.*|\.$/i, '').split(' ');
  const units = [3, 2, 1].map((count) => words.slice(0, count).join(' '));
  const unit = units.find((each) => isRateUnit(each) || /^k$/i.test(each));
  return unit ?? (text.trim() === '' || /[,;|\t]/.test(gap) || /^[^\d/]*[:=]/.test(text) ? '' : undefined);
}

/** In `Rate,100,100` the commas separate cells, and in `Rate,12,500` they may. */
function numbersIn(number: string, between: string): string[] {
  const [first = '', ...others] = number.split(',');
  if (others.length === 0 || !/,\s*$/.test(between) || /^0/.test(others[0] ?? '') || first === '0') return [number];
  return others.every((other) => other === first) ? [first] : [first, number];
}

/** `statedUnit` is that of a line of its own: `Rate unit: kHz`. */
function statementsIn(line: string, { chosen, ofSamples }: Marks, statedUnit: string | undefined) {
  return [...plainText(line.slice(0, LONGEST_LINE)).matchAll(STATEMENT)].flatMap((match) => {
    const [, interval, between = '', number = '', rest = ''] = match;
    // The number belongs to another name in `Rate: auto, Gain: 2`, and is part of one in `Rate,Fx1`.
    if (/[:=].*\p{L}{2}.*[:=]|[,;\t].*\p{L}{4}/u.test(between.replace(/[([].*[)\]]/, ''))) return [];
    if (/[a-z]$/i.test(between)) return [];
    const labelled =
      between.split(/[\s_,;:=()[\]【】]+|^\//).findLast(isRateUnit) ?? (interval ? undefined : statedUnit);
    const unit = unitAfter(rest);
    // Only a fraction of a second is safely in seconds.
    const isBareInterval = interval && !unit && !labelled;
    // `10.000 Hz` is as likely ten thousand, even above samples with decimal points.
    const { doubt } = readQuantity(number) ?? {};
    const isInHertz = unitFactor(unit || labelled || (interval ? 's' : 'Hz'), 'Hz') === 1;
    const mark = chosen ?? (isInHertz && doubt === ofSamples ? undefined : ofSamples);
    const context = { mark, writtenUnit: labelled ?? (interval ? 's' : 'Hz') };
    const readings = unit === undefined || between.endsWith('-') ? [] : numbersIn(number, between);
    const rates = readings.flatMap((each) => ratesIn(`${each} ${unit}`.trim(), context));
    // A rate that stands before its name, with no name of its own, may be the one that is meant.
    const before =
      unit || labelled
        ? []
        : valuesIn(match.input.slice(0, match.index).replace(/[\s,;|]+$/, ''), 'Hz', { mark, writtenUnit: '' });
    rates.push(...before);
    const isLoose = !unit && !labelled && LOOSE_NAME.test(match[0]);
    if (isLoose && rates.some((rate) => BAUD_RATES.includes(rate))) return { line, isPlain: false, rates: [] };
    const isPlain = !interval && !doubt && !isLoose && unitFactor(unit || labelled || 'Hz', 'Hz') !== undefined;
    return { line, isPlain, rates: isBareInterval && rates.some((rate) => rate <= 1) ? [] : rates };
  });
}

/** `delimiter` joins a row's cells to its line again, since it may have cut a number in two. */
export function statedRate(
  notes: readonly Row[],
  delimiter: string,
  marks: Marks,
  notices: string[],
): Pick<SampleTable, 'declaredRateHz' | 'rateProblem'> {
  const textOf = (cell: string | number) => (typeof cell === 'number' ? cell.toExponential() : cell);
  const lines = notes.map(({ cells }) => {
    const texts = cells.filter((cell) => cell !== '').map(textOf);
    // A spreadsheet has cut `Rate: 12,500 Hz` in two at its comma.
    if (/\p{L}.*\d$/u.test(texts[0] ?? '') && /^\d+ ?\p{L}/u.test(texts[1] ?? '') && delimiter !== ' ')
      return texts.join();
    // A cell that holds the delimiter stood in quotes, so the row's numbers are whole.
    return texts.join(delimiter === ',' && texts.some((text) => text.includes(',')) ? '\t' : delimiter);
  });
  const namesOverValues = notes.flatMap(({ cells }, row) =>
    cells.some(isNumber)
      ? []
      : cells.flatMap((name, column) => {
          const value = textOf(notes[row + 1]?.cells[column] ?? '');
          const unit = /^units?$/i.test(String(cells[column + 1])) ? (notes[row + 1]?.cells[column + 1] ?? '') : '';
          return /^[\d.]/.test(value) && !/\d(?!\/s)/.test(String(name)) ? `${name}: ${value} ${unit}`.trim() : [];
        }),
  );
  const statedUnit = lines.flatMap((line) => RATE_UNIT.exec(line)?.[1] ?? []).find(isRateUnit);
  const statements = [...lines, ...namesOverValues].flatMap((line) => statementsIn(line, marks, statedUnit));
  const read = statements.filter(({ rates }) => rates.length > 0);
  const [first] = read.length > 0 ? read : statements;
  if (!first) return {};
  const said = quoted(first.line);
  if (read.length === 0) return { rateProblem: `${said} gives no rate or interval that is understood` };
  // An interval is often rounded, so it may differ a little from the rate beside it.
  const agrees = (rate: number) => read.every(({ rates }) => rates.some((other) => Math.abs(other / rate - 1) < 0.01));
  const surest = read.find(({ isPlain }) => isPlain) ?? first;
  const [rate, rival] = surest.rates.filter(agrees);
  if (rate === undefined || rival !== undefined) {
    const all = [...new Set(read.flatMap(({ rates }) => rates))].map((each) => `${formatExact(each)} Hz`).join(' or ');
    return { rateProblem: `${read.length > 1 ? 'The header' : said} could mean ${all}` };
  }
  // The stated rate may be that before or after the decimation.
  for (const line of lines) {
    const factor = Number(DECIMATION.exec(line.slice(0, LONGEST_LINE))?.[1]);
    if (!(factor > 1)) continue;
    const both = `${formatExact(rate)} Hz or ${formatExact(rate / factor)} Hz`;
    return { rateProblem: `with ${quoted(line)}, ${said} could mean ${both}` };
  }
  if (!surest.isPlain) notices.push(`${said} was read as ${formatExact(rate)} Hz.`);
  return { declaredRateHz: rate };
}
