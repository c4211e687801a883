import { Circle, Flag, Pause, Play, SlidersHorizontal, Square } from 'lucide-react';
import { useState } from 'react';
import type { LiveFrame, RecorderSettings } from '../../src-shared/contract/recording.ts';
import { formatDuration } from '../../src-shared/quantities/format.ts';
import { call } from '../backend/client.ts';
import { readableFrame, recorderState } from '../backend/live.ts';
import { attempt } from '../backend/task.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { useShortcuts } from '../ui/use-shortcuts.ts';
import { RecorderSettingsDialog } from './RecorderSettingsDialog.tsx';

const PHASES: Record<LiveFrame['phase'], string> = { air: 'Air', entry: 'Entry', steady: 'Steady cut', exit: 'Exit' };

function phaseText(frame: LiveFrame | null): string {
  if (!frame) return '';
  return frame.phase === 'air' && frame.steady ? 'Air: the cut is over' : PHASES[frame.phase];
}

interface Props {
  settings: RecorderSettings;
  paused: boolean;
  onPause(paused: boolean): void;
}

export function Transport({ settings, paused, onPause }: Props) {
  const state = recorderState.use();
  const phase = readableFrame.usePart(phaseText);
  const [editing, setEditing] = useState(false);
  const [zeroing, setZeroing] = useState(false);
  const recording = Boolean(state?.runId);
  const armed = state?.armed ?? false;

  const record = () => attempt<unknown>(call(recording ? 'recorder.stop' : 'recorder.start', undefined));
  const mark = () => attempt(call('recorder.mark', { text: '' }));
  const zero = async () => {
    setZeroing(true);
    await attempt(call('recorder.zero', undefined));
    setZeroing(false);
  };
  useShortcuts({ ' ': record, z: zero, m: mark, p: () => onPause(!paused) });

  return (
    <section className="panel transport" aria-label="Recorder">
      <Button
        variant="primary"
        className={recording ? 'record record-on' : 'record'}
        icon={recording ? Square : Circle}
        onPress={record}
      >
        {recording ? 'Stop' : 'Record'}
        <kbd aria-hidden>Space</kbd>
      </Button>
      <span className="elapsed" role="timer">
        {formatDuration(state?.elapsedS ?? 0)}
      </span>
      <span className="phase grow truncate" role="status">
        {recording ? phase : armed ? 'Waiting for a cut' : zeroing ? 'Zeroing…' : ''}
      </span>
      <Button isDisabled={recording} onPress={zero}>
        Zero
      </Button>
      <Button icon={Flag} isDisabled={!recording} onPress={mark}>
        Marker
      </Button>
      <Button aria-pressed={armed} onPress={() => attempt(call('recorder.arm', { armed: !armed }))}>
        Hands-free
      </Button>
      <Button icon={paused ? Play : Pause} aria-pressed={paused} onPress={() => onPause(!paused)}>
        Pause chart
      </Button>
      <IconButton icon={SlidersHorizontal} label="Trigger and alarm" onPress={() => setEditing(true)} />
      {editing && <RecorderSettingsDialog settings={settings} onClose={() => setEditing(false)} />}
    </section>
  );
}
