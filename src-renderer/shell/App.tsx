import './shell.css';
import { Activity, ChartSpline, Crosshair, List, Moon, Settings2, Sun, Table2 } from 'lucide-react';
import icon from '../../resources/icon.svg';
import { connectionLost } from '../backend/client.ts';
import { BenchScreen } from '../bench/BenchScreen.tsx';
import { SessionMenu } from '../bench/SessionMenu.tsx';
import { CalibrateScreen } from '../calibration/CalibrateScreen.tsx';
import { Imports } from '../import/Imports.tsx';
import { PredictScreen } from '../prediction/PredictScreen.tsx';
import { ResultsScreen } from '../results/ResultsScreen.tsx';
import { RunsScreen } from '../runs/RunsScreen.tsx';
import { SetupScreen } from '../setup/SetupScreen.tsx';
import { IconButton } from '../ui/Button.tsx';
import { Notice } from '../ui/feedback.tsx';
import { hrefOf, useRoute } from '../ui/route.ts';
import { chooseTheme, useTheme } from '../ui/theme.ts';
import { RecorderStatus } from './RecorderStatus.tsx';
import { ScreenBoundary } from './ScreenBoundary.tsx';
import { Toasts } from './Toasts.tsx';

const SCREENS = [
  { name: 'bench', label: 'Bench', Icon: Activity, Screen: BenchScreen },
  { name: 'runs', label: 'Runs', Icon: List, Screen: RunsScreen },
  { name: 'results', label: 'Results', Icon: Table2, Screen: ResultsScreen },
  { name: 'calibrate', label: 'Calibrate', Icon: Crosshair, Screen: CalibrateScreen },
  { name: 'predict', label: 'Predict', Icon: ChartSpline, Screen: PredictScreen },
  { name: 'setup', label: 'Setup', Icon: Settings2, Screen: SetupScreen },
] as const;

export function App() {
  const [route] = useRoute();
  const current = SCREENS.find(({ name }) => name === route) ?? SCREENS[0];
  const other = useTheme() === 'dark' ? 'light' : 'dark';
  const lost = connectionLost.use();
  return (
    <div className="app">
      <header className="top-bar">
        <h1>
          <img src={icon} alt="" width={22} height={22} />
          Grindbench
        </h1>
        <nav aria-label="Screens">
          {SCREENS.map(({ name, label, Icon }) => (
            <a key={name} href={hrefOf(name)} aria-current={name === current.name ? 'page' : undefined}>
              <Icon size={15} aria-hidden />
              {label}
            </a>
          ))}
        </nav>
        <div className="grow" />
        <RecorderStatus />
        <SessionMenu />
        <IconButton
          icon={other === 'dark' ? Moon : Sun}
          label={`Use the ${other} theme`}
          onPress={() => chooseTheme(other)}
        />
      </header>
      {lost && (
        <Notice tone="danger">
          The connection to Grindbench is lost, so this page is out of date. If you restarted Grindbench, open its new
          address.
        </Notice>
      )}
      <main>
        <ScreenBoundary key={current.name}>
          <current.Screen />
        </ScreenBoundary>
      </main>
      <Imports />
      <Toasts />
    </div>
  );
}
