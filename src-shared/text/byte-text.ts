const NAMED: Record<number, string> = { 9: '\\t', 10: '\\n', 13: '\\r', 92: '\\\\' };
const [LF, CR] = [10, 13];

const hexOf = (byte: number) => byte.toString(16).toUpperCase().padStart(2, '0');
const isPrintable = (byte: number) => byte >= 32 && byte < 127;

/** NUL, STX, ETX and the like, with which indicators frame their text. */
const isFraming = (byte: number) => byte <= 6;

/** Labels in other scripts count as text if they are UTF-8. */
export function looksLikeText(bytes: readonly number[]): boolean {
  const utf8 = String.fromCharCode(...bytes).match(/[\xc2-\xdf][\x80-\xbf]|[\xe1-\xef][\x80-\xbf]{2}/g) ?? [];
  const [printable, framing] = [bytes.filter((byte) => isPrintable(byte) || byte in NAMED), bytes.filter(isFraming)];
  const legible = printable.length + utf8.join('').length + Math.min(framing.length, printable.length / 3);
  return legible >= 0.9 * bytes.length;
}

/** With line ends and other control bytes spelt out in the escapes that a command takes. */
export function bytesAsText(bytes: readonly number[]): string {
  return bytes
    .map((byte, index) => {
      const shown = NAMED[byte] ?? (isPrintable(byte) ? String.fromCharCode(byte) : `\\x${hexOf(byte)}`);
      const endsLine = byte === LF || (byte === CR && bytes[index + 1] !== LF);
      return endsLine ? `${shown}\n` : shown;
    })
    .join('');
}

export const bytesAsHex = (bytes: readonly number[]): string => bytes.map(hexOf).join(' ');
