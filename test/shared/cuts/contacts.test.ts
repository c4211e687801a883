import { expect, test } from 'vitest';
import { findContacts } from '../../../src-shared/cuts/contacts.ts';
import { plateauOf } from '../../../src-shared/cuts/plateaus.ts';
import { analysisOf, doubtsOf, meansOf, secondsOf, seriesOf } from '../../support/signals.ts';

/** With the first and the last two seconds as the air. */
function contactsOf(course, options = {}) {
  const series = seriesOf(course, options);
  const { length } = series.points;
  const air = [
    { from: 0, to: 40 },
    { from: length - 40, to: length },
  ].map((range) => plateauOf(series, range));
  return secondsOf(findContacts(series, air));
}
const pulses = (periodS, lastsS, fromS, toS) => (t) =>
  t >= fromS && t < toS && (t - fromS + 1e-6) % periodS < lastsS ? 10 : 0;

test('a shifted zero is no contact', () => {
  expect(contactsOf('0:0 4:0 6:5 10:5')).toEqual([]);
});

test('a contact ends where the force reaches the new zero, also from between the two', () => {
  expect(contactsOf('0:0 3:0 3.1:-10 5:-10 5.1:-0.5 7:-0.5 7.1:-3 10:-3')).toEqual([[3, 7]]);
});

test('neither noise nor a hundredth of the force is a load', () => {
  expect(contactsOf('0:0 3:0 3.1:0.1 5:0.1 5.1:0 7:0 7.1:10 9:10 9.1:0 12:0', { noise: 0.002 })).toEqual([[7, 9]]);
  expect(contactsOf('0:0 7:0 7.1:10 9:10 9.1:0 12:0', { noise: 0.5 })).toEqual([[7, 9]]);
});

test('a pause near the air parts two contacts, and a dip does not', () => {
  const dipTo = (floor) => contactsOf(`0:0 3:0 3.1:10 5:10 5.1:${floor} 6:${floor} 6.1:10 9:10 9.1:0 12:0`);
  expect([dipTo(1), dipTo(2.5)]).toEqual([
    [
      [3, 5],
      [6, 9],
    ],
    [[3, 9]],
  ]);
});

test('slow teeth are one contact, and a single pulse of theirs is none', () => {
  expect(contactsOf(pulses(0.2, 0.1, 3, 9), { seconds: 12 })).toEqual([[3, 9]]);
  expect(contactsOf(pulses(0.2, 0.1, 3, 3.2), { seconds: 12 })).toEqual([]);
});

test('a contact of 0.2 s has its mean, peak and duration', () => {
  const [contact, ...others] = analysisOf('0:2 4.012:2 4.013:-6 4.212:-10 4.213:2 8:2', { rateHz: 2000 }).contacts;
  expect(others).toEqual([]);
  expect(contact.endS - contact.startS).toBeCloseTo(0.2, 1);
  expect(Math.abs(contact.means[0] / -10 - 1)).toBeLessThan(0.08);
  expect(Math.abs(contact.peaks[0] / -12 - 1)).toBeLessThan(0.02);
});

test('an hour’s contact and one of 0.2 s are found in the same run', { tags: 'slow' }, () => {
  const result = analysisOf('0:0 20:0 20.001:10 20.2:10 20.201:0 40:0 50:10 3650:10 3660:0 3700:0', { rateHz: 100 });
  expect([secondsOf(result.contacts), meansOf(result.cuts)]).toEqual([
    [
      [20, 20],
      [40, 3660],
    ],
    [10],
  ]);
});

test('a force of half the noise is found by averaging longer', () => {
  const result = analysisOf('0:0 20:0 21:2 60:2 61:0 80:0', { rateHz: 1000, noise: 4 });
  expect(Math.abs(result.cuts[0].means[0] - 2)).toBeLessThan(0.15);
  expect([result.cuts.length, doubtsOf(result)]).toEqual([1, []]);
});

test('ripple that beats with the points leaves the air flat', () => {
  const course = (t) => (t > 4 && t < 14 ? 10 : 0) + 40 * Math.sin(2 * Math.PI * 20.7 * t);
  const { contacts, cuts } = analysisOf(course, { seconds: 18, rateHz: 2000 });
  expect([secondsOf(contacts), Math.round(cuts[0].means[0])]).toEqual([[[4, 14]], 10]);
});

test('a small load counts only if it is a plain level', () => {
  const withSmall = (small) => secondsOf(analysisOf(`0:0 3:0 ${small} 12:0 13:100 20:100 21:0 24:0`).contacts);
  expect(withSmall('3.1:5 7:5 7.1:0')).toEqual([
    [3, 7],
    [12, 21],
  ]);
  expect(withSmall('3.1:5 3.8:5 3.9:0')).toEqual([[12, 21]]);
  expect(withSmall('3.1:9 4:4 4.5:9 5:4 5.5:9 6:4 6.1:6 8:6 8.1:0')).toEqual([[12, 21]]);
});

test('contacts in different directions are all found', () => {
  const result = analysisOf(['0:0 3:0 3.1:10 6:10 6.1:0 16:0', '0:0 9:0 9.1:8 12:8 12.1:0 16:0']);
  expect(secondsOf(result.contacts)).toEqual([
    [3, 6],
    [9, 12],
  ]);
});

test('the air between two contacts serves both, and is not borrowed from beyond either', () => {
  const { air } = analysisOf('0:0 8:0 8.1:10 12:10 12.1:0 12.7:0 12.8:10 16:10 16.1:0 24:0');
  expect(secondsOf(air).map(([, endS]) => endS)).toEqual([7, 13, 24]);
});

test('a contact’s core has no entry and no exit', () => {
  const wandering = (t) => Math.max(0, Math.min(1, (t - 4) / 4, (32 - t) / 4)) * (10 + 5 * Math.sin(1.3 * t));
  const [{ core }] = analysisOf(wandering, { seconds: 36 }).contacts;
  expect([core.startS > 6, core.endS < 30.5]).toEqual([true, true]);
});

test('among many pecks, one that is level for a moment is a peck too, and a long cut is a cut', () => {
  const pecks = (count) =>
    Array.from({ length: count }, (_, i) => `${12 + 2 * i}:0 ${12.5 + 2 * i}:10 ${13 + 2 * i}:0`).join(' ');
  const cutsWith = (count) =>
    secondsOf(analysisOf(`0:0 2:0 2.1:10 4:10 4.1:0 6:0 6.1:10 11:10 11.1:0 ${pecks(count)} 40:0`).cuts);
  expect([cutsWith(3), cutsWith(8)]).toEqual([
    [
      [2, 4],
      [6, 11],
    ],
    [[6, 11]],
  ]);
});

test('one peck, or pecks among more cuts, leave short cuts alone', () => {
  const shapes = (text) =>
    `0:0 ${[...text].map((kind, i) => (kind === 'c' ? `${3 * i + 2}:0 ${3 * i + 2.1}:10 ${3 * i + 4}:10 ${3 * i + 4.1}:0` : `${3 * i + 2}:0 ${3 * i + 2.5}:10 ${3 * i + 3}:0`)).join(' ')} 40:0`;
  expect(['ppc', 'pppppcccccc'].map((text) => analysisOf(shapes(text)).cuts.length)).toEqual([1, 6]);
});

test('teeth at four a second are one contact, and passes with such pauses are many', () => {
  expect(contactsOf(pulses(0.35, 0.1, 3, 9), { seconds: 12 })).toHaveLength(1);
  expect(contactsOf(pulses(1, 0.75, 3, 9), { seconds: 12 })).toHaveLength(6);
});
