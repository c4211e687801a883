import { Cable, FileUp, FlaskConical, type LucideIcon } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { DEMO_SPEED_UP } from '../../src-shared/contract/sessions.ts';
import { call } from '../backend/client.ts';
import { recorderState } from '../backend/live.ts';
import { useBackend } from '../backend/queries.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { useTask } from '../backend/task.ts';
import { askToImport } from '../import/Imports.tsx';
import { Button } from '../ui/Button.tsx';
import { navigate } from '../ui/route.ts';
import { Segmented } from '../ui/Segmented.tsx';
import { askForNewSession } from './SessionMenu.tsx';

const SPEEDS = [1, 5, DEMO_SPEED_UP].map((value) => ({ value, label: `${value}×` }));

function Way(props: { icon: LucideIcon; title: string; text: string; children: ReactNode }) {
  return (
    <section className="panel way" aria-label={props.title}>
      <props.icon size={22} aria-hidden />
      <h3>{props.title}</h3>
      <p className="muted grow">{props.text}</p>
      <div className="row wrap">{props.children}</div>
    </section>
  );
}

/** The Bench while no session is open. */
export function Welcome() {
  const [speedUp, setSpeedUp] = useState<number>(DEMO_SPEED_UP);
  const starting = useTask();
  const sessions = useBackend('sessions.list').data ?? [];
  const hasInstruments = recorderState.usePart((state) => Boolean(state?.instruments.length));
  const first = sessions.length === 0 && !hasInstruments;
  const explore = async () => {
    const example = await starting.run((options) => call('application.example', undefined, options));
    if (example) navigate('calibrate', example.id);
  };
  return (
    <div className="welcome">
      <h2>{first ? 'Welcome to Grindbench' : 'No session is open'}</h2>
      <p className="muted">Record grinding forces, compare them with a model, and calibrate the model.</p>
      <div className="ways">
        <Way
          icon={FlaskConical}
          title="Without hardware"
          text="Record from a simulated machine, dynamometer and laser. Or look at a finished example session."
        >
          <Button
            variant={first ? 'primary' : 'default'}
            isDisabled={starting.running}
            onPress={() => starting.run((options) => call('application.startDemo', { speedUp }, options))}
          >
            Try the virtual bench
          </Button>
          <Button isDisabled={starting.running} onPress={explore}>
            Explore the example
          </Button>
          <div className="row muted">
            Speed-up
            <Segmented label="Speed-up" value={speedUp} options={SPEEDS} onChange={setSpeedUp} />
          </div>
        </Way>
        <Way
          icon={Cable}
          title="At the machine"
          text="Set up the dynamometer and the laser once. Then start a session. A session can also watch DynoWare’s export folder."
        >
          <Button onPress={() => navigate('setup', 'instruments')}>Set up instruments</Button>
          <Button variant={first ? 'default' : 'primary'} onPress={askForNewSession}>
            New session
          </Button>
        </Way>
        <Way
          icon={FileUp}
          title="From old files"
          text="Import DynoWare, LabVIEW, TDMS, MATLAB, Excel or text files. You can also drop files on this window."
        >
          <Button onPress={askToImport}>Import recordings…</Button>
          <Button onPress={() => navigate('calibrate')}>Calibrate on a table</Button>
        </Way>
      </div>
      <div className="welcome-status">
        <TaskStatus task={starting} label="Making the example session" />
      </div>
    </div>
  );
}
