import { type Command, Option } from 'commander';
import { type LibraryItem, libraryDraft } from '../../src-shared/contract/library.ts';
import { type SessionDraft, sessionDraft } from '../../src-shared/contract/sessions.ts';
import { equationSpec } from '../../src-shared/models/equation/equation-spec.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { sameName, splitFactors } from '../../src-shared/sessions/own-columns.ts';
import { modelDefaults } from '../../src-shared/sessions/sessions.ts';
import type { Database } from '../store/database.ts';
import { findEquation } from '../store/equations.ts';
import { listLibrary, saveLibraryItem } from '../store/library.ts';
import { listColumns } from '../store/own-columns.ts';
import { ensurePreset, seedLibrary } from '../store/presets.ts';
import { type Pairs, pair, typedFactors } from './factor-options.ts';

export interface SessionOptions {
  model?: string;
  tool?: string;
  material?: string;
  newTool?: string;
  newMaterial?: string;
  set?: Pairs;
  notes?: string;
  simulated?: boolean;
}

export const addSessionOptions = (command: Command): Command =>
  command
    .option('--model <id>', 'the session’s model, or an equation’s name (default: none)')
    .option('--tool <name>', 'a tool of the library, by its id or a part of its name')
    .option('--material <name>', 'a material of the library, by its id or a part of its name')
    .addOption(
      new Option('--new-tool <name>', 'your own tool; it is added to the library if it is not there').conflicts('tool'),
    )
    .addOption(new Option('--new-material <name>', 'the same for your own material').conflicts('material'))
    .option('--set <name=value>', 'a condition or own factor, like depth_mm=0.2; repeatable', pair)
    .option('--notes <text>', 'the session’s notes');

function itemNamed(db: Database, kind: LibraryItem['kind'], typed: string): LibraryItem {
  seedLibrary(db);
  const items = listLibrary(db).filter((item) => item.kind === kind);
  const exact = items.filter(({ id, name }) => String(id) === typed || sameName(name, typed));
  // A number that is no id must not pick the tool that has it in its diameter.
  const partly = /^\d*$/.test(typed)
    ? []
    : items.filter(({ name }) => name.toLowerCase().includes(typed.toLowerCase()));
  const found = exact.length > 0 ? exact : partly;
  if (found[0] && found.length === 1) return found[0];
  const list = (found.length > 0 ? found : items).map(({ id, name }) => `\n  ${id}: ${name}`).join('');
  throw new Refusal(
    `“${typed}” fits ${found.length > 0 ? 'more than one' : 'no'} ${kind}. Add your own with --new-${kind}, or give one of these ids:${list}`,
  );
}

/** A new item has only its name. That is enough for a power law, and Setup takes the values that a paper's model needs. */
function ensureItem(db: Database, kind: LibraryItem['kind'], name: string): LibraryItem {
  const draft = libraryDraft.parse({ kind, name, values: {}, assumed: [], protrusionsUm: null });
  return (
    listLibrary(db).find((item) => item.kind === kind && sameName(item.name, draft.name)) ?? saveLibraryItem(db, draft)
  );
}

/** A real session has only what it is given. A simulated one with a model starts from that model's paper, as the virtual bench does. */
export function draftSession(db: Database, name: string, options: SessionOptions): SessionDraft {
  const { simulated = false, notes = '' } = options;
  const equation = options.model === undefined ? undefined : findEquation(db, options.model);
  const spec = options.model === undefined ? null : equation ? equationSpec(equation) : { id: options.model };
  const model = spec && resolveModel(spec);
  const paper = simulated ? model : null;
  const factors = { ...(paper && modelDefaults(paper).conditions), ...typedFactors(options.set, listColumns(db)) };
  const itemId = (kind: LibraryItem['kind']) => {
    const own = kind === 'tool' ? options.newTool : options.newMaterial;
    if (own !== undefined) return ensureItem(db, kind, own).id;
    const typed = options[kind];
    return typed === undefined ? paper && ensurePreset(db, paper, kind).id : itemNamed(db, kind, typed).id;
  };
  return sessionDraft.parse({
    name,
    notes,
    simulated,
    model: spec,
    toolId: itemId('tool'),
    materialId: itemId('material'),
    outputRoles: model ? modelDefaults(model).outputRoles : {},
    ...splitFactors(factors),
  });
}
