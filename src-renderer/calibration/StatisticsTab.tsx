import { coefficientHeading } from '../../src-shared/calibration/coefficient-words.ts';
import { formatFixed, formatNumber, formatPercent, NO_VALUE } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { Panel } from '../ui/Panel.tsx';
import type { FitProps } from './use-calibration.ts';

const LONGEST_HEADING = 5;
const STRONG_CORRELATION = 0.9;

export function StatisticsTab({ state: { model }, calibration }: FitProps) {
  const { evidence, correlations, points, aicc } = calibration;
  const { uncertainty } = evidence;
  const fitted = evidence.coefficients
    .filter(({ status }) => status === 'fitted')
    .map(({ name }) => coefficientHeading(model, name));
  const isNumbered = fitted.some((name) => name.length > LONGEST_HEADING);
  const scatterText = (scatter: number) =>
    evidence.residuals === 'relative' ? formatPercent(scatter) : `${formatNumber(scatter)} N`;
  const scatter = uncertainty?.scatterByOutput
    ? Object.entries(uncertainty.scatterByOutput)
        .map(([key, size]) => `${quantityOf(key).symbol} ${scatterText(size)}`)
        .join(', ')
    : uncertainty && scatterText(uncertainty.scatter);
  return (
    <>
      <div className="statistics">
        <Panel title="Fit statistics">
          <dl className="facts">
            <dt>Forces fitted</dt>
            <dd>{points.filter(({ use }) => use === 'calibration').length}</dd>
            <dt>Coefficients fitted</dt>
            <dd>{fitted.length}</dd>
            <dt>Degrees of freedom</dt>
            <dd>{uncertainty?.degreesOfFreedom ?? NO_VALUE}</dd>
            <dt>Scatter</dt>
            <dd>{scatter ?? NO_VALUE}</dd>
            <dt>AICc</dt>
            <dd>{formatNumber(aicc, 4)}</dd>
          </dl>
        </Panel>
        <Panel title="How to read the errors">
          <dl className="glossary">
            <dt>Error before, after</dt>
            <dd>The mean of |predicted − measured| / measured, with the coefficients in use and with the new ones.</dd>
            <dt>Leave-one-out</dt>
            <dd>
              The same, with each condition and its repeats predicted by a fit to the others. Expect this of the next
              trial.
            </dd>
            <dt>Verification</dt>
            <dd>The same, over observations that you kept out of the fit.</dd>
            <dt>Correlation near ±1</dt>
            <dd>
              Two coefficients can trade against each other. Each alone is loose, though the prediction need not be.
            </dd>
          </dl>
        </Panel>
      </div>
      <Panel title="Correlations" flush>
        {correlations.length > 1 ? (
          <table className="table correlations">
            <thead>
              <tr>
                <td />
                {fitted.map((name, k) => (
                  <th key={name} className="number" title={name}>
                    {isNumbered ? k + 1 : name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {correlations.map((row, j) => (
                <tr key={fitted[j]}>
                  <th scope="row" className="truncate" title={fitted[j]}>
                    {isNumbered && <span className="muted">{j + 1} </span>}
                    {fitted[j]}
                  </th>
                  {row.map((value, k) => (
                    <td
                      key={fitted[k]}
                      className={j !== k && Math.abs(value) > STRONG_CORRELATION ? 'number flagged' : 'number'}
                    >
                      {k <= j && formatFixed(value, 2)}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        ) : (
          <p className="muted panel-text">Correlations need two fitted coefficients with standard errors.</p>
        )}
      </Panel>
    </>
  );
}
