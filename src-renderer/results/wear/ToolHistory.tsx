import { Plus, Trash2 } from 'lucide-react';
import { useMemo, useRef, useState } from 'react';
import type { Dressing, ToolChoice } from '../../../src-shared/contract/results.ts';
import { formatStart, formatTime } from '../../../src-shared/quantities/format.ts';
import { formatSignificant } from '../../../src-shared/quantities/precision.ts';
import type { ToolReport } from '../../../src-shared/results/wear.ts';
import { call } from '../../backend/client.ts';
import { attempt, useTask } from '../../backend/task.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { ConfirmDialog } from '../../ui/Dialog.tsx';
import { Select, TextField } from '../../ui/fields.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { hrefOf } from '../../ui/route.ts';
import { showToast } from '../../ui/toasts.ts';
import { Spacer, useRowWindow } from '../row-window.tsx';

const NOW = 0;

/** A dressing is placed by the run that followed it, since nobody remembers the minute. */
function DressingDialog({ tool, runs, onClose }: { tool: ToolChoice; runs: ToolReport['runs']; onClose(): void }) {
  const [runId, setRunId] = useState(NOW);
  const [note, setNote] = useState('');
  const adding = useTask();
  const options = useMemo(
    () => [
      { value: NOW, label: 'Now' },
      ...runs.toReversed().map(({ id, name, startedAt, undated }) => ({
        value: id,
        label: `Before ${name} (${formatStart(startedAt, undated)})`,
      })),
    ],
    [runs],
  );
  async function add() {
    const dressedAt = new Date(runs.find(({ id }) => id === runId)?.startedAt ?? Date.now()).toISOString();
    if (await adding.run(() => call('dressings.add', { ...tool, dressedAt, note }).then(() => true))) onClose();
  }
  return (
    <ConfirmDialog
      title="Add a dressing"
      onClose={onClose}
      confirm="Add dressing"
      isDisabled={adding.running}
      onConfirm={add}
      error={adding.error}
    >
      <Select label="When" value={runId} options={options} onChange={setRunId} />
      <TextField label="Note" placeholder="Stick, depth, passes" value={note} onChange={setNote} />
    </ConfirmDialog>
  );
}

function DressingRow({ tool, dressing: { id, dressedAt, note } }: { tool: ToolChoice; dressing: Dressing }) {
  async function remove() {
    const restore = () => attempt(call('dressings.add', { ...tool, dressedAt, note }));
    const isRemoved = await attempt(call('dressings.remove', { id }).then(() => true));
    if (isRemoved) showToast('The dressing was removed.', { action: { label: 'Undo', run: restore } });
  }
  return (
    <tr className="selected">
      <th scope="row" title={note}>
        <b>Dressed</b> {note}
      </th>
      <td className="muted">{formatTime(dressedAt)}</td>
      <td className="number">
        <IconButton icon={Trash2} label={`Remove the dressing of ${formatTime(dressedAt)}`} onPress={remove} />
      </td>
    </tr>
  );
}

/** Runs and dressings, the newest first. */
export function ToolHistory({ tool, report: { runs, dressings } }: { tool: ToolChoice; report: ToolReport }) {
  const [isAdding, setAdding] = useState(false);
  const scroller = useRef<HTMLDivElement>(null);
  const events = useMemo(() => {
    const timeOf = (event: Dressing | ToolReport['runs'][number]) =>
      Date.parse('dressedAt' in event ? event.dressedAt : event.startedAt);
    return [...dressings, ...runs].sort((a, b) => timeOf(a) - timeOf(b)).reverse();
  }, [runs, dressings]);
  const { from, to } = useRowWindow(scroller, events.length);
  const addButton = (
    <Button icon={Plus} onPress={() => setAdding(true)}>
      Add dressing…
    </Button>
  );
  return (
    <Panel title="History" flush className="wear-history" actions={addButton}>
      <div className="grid-scroller" ref={scroller}>
        <table className="table grid" aria-label="Runs and dressings">
          <thead>
            <tr>
              <th>Run</th>
              <th>When</th>
              <th className="number">Removed (mm³)</th>
            </tr>
          </thead>
          <tbody>
            <Spacer rows={from} />
            {events.slice(from, to).map((event) =>
              'dressedAt' in event ? (
                <DressingRow key={`dressing ${event.id}`} tool={tool} dressing={event} />
              ) : (
                <tr key={event.id}>
                  <th scope="row" title={[event.name, event.session].filter(Boolean).join(', ')}>
                    <a href={hrefOf('runs', event.id)}>{event.name}</a>
                  </th>
                  <td className="muted">{formatStart(event.startedAt, event.undated)}</td>
                  <td className="number">{event.volume === null ? 'unknown' : formatSignificant(event.volume)}</td>
                </tr>
              ),
            )}
            <Spacer rows={events.length - to} />
          </tbody>
        </table>
      </div>
      {isAdding && <DressingDialog tool={tool} runs={runs} onClose={() => setAdding(false)} />}
    </Panel>
  );
}
