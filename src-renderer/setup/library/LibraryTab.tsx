import './library.css';
import { Plus } from 'lucide-react';
import type { LibraryDraft, LibraryItem } from '../../../src-shared/contract/library.ts';
import { presetDraft } from '../../../src-shared/models/presets.ts';
import { PAPER_MODELS } from '../../../src-shared/models/registry.ts';
import { call } from '../../backend/client.ts';
import { useBackend } from '../../backend/queries.ts';
import { attempt } from '../../backend/task.ts';
import { freeName, pickedItemId } from '../../library/drafts.ts';
import { Button } from '../../ui/Button.tsx';
import { Badge, Empty } from '../../ui/feedback.tsx';
import { MenuButton } from '../../ui/MenuButton.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { ItemEditor, useUnsaved } from './ItemEditor.tsx';

export function LibraryTab({ kind }: { kind: LibraryItem['kind'] }) {
  const library = useBackend('library.list').data;
  const unsaved = useUnsaved();
  const selectedId = pickedItemId.use();
  const sessions = useBackend('sessions.list').data;
  if (!library || !sessions) return null;
  const items = library.filter((item) => item.kind === kind);
  const selected =
    items.find(({ id }) => id === selectedId) ?? items.find(({ id }) => id === sessions[0]?.[kind]?.id) ?? items[0];

  async function add(draft: LibraryDraft) {
    const added = await attempt(call('library.save', { ...draft, id: undefined, name: freeName(draft.name, items) }));
    if (added) pickedItemId.set(added.id);
  }
  const presets = PAPER_MODELS.map((model) => presetDraft(model, kind));
  const additions = (
    <>
      <Button
        icon={Plus}
        onPress={() => add({ kind, name: `New ${kind}`, values: {}, assumed: [], protrusionsUm: null })}
      >
        New {kind}
      </Button>
      <MenuButton
        label="From a paper"
        items={presets.map((preset) => ({ label: preset.name, run: () => add(preset) }))}
      />
    </>
  );
  if (!selected) {
    return (
      <Empty title={`No ${kind}s yet`} actions={additions}>
        Add your own {kind}, or copy one from a paper.
      </Empty>
    );
  }
  return (
    <div className="library">
      <div className="sidebar">
        <Panel title={kind === 'tool' ? 'Tools' : 'Materials'} className="grow">
          <div className="row wrap">{additions}</div>
          <div className="picks library-list">
            {items.map((item) => (
              <button
                type="button"
                className="pick"
                key={item.id}
                aria-current={item === selected}
                onClick={() => pickedItemId.set(item.id)}
              >
                <span className="row">
                  <span className="grow">{item.name}</span>
                  {unsaved.has(item.id) && <Badge tone="warning">Not saved</Badge>}
                </span>
              </button>
            ))}
          </div>
        </Panel>
      </div>
      <ItemEditor key={selected.id} stored={selected} onCopy={add} onKept={pickedItemId.set} />
    </div>
  );
}
