import { Ellipsis } from 'lucide-react';
import { useState } from 'react';
import type { ListedRun, RunSearch } from '../../src-shared/contract/runs.ts';
import { MAX_RUNS_AT_ONCE } from '../../src-shared/contract/sessions.ts';
import { conditionKeys } from '../../src-shared/sessions/sessions.ts';
import { call } from '../backend/client.ts';
import { attempt } from '../backend/task.ts';
import { MenuButton } from '../ui/MenuButton.tsx';
import { showToast } from '../ui/toasts.ts';
import { MoveRunsDialog } from './MoveRunsDialog.tsx';
import { RunConditionsDialog } from './RunConditionsDialog.tsx';

type Action = 'move' | 'conditions';

/** What can be done to all the runs that a search finds, from the list's page onwards. */
export function ManyRunsMenu({
  search,
  ticked,
  isDisabled,
}: {
  search: RunSearch;
  ticked: readonly number[];
  isDisabled: boolean;
}) {
  const [shown, setShown] = useState<{ action: Action; runs: ListedRun[] }>();
  const close = () => setShown(undefined);

  async function show(action: Action) {
    const page = await attempt(call('runs.list', { ...search, limit: MAX_RUNS_AT_ONCE }));
    if (!page) return;
    const { total, runs } = page;
    if (runs.length < total)
      showToast(`These are runs ${search.offset + 1} to ${search.offset + runs.length} of ${total}.`);
    setShown({ action, runs: runs.filter(({ status }) => status !== 'recording') });
  }

  return (
    <>
      <MenuButton
        label="Listed runs: more"
        icon={Ellipsis}
        iconOnly
        isDisabled={isDisabled}
        items={[
          { label: 'Move to another session…', run: () => show('move') },
          { label: 'Edit conditions…', run: () => show('conditions') },
        ]}
      />
      {shown?.action === 'move' && <MoveRunsDialog runs={shown.runs} ticked={ticked} onClose={close} />}
      {shown?.action === 'conditions' && (
        <RunConditionsDialog runs={shown.runs} keys={conditionKeys(null)} onClose={close} />
      )}
    </>
  );
}
