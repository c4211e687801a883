import { useEffect, useState } from 'react';
import { pointsText, TIE_RULE, worseAtText } from '../../src-shared/calibration/wording.ts';
import type { FitRequest, Ranking } from '../../src-shared/contract/fit.ts';
import { formatFixed, formatPercent, formatQuantity, listOf, lowerLabel } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { call } from '../backend/client.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { useTask } from '../backend/task.ts';
import { Disclosure } from '../ui/Disclosure.tsx';
import { AssumedBadge, Badge } from '../ui/feedback.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Fact } from '../ui/readouts.tsx';

function ModelTable({ contest, showsStatistics }: { contest: Ranking['contests'][number]; showsStatistics: boolean }) {
  const { outputs, models, winner, allPoor, conclusion } = contest;
  const hasTie = !winner && models.some(({ behind }) => behind?.tied);
  const worst = Math.max(...models.map(({ looMape }) => looMape ?? 0));
  const title = listOf(outputs.map((key, index) => (index === 0 ? quantityOf(key).label : lowerLabel(key))));
  return (
    <Panel title={title} className="contest" flush>
      <p className={`panel-text ${allPoor ? 'flagged' : 'muted'}`}>
        <KeepUnits>{conclusion}</KeepUnits>
      </p>
      <table className="table">
        <thead>
          <tr>
            <th className="contest-model">Model</th>
            <th className="number contest-wide">Leave-one-out error</th>
            <td className="contest-bar" />
            {showsStatistics && (
              <>
                <th className="number contest-wide" title="In percentage points, ± the standard error">
                  Difference from the first
                </th>
                <th
                  className="number contest-wide"
                  title="The conditions at which its error is larger than that of the first"
                >
                  Conditions with a larger error
                </th>
                <th className="number">Error of the fit</th>
                <th className="number">Fitted coefficients</th>
                <th className="number">AICc</th>
              </>
            )}
          </tr>
        </thead>
        <tbody>
          {models.map(({ name, looMape, mape, fitted, aicc, assumed, behind }, place) => (
            <tr key={name}>
              <th scope="row">
                {name} {name === winner && !allPoor && <Badge tone="good">Best</Badge>}
                {(place === 0 ? hasTie : behind?.tied) && <Badge>Tied</Badge>}{' '}
                {Object.keys(assumed).length > 0 && (
                  <>
                    <AssumedBadge />{' '}
                    <span className="muted small contest-assumed">
                      <KeepUnits>
                        {Object.entries(assumed)
                          .map(([key, value]) => `${lowerLabel(key)} ${formatQuantity(key, value)}`)
                          .join(', ')}
                      </KeepUnits>
                    </span>
                  </>
                )}
              </th>
              <td className="number">{formatPercent(looMape)}</td>
              <td>
                <div className="error-bar" style={{ width: `${(100 * (looMape ?? 0)) / (worst || 1)}%` }} />
              </td>
              {showsStatistics && (
                <>
                  <td className="number">{pointsText(behind)}</td>
                  <td className="number">{worseAtText(behind)}</td>
                  <td className="number">{formatPercent(mape)}</td>
                  <td className="number">{fitted}</td>
                  <td className="number">{formatFixed(aicc, 1)}</td>
                </>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </Panel>
  );
}

export function RankingTab({ request }: { request: FitRequest }) {
  const task = useTask();
  const { run, cancel } = task;
  const [ranking, setRanking] = useState<Ranking>();
  const [showsStatistics, setShowsStatistics] = useState(false);
  useEffect(() => {
    setRanking(undefined);
    void run((options) => call('calibration.rank', request, options)).then((found) => found && setRanking(found));
    return cancel;
  }, [request, run, cancel]);
  return (
    <>
      <TaskStatus task={task} label="Fitting every model" />
      {ranking && (
        <div className="row ranking-options">
          <Checkbox label="Show statistics" checked={showsStatistics} onChange={setShowsStatistics} />
          {showsStatistics && <p className="muted small grow">{TIE_RULE}</p>}
        </div>
      )}
      {ranking?.contests.map((contest) => (
        <ModelTable key={contest.outputs.join()} contest={contest} showsStatistics={showsStatistics} />
      ))}
      {ranking && ranking.inapplicable.length > 0 && (
        <Disclosure label={`Not ranked: ${listOf(ranking.inapplicable.map(({ name }) => name))}`}>
          <dl className="glossary">
            {ranking.inapplicable.map(({ name, reason }) => (
              <Fact key={name} name={name}>
                <KeepUnits>{reason}</KeepUnits>
              </Fact>
            ))}
          </dl>
        </Disclosure>
      )}
    </>
  );
}
