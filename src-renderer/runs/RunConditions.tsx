import type { ListedRun } from '../../src-shared/contract/runs.ts';
import { factorsOf } from '../../src-shared/sessions/own-columns.ts';
import { useColumns } from '../own-columns/use-columns.ts';
import { conditionsToShow, conditionTexts } from './run-text.ts';

interface Props {
  run: Pick<ListedRun, 'conditions' | 'levels'>;
  /** Those that differ among the runs beside it. */
  keys?: readonly string[];
}

/** A run's conditions in a line, which breaks between two of them and not inside one. */
export function RunConditions({ run, keys = conditionsToShow([factorsOf(run)]) }: Props) {
  const texts = conditionTexts(factorsOf(run), keys, useColumns());
  return texts.map((text, index) => (
    <span key={text} className="run-condition">
      {index < texts.length - 1 ? `${text} · ` : text}
    </span>
  ));
}
