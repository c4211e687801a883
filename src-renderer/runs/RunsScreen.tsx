import './runs.css';
import { FolderInput } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { RunSearch } from '../../src-shared/contract/runs.ts';
import { useBackend } from '../backend/queries.ts';
import { askToImport } from '../import/Imports.tsx';
import { Button } from '../ui/Button.tsx';
import { Empty } from '../ui/feedback.tsx';
import { hrefOf, navigate, useRoute } from '../ui/route.ts';
import { createSignal } from '../ui/signal.ts';
import { ChangedRuns } from './ChangedRuns.tsx';
import { RunList } from './RunList.tsx';
import { RunView } from './RunView.tsx';

const WHILE_RECORDING_MS = 1000;
const EVERY_RUN: RunSearch = {
  text: '',
  session: 'any',
  show: 'all',
  sort: 'time',
  descending: true,
  offset: 0,
  limit: 50,
};

/** It is still there after a look at another screen. */
const listSearch = createSignal(EVERY_RUN);

const importButton = (
  <Button icon={FolderInput} onPress={askToImport}>
    Import…
  </Button>
);

function OpenRun({ id, ...view }: { id: number; overlaid: readonly number[]; tab: string; onTab(tab: string): void }) {
  const [everyMs, setEveryMs] = useState<number>();
  const { data: detail, error } = useBackend('runs.detail', { id }, { everyMs, keepPrevious: true, ownError: true });
  const isRecording = detail?.run.status === 'recording';
  useEffect(() => setEveryMs(isRecording ? WHILE_RECORDING_MS : undefined), [isRecording]);
  if (error) return <Empty title="This run cannot be shown">{error.message} Choose another from the list.</Empty>;
  return detail && <RunView detail={detail} {...view} />;
}

function NoRun({ search }: { search: RunSearch }) {
  if (search.show === 'deleted') {
    return (
      <Empty title="Deleted runs">A deleted run keeps its samples until you erase it. Restore a run to open it.</Empty>
    );
  }
  if (search.text || search.session !== 'any' || search.show !== 'all') {
    return (
      <Empty
        title="No matching runs"
        actions={<Button onPress={() => listSearch.set(EVERY_RUN)}>Show all runs</Button>}
      >
        Change the search or the filters.
      </Empty>
    );
  }
  return (
    <Empty
      title="No runs yet"
      actions={
        <>
          <Button variant="primary" onPress={() => navigate('bench')}>
            Go to the Bench
          </Button>
          {importButton}
        </>
      }
    >
      Record a run on the Bench, or import the lab’s old recordings.
    </Empty>
  );
}

export function RunsScreen() {
  const [, routed = ''] = useRoute();
  const openId = /^[1-9]\d{0,14}$/.test(routed) ? Number(routed) : undefined;
  const search = listSearch.use();
  const [overlaid, setOverlaid] = useState<number[]>([]);
  const [tab, setTab] = useState('signal');
  const { data: page, isFetching } = useBackend('runs.list', search, { keepPrevious: true });
  const firstId = isFetching || search.show === 'deleted' ? undefined : page?.runs[0]?.id;
  useEffect(() => {
    if (openId === undefined && firstId !== undefined) location.replace(hrefOf('runs', firstId));
  }, [openId, firstId]);

  function overlay(runIds: number[]) {
    setOverlaid(runIds);
    if (runIds.length > overlaid.length) setTab('overlay');
  }

  return (
    <div className="screen">
      <aside className="sidebar">
        <RunList
          search={search}
          onSearch={listSearch.set}
          page={page}
          openId={openId}
          overlaid={overlaid}
          onOverlaid={overlay}
          actions={importButton}
        />
      </aside>
      <div className="workspace">
        <ChangedRuns />
        {openId !== undefined && <OpenRun id={openId} overlaid={overlaid} tab={tab} onTab={setTab} />}
        {openId === undefined && page && (page.total === 0 || search.show === 'deleted') && <NoRun search={search} />}
      </div>
    </div>
  );
}
