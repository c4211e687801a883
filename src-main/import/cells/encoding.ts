import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { Refusal } from '../../../src-shared/refusal.ts';
import { isDatabase, type SourceFile } from '../source-file.ts';

/** chardet is sure of itself only on prose, and a table holds a few words at most. */
const MIN_CONFIDENCE = 60;
const CHARDET_ENCODINGS = new Set(['Shift_JIS', 'EUC-KR', 'Big5', 'windows-1251']);

function utf16Order(head: Buffer): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'UTF-16LE';
  if (head[0] === 0xfe && head[1] === 0xff) return 'UTF-16BE';
  const start = head.subarray(0, 2000);
  const zeros = (parity: number) => start.filter((byte, i) => byte === 0 && i % 2 === parity).length / start.length;
  if (zeros(1) > 0.3 && zeros(0) < 0.05) return 'UTF-16LE';
  return zeros(0) > 0.3 && zeros(1) < 0.05 ? 'UTF-16BE' : undefined;
}

/**
 * Nothing but GB2312's pairs, some of them past the last row of Hangul. Korean shares those pairs, and on a line of
 * headers chardet is as sure of the one as of the other.
 */
function looksChinese(raw: string): boolean {
  const characters = raw.match(/[\xa1-\xf7][\xa1-\xfe]|[\x80-\xff]/g) ?? [];
  return characters.every(({ length }) => length === 2) && characters.some((pair) => pair >= '\xc9' && pair < '\xd8');
}

/** Whole words of high letters, some of an odd length. Western words have few such letters, and Asian ones come in pairs. */
function looksCyrillic(raw: string): boolean {
  const runs = raw.slice(0, raw.lastIndexOf('\n')).match(/[\x80-\xff]+/g) ?? [];
  const isWord = (run: string) => /^[\xc0-\xff][\xe0-\xff]{3,}$/.test(run);
  return (
    runs.every((run) => /^[\xc0-\xff\xa8\xb0\xb8\xb9]+$/.test(run)) &&
    runs.some((run) => isWord(run) && run.length % 2 === 1)
  );
}

function legacyEncoding(bytes: Buffer): string {
  const raw = bytes.toString('latin1');
  const count = (pattern: RegExp) => raw.match(pattern)?.length ?? 0;
  const highBytes = count(/[\x80-\xff]/g);
  if (2 * count(/[\xc2-\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]/g) > 0.6 * highBytes) return 'UTF-8';
  const words = raw.match(/[^\s,;]{0,40}[\x80-\xff][^\r\n\t,;]{0,80}/g) ?? [];
  const [best] = chardet.analyse(Buffer.from(words.slice(0, 500).join(' '), 'latin1'));
  const isMistaken = best?.name !== 'windows-1251' && looksChinese(raw);
  if (best && best.confidence >= MIN_CONFIDENCE && CHARDET_ENCODINGS.has(best.name) && !isMistaken) return best.name;
  if (looksCyrillic(raw)) return 'windows-1251';
  // Chinese comes in pairs of high bytes. Western accents stand alone, or in pairs inside a word, as in "rotação".
  const paired = 2 * count(/[\xa1-\xf7][\xa1-\xfe]/g) - 2 * count(/[a-z][\xc0-\xfe]{2}[a-z]/gi);
  const hasWesternUnit = /[\s([_/](\xb5[ms]|\xb0C?)[\s)\],;]/.test(raw);
  return paired > 0.8 * highBytes && !hasWesternUnit ? 'GBK' : 'Windows-1252';
}

/** The encoding that a file marks or evidently has. A code page can only be guessed, so that gets a notice. */
export function encodingOf(file: SourceFile, chosen: string | undefined, notices: string[]): string {
  if (chosen && !iconv.encodingExists(chosen)) {
    throw new Refusal(`“${chosen}” is not an encoding. Try UTF-8, UTF-16LE, Windows-1252 or GBK.`);
  }
  const utf16 = utf16Order(file.head);
  if (chosen || utf16) return chosen ?? utf16 ?? '';
  if (isDatabase(file)) {
    throw new Refusal(`${file.name} is a database. Open a session file or a backup in Setup, under Data.`);
  }
  const start = file.head.subarray(0, 2000);
  if (start.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length > Math.max(2, start.length / 50)) {
    throw new Refusal(`${file.name} is neither text nor a format that Grindbench reads. Export it as CSV.`);
  }
  // The head may end inside a character.
  const whole = file.size > file.head.length ? file.head.findLastIndex((byte) => byte < 0x80) : file.head.length;
  if (isUtf8(file.head.subarray(0, whole))) return 'UTF-8';
  return guessEncoding(file.head, notices);
}

/** For text that is not UTF-8. */
export function guessEncoding(bytes: Buffer, notices: string[]): string {
  const guess = legacyEncoding(bytes);
  notices.push(`The text is not valid UTF-8 and was read as ${guess}. If a name looks wrong, choose the encoding.`);
  return guess;
}
