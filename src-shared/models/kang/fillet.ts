/** Kang et al. (2021), Eqs. 24 to 28: the fillet, whose grains both hammer and scratch. α runs from the end face up. */
import { gaussLegendre, runningGaussLegendre, runningIntegral } from '../../numerics/quadrature.ts';
import { findRoot } from '../../numerics/roots.ts';
import { hammeringForce, pathLength, type Slot } from './grains.ts';

const HAMMERING_RULE = gaussLegendre(12);
const SCRATCHING_RULE = runningGaussLegendre(16);
/** The kink is sought down to this fraction of the contact angle. Below it lies a negligible part of the force. */
const MIN_KINK = 1e-12;

/** The integrals of a grain's force times R(α) cos α, and times R(α) sin α. */
interface Sums {
  axial: number;
  feed: number;
}

const radiusAt = ({ Ro, rc }: Slot, sin: number): number => Ro - rc + rc * sin;

/** Eq. 25 at the running angle. */
function peakForce(slot: Slot, alpha: number, sin: number, cos: number): number {
  const { vF, rc, Ro, C } = slot;
  // asinh(tan α) = ln(1 + sin α) − ln cos α.
  const Nce = C * Math.PI * rc * ((Ro - rc) * Math.log1p(sin) - Ro * Math.log(cos));
  return hammeringForce(slot, Nce, 2 * Ro - rc, 2 * rc * (radiusAt(slot, sin) - rc + (alpha / 2) * rc) * vF * cos);
}

/** Eq. 25 times Eq. 11's duty factor, which reaches 1 at the kink: below it a grain never leaves the work. */
function addHammering(slot: Slot, alphaMax: number, sums: Sums): void {
  const fullDutyForce = slot.G * (2 * slot.A) ** 2;
  const add = (alpha: number, width: number) => {
    const sin = Math.sin(alpha);
    const cos = Math.cos(alpha);
    const peak = peakForce(slot, alpha, sin, cos);
    const load = width * radiusAt(slot, sin) * peak * Math.min(1, Math.sqrt(peak / fullDutyForce));
    sums.axial += load * cos;
    sums.feed += load * sin;
  };
  const excess = (logFraction: number) => {
    const alpha = alphaMax * Math.exp(logFraction);
    return Math.log(peakForce(slot, alpha, Math.sin(alpha), Math.cos(alpha)) / fullDutyForce);
  };
  const least = Math.log(MIN_KINK);
  const kink = alphaMax * Math.exp(findRoot(excess, least, 0, 1e-7) ?? (excess(0) > 0 ? 0 : least));
  const split = Math.max(kink, alphaMax / 4);

  // The force grows like α^(−8/13) towards 0, which α ∝ u^(13/5) flattens; past the kink, steps in ln α suit it.
  for (const { at, weight } of HAMMERING_RULE) {
    const alpha = kink * at ** (13 / 5);
    add(alpha, ((13 / 5) * weight * alpha) / at);
  }
  const addByRatios = (from: number, to: number) => {
    if (to <= from) return;
    const span = Math.log(to / from);
    for (const { at, weight } of HAMMERING_RULE) {
      const alpha = from * Math.exp(span * at);
      add(alpha, weight * span * alpha);
    }
  };
  addByRatios(kink, split);
  addByRatios(split, alphaMax);
}

/** Eq. 27 at the running angle. Nodes crowd towards 0 (α ∝ u²), where vibration overtakes rotation at low speeds. */
function addScratching(slot: Slot, alphaMax: number, sums: Sums): void {
  const { n, A, vF, rc, C, CLh, Ks } = slot;
  const paths = SCRATCHING_RULE.map(({ at }) => {
    const sin = Math.sin(alphaMax * at * at);
    const R = radiusAt(slot, sin);
    return pathLength(slot, R, A * sin) * R * 2 * alphaMax * at;
  });
  for (const node of SCRATCHING_RULE) {
    const alpha = alphaMax * node.at * node.at;
    const sin = Math.sin(alpha);
    const R = radiusAt(slot, sin);
    const volume = (rc * (R - rc + (Math.PI / 4) * rc) * vF * sin) / n;
    const force = (volume / (2 * Ks * CLh * C * Math.PI * rc * runningIntegral(node, paths))) ** (8 / 9);
    const load = node.weight * 2 * alphaMax * node.at * R * force;
    sums.axial += load * Math.cos(alpha);
    sums.feed += load * sin;
  }
}

/** Eqs. 26 and 28, as printed: with no weights. */
export function fillet(slot: Slot) {
  const { ap, rc, Ro, C } = slot;
  const alphaMax = Math.acos(Math.max(0, 1 - ap / rc));
  const sums = { axial: 0, feed: 0 };
  addHammering(slot, alphaMax, sums);
  addScratching(slot, alphaMax, sums);
  const perRadius = C * Math.PI * rc;
  return {
    grains: perRadius * ((Ro - rc) * alphaMax + rc * (1 - Math.cos(alphaMax))),
    axial: perRadius * sums.axial,
    feed: 2 * perRadius * sums.feed,
  };
}
