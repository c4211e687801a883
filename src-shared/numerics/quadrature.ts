/** A point of a rule on [0, 1]. */
interface RuleNode {
  readonly at: number;
  readonly weight: number;
}

/** The Legendre polynomials of degrees 0 to `degree` at x. */
function legendre(degree: number, x: number): (order: number) => number {
  const values = [1, x];
  const value = (order: number) => values[order] ?? 0;
  for (let k = 2; k <= degree; k++) values.push(((2 * k - 1) * x * value(k - 1) - (k - 1) * value(k - 2)) / k);
  return value;
}

/**
 * The Gauss-Legendre rule on [0, 1], exact up to degree 2 count − 1. The models use fixed rules because an adaptive
 * one jumps when it subdivides, which ruins the finite differences of a fit.
 */
export function gaussLegendre(count: number): readonly RuleNode[] {
  return Array.from({ length: count }, (_, index) => {
    let x = -Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 8; step++) {
      const p = legendre(count, x);
      slope = (count * (x * p(count) - p(count - 1))) / (x * x - 1);
      x -= p(count) / slope;
    }
    return { at: (x + 1) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}

interface RunningNode extends RuleNode {
  /** Weights that give the integral from 0 to this node, from the integrand's values at all nodes. */
  readonly running: Float64Array;
}

/** Gauss-Legendre for a nested integral: one set of values serves the inner integral at every node of the outer. */
export function runningGaussLegendre(count: number): readonly RunningNode[] {
  const nodes = gaussLegendre(count).map((node) => ({ ...node, p: legendre(count, 2 * node.at - 1) }));
  return nodes.map((end) => ({
    at: end.at,
    weight: end.weight,
    running: Float64Array.from(nodes, (node) => {
      // The interpolating polynomial as a Legendre series, integrated term by term.
      let sum = end.at;
      for (let k = 1; k < count; k++) sum += (node.p(k) * (end.p(k + 1) - end.p(k - 1))) / 2;
      return node.weight * sum;
    }),
  }));
}

export function runningIntegral({ running }: RunningNode, values: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < running.length; i++) sum += (running[i] ?? 0) * (values[i] ?? 0);
  return sum;
}
