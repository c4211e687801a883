import { isFree } from '../../src-shared/calibration/choices.ts';
import {
  correctedInterval,
  disputeSentences,
  exponentFindings,
  formatExponent,
} from '../../src-shared/calibration/disputed.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { Badge } from '../ui/feedback.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { Panel } from '../ui/Panel.tsx';
import type { FitProps } from './use-calibration.ts';

/** Each factor's exponent in the model, beside the one that the trials give. Nothing for a model with no correction. */
export function CorrectionPanel({ state: { model, selection, select }, calibration }: FitProps) {
  if (!model.correction) return null;
  const findings = exponentFindings(model, calibration);
  const exponents = model.correction.exponents.filter(({ output }) => calibration.evidence.outputs.includes(output));
  return (
    <Panel title="Exponents" flush>
      <p className="panel-text">{disputeSentences(findings).join(' ')}</p>
      <table className="table">
        <thead>
          <tr>
            <th>Fit</th>
            <th>Force and factor</th>
            <th className="number">Model</th>
            <th className="number">Corrected</th>
            <th className="number">95 % interval</th>
          </tr>
        </thead>
        <tbody>
          {exponents.map(({ output, key, coefficient }) => {
            const found = findings.find((finding) => finding.output === output && finding.factor === key);
            return (
              <tr key={coefficient.name}>
                <td>
                  <Checkbox
                    label={`Fit ${coefficient.label}`}
                    hideLabel
                    checked={isFree(coefficient, selection.free)}
                    onChange={(free) => select({ free: { ...selection.free, [coefficient.name]: free } })}
                  />
                </td>
                <th scope="row">
                  <b>{quantityOf(output).symbol}</b> {quantityOf(key).label}
                </th>
                <td className="number muted">{formatExponent(found?.model ?? null)}</td>
                <td className="number">{formatExponent(found?.corrected ?? null)}</td>
                <td className="number">
                  {found?.disputed && <Badge tone="warning">Differs</Badge>}{' '}
                  {found ? (
                    correctedInterval(found)
                  ) : (
                    <span className="muted">{isFree(coefficient, selection.free) ? 'Not added' : 'Held'}</span>
                  )}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </Panel>
  );
}
