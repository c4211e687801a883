import { useMemo, useState } from 'react';
import {
  isPart,
  type NamePattern,
  type Part,
  parsePattern,
  partText,
  patternText,
} from '../../src-shared/import/file-names/name-pattern.ts';
import { conditionsInName } from '../../src-shared/import/file-names/read-name.ts';
import { suggestPattern } from '../../src-shared/import/file-names/suggest-pattern.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { Refusal } from '../../src-shared/refusal.ts';

function orProblem<Result>(read: () => Result): { result?: Result; problem?: string } {
  try {
    return { result: read() };
  } catch (error) {
    if (error instanceof Refusal) return { problem: error.message };
    throw error;
  }
}

/** The pattern of an import's file names. It follows the files until the user edits it. */
export function useNamePattern(fileNames: readonly string[]) {
  const [typed, setTyped] = useState<string>();
  const [switched, setOn] = useState<boolean>();
  // No file's name holds a slash.
  const joined = fileNames.join('/');
  const suggestion = useMemo(() => suggestPattern(joined.split('/')), [joined]);
  const text = typed ?? patternText(suggestion?.pattern ?? []);
  const isOn = switched ?? (typed !== undefined || (suggestion?.isLikely ?? false));

  const { pattern, problem, readings } = useMemo(() => {
    const { result, problem } = isOn && text.trim() !== '' ? orProblem(() => parsePattern(text)) : {};
    const names = result ? joined.split('/') : [];
    const readings = new Map(names.map((name) => [name, orProblem(() => conditionsInName(result ?? [], name))]));
    return { pattern: result ?? ([] as NamePattern), problem, readings };
  }, [isOn, text, joined]);

  const parts = pattern.filter(isPart);
  return {
    isOn,
    setOn,
    text,
    setText: setTyped,
    problem,
    parts,
    /** Those that still have a unit that was only suggested. */
    guessed: parts.filter((part) => suggestion?.guessed.some((guess) => partText(guess) === partText(part))),
    /** A sentence for each name that gives nothing. */
    misfits: [...readings.values()].flatMap((reading) => reading.problem ?? []),
    conditionsOf: (fileName: string): Values => readings.get(fileName)?.result ?? {},
    replacePart: (part: Part, next: Part | string) =>
      setTyped(patternText(pattern.map((piece) => (piece === part ? next : piece)))),
  };
}

export type NamePatternState = ReturnType<typeof useNamePattern>;
