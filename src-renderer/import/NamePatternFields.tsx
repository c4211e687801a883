import {
  isPlaceholder,
  PART_WORDS,
  type Part,
  PLACEHOLDER,
  quantitiesOf,
  quantityOfPart,
} from '../../src-shared/import/file-names/name-pattern.ts';
import { guessText } from '../../src-shared/import/file-names/suggest-pattern.ts';
import { unitsLike } from '../../src-shared/quantities/units.ts';
import { Notice } from '../ui/feedback.tsx';
import { Checkbox, Select, TextField } from '../ui/fields.tsx';
import type { NamePatternState } from './use-name-pattern.ts';

const optionsOf = (texts: readonly string[]) =>
  [...new Set(texts)].filter((text) => text !== PLACEHOLDER).map((text) => ({ value: text, label: text }));

const SKIP = { value: '*', label: 'not used' };

interface PartProps {
  part: Part;
  number: number;
  isDisabled: boolean;
  onChange(piece: Part | string): void;
}

function PartFields({ part, number, isDisabled, onChange }: PartProps) {
  const units = quantitiesOf(part.word).flatMap(({ unit }) => unitsLike(unit));
  function chooseWord(word: string) {
    if (word === SKIP.value) return onChange(SKIP.value);
    const next = { ...part, word, isPeakToPeak: part.isPeakToPeak && word === 'amplitude' };
    onChange(quantityOfPart(next) ? next : { ...next, unit: PLACEHOLDER });
  }
  return (
    <div className="name-part" data-open={isPlaceholder(part)}>
      <Select
        label={`Number ${number} of the name is`}
        hideLabel
        placeholder="What is it?"
        isDisabled={isDisabled}
        value={part.word}
        options={[...optionsOf([...PART_WORDS.keys(), part.word]), SKIP]}
        onChange={chooseWord}
      />
      <Select
        label={`Unit of number ${number} of the name`}
        hideLabel
        placeholder="Unit?"
        isDisabled={isDisabled}
        value={part.unit}
        options={optionsOf([...units, part.unit])}
        onChange={(unit) => onChange({ ...part, unit })}
      />
    </div>
  );
}

function warningsOf({ problem, parts, guessed, misfits }: NamePatternState): string[] {
  return [
    problem,
    parts.some(isPlaceholder) && 'Choose the quantity and the unit of each number marked with ?.',
    guessed.length > 0 && guessText(guessed),
    parts.some(({ isPeakToPeak }) => isPeakToPeak) && 'The peak-to-peak value is halved.',
    misfits.length > 1 ? `${misfits.length} file names do not match. The first: ${misfits[0]}` : misfits[0],
  ].filter((text) => typeof text === 'string');
}

/** The pattern by which the files' names fill the table, as text and number by number. */
export function NamePatternFields({ names, isDisabled }: { names: NamePatternState; isDisabled: boolean }) {
  const warnings = warningsOf(names);
  return (
    <>
      <div className="name-pattern">
        <Checkbox
          label="Conditions from file names"
          checked={names.isOn}
          isDisabled={isDisabled}
          onChange={names.setOn}
        />
        <TextField
          label="Pattern of the file names"
          hideLabel
          placeholder="Such as *n{speed rpm}_f{feed mm/min}*, where * is any text"
          isDisabled={isDisabled || !names.isOn}
          value={names.text}
          onChange={names.setText}
        />
      </div>
      {names.parts.length > 0 && (
        <div className="row wrap">
          {names.parts.map((part, index) => (
            <PartFields
              key={index}
              part={part}
              number={index + 1}
              isDisabled={isDisabled}
              onChange={(next) => names.replacePart(part, next)}
            />
          ))}
        </div>
      )}
      {warnings.length > 0 && <Notice tone="warning">{warnings.join(' ')}</Notice>}
    </>
  );
}
