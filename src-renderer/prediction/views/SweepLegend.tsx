import { bandIcon } from '../../../src-shared/charts/series.ts';
import { quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { otherDashes, PREDICTED_DASHES } from '../options/sweep-option.ts';
import type { Exploration } from '../use-exploration.ts';

const Key = ({ dashes, band }: { dashes: readonly number[]; band?: string }) => (
  <svg width="26" height="13" viewBox="0 0 20 10" aria-hidden>
    {band && <path d={band} fill="currentColor" opacity="0.55" />}
    <path d="M0 5H20" stroke="currentColor" strokeWidth="1.3" strokeDasharray={dashes.join(' ')} />
  </svg>
);

interface Props {
  exploration: Exploration;
  /** What to call the observations. */
  markName: string;
  showsScaled: boolean;
  hidden: readonly string[];
  onHide(outputs: string[]): void;
}

/** One legend for all the sweeps. A force can be switched off in it, to see the others alone. */
export function SweepLegend({ exploration, markName, showsScaled, hidden, onHide }: Props) {
  const { model, set, others, measurements, roleOf } = exploration;
  const hasBand = (output: string) => set?.evidence?.uncertainty && set.evidence.outputs.includes(output);
  return (
    <div className="row wrap grow small predict-legend">
      {model.outputs.map((output, index) => (
        <label key={output} className={`checkbox role-${roleOf(output)}`}>
          <input
            hidden={model.outputs.length === 1}
            type="checkbox"
            checked={!hidden.includes(output)}
            onChange={({ target }) =>
              onHide(target.checked ? hidden.filter((other) => other !== output) : [...hidden, output])
            }
          />
          <Key dashes={PREDICTED_DASHES} band={hasBand(output) ? bandIcon(index) : undefined} />
          {quantityOf(output).label}
        </label>
      ))}
      {others
        .filter(({ isShown }) => isShown)
        .map(({ model: { name }, set: theirs }, index) => (
          <span key={name} className="row">
            <Key dashes={otherDashes(index)} /> {name}
            {!theirs?.evidence && ' (uncalibrated)'}
          </span>
        ))}
      {measurements.length > 0 && <span>● {markName}</span>}
      {measurements.length > 0 && showsScaled && <span>○ Scaled</span>}
      <span className="row">
        <span className="swatch predict-outside" /> Outside the {set?.evidence ? 'calibrated' : 'usual'} range
      </span>
    </div>
  );
}
