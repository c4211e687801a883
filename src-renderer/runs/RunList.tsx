import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { ListedRun, RunSearch } from '../../src-shared/contract/runs.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Panel } from '../ui/Panel.tsx';
import { ManyRunsMenu } from './ManyRunsMenu.tsx';
import { MAX_OVERLAID } from './overlay-curves.ts';
import { DeletedRunRow, RunRow } from './RunRows.tsx';
import { conditionsBySession } from './run-text.ts';
import { SearchFields } from './SearchFields.tsx';

interface Props {
  search: RunSearch;
  onSearch(search: RunSearch): void;
  page: { total: number; runs: readonly ListedRun[] } | undefined;
  openId: number | undefined;
  overlaid: readonly number[];
  onOverlaid(runIds: number[]): void;
  actions: ReactNode;
}

export function RunList({ search, onSearch, page, openId, overlaid, onOverlaid, actions }: Props) {
  const { total = 0, runs = [] } = page ?? {};
  const { offset, limit } = search;
  const keysOf = useMemo(() => conditionsBySession(page?.runs ?? []), [page]);

  function row(run: ListedRun) {
    if (search.show === 'deleted') return <DeletedRunRow key={run.id} run={run} keys={keysOf(run)} />;
    const isOverlaid = overlaid.includes(run.id);
    const toggle = () => onOverlaid(isOverlaid ? overlaid.filter((id) => id !== run.id) : [...overlaid, run.id]);
    const onOverlay = isOverlaid || overlaid.length < MAX_OVERLAID ? toggle : null;
    return (
      <RunRow
        key={run.id}
        run={run}
        keys={keysOf(run)}
        isOpen={run.id === openId}
        isOverlaid={isOverlaid}
        onOverlay={onOverlay}
      />
    );
  }

  return (
    <Panel
      title="Runs"
      flush
      className="grow run-list"
      actions={
        <>
          {actions}
          <ManyRunsMenu search={search} ticked={overlaid} isDisabled={total === 0 || search.show === 'deleted'} />
        </>
      }
    >
      <SearchFields search={search} onChange={(change) => onSearch({ ...search, ...change, offset: 0 })} />
      <ul className="run-rows" key={offset}>
        {runs.map(row)}
      </ul>
      <div className="row run-pages">
        <span className="muted small grow" role="status">
          {total > limit ? `${offset + 1} to ${offset + runs.length} of ${total}` : page && counted(total, 'run')}
        </span>
        {overlaid.length > 0 && (
          <Button variant="quiet" onPress={() => onOverlaid([])}>
            Clear selection ({overlaid.length})
          </Button>
        )}
        {overlaid.length === 0 && total > 1 && search.show !== 'deleted' && total <= limit && (
          <span className="muted small">Select to overlay</span>
        )}
        {(total > limit || offset > 0) && (
          <>
            <IconButton
              icon={ChevronLeft}
              label="Previous page"
              isDisabled={offset === 0}
              onPress={() => onSearch({ ...search, offset: offset - limit })}
            />
            <IconButton
              icon={ChevronRight}
              label="Next page"
              isDisabled={offset + limit >= total}
              onPress={() => onSearch({ ...search, offset: offset + limit })}
            />
          </>
        )}
      </div>
    </Panel>
  );
}
