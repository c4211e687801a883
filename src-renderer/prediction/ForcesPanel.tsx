import type { Detail } from '../../src-shared/models/model.ts';
import { type Forecast, isCalibrated, trustOf } from '../../src-shared/prediction/forecast.ts';
import { formatNumber, formatPercent, lowerLabel } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { AssumedBadge, Badge, Notice, SimulatedBadge } from '../ui/feedback.tsx';
import { Panel } from '../ui/Panel.tsx';
import { hrefOf } from '../ui/route.ts';
import type { Exploration } from './use-exploration.ts';

type Predicted = Extract<Forecast, { ok: true }>;

/** A typed equation may have dozens. “About the model” shows them all. */
const MAX_DETAILS = 10;

function Breakdown({
  parts,
  total,
  details,
}: {
  parts: readonly Detail[];
  total: number;
  details: Predicted['details'];
}) {
  const shareOf = (key: string) => (total > 0 ? Number(details[key]) / total : 0);
  return (
    <>
      <div className="predict-bar" aria-hidden>
        {parts.map(({ key }, index) => (
          <span key={key} className={`predict-part-${index % 3}`} style={{ flexGrow: shareOf(key) }} />
        ))}
      </div>
      <dl className="predict-parts small">
        {parts.map(({ key, label }, index) => (
          <div key={key}>
            <dt>
              <span className={`swatch predict-part-${index % 3}`} /> {label}
            </dt>
            <dd>{formatNumber(details[key])} N</dd>
            <dd className="muted">{formatPercent(shareOf(key))}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

function Force({ exploration, output, predicted }: { exploration: Exploration; output: string; predicted: Predicted }) {
  const { label } = quantityOf(output);
  const force = Number(predicted.forces[output]);
  const band = predicted.band?.[output];
  const parts = exploration.model.details.filter(({ partOf }) => partOf === output);
  return (
    <section className={`predict-force role-${exploration.roleOf(output)}`} aria-label={label}>
      <div className="row">
        <h3>{label}</h3>
        {!isCalibrated(exploration, output) && <Badge tone="warning">Uncalibrated</Badge>}
        {band && (
          <span className="muted small">
            95 % band: {formatNumber(band.low)} to {formatNumber(band.high)} N
          </span>
        )}
      </div>
      <output className="predict-numeral">{formatNumber(force)} N</output>
      {parts.length > 0 && <Breakdown parts={parts} total={force} details={predicted.details} />}
    </section>
  );
}

/** What the numbers rest on. */
function Grounds({ exploration: { model, set, assumed } }: { exploration: Exploration }) {
  const evidence = set?.evidence;
  const guessed = assumed.filter((key) => model.inputs.includes(key)).map(lowerLabel);
  return (
    <p className="muted small">
      {evidence
        ? `Calibrated on ${evidence.observations.filter(({ use }) => use === 'calibration').length} observations, with a mean error of ${formatPercent(evidence.looMape ?? evidence.mape)}${evidence.looMape === null ? ' on those same trials' : ' on trials left out'}.`
        : (trustOf({ model, set }) ?? 'These coefficients come with no record of a fit.')}{' '}
      {guessed.length > 0 && (
        <>
          <AssumedBadge /> {guessed.join(', ')}.
        </>
      )}
    </p>
  );
}

function NoForces({ exploration: { model, set, session }, reason }: { exploration: Exploration; reason: string }) {
  const awaitsCalibration = model.needsCalibration && !set;
  return (
    <Notice
      tone={awaitsCalibration ? 'info' : 'warning'}
      action={awaitsCalibration && <a href={hrefOf('calibrate', session?.id)}>Calibrate</a>}
    >
      {reason}
    </Notice>
  );
}

export function ForcesPanel({ exploration }: { exploration: Exploration }) {
  const { model, forecast, session, set } = exploration;
  const grade = set?.evidence?.grade;
  const badges = (
    <>
      {grade === 'poor' && <Badge tone="danger">Poor fit</Badge>}
      {grade === 'unchecked' && <Badge tone="warning">Unchecked fit</Badge>}
      {session?.simulated && <SimulatedBadge />}
    </>
  );
  return (
    <Panel title="Predicted forces" actions={badges} className="predict-forces">
      {forecast.ok ? (
        <>
          <div className="predict-figures">
            {model.outputs.map((output) => (
              <Force key={output} exploration={exploration} output={output} predicted={forecast} />
            ))}
            <dl className="predict-details small">
              {model.details
                .filter(({ partOf }) => !partOf)
                .slice(-MAX_DETAILS)
                .map(({ key, label, unit }) => (
                  <div key={key}>
                    <dt>{label}</dt>
                    <dd>{`${formatNumber(forecast.details[key])} ${unit}`.replace(' °', '°')}</dd>
                  </div>
                ))}
            </dl>
          </div>
          <Grounds exploration={exploration} />
          {forecast.warnings.length > 0 && <Notice tone="warning">{forecast.warnings.join(' ')}</Notice>}
        </>
      ) : (
        <NoForces exploration={exploration} reason={forecast.reason} />
      )}
    </Panel>
  );
}
