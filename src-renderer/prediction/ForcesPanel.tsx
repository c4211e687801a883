import type { Detail } from '../../src-shared/models/model.ts';
import { type Forecast, isCalibrated, trustOf } from '../../src-shared/prediction/forecast.ts';
import { counted, formatFixed, lowerLabel } from '../../src-shared/quantities/format.ts';
import {
  formatInterval,
  formatRelativeError,
  formatSignificant,
  formatWithin,
} from '../../src-shared/quantities/precision.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { Disclosure } from '../ui/Disclosure.tsx';
import { AssumedBadge, Badge, Notice, SimulatedBadge } from '../ui/feedback.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';
import { hrefOf } from '../ui/route.ts';
import type { Exploration } from './use-exploration.ts';
import { Warnings } from './Warnings.tsx';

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
            <dd>{formatSignificant(details[key])} N</dd>
            <dd className="muted">{formatFixed(100 * shareOf(key), 0)} %</dd>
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
  return (
    <section className={`predict-force role-${exploration.roleOf(output)}`} aria-label={label}>
      <h2>Predicted {lowerLabel(output)}</h2>
      <div className="row wrap">
        <output className="predict-numeral">{formatWithin(force, band)} N</output>
        {!isCalibrated(exploration, output) && <Badge tone="warning">Uncalibrated</Badge>}
        {band && <span className="muted">95 % band: {formatInterval(force, band)} N</span>}
      </div>
    </section>
  );
}

/** One line on how far to trust the forces. */
function trustText({ model, set }: Exploration): string {
  const evidence = set?.evidence;
  if (!evidence) return trustOf({ model, set }) ?? 'These coefficients have no record of a fit.';
  const count = evidence.observations.filter(({ use }) => use === 'calibration').length;
  const error = `${evidence.looMape === null ? 'mean error on them' : 'leave-one-out error'} is ${formatRelativeError(evidence.looMape ?? evidence.mape)}`;
  return `Calibrated on ${counted(count, 'observation')}. The ${error}.`;
}

/** The parts of each force, the model's intermediate values, and what it assumes. */
function Details({ exploration, predicted }: { exploration: Exploration; predicted: Predicted }) {
  const { model, assumed, setOptions, setKey, roleOf } = exploration;
  const guessed = assumed.filter((key) => model.inputs.includes(key)).map(lowerLabel);
  return (
    <Disclosure label={guessed.length > 0 ? `Details, and ${counted(guessed.length, 'assumed input')}` : 'Details'}>
      <div className="predict-figures">
        {model.outputs.map((output) => {
          const parts = model.details.filter(({ partOf }) => partOf === output);
          return (
            parts.length > 0 && (
              <div key={output} className={`predict-breakdown role-${roleOf(output)}`}>
                <h3>Parts of the {lowerLabel(output)}</h3>
                <Breakdown parts={parts} total={Number(predicted.forces[output])} details={predicted.details} />
              </div>
            )
          );
        })}
        <dl className="predict-details">
          {model.details
            .filter(({ partOf }) => !partOf)
            .slice(-MAX_DETAILS)
            .map(({ key, label, unit }) => (
              <div key={key}>
                <dt>{label}</dt>
                <dd>{`${formatSignificant(predicted.details[key])} ${unit}`.replace(' °', '°')}</dd>
              </div>
            ))}
        </dl>
      </div>
      <p className="muted">
        Coefficients: {setOptions.find(({ key }) => key === setKey)?.label}.{' '}
        {guessed.length > 0 && (
          <>
            <AssumedBadge /> {guessed.join(', ')}.
          </>
        )}
      </p>
    </Disclosure>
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
  return (
    <section className="panel predict-forces" aria-label="Predicted forces">
      <div className="row predict-badges">
        {grade === 'poor' && <Badge tone="danger">Poor fit</Badge>}
        {grade === 'unchecked' && <Badge tone="warning">Unchecked fit</Badge>}
        {session?.simulated && <SimulatedBadge />}
      </div>
      {forecast.ok ? (
        <>
          <div className="predict-figures">
            {model.outputs.map((output) => (
              <Force key={output} exploration={exploration} output={output} predicted={forecast} />
            ))}
          </div>
          <p className="muted small">
            <KeepUnits>{trustText(exploration)}</KeepUnits>
          </p>
          <Details exploration={exploration} predicted={forecast} />
          <Warnings warnings={forecast.warnings} />
        </>
      ) : (
        <NoForces exploration={exploration} reason={forecast.reason} />
      )}
    </section>
  );
}
