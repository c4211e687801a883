import { ArrowDownWideNarrow, ArrowUpNarrowWide } from 'lucide-react';
import type { RunSearch } from '../../src-shared/contract/runs.ts';
import { useBackend } from '../backend/queries.ts';
import { sessionOptions } from '../sessions/session-queries.ts';
import { IconButton } from '../ui/Button.tsx';
import { type Option, Select, TextField } from '../ui/fields.tsx';

const SHOWN: Option<RunSearch['show']>[] = [
  { value: 'all', label: 'All runs' },
  { value: 'included', label: 'Not excluded' },
  { value: 'excluded', label: 'Excluded' },
  { value: 'no-cut', label: 'No steady cut' },
  { value: 'doubted', label: 'In doubt' },
  { value: 'interrupted', label: 'Interrupted' },
  { value: 'real', label: 'Real' },
  { value: 'simulated', label: 'Simulated' },
  { value: 'deleted', label: 'Deleted' },
];

const SORTS: Option<RunSearch['sort']>[] = [
  { value: 'time', label: 'By time' },
  { value: 'name', label: 'By name' },
  { value: 'force', label: 'By force' },
  { value: 'spindle_rpm', label: 'By speed' },
  { value: 'feed_mm_min', label: 'By feed' },
  { value: 'depth_mm', label: 'By depth' },
  { value: 'amplitude_um', label: 'By amplitude' },
];

export function SearchFields({ search, onChange }: { search: RunSearch; onChange(change: Partial<RunSearch>): void }) {
  const sessions: Option<RunSearch['session']>[] = [
    { value: 'any', label: 'All sessions' },
    { value: 'none', label: 'No session' },
    ...sessionOptions(useBackend('sessions.list').data ?? []),
  ];
  return (
    <search className="run-search">
      <div className="span-all">
        <TextField
          label="Search runs"
          hideLabel
          placeholder="Search names, notes and conditions"
          value={search.text}
          onChange={(text) => onChange({ text: text.slice(0, 200) })}
        />
      </div>
      <div className="span-all">
        <Select
          label="Runs of"
          hideLabel
          value={search.session}
          options={sessions}
          onChange={(session) => onChange({ session })}
        />
      </div>
      <Select label="Show" hideLabel value={search.show} options={SHOWN} onChange={(show) => onChange({ show })} />
      <Select
        label="Sort"
        hideLabel
        value={search.sort}
        options={SORTS}
        onChange={(sort) => onChange({ sort, descending: sort === 'time' || sort === 'force' })}
      />
      <IconButton
        icon={search.descending ? ArrowDownWideNarrow : ArrowUpNarrowWide}
        label="Reverse the order"
        onPress={() => onChange({ descending: !search.descending })}
      />
    </search>
  );
}
