import { SlidersHorizontal } from 'lucide-react';
import { useMemo, useState } from 'react';
import { modelKey } from '../../../src-shared/models/equation/equation-spec.ts';
import { forcesOf, isCalibrated } from '../../../src-shared/prediction/forecast.ts';
import { spanning } from '../../../src-shared/prediction/ranges.ts';
import { lowerLabel } from '../../../src-shared/quantities/format.ts';
import { quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Figure } from '../../charts/Figure.tsx';
import { usePalette } from '../../charts/palette.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { Badge, Notice } from '../../ui/feedback.tsx';
import { Checkbox, Select } from '../../ui/fields.tsx';
import { KeepUnits } from '../../ui/KeepUnits.tsx';
import { PopoverButton } from '../../ui/PopoverButton.tsx';
import { useComputed } from '../computing/use-computed.ts';
import { areFarApart, sweepOption, sweepRows } from '../options/sweep-option.ts';
import { RangeFields } from './fields.tsx';
import { SweepLegend } from './SweepLegend.tsx';
import { gridOf, type ViewProps } from './view.ts';

const ALL_FACTORS = '';

function RangesDialog({ onClose, ...view }: ViewProps & { onClose(): void }) {
  const actions = (
    <>
      <Button onPress={() => view.choose({ ranges: [] })}>Reset</Button>
      <Button variant="primary" onPress={onClose}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Ranges of the factors" onClose={onClose} actions={actions}>
      {view.exploration.ranges.map((range) => (
        <RangeFields key={range.key} range={range} choices={view.choices} choose={view.choose} />
      ))}
    </Dialog>
  );
}

/** A tick for each model that predicts one of the same forces. */
function OverlayChoices({ exploration: { others, inputs, forecast }, choices, choose }: ViewProps) {
  return others.map((other) => {
    const { name, outputs } = other.model;
    const key = modelKey(other.spec);
    const prediction = other.isShown && forecast.ok && forcesOf(other)(inputs);
    return (
      <div key={key} className="row wrap">
        <Checkbox
          label={`Overlay ${name}`}
          checked={other.isShown}
          onChange={(isShown) => choose({ overlays: { ...choices.overlays, [key]: isShown } })}
        />
        {other.isShown && !outputs.some((output) => isCalibrated(other, output)) && (
          <Badge tone="warning">Uncalibrated</Badge>
        )}
        {prediction && !prediction.ok && (
          <p className="muted small">
            <KeepUnits>{prediction.reason}</KeepUnits>
          </p>
        )}
      </div>
    );
  });
}

export function SweepsView(view: ViewProps) {
  const { spec, set, inputs, ranges, others, measurements, roleOf, session } = view.exploration;
  const palette = usePalette();
  const [logarithmic, setLogarithmic] = useState<boolean>();
  const [showsScaled, setShowsScaled] = useState(true);
  const [hidden, setHidden] = useState<readonly string[]>([]);
  const [factor, setFactor] = useState(ALL_FACTORS);
  const [editsRanges, setEditsRanges] = useState(false);

  const request = useMemo(() => {
    const shown = others.filter(({ isShown }) => isShown).map((other) => ({ spec: other.spec, set: other.set }));
    return { spec, set, inputs, ranges: ranges.map(spanning), overlays: shown, measurements };
  }, [spec, set, inputs, ranges, others, measurements]);
  const { result: sweeps, error, isStale } = useComputed('sweeps', request);
  const isLogarithmic = logarithmic ?? areFarApart(sweeps ?? []);
  const isFitted = Boolean(set?.evidence);
  const markName = session?.simulated ? 'Simulated' : session ? 'Measured' : 'Measured in the paper';
  const charts = useMemo(() => {
    const colourOf = (output: string) => palette[roleOf(output)];
    const style = { palette, colourOf, isLogarithmic, showsScaled, hidden, isCalibrated: isFitted, markName };
    return sweeps?.map((sweep) => ({ sweep, style, option: sweepOption(sweep, style) })) ?? [];
  }, [sweeps, palette, isLogarithmic, showsScaled, hidden, isFitted, markName, roleOf]);

  if (error) return <Notice tone="danger">{error}</Notice>;
  const shown = charts.filter(({ sweep }) => factor === ALL_FACTORS || sweep.range.key === factor);
  const factors = [
    { value: ALL_FACTORS, label: 'All factors' },
    ...ranges.map(({ key }) => ({ value: key, label: quantityOf(key).label })),
  ];
  return (
    <>
      <div className="row predict-toolbar predict-sweep-bar">
        <SweepLegend
          exploration={view.exploration}
          markName={markName}
          showsScaled={showsScaled}
          hidden={hidden}
          onHide={setHidden}
        />
        {ranges.length > 1 && <Select label="Factor" hideLabel value={factor} options={factors} onChange={setFactor} />}
        <PopoverButton title="Options of the sweeps" label="Options" icon={SlidersHorizontal}>
          <OverlayChoices {...view} />
          {measurements.length > 0 && (
            <Checkbox
              label="Show other trials, scaled to these conditions"
              checked={showsScaled}
              onChange={setShowsScaled}
            />
          )}
          <Checkbox label="Log scale" checked={isLogarithmic} onChange={setLogarithmic} />
        </PopoverButton>
        <Button onPress={() => setEditsRanges(true)}>Ranges…</Button>
      </div>
      <div className={gridOf(factor === ALL_FACTORS ? ranges.length : 1)} aria-busy={isStale}>
        <Figure title="Force against each factor">
          {shown.map(({ sweep, style, option }) => (
            <Chart
              key={sweep.range.key}
              title={`Force against ${lowerLabel(sweep.range.key)}`}
              option={option}
              optionAt={() => sweepOption(sweep, { ...style, isFigure: true })}
              height={150}
              rows={() => sweepRows(sweep, markName)}
            >
              {!sweep.curves.some(({ points }) => points.some(({ force }) => force !== null)) && (
                <p className="predict-blank">Outside this model</p>
              )}
            </Chart>
          ))}
        </Figure>
      </div>
      {editsRanges && <RangesDialog {...view} onClose={() => setEditsRanges(false)} />}
    </>
  );
}
