import { analyze } from '../../src-shared/cuts/analyze.ts';
import { Profile } from '../../src-shared/cuts/profile.ts';
import { createRandom } from '../../src-shared/numerics/random.ts';

export const FORCE_CHANNELS = [
  { name: 'Fz', unit: 'N', role: 'axial' },
  { name: 'Fx', unit: 'N', role: 'feed' },
  { name: 'Fy', unit: 'N', role: 'cross' },
];

const RAMPS = {
  straight: (x) => x,
  smooth: (x) => (1 - Math.cos(Math.PI * x)) / 2,
  // A round tool's engagement grows as a circle's chord, and so creeps up to its full value.
  round: (x) => Math.sqrt(x * (2 - x)),
};

/**
 * Samples whose true means are known by construction. `course` is a list of [seconds, load]: the load, a share of
 * `forces` or a list with one for each, ramps to that value over that time. `ripple` is a share of the force.
 */
export function makeRecording({
  course,
  forces = [40, -12],
  startLoad = 0,
  rateHz = 1000,
  ramp = 'straight',
  offsets = [3, -2, 1],
  driftsPerS = [0.02, -0.01, 0.01],
  ripple = 0.3,
  airRipple = 0,
  rippleHz = 83.3,
  noise = 0.2,
  spikesPerS = 0,
  seed = 1,
}) {
  const random = createRandom(seed);
  const channels = forces.map((force, c) => {
    const samples = new Float64Array(course.reduce((sum, [seconds]) => sum + Math.round(seconds * rateHz), 0));
    const phase = 2 * Math.PI * random.uniform();
    let [i, from] = [0, startLoad];
    for (const [seconds, loads] of course) {
      const [count, to] = [Math.round(seconds * rateHz), loads[c] ?? loads];
      for (let k = 0; k < count; k++, i++) {
        const rising = Math.abs(to) > Math.abs(from);
        const share = rising ? RAMPS[ramp](k / count) : 1 - RAMPS[ramp](1 - k / count);
        const load = from + (to - from) * share;
        const wave = Math.sin((2 * Math.PI * rippleHz * i) / rateHz + phase);
        const shaking = Math.max(ripple * Math.abs(load), airRipple);
        samples[i] =
          offsets[c] + (driftsPerS[c] * i) / rateHz + force * (load + shaking * wave) + noise * random.normal();
      }
      from = to;
    }
    for (let spike = 0; spike < (spikesPerS * samples.length) / rateHz; spike++) {
      const [at, height] = [Math.floor(random.uniform() * samples.length), force * (4 + 16 * random.uniform())];
      const end = Math.min(samples.length, at + 1 + Math.floor(3 * random.uniform()));
      for (let j = at; j < end; j++) samples[j] += height;
    }
    return samples;
  });
  return { rateHz, channels };
}

export const slotCourse = ({ airS = 4, rampS = 3, cutS = 15 } = {}) => [
  [airS, 0],
  [rampS, 1],
  [cutS, 1],
  [rampS, 0],
  [airS, 0],
];

/** Adds `change(timeS)` to a channel between two times. */
export function addTo({ rateHz, channels }, channel, fromS, toS, change) {
  const samples = channels[channel];
  const end = Math.min(samples.length, Math.round(toS * rateHz));
  for (let i = Math.max(0, Math.round(fromS * rateHz)); i < end; i++) samples[i] += change(i / rateHz);
}

/** The recording with `beforeS` and `afterS` of one value in every channel. */
export const padded = ({ rateHz, channels }, beforeS, afterS, value = 0) => ({
  rateHz,
  channels: channels.map((samples) => {
    const [before, after] = [beforeS, afterS].map((seconds) => Math.round(seconds * rateHz));
    const longer = new Float64Array(before + samples.length + after).fill(value);
    longer.set(samples, before);
    return longer;
  }),
});

/**
 * A milled slot through one part or two, as DynoWare stores it: teeth, a short dip, 0.9 s of air between the parts, and
 * zeros after the recording was stopped. Fy is the main force, and is minus each of `forces`.
 */
export function twoPartSlot(forces) {
  const parts = forces.flatMap((force) => [
    [1, force],
    [8, force],
    [1, 0],
    [0.9, 0],
  ]);
  const course = [[2, 0], ...parts, [2, 0]];
  const recording = makeRecording({
    course,
    forces: [0.6, -1, 0.2],
    offsets: [0.8, -1.1, 0.5],
    ripple: 0.8,
    rippleHz: 66.7,
  });
  addTo(recording, 1, 6, 6.2, () => 0.1 * forces[0]);
  return padded(recording, 0, 5);
}

/** Changes a slot's true forces by a share of their nominal values. */
function changeForces(slot, fromS, toS, shareAt) {
  for (const [c, force] of slot.forces.entries()) addTo(slot, c, fromS, toS, (t) => force * shareAt(t));
  addTo({ rateHz: slot.rateHz, channels: [slot.shares] }, 0, fromS, toS, shareAt);
}

/** What real recordings have and a textbook slot lacks. */
const TRAITS = {
  knock(slot, between) {
    const [atS, lastsS, height] = [between(0, slot.durationS), between(0.03, 0.1), between(3, 40)];
    for (const [c, force] of slot.forces.entries()) addTo(slot, c, atS, atS + lastsS, () => height * force);
  },
  coolant(slot, between) {
    const [onS, share] = [between(1, slot.leadS), between(0.05, 0.3)];
    for (const [c, force] of slot.forces.entries()) addTo(slot, c, onS, Infinity, () => share * Math.abs(force));
  },
  'shifted zero'(slot, between) {
    const { startS, endS } = slot.steady;
    const shiftAt = (t) => Math.min(1, (t - startS) / (endS - startS));
    const share = between(-0.1, 0.1);
    for (const [c, force] of slot.forces.entries()) addTo(slot, c, startS, Infinity, (t) => share * force * shiftAt(t));
  },
  climb(slot, between) {
    const { startS, endS } = slot.steady;
    const share = between(0.05, 0.2);
    const climb = (t) => share * (Math.min(Math.max((t - startS) / (endS - startS), 0), 1) - 0.5) * slot.loadAt(t);
    changeForces(slot, 0, Infinity, climb);
  },
  dip(slot, between) {
    const { startS, endS } = slot.steady;
    const [atS, share] = [startS + between(0.5, 0.7) * (endS - startS), between(0.1, 0.3)];
    const lastsS = Math.max(0.3, 0.03 * (endS - startS));
    changeForces(slot, atS, atS + lastsS, () => -share);
  },
  'wandering side force'(slot, between) {
    const [size, periodS] = [between(0.2, 0.5) * slot.forces[0], between(2, 8)];
    slot.channels.push(new Float64Array(slot.channels[0].length));
    const { normal } = createRandom(slot.seed);
    const wander = (t) => size * slot.loadAt(t) * (1 + 0.6 * Math.sin((2 * Math.PI * t) / periodS));
    addTo(slot, 2, 0, Infinity, (t) => wander(t) + 0.05 * size * normal());
  },
  'held value'(slot, between) {
    const from = Math.round(between(slot.steady.startS, slot.steady.endS - 1) * slot.rateHz);
    const to = from + Math.round(between(0.3, 1) * slot.rateHz);
    for (const samples of slot.channels) samples.fill(samples[from], from, to);
    slot.shares.fill(Number.NaN, from, to);
  },
  padding(slot, between) {
    slot.channels = padded(slot, 0, between(0.5, 2) * slot.durationS).channels;
  },
};

/**
 * A slot of 5 to 300 N of either sign, with a zero that moves by up to a fifth of the force, ripple up to the force, and spikes. It
 * has each of the TRAITS with a chance of one in four.
 */
export function randomSlot(seed) {
  const { uniform } = createRandom(1e6 + seed);
  const between = (low, high) => low + (high - low) * uniform();
  const sign = () => (uniform() < 0.5 ? -1 : 1);
  const traits = Object.keys(TRAITS).filter(() => uniform() < 0.25);
  const main = 5 * 60 ** uniform();
  const forces = [sign() * main, sign() * Math.max(5, main * between(0.2, 1))];
  const [airS, rampS, cutS] = [between(1.5, 6), between(0.2, 10), between(5, 30)];
  // The coolant comes on in air of its own, so that the air next to the cut is left.
  const leadS = traits.includes('coolant') ? 3 : 0;
  const durationS = 2 * (leadS + airS + rampS) + cutS;
  const maxDrift = traits.includes('shifted zero') ? 0.1 : 0.2;
  const ripple = uniform() < 0.5 ? 1 : uniform();
  const ramp = Object.keys(RAMPS)[seed % 3];
  const recording = makeRecording({
    course: slotCourse({ airS: leadS + airS, rampS, cutS }),
    forces,
    seed,
    ramp,
    offsets: forces.map(() => between(-1, 1) * Math.max(20, main)),
    driftsPerS: forces.map((force) => (between(-maxDrift, maxDrift) * force) / durationS),
    ripple,
    airRipple: uniform() < 0.3 ? ripple : 0,
    rippleHz: between(30, 300),
    noise: between(0.01, 0.1) * Math.abs(forces[1]),
    spikesPerS: between(0, 3),
  });
  const entryS = leadS + airS;
  const steady = { startS: entryS + rampS, endS: entryS + rampS + cutS };
  const loadAt = (t) => RAMPS[ramp](Math.min(1, Math.max(0, Math.min(t - entryS, durationS - entryS - t) / rampS)));
  const shares = new Float64Array(recording.channels[0].length).fill(1);
  const slot = { ...recording, seed, forces, steady, durationS, leadS, loadAt, shares, traits };
  for (const trait of traits) TRAITS[trait](slot, between);
  // The truth is the mean force over the steady part, as far as the sensor reported it.
  const reported = shares.subarray(steady.startS * slot.rateHz, steady.endS * slot.rateHz).filter(Number.isFinite);
  return { ...slot, meanShare: reported.reduce((a, b) => a + b) / reported.length };
}

export function profileOf({ rateHz, channels }, descriptions = FORCE_CHANNELS) {
  const profile = new Profile({ rateHz, startS: 0, channels: descriptions.slice(0, channels.length) });
  profile.add(channels);
  return profile.finish();
}

/** How the analysis does on `count` seeded slots: each one's worst relative error, and that error in standard errors. */
export function slotErrors(count) {
  return Array.from({ length: count }, (_, seed) => {
    const slot = randomSlot(seed);
    const { cuts, doubts } = analyze(profileOf(slot));
    const about = { seed, traits: slot.traits, isDoubted: doubts.length > 0 };
    if (cuts.length !== 1) return { ...about, relative: Infinity, standardised: Infinity };
    const misses = slot.forces.map((force, c) => Math.abs(cuts[0].means[c] - slot.meanShare * force));
    const relative = Math.max(...misses.map((miss, c) => miss / Math.abs(slot.forces[c])));
    return { ...about, relative, standardised: misses[0] / cuts[0].errors[0] };
  });
}
