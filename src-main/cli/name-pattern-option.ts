import {
  isPart,
  isPlaceholder,
  type NamePattern,
  parsePattern,
  patternText,
} from '../../src-shared/import/file-names/name-pattern.ts';
import { guessText, suggestPattern } from '../../src-shared/import/file-names/suggest-pattern.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { notice } from './invocation.ts';

const EXAMPLE = '*n{speed rpm}f{feed mm/min}*';
export const NAME_PATTERN_HELP = `conditions from each file’s name, like "${EXAMPLE}", or auto`;

function refuseIfOpen(pattern: NamePattern): NamePattern {
  if (!pattern.filter(isPart).some(isPlaceholder)) return pattern;
  throw new Refusal(
    `Say what each ? stands for, or put * in place of its braces: --name-pattern "${patternText(pattern)}". A part is like {depth µm}.`,
  );
}

/** The pattern that `--name-pattern` gives. With `auto` it is the suggested one, which is then shown. */
export function namePatternOf(option: string, fileNames: readonly string[] | undefined): NamePattern {
  if (option.toLowerCase() !== 'auto') return refuseIfOpen(parsePattern(option));
  if (!fileNames)
    throw new Refusal(`With --watch there are no file names to read yet. Give a pattern like "${EXAMPLE}".`);
  const suggestion = suggestPattern(fileNames);
  if (!suggestion) throw new Refusal(`No conditions were found in the names. Give a pattern like "${EXAMPLE}".`);
  const pattern = refuseIfOpen(suggestion.pattern);
  notice(`The names are read as "${patternText(pattern)}".`);
  if (suggestion.guessed.length > 0) notice(guessText(suggestion.guessed));
  return pattern;
}
