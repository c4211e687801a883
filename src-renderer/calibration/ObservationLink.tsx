import type { Observation } from '../../src-shared/contract/observation.ts';
import { hrefOf } from '../ui/route.ts';

/** A row of a table has no run to lead to. */
export function ObservationLink({ observation: { label, runId } }: { observation: Observation }) {
  return runId === null ? label : <a href={hrefOf('runs', runId)}>{label}</a>;
}
