const NAMED: Record<number, string> = { 9: '\\t', 10: '\\n', 13: '\\r', 92: '\\\\' };
const [LF, CR] = [10, 13];

const hexOf = (byte: number) => byte.toString(16).toUpperCase().padStart(2, '0');
const isPrintable = (byte: number) => byte >= 32 && byte < 127;

export const looksLikeText = (bytes: readonly number[]): boolean =>
  bytes.filter((byte) => isPrintable(byte) || byte in NAMED).length >= 0.9 * bytes.length;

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
