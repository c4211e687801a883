/** How papers name the cuts with and without vibration, where they give no amplitude. */
import type { Level } from '../quantities/levels.ts';

const VIBRATION_WORD = /ultras[oc]|vibra|amplitud|schwing|超声|超音波|振动|振幅|^A ?=/i;
/** UAG, UVAG, RUM, LTUM, VAT and their like. */
const VIBRATION_LETTERS = /(?<![A-Za-z])(?:[AELRT]{0,2}U[EV]{0,2}A?[CDGMT]|U[ASV]|UVA|USM|E?VA[CDGMT])(?![A-Za-z])/;
const OFF_WORD =
  /^(?:off|no|none|false|aus|nein)$|(?<![a-z])(?:without|w\/o|ohne|(?:no|non)(?=[ _-]\p{L})|conventional|traditional|ordinary|konventionell|off$)(?![a-z])|普通|传统|^无|^(?:A|amplitude) ?=? ?0(?:\.0+)?(?![\d.])/iu;
/** Conventional grinding, milling, drilling or turning. */
const OFF_LETTERS = /^c[gmdt]$|(?<![A-Za-z])(?:C[GMDT]|[OT]G)(?![A-Za-z])/;

/** A Chinese or Japanese keyboard may give letters of full width. */
const says = (level: Level, patterns: readonly RegExp[]) =>
  patterns.some((pattern) => pattern.test(String(level).normalize('NFKC')));

const namesVibration = (level: Level) => says(level, [VIBRATION_WORD, VIBRATION_LETTERS]);

/** 0, blank, "off", "without" or "conventional". */
export const isOff = (level: Level | undefined): boolean => !level || says(level, [OFF_WORD, OFF_LETTERS]);

/** The one level of a factor that means no vibration: `CG` beside `UAG`, or `off` under `Ultrasonic`. */
export function levelWithoutVibration(name: string, levels: readonly Level[]): Level | undefined {
  const isVibrated = (level: Level) => !isOff(level) && namesVibration(level);
  const off = levels.filter(isOff);
  if (levels.length < 2 || !(namesVibration(name) || levels.some(isVibrated))) return undefined;
  const [only, other] = off.length > 0 ? off : levels.filter((level) => !isVibrated(level));
  return other === undefined ? only : undefined;
}
