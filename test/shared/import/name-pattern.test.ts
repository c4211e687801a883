import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parsePattern, patternText } from '../../../src-shared/import/file-names/name-pattern.ts';
import { conditionsInName } from '../../../src-shared/import/file-names/read-name.ts';
import { suggestPattern } from '../../../src-shared/import/file-names/suggest-pattern.ts';
import { Refusal } from '../../../src-shared/refusal.ts';

const read = (pattern, name) => conditionsInName(parsePattern(pattern), name);
const suggested = (...names) => patternText(suggestPattern(names).pattern);
const KEYS = ['spindle_rpm', 'feed_mm_min', 'depth_mm', 'amplitude_um', 'frequency_hz'];
const trial = (...values) => Object.fromEntries(values.map((value, index) => [KEYS[index], value]));

describe('a suggested pattern', () => {
  test.each([
    ['n6000f300ap3.csv', trial(6000, 300, 3)],
    ['6-n6000f1200ap3ae25.csv', { ...trial(6000, 1200, 3), width_mm: 25 }],
    ['S12000_F35_ap0.02_A4.csv', trial(12_000, 35, 0.02, 4)],
    ['K9_4000rpm_35mm_min_ap1.5mm_A4um_20kHz_rep2.csv', trial(4000, 35, 1.5, 4, 20_000)],
    ['4000rpmF35ap20µm.lvm', trial(4000, 35, 0.02)],
    ['2024-03-01 BK7 n=4000 vf=35 ap=0,05 A=0.csv', trial(4000, 35, 0.05, 0)],
    ['n4000_f35_ap0_02_1.csv', trial(4000, 35, 0.02)],
    ['n4000_f35_ap0p05_A8umpp.csv', trial(4000, 35, 0.05, 4)],
    ['S12k_F35.csv', trial(12_000, 35)],
    ['n3000_f0.05mmrev.csv', { ...trial(3000, 150), feed_mm_rev: 0.05 }],
    ['转速６０００进给300切深0.5.csv', trial(6000, 300, 0.5)],
    ['ap2mm_S12000', { depth_mm: 2, spindle_rpm: 12_000 }],
  ])('reads %s', (name, conditions) => {
    expect(read(suggested(name), name)).toEqual(conditions);
    expect(suggestPattern([name]).isLikely).toBe(true);
  });

  test('names the units that it had to guess, and only those', () => {
    expect(suggestPattern(['n6000_35mmmin_ap3.csv']).guessed.map(({ unit }) => unit)).toEqual(['rpm', 'mm']);
  });

  test.each([
    ['12000rpm-35mmmin-20um.txt', '{speed rpm}rpm-{feed mm/min}mmmin-{? µm}um'],
    ['n3000_f0.05_ap20.csv', 'n{speed rpm}_f{feed ?}_ap{depth ?}'],
    ['n3000_ap002.csv', 'n{speed rpm}_ap{depth ?}'],
  ])('leaves open what %s does not settle', (name, pattern) => {
    expect(suggested(name)).toBe(pattern);
    expect(read(pattern, name)).not.toHaveProperty('depth_mm');
  });

  test.each([
    'f416_a100.lvm',
    'INTERQ_T01_S0001.csv',
    'udrilling_0.6mm_1',
    'A1.csv',
    'test_1000Hz.csv',
    '12N-40Cr.xlsx',
  ])('is not applied unasked to %s', (name) => expect(suggestPattern([name])?.isLikely ?? false).toBe(false));

  test('follows most of the names, with a star where they differ', () => {
    expect(suggested('notes 1.csv', 'BK7_n4000_f35.csv', 'SiC_n5000_f20_b.csv')).toBe('*n{speed rpm}_f{feed mm/min}*');
  });

  test('gives the values that a name was written from, or leaves them out', { tags: 'slow' }, async () => {
    const written = (labels, units, values) =>
      fc.tuple(fc.constantFrom(...labels), fc.constantFrom(...units), fc.constantFrom(...values));
    const fields = fc.tuple(
      written(
        ['n', 'S', 'rpm', ''],
        [
          ['', 1],
          ['rpm', 1],
          ['rmin', 1],
        ],
        [800, 4500, 12_000],
      ),
      written(
        ['f', 'F', 'vf', 'feed', ''],
        [
          ['', 1],
          ['mmmin', 1],
          ['mm_min', 1],
          ['mm-s', 60],
        ],
        [6, 30, 1200],
      ),
      written(
        ['ap', 'doc', ''],
        [
          ['', 1],
          ['mm', 1],
          ['um', 0.001],
        ],
        [0.005, 0.02, 1.5],
      ),
      written(
        ['A', 'amp', ''],
        [
          ['', 1],
          ['µm', 1],
          ['umpp', 0.5],
        ],
        [0, 2.5, 8],
      ),
    );
    const style = fc.record({
      order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 1 }),
      separator: fc.constantFrom('_', '-', ' '),
      mark: fc.constantFrom('.', ',', 'p'),
      start: fc.constantFrom('', 'BK7_', '2024-03-01 slot 3_'),
      end: fc.constantFrom('', '_2', ' (1)'),
    });
    const property = fc.asyncProperty(fields, style, async (all, { order, separator, mark, start, end }) => {
      const texts = order.map((index) => {
        const [label, [unit, size], value] = all[index];
        return label + String(Number((value / size).toPrecision(6))).replace('.', mark) + unit;
      });
      const name = `${start}${texts.join(separator)}${end}.csv`;
      const suggestion = suggestPattern([name]);
      let conditions = {};
      try {
        conditions = suggestion?.isLikely ? read(patternText(suggestion.pattern), name) : {};
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
      expect(trial(...all.map(([, , value]) => value)), name).toMatchObject(conditions);
    });
    await fc.assert(property, { numRuns: 1000, seed: 11 });
  });
});

describe('a typed pattern', () => {
  test.each([
    ['*_{depth µm}_{fillet_radius_mm}', 'slot_20_0.5.csv', { depth_mm: 0.02, fillet_radius_mm: 0.5 }],
    ['f{feed ×0.001 mm/rev}_a{depth ×0.01 mm}', 'f416_a100.lvm', { feed_mm_rev: 0.416, depth_mm: 1 }],
    ['*f{feed mm/min}*', 'ref1_F300 (2).csv', { feed_mm_min: 300 }],
    ['{speed rpm},{feed mm/min},{depth mm}.csv', '6000,300,0.5.csv', trial(6000, 300, 0.5)],
    ['{speed rpm point=,}rpm', '12.000rpm.csv', trial(12_000)],
    ['(a+)[{depth mm}]', '(a+)[3].csv', { depth_mm: 3 }],
  ])('%s reads %s', (pattern, name, conditions) => expect(read(pattern, name)).toEqual(conditions));

  test.each([
    ['*f{feed mm/min}*', 'slot.csv', /slot\.csv does not fit/],
    ['*ap{depth mm}*', 'ap20um.csv', /has “20um” where the pattern has \{depth mm\}/],
    ['*ap{depth mm}*', 'ap1p5.csv', /has “1p5”/],
    ['*n{speed rpm}*', 'n12k.csv', /has “12k”/],
    ['*A{amplitude µm}*', 'A8um_pp.csv', /has “8um_pp”/],
    ['*ap{depth mm}*', 'ap0_02.csv', /Depth of cut must be between/],
    ['{speed rpm}rpm', '12.000rpm.csv', /may be 12 rpm or 12000 rpm/],
    ['n{speed}', '', /needs its unit/],
    ['n{speed mm}', '', /“mm” is not a unit of speed/],
    ['n{axial_n}', '', /must start with speed, feed/],
    ['n{speed rpm', '', /not opened or not closed/],
    ['{speed rpm}{depth mm}', '', /need some text between/],
    ['{depth mm}_{depth_mm}', '', /Depth of cut is in the pattern twice/],
    ['*', '', /needs a part in braces/],
  ])('%s refuses %s', (pattern, name, sentence) => expect(() => read(pattern, name)).toThrow(sentence));
});
