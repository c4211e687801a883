import { describe, expect, it } from 'vitest';
import { slotSamples } from '../../../src-main/demo/example-session.ts';
import { asciiDynamometer } from '../../../src-main/simulator/devices/ascii.ts';
import { VirtualMachine } from '../../../src-main/simulator/machine.ts';
import { hiddenCoefficients, trueForces } from '../../../src-main/simulator/truth.ts';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { DEFAULT_MODEL, MODELS } from '../../../src-shared/models/registry.ts';
import { inputsOf } from '../../../src-shared/quantities/values.ts';

const jobOf = (model, conditions = {}, outputRoles = {}) => ({
  ...model.presets,
  model: { id: model.id },
  outputRoles,
  conditions: { ...model.presets.conditions, ...conditions },
});

describe('the hidden truth', () => {
  it.each(MODELS)(
    'of $id differs from the print, lies inside its bounds and gives forces that a dynamometer sees',
    (model) => {
      const hidden = hiddenCoefficients(model);
      expect(hidden).not.toEqual(defaultCoefficients(model));
      for (const { name, min, max, free } of model.coefficients) {
        if (free) expect(hidden[name] > min && hidden[name] < max).toBe(true);
      }
      const { forces } = model.predict(inputsOf(model.presets), hidden);
      expect(Object.values(trueForces(jobOf(model)))).toEqual(expect.arrayContaining(Object.values(forces)));
      for (const force of Object.values(forces)) expect(force > 1 && force < 300).toBe(true);
    },
  );

  it('follows the session’s mapping of outputs to directions', () => {
    const usual = trueForces(jobOf(DEFAULT_MODEL));
    const turned = trueForces(jobOf(DEFAULT_MODEL, {}, { feed_n: 'cross' }));
    expect([turned.axial, turned.cross]).toEqual([usual.axial, usual.feed]);
  });

  it.each([...MODELS, null])('is half as high again without vibration, under the model $id', (model) => {
    const at = (amplitude_um) =>
      trueForces({ ...jobOf(model ?? DEFAULT_MODEL, { amplitude_um }), ...(!model && { model: null, tool: null }) });
    const usual = model?.presets.conditions.amplitude_um ?? 4;
    for (const role of ['axial', 'feed', 'cross']) expect(at(0)[role] / at(usual)[role]).toBeCloseTo(1.5, 9);
    expect(at(0).axial).toBeGreaterThan(at(1).axial);
    // What a laser reads with the generator off.
    expect(at(0.02)).toEqual(at(0));
  });

  it('is higher, and still follows the feed, where no vibration puts the trial outside the model', () => {
    const axial = (conditions) => trueForces(jobOf(DEFAULT_MODEL, conditions)).axial;
    expect(axial({ amplitude_um: 0 })).toBeGreaterThan(axial({}));
    expect(axial({ amplitude_um: 0, feed_mm_min: 50 })).toBeGreaterThan(axial({ amplitude_um: 0 }));
  });
});

describe('a slot', () => {
  const job = jobOf(DEFAULT_MODEL);
  const grind = (seed) => slotSamples(job, { rateHz: 500, seed });

  it('is the same for a seed, and scatters a little between seeds', () => {
    expect(grind(3).samples[2].subarray(5000, 5100)).toEqual(grind(3).samples[2].subarray(5000, 5100));
    const ratio = grind(3).slot.forces.axial / grind(4).slot.forces.axial;
    expect(ratio).not.toBe(1);
    expect(ratio).toBeCloseTo(1, 1);
  });

  it('has drifting air, an entry of radius over feed, and a steady cut at the true force', () => {
    const { samples, slot } = grind(1);
    const mean = (fromS, toS) => {
      const part = samples[2].subarray(Math.round(500 * fromS), Math.round(500 * toS));
      return part.reduce((sum, value) => sum + value) / part.length;
    };
    // 5 mm at 35 mm/min.
    expect(slot.steadyS - slot.entryS).toBeCloseTo(8.57, 2);
    const [before, after] = [mean(0, slot.entryS), mean(slot.airS, slot.airS + slot.entryS)];
    expect(after - before).toBeGreaterThan(0.3);
    expect((mean(slot.steadyS, slot.exitS) - (before + after) / 2) / slot.forces.axial).toBeCloseTo(1, 2);
  });
});

it('drifts by 0.012 N/s during each slot, and stays within 2 N of its first zero over a day of slots and idling', () => {
  const machine = new VirtualMachine(1);
  const row = new Float64Array(3);
  const axialAt = (timeS) => {
    let sum = 0;
    for (let i = 0; i < 1000; i++) {
      machine.readForces(timeS, 1000, row);
      sum += row[2];
    }
    return sum / 1000;
  };
  const first = axialAt(0);
  for (const idleS of [60, 1500, 3000, 86_400]) expect(axialAt(idleS)).toBeCloseTo(first, 1);
  for (let slots = 0; slots < 24; slots++) {
    machine.nowS += 3600;
    const idle = axialAt(machine.nowS);
    const { airS } = machine.grind(jobOf(DEFAULT_MODEL));
    expect(Math.abs(idle - first)).toBeLessThan(2);
    expect(axialAt(machine.nowS)).toBeCloseTo(idle, 1);
    expect(Math.abs(axialAt(airS) - idle) / (airS - machine.nowS)).toBeCloseTo(0.012, 3);
  }
});

it('writes the ASCII dynamometer’s numbers as toFixed would', () => {
  const values = [
    [0, -0.0004, 0.0126],
    [-1.5, 9.9996, -12345.6789],
  ];
  const due = [...values];
  const machine = { nowS: 0, readForces: (_s, _hz, out) => out.set(due.shift()) };
  let text = '';
  const send = (bytes) => {
    text += bytes.toString('latin1');
  };
  const device = asciiDynamometer.create({ machine, rateHz: 1, speedUp: 2, send });
  machine.nowS = 2;
  device.advance();
  expect(text).toBe('# grindbench-simulator speed=2\r\n0.000,0.000,0.013\r\n-1.500,10.000,-12345.679\r\n');
});
