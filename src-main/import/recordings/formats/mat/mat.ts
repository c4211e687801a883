import { Refusal } from '../../../../../src-shared/refusal.ts';
import { Question } from '../../../question.ts';
import type { SourceFile } from '../../../source-file.ts';
import type { Reading, RecordingFormat } from '../../format.ts';
import { contentsOf, recordingsOf } from './contents.ts';
import { isLevel4, level4Variables } from './level4.ts';
import { level5Variables } from './level5.ts';
import { ownExport } from './own-export.ts';
import { tablesOf } from './streams.ts';
import type { Fields, MatValue } from './values.ts';

const MAX_VARIABLES = 10_000;

/** The last four bytes of the header give the version and the byte order. The text before them is free. */
const versionMark = ({ head }: SourceFile) => head.toString('latin1', 124, 128);
const isLevel5 = (file: SourceFile) => ['\0\x01IM', '\x01\0MI'].includes(versionMark(file));
const isHdf5 = (file: SourceFile) => ['\0\x02IM', '\x02\0MI'].includes(versionMark(file));
const isOctave = ({ head }: SourceFile) =>
  /^(# Created by Octave.*\s+# name:|Octave-1-[LB])/.test(head.toString('latin1', 0, 400));

/** Damage ends the reading with a notice, since the variables before it are whole. */
function readVariables({ file, notices }: Reading): Fields {
  const remedy = "load it and save it again with save('NAME.mat', '-v7')";
  if (isHdf5(file))
    throw new Refusal(`${file.name} is a version 7.3 MAT-file, which Grindbench cannot read. In MATLAB, ${remedy}.`);
  if (isOctave(file)) throw new Refusal(`${file.name} is in Octave’s own format. In Octave, ${remedy}.`);
  const variables = new Map<string, MatValue>();
  try {
    if (!isLevel5(file) && !isLevel4(file)) throw new RangeError('its header is incomplete');
    for (const [name, value] of isLevel5(file) ? level5Variables(file) : level4Variables(file)) {
      variables.set(name, value);
      if (variables.size > MAX_VARIABLES) throw new Refusal(`${file.name} has more than ${MAX_VARIABLES} variables.`);
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const last = [...variables.keys()].at(-1);
    if (last === undefined) throw new Refusal(`${file.name} is a damaged MAT-file: ${error.message}.`);
    notices.push(
      `${file.name} is damaged after the variable ${last}: ${error.message}. Only what comes before was read.`,
    );
  }
  return variables;
}

/** The recordings of a struct array are chosen like the sheets of a workbook. */
function chosenRecording(recordings: ReadonlyMap<string, Fields>, { file, options, notices }: Reading) {
  const names = [...recordings.keys()];
  if (names.length === 0) return undefined;
  const range = `${names[0]} to ${names.at(-1)}`;
  const chosen = options.sheet ? names.find((name) => name.toLowerCase() === options.sheet?.toLowerCase()) : names[0];
  if (!chosen) throw new Question('sheet', `${file.name} has no recording “${options.sheet}”. It has ${range}.`);
  if (!options.sheet) notices.push(`Of the recordings ${range}, only the first was read. Choose another as the sheet.`);
  return recordings.get(chosen);
}

/** MATLAB's binary files, with channels in vectors, matrices, structs or cell arrays. */
export const mat: RecordingFormat = {
  name: 'MAT-file',
  recognises: (start, file) =>
    /^MATLAB \d\.\d MAT-file/.test(start) || [isLevel5, isLevel4, isHdf5, isOctave].some((is) => is(file)),
  async read(reading) {
    const variables = readVariables(reading);
    const own = ownExport(variables, reading.notices);
    if (own) return { tables: tablesOf(own.contents, reading), facts: own.facts };
    const recordings = recordingsOf(variables);
    const contents = contentsOf(chosenRecording(recordings, reading) ?? variables);
    return { tables: tablesOf(contents, reading), sheets: [...recordings.keys()] };
  },
};
