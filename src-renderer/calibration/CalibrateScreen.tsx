import './calibrate.css';
import { Table2 } from 'lucide-react';
import { useState } from 'react';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { PAPER_MODELS } from '../../src-shared/models/registry.ts';
import { useBackend } from '../backend/queries.ts';
import { SimulatedData } from '../charts/Figure.tsx';
import { ChangedRuns } from '../runs/ChangedRuns.tsx';
import { EditSessionButton } from '../sessions/EditSessionButton.tsx';
import { Button } from '../ui/Button.tsx';
import { Empty } from '../ui/feedback.tsx';
import { navigate, useRoute } from '../ui/route.ts';
import { Tabs } from '../ui/Tabs.tsx';
import { FitOptionsPanel } from './FitOptionsPanel.tsx';
import { type Accepted, ImportTable } from './ImportTable.tsx';
import { MissingInputs } from './MissingInputs.tsx';
import { ObservationsTab } from './ObservationsTab.tsx';
import { ProcedureTab } from './ProcedureTab.tsx';
import { RankingTab } from './RankingTab.tsx';
import { ResidualsTab } from './ResidualsTab.tsx';
import { ResultTab } from './ResultTab.tsx';
import { OtherSessionsPanel, SessionPanel } from './SessionPanels.tsx';
import { SetsTab } from './SetsTab.tsx';
import { StatisticsTab } from './StatisticsTab.tsx';
import { type Calibrating, useCalibration } from './use-calibration.ts';
import { Verdict } from './Verdict.tsx';

const PUBLISHED_TABLES = PAPER_MODELS.flatMap(({ id, name, presets: { measured } }): Accepted[] =>
  measured ? [{ sourceName: `${name}’s measured forces`, rows: [...measured], paper: { id } }] : [],
);

type Importer = (given?: Accepted) => void;

function NothingToFit({ onImport, children }: { onImport: Importer; children: string }) {
  const actions = (
    <>
      <Button variant="primary" icon={Table2} onPress={() => onImport()}>
        Import a table of results…
      </Button>
      {PUBLISHED_TABLES.map((table) => (
        <Button key={table.sourceName} onPress={() => onImport(table)}>
          Try {table.sourceName}…
        </Button>
      ))}
      <Button onPress={() => navigate('bench')}>Go to the Bench</Button>
    </>
  );
  return (
    <Empty title="Nothing to calibrate yet" actions={actions}>
      {children}
    </Empty>
  );
}

function tabsOf(state: Calibrating, onImport: Importer) {
  const { scope } = state;
  const sets = scope
    ? [{ id: 'sets', label: 'Coefficient sets', content: <SetsTab state={state} scope={scope} /> }]
    : [];
  if (!state.outcome) return [];
  const { observations, calibration, request } = state.outcome;
  if (observations.length === 0) {
    const hint =
      'This session has no observations. Record a cut on the Bench, or import a table with one row for each trial.';
    return [
      { id: 'result', label: 'Result', content: <NothingToFit onImport={onImport}>{hint}</NothingToFit> },
      ...sets,
    ];
  }
  const listed = {
    id: 'observations',
    label: `Observations (${observations.length})`,
    content: <ObservationsTab state={state} outcome={state.outcome} />,
  };
  if (!calibration) return [listed, ...sets];
  const fit = { state, calibration, observations };
  const { procedure } = calibration;
  return [
    { id: 'result', label: 'Result', content: <ResultTab {...fit} /> },
    listed,
    { id: 'residuals', label: 'Residuals', content: <ResidualsTab {...fit} /> },
    ...(procedure
      ? [{ id: 'procedure', label: 'Trial by trial', content: <ProcedureTab {...fit} procedure={procedure} /> }]
      : []),
    { id: 'statistics', label: 'Statistics', content: <StatisticsTab {...fit} /> },
    { id: 'ranking', label: 'Model ranking', content: <RankingTab request={request} /> },
    ...sets,
  ];
}

interface SessionProps {
  session: Session;
  sessions: Session[];
  onImport: Importer;
}

function NoModel({ session, sessions, onImport }: SessionProps) {
  return (
    <>
      <div className="sidebar">
        <SessionPanel session={session} sessions={sessions} onImport={() => onImport()} />
      </div>
      <Empty
        title="This session has no model yet"
        actions={
          <EditSessionButton session={session} variant="primary">
            Choose a model…
          </EditSessionButton>
        }
      >
        A calibration fits a model to the session’s observations. A power law needs no tool or material data.
      </Empty>
    </>
  );
}

function SessionCalibration({ session, model, sessions, onImport }: SessionProps & { model: ModelSpec }) {
  const state = useCalibration(session, model);
  const [tab, setTab] = useState('result');
  const tabs = tabsOf(state, onImport);
  return (
    <SimulatedData value={session.simulated}>
      <div className="sidebar">
        <SessionPanel session={session} sessions={sessions} onImport={() => onImport()} />
        <FitOptionsPanel state={state} />
        <OtherSessionsPanel state={state} sessions={sessions} />
      </div>
      <div className="workspace">
        <MissingInputs state={state} />
        <ChangedRuns />
        {state.outcome?.observations.length !== 0 && <Verdict state={state} />}
        {tabs.length > 0 && (
          <Tabs
            label="Calibration"
            tabs={tabs}
            selected={(tabs.find(({ id }) => id === tab) ?? tabs[0])?.id}
            onSelect={setTab}
          />
        )}
      </div>
    </SimulatedData>
  );
}

export function CalibrateScreen() {
  const [, detail] = useRoute();
  const sessions = useBackend('sessions.list').data;
  const current = useBackend('sessions.current').data;
  const [importing, setImporting] = useState<{ given?: Accepted } | null>(null);
  if (!sessions || current === undefined) return <div className="screen" />;
  const session = detail ? sessions.find(({ id }) => String(id) === detail) : (current ?? sessions[0]);
  const onImport: Importer = (given) => setImporting({ given });
  return (
    <div className="screen">
      {session && !session.model && <NoModel session={session} sessions={sessions} onImport={onImport} />}
      {session?.model && (
        <SessionCalibration
          key={session.id}
          session={session}
          model={session.model}
          sessions={sessions}
          onImport={onImport}
        />
      )}
      {!session && sessions.length === 0 && (
        <NothingToFit onImport={onImport}>
          Record trials on the Bench, or import a table. It needs one row for each trial, with the conditions and the
          mean forces.
        </NothingToFit>
      )}
      {!session && sessions.length > 0 && (
        <Empty
          title="There is no such session"
          actions={<Button onPress={() => navigate('calibrate')}>Show the latest</Button>}
        >
          The link may come from another database.
        </Empty>
      )}
      {importing && <ImportTable {...importing} session={session} onClose={() => setImporting(null)} />}
    </div>
  );
}
