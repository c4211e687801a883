import { Fragment } from 'react';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import { counted, formatExact, formatQuantity } from '../../src-shared/quantities/format.ts';
import { formatEstimate } from '../../src-shared/quantities/precision.ts';
import { QUANTITIES, quantityOf } from '../../src-shared/quantities/quantities.ts';
import { factorOf, factorsOf, levelText } from '../../src-shared/sessions/own-columns.ts';
import { modelOf } from '../../src-shared/sessions/sessions.ts';
import { useBackend } from '../backend/queries.ts';
import { useColumns } from '../own-columns/use-columns.ts';
import { EditSessionButton } from '../sessions/EditSessionButton.tsx';
import { AmplitudeBadge, AssumedBadge } from '../ui/feedback.tsx';
import { Fact } from '../ui/readouts.tsx';

export function ConditionFacts({ detail: { run } }: { detail: RunDetail }) {
  const { amplitude } = run.snapshot;
  const recorded = new Map(Object.entries(factorsOf(run.snapshot)));
  const conditions = Object.entries(factorsOf(run));
  const columns = useColumns();
  if (conditions.length === 0) return <p className="muted">No conditions are known. Press Correct to enter them.</p>;
  return (
    <dl className="facts">
      {conditions.map(([key, value]) => {
        const old = recorded.get(key);
        const isAmplitude = key === QUANTITIES.amplitude.key && old === value;
        const set = run.setValues[key];
        return (
          <Fact key={key} name={quantityOf(key).label}>
            {old !== undefined && old !== value && (
              <del className="muted">{typeof old === 'string' ? old : formatExact(old)}</del>
            )}
            {isAmplitude && <AmplitudeBadge isMeasured={Boolean(amplitude)} />}{' '}
            {isAmplitude && amplitude
              ? `${formatEstimate(Number(value), amplitude.uncertaintyUm)} µm`
              : levelText(factorOf(key, columns), value)}
            {set !== undefined && set !== value && <span className="muted">, set to {formatQuantity(key, set)}</span>}
          </Fact>
        );
      })}
    </dl>
  );
}

const NOT_GIVEN = <span className="muted">Not given</span>;

function ItemFacts({ name, item }: { name: string; item: LibraryItem | null }) {
  return (
    <dl className="facts">
      <Fact name={name}>{item ? <strong>{item.name}</strong> : NOT_GIVEN}</Fact>
      {item &&
        Object.entries(item.values).map(([key, value]) => (
          <Fact key={key} name={quantityOf(key).label}>
            {item.assumed.includes(key) && <AssumedBadge />} {formatQuantity(key, value)}
          </Fact>
        ))}
    </dl>
  );
}

export function SettingFacts({ detail: { run, setting } }: { detail: RunDetail }) {
  const session = useBackend('sessions.list').data?.find(({ id }) => id === run.sessionId);
  const model = modelOf(setting);
  const hasCoefficients = model && (setting.coefficientSet !== null || !model.needsCalibration);
  return (
    <>
      {run.sessionId === null && (
        <p className="muted">
          This run has no session, so it is not used for calibration. Press Correct to choose a session.
        </p>
      )}
      <dl className="facts">
        <Fact name="Model">{model ? <strong>{model.name}</strong> : NOT_GIVEN}</Fact>
        {hasCoefficients && <Fact name="Coefficients">{setting.coefficientSet ?? 'Published'}</Fact>}
        {hasCoefficients &&
          Object.entries(setting.coefficients).map(([name, value]) => (
            <Fact key={name} name={name}>
              {formatExact(Number(value.toPrecision(4)))}
            </Fact>
          ))}
      </dl>
      <ItemFacts name="Tool" item={setting.tool} />
      <ItemFacts name="Material" item={setting.material} />
      {session && !(model && setting.tool && setting.material) && (
        <div className="row">
          <EditSessionButton session={session} />
        </div>
      )}
    </>
  );
}

export function StreamFacts({ detail: { run } }: { detail: RunDetail }) {
  return (
    <dl className="facts">
      {run.snapshot.file && <Fact name="File">{run.snapshot.file}</Fact>}
      {run.streams.map(({ id, name, rateHz, length, missing, channels }) => (
        <Fragment key={id}>
          <Fact name="Source">
            <strong>{name}</strong>
          </Fact>
          <Fact name="Rate">{formatExact(rateHz)} Hz</Fact>
          <Fact name="Stored">{`${counted(length - missing, 'sample')}, ${missing} missing`}</Fact>
          <Fact name="Channels">{channels.map((channel) => `${channel.name} (${channel.role})`).join(', ')}</Fact>
        </Fragment>
      ))}
    </dl>
  );
}
