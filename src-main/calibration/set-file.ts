import { readFile } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import iconv from 'iconv-lite';
import { z } from 'zod';
import { modelText } from '../../src-shared/calibration/model-spec.ts';
import { setProblem } from '../../src-shared/calibration/set-problem.ts';
import { type CoefficientSet, coefficientSet, type Scope } from '../../src-shared/contract/coefficient-set.ts';
import { type LibraryItem, libraryItem } from '../../src-shared/contract/library.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { messageOf, Refusal } from '../../src-shared/refusal.ts';
import { encodingOf } from '../import/cells/encoding.ts';
import { type NamedPath, openSource } from '../import/source-file.ts';
import { saveSet } from '../store/coefficient-sets.ts';
import { type Database, write } from '../store/database.ts';
import { getLibraryItem, listLibrary, saveLibraryItem } from '../store/library.ts';

const FORMAT = 'grindbench-coefficient-set';
const VERSION = 1;
const MAX_BYTES = 16 * 2 ** 20;

const described = libraryItem.pick({ name: true, values: true, assumed: true });
const heading = z.object({ format: z.literal(FORMAT), version: z.number() });
const setFile = coefficientSet.omit({ id: true, sessionId: true, toolId: true, materialId: true }).extend({
  createdAt: z.iso.datetime({ offset: true }).transform((time) => new Date(time).toISOString()),
  tool: described,
  material: described,
});
type SetFile = z.infer<typeof setFile>;

/** The set with its observations, covariance and range, and its tool and material in full. */
export function setFileText(db: Database, set: CoefficientSet): string {
  const file = setFile.parse({
    ...set,
    tool: getLibraryItem(db, set.toolId),
    material: getLibraryItem(db, set.materialId),
  });
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...file }, null, 2)}\n`;
}

function parseSetFile(name: string, text: string): SetFile {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new Refusal(
      `${name} is not JSON, or is cut off (${messageOf(error).replace(/\s+/g, ' ')}). Export the set again.`,
    );
  }
  const version = heading.safeParse(json).data?.version;
  if (version === undefined) throw new Refusal(`${name} is not a Grindbench coefficient set.`);
  if (version > VERSION) throw new Refusal(`${name} was written by a newer Grindbench. Update Grindbench to read it.`);
  const { data, error } = setFile.safeParse(json);
  if (!data)
    throw new Refusal(
      `${name} is damaged at ${error.issues[0]?.path.join('.')}: ${error.issues[0]?.message}`.replace(/\.?$/, '.'),
    );
  const problem = setProblem(resolveModel(data.model), data);
  if (problem) throw new Refusal(`${name} cannot be used. ${problem}`);
  return data;
}

/** The library's item of the same name and values, which is added if there is none. */
function libraryIdOf(db: Database, kind: LibraryItem['kind'], item: SetFile['tool'], notices: string[]): number {
  const same = listLibrary(db).find(
    (other) => other.kind === kind && other.name === item.name && isDeepStrictEqual(other.values, item.values),
  );
  if (!same) notices.push(`Added the ${kind} “${item.name}” to the library.`);
  return (same ?? saveLibraryItem(db, { ...item, kind, protrusionsUm: null })).id;
}

function checkFits(db: Database, name: string, file: SetFile, scope: Scope, notices: string[]): void {
  const isOtherModel = modelText(file.model) !== modelText(scope.model);
  // An equation from another PC cannot be chosen first: it comes with its set.
  if (isOtherModel && file.model.equation) {
    notices.push(
      `It is for the equation “${file.model.equation.name}”, which is now among the models. Choose that to use it.`,
    );
  } else if (isOtherModel) {
    const model = resolveModel(file.model);
    const which =
      file.model.id === scope.model.id
        ? `a power law of ${model.outputs.join(', ')} in ${model.inputs.join(', ')}`
        : model.name;
    throw new Refusal(`${name} holds coefficients for ${which}. Choose that model first.`);
  }
  if (file.simulated !== scope.simulated) {
    const [its, ours] = file.simulated ? ['simulated', 'real'] : ['real', 'simulated'];
    throw new Refusal(`${name} was fitted to ${its} data, so a ${ours} session cannot use it.`);
  }
  for (const [theirs, id] of [
    [file.tool, scope.toolId],
    [file.material, scope.materialId],
  ] as const) {
    const ours = getLibraryItem(db, id);
    if (isDeepStrictEqual(ours.values, theirs.values)) continue;
    notices.push(
      `It was fitted with the ${ours.kind} “${theirs.name}”, whose values differ from those of “${ours.name}” here.`,
    );
  }
}

/** Stores a file's set, without adopting it: in `scope`, or else under the tool and material that the file describes. */
export async function importSet(db: Database, source: NamedPath, scope?: Scope) {
  const notices: string[] = [];
  const opened = await openSource(source, MAX_BYTES);
  const file = parseSetFile(
    opened.name,
    iconv.decode(await readFile(opened.path), encodingOf(opened, undefined, notices)),
  );
  if (scope) checkFits(db, opened.name, file, scope, notices);
  const set = write(db, () =>
    saveSet(db, {
      ...file,
      sessionId: null,
      toolId: scope?.toolId ?? libraryIdOf(db, 'tool', file.tool, notices),
      materialId: scope?.materialId ?? libraryIdOf(db, 'material', file.material, notices),
    }),
  );
  if (!isDeepStrictEqual(set.values, file.values)) {
    throw new Refusal(
      `${opened.name} has the same uuid as “${set.name}” but other values. If it was edited on purpose, give it a new uuid.`,
    );
  }
  return { set, notices };
}
