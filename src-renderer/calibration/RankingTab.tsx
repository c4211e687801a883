import { useEffect, useState } from 'react';
import { pointsText, TIE_RULE, worseAtText } from '../../src-shared/calibration/wording.ts';
import type { FitRequest, Ranking } from '../../src-shared/contract/fit.ts';
import { formatNumber, formatPercent, formatQuantity, listOf, lowerLabel } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { call } from '../backend/client.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { useTask } from '../backend/task.ts';
import { AssumedBadge, Badge } from '../ui/feedback.tsx';
import { Panel } from '../ui/Panel.tsx';

function Contest({ contest }: { contest: Ranking['contests'][number] }) {
  const { outputs, models, winner, allPoor, conclusion } = contest;
  const hasTie = !winner && models.some(({ behind }) => behind?.tied);
  const worst = Math.max(...models.map(({ looMape }) => looMape ?? 0));
  const title = listOf(outputs.map((key, index) => (index === 0 ? quantityOf(key).label : lowerLabel(key))));
  return (
    <Panel title={title} className="contest" flush>
      <p className={`panel-text ${allPoor ? 'flagged' : 'muted'}`}>{conclusion}</p>
      <table className="table">
        <thead>
          <tr>
            <th className="contest-model">Model</th>
            <th className="number contest-wide">Leave-one-out</th>
            <td className="contest-bar" />
            <th className="number contest-wide" title="Percentage points behind the first, ± the standard error">
              Behind (points)
            </th>
            <th className="number" title="The conditions at which its error is larger than that of the first">
              Worse at
            </th>
            <th className="number">Error after</th>
            <th className="number">Fitted</th>
            <th className="number">AICc</th>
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
                      {Object.entries(assumed)
                        .map(([key, value]) => `${lowerLabel(key)} ${formatQuantity(key, value)}`)
                        .join(', ')}
                    </span>
                  </>
                )}
              </th>
              <td className="number">{formatPercent(looMape)}</td>
              <td>
                <div className="error-bar" style={{ width: `${(100 * (looMape ?? 0)) / (worst || 1)}%` }} />
              </td>
              <td className="number">{pointsText(behind)}</td>
              <td className="number">{worseAtText(behind)}</td>
              <td className="number">{formatPercent(mape)}</td>
              <td className="number">{fitted}</td>
              <td className="number">{formatNumber(aicc, 4)}</td>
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
  useEffect(() => {
    setRanking(undefined);
    void run((options) => call('calibration.rank', request, options)).then((found) => found && setRanking(found));
    return cancel;
  }, [request, run, cancel]);
  return (
    <>
      <TaskStatus task={task} label="Fitting every model" />
      {ranking && <p className="muted small">{TIE_RULE}</p>}
      {ranking?.contests.map((contest) => (
        <Contest key={contest.outputs.join()} contest={contest} />
      ))}
      {ranking?.inapplicable.map(({ name, reason }) => (
        <p key={name} className="muted small">
          Not ranked: {name}. {reason}
        </p>
      ))}
    </>
  );
}
