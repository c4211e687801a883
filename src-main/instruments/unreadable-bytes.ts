import type { LinkSettings } from '../../src-shared/contract/instrument-setup.ts';
import { bytesAsText, looksLikeText } from '../../src-shared/text/byte-text.ts';

const LONGEST_QUOTE = 80;
const ETX = '\x03';
/** Fewer bytes than this may have the same parity by chance. */
const MIN_PARITY_BYTES = 16;

export const withoutEighthBit = (bytes: readonly number[]): number[] => bytes.map((byte) => byte & 0x7f);

const hasEvenParity = (byte: number) => byte.toString(2).replaceAll('0', '').length % 2 === 0;

/** Text of 7 data bits that is read as 8 has its parity bit, or a stop bit, on top of each character. */
export function sevenBitLink(bytes: readonly number[]): Pick<LinkSettings, 'dataBits' | 'parity' | 'stopBits'> | null {
  if (bytes.length < MIN_PARITY_BYTES || looksLikeText(bytes) || !looksLikeText(withoutEighthBit(bytes))) return null;
  const isUsual = (test: (byte: number) => boolean) => bytes.filter(test).length >= 0.95 * bytes.length;
  if (isUsual((byte) => byte >= 0x80)) return { dataBits: 7, parity: 'none', stopBits: 2 };
  if (isUsual(hasEvenParity)) return { dataBits: 7, parity: 'even', stopBits: 1 };
  return isUsual((byte) => !hasEvenParity(byte)) ? { dataBits: 7, parity: 'odd', stopBits: 1 } : null;
}

/** The last whole line, or the last bytes where no line ends. */
export function quoteLastLine(bytes: readonly number[]): string {
  const lines = Buffer.from(bytes)
    .toString('latin1')
    .replaceAll(ETX, `${ETX}\n`)
    .split(/[\r\n]+/);
  const whole = lines.slice(0, -1).findLast((line) => line.trim() !== '');
  const line = whole?.slice(0, LONGEST_QUOTE) ?? lines.join('').slice(-LONGEST_QUOTE);
  return `“${bytesAsText([...Buffer.from(line, 'latin1')])}”`;
}

/** Says why these bytes gave no sample. Legible text shows that the baud rate is right. */
export function explainUnreadable(bytes: readonly number[], hint: string | undefined): string {
  const link = sevenBitLink(bytes);
  if (link) {
    const rest = link.parity === 'none' ? '2 stop bits' : `${link.parity} parity`;
    return `They are text of 7 data bits with ${rest}: ${quoteLastLine(withoutEighthBit(bytes))}. Choose that.`;
  }
  if (!looksLikeText(bytes)) return hint ?? 'Check the baud rate, the driver and its options.';
  const hasLineEnd = bytes.includes(10) || bytes.includes(13);
  const remedy = hasLineEnd ? 'Check the driver and its options.' : 'No CR or LF arrives. Check the line end.';
  return `The device sends ${quoteLastLine(bytes)}. ${hint ?? remedy}`;
}
