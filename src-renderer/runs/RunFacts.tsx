import { Fragment } from 'react';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import { counted, formatExact, formatNumber, formatQuantity, formatUncertain } from '../../src-shared/format.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { QUANTITIES, quantityOf } from '../../src-shared/quantities.ts';
import { AmplitudeBadge, AssumedBadge } from '../ui/feedback.tsx';
import { Fact } from '../ui/readouts.tsx';

export function ConditionFacts({ detail: { run } }: { detail: RunDetail }) {
  const { amplitude } = run.snapshot;
  const recorded = new Map(Object.entries(run.snapshot.conditions));
  const conditions = Object.entries(run.conditions);
  if (conditions.length === 0) return <p className="muted">None are known. Give them with Correct.</p>;
  return (
    <dl className="facts">
      {conditions.map(([key, value]) => {
        const old = recorded.get(key);
        const isAmplitude = key === QUANTITIES.amplitude.key && old === value;
        return (
          <Fact key={key} name={quantityOf(key).label}>
            {old !== undefined && old !== value && <del className="muted">{formatExact(old)}</del>}
            {isAmplitude && <AmplitudeBadge isMeasured={Boolean(amplitude)} />}{' '}
            {isAmplitude && amplitude
              ? `${formatUncertain(value, amplitude.uncertaintyUm)} µm`
              : formatQuantity(key, value)}
          </Fact>
        );
      })}
    </dl>
  );
}

function ItemFacts({ name, item }: { name: string; item: LibraryItem | null }) {
  if (!item) return null;
  return (
    <dl className="facts">
      <Fact name={name}>
        <strong>{item.name}</strong>
      </Fact>
      {Object.entries(item.values).map(([key, value]) => (
        <Fact key={key} name={quantityOf(key).label}>
          {item.assumed.includes(key) && <AssumedBadge />} {formatQuantity(key, value)}
        </Fact>
      ))}
    </dl>
  );
}

export function SettingFacts({ detail: { setting } }: { detail: RunDetail }) {
  if (!setting.model) {
    return <p className="muted">This run is in no session. Put it into one with Correct, to calibrate on it.</p>;
  }
  return (
    <>
      <dl className="facts">
        <Fact name="Model">
          <strong>{resolveModel(setting.model).name}</strong>
        </Fact>
        <Fact name="Coefficients">{setting.coefficientSet ?? 'Published'}</Fact>
        {Object.entries(setting.coefficients).map(([name, value]) => (
          <Fact key={name} name={name}>
            {formatNumber(value, 4)}
          </Fact>
        ))}
      </dl>
      <ItemFacts name="Tool" item={setting.tool} />
      <ItemFacts name="Material" item={setting.material} />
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
