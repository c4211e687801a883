import { coefficientHeading } from '../../src-shared/calibration/coefficient-words.ts';
import { formatFixed, formatNumber, NO_VALUE } from '../../src-shared/quantities/format.ts';
import { formatRelativeError } from '../../src-shared/quantities/precision.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { Disclosure } from '../ui/Disclosure.tsx';
import { Panel } from '../ui/Panel.tsx';
import { RangeFacts } from './RangeFacts.tsx';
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
    evidence.residuals === 'relative' ? formatRelativeError(scatter) : `${formatNumber(scatter, 2)} N`;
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
            <dt>Largest error</dt>
            <dd>{formatRelativeError(evidence.worstError && Math.abs(evidence.worstError))}</dd>
            <dt>Residual standard deviation</dt>
            <dd>{scatter ?? NO_VALUE}</dd>
            <dt>AICc</dt>
            <dd>{formatFixed(aicc, 1)}</dd>
          </dl>
        </Panel>
        <Panel title="Calibrated range">
          <RangeFacts model={model} evidence={evidence} />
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
                  <th scope="row">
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
      <Disclosure label="What the errors mean">
        <dl className="glossary">
          <dt>Error before</dt>
          <dd>The mean of |predicted − measured| / measured, with the coefficients in use.</dd>
          <dt>Error after</dt>
          <dd>The same mean error, with the new coefficients.</dd>
          <dt>Leave-one-out</dt>
          <dd>
            The mean error when each condition is predicted by a fit to the other conditions. Expect this error in a new
            trial.
          </dd>
          <dt>Verification</dt>
          <dd>The mean error on the observations that you kept out of the fit.</dd>
          <dt>Correlation near ±1</dt>
          <dd>
            The two coefficients have almost the same effect. Each is uncertain, but the prediction can still be good.
          </dd>
        </dl>
      </Disclosure>
    </>
  );
}
