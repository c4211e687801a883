import { formatDuration } from '../../src-shared/quantities/format.ts';
import { recorderState, useIsBusy } from '../backend/live.ts';
import { hrefOf } from '../ui/route.ts';
import { useAlarmSound, useWakeLock } from './attention.ts';

/** What must be seen, and heard, from every screen. */
export function RecorderStatus() {
  const state = recorderState.use();
  const busy = useIsBusy();
  const silent = busy && state?.instruments.some((instrument) => instrument.state !== 'streaming');
  const trouble = state?.alarm
    ? 'Force alarm'
    : silent
      ? 'An instrument is not sending'
      : state?.lastRun?.problem && 'The run ended early';
  useAlarmSound(state?.alarm ?? false);
  useWakeLock(busy);
  return (
    <>
      {trouble && (
        <a className="alarm" href={hrefOf('bench')}>
          <span role="alert">{trouble}</span>
        </a>
      )}
      {state && busy && (
        <a className="recorder-status row" href={hrefOf('bench')}>
          <span className={`lamp tone-${state.runId ? 'danger' : 'warning'}`} />
          {state.runId ? `Recording ${formatDuration(state.elapsedS)}` : 'Armed'}
        </a>
      )}
    </>
  );
}
