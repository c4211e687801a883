import { Refusal } from '../../../../src-shared/refusal.ts';
import { latin1 } from '../replies.ts';

const ESCAPES: Record<string, string> = { r: '\r', n: '\n', t: '\t', '\\': '\\' };

/**
 * The bytes of a command that a user typed. Anything but printable ASCII must be written as an escape: a pasted line
 * break would be a second command, and so would a letter whose low byte is one (č is U+010D).
 */
export function commandBytes(label: string, text: string): Buffer {
  if (/[^\x20-\x7e]/.test(text)) {
    throw new Refusal(`${label} holds a line break or a character outside ASCII. Write it as \\r, \\n, \\t or \\xHH.`);
  }
  const unescaped = text.replace(/\\(x[0-9a-fA-F]{2}|.?)/g, (written, code: string) => {
    const character = code.length === 3 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : ESCAPES[code];
    if (character !== undefined) return character;
    throw new Refusal(`${label} holds “${written}”, which is no escape. Use \\r, \\n, \\t, \\xHH or \\\\.`);
  });
  return latin1(unescaped);
}
