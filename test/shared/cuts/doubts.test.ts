import { describe, expect, test } from 'vitest';
import { analyze } from '../../../src-shared/cuts/analyze.ts';
import { analysisOf, doubtsOf, line, meansOf, profileWith, sampled } from '../../support/signals.ts';

/** The means as read, the doubts, and the means of the first doubt's other reading. */
function readings(course, options = {}) {
  const profile = profileWith(sampled(course, options));
  const result = analyze(profile);
  const rounded = ({ cuts }) => cuts.map(({ means }) => Math.round(means[0]));
  return [
    rounded(result),
    doubtsOf(result),
    ...result.doubts.slice(0, 1).map(({ other }) => rounded(analyze(profile, other))),
  ];
}
const loudWhere = (isLoud) => ({ noise: (t) => (isLoud(t) ? 1 : 0.1) });

describe('which level is air', () => {
  test('is the one that encloses the other, if nothing speaks against it', () => {
    expect(readings('0:20 4:20 5:30 15:30 16:20 20:20')).toEqual([[10], []]);
  });

  test('is in doubt if the cut reads much nearer zero', () => {
    expect(readings('0:13 4:13 5:3 15:3 16:13 20:13')).toEqual([[-10], ['swapped'], [10, 10]]);
    expect(readings('0:10 4:10 5:0 15:0 16:10 20:10')).toEqual([[-10], ['swapped'], [10, 10]]);
  });

  test('is in doubt if the run ends at another level than it starts at', () => {
    expect(readings('0:20 10:20 11:30 20:30')).toEqual([[10], ['swapped'], [-10]]);
  });

  test('is the one that reads zero, with a doubt if the run starts at the other', () => {
    expect(readings('0:0 4:0 5:10 20:10').slice(0, 2)).toEqual([[10], ['no-force']]);
    expect(readings('0:10 4:10 5:0 20:0')).toEqual([[10], ['swapped'], [-10]]);
  });

  test('is the quiet one, with a doubt if that is its only sign', () => {
    const atEnds = loudWhere((t) => t < 8 || t > 14);
    expect(readings('0:30 8:30 9:20 13:20 14:30 22:30', atEnds)).toEqual([[10, 10], ['swapped'], [-10]]);
    expect(readings('0:10 8:10 9:0 13:0 14:10 22:10', atEnds)).toEqual([[10, 10], []]);
  });

  test('is not a cut that is quiet only because it clips, or because nothing has noise', () => {
    expect(readings('0:20 4:20 5:30 15:30 16:20 20:20', { noise: (t) => (t > 5 && t < 15 ? 0 : 0.1) })).toEqual([
      [10],
      [],
    ]);
    expect(readings('0:20 4:20 5:30 15:30 16:20 20:20', { noise: (t) => (t > 5 && t < 15 ? 0.001 : 0.01) })).toEqual([
      [10],
      [],
    ]);
  });

  test('is not a moment of quiet in the cut, nor a quieter stretch of the same air', () => {
    const noise = (t) => (t > 30 && t < 30.6 ? 0.03 : 0.3);
    expect(readings('0:20 10:20 11:30 29.9:30 30:40 30.6:40 30.7:30 70:30 71:20 80:20', { noise })[1]).not.toContain(
      'swapped',
    );
    expect(
      readings(
        '0:20 4:20 5:30 15:30 16:20.5 20:20.5',
        loudWhere((t) => t < 16),
      )[1],
    ).toEqual([]);
  });

  test('is the last one if the run begins with an entry', () => {
    expect(readings('0:20 1:30 15:30 16:20 20:20')).toEqual([[10], []]);
  });
});

describe('a run with no air', () => {
  test('that rises from zero at its start, or falls to it at its end, is an uncorrected cut', () => {
    for (const course of ['0:0 2:5 60:5', '0:5 58:5 60:0']) {
      const { cuts, doubts } = analysisOf(course);
      expect([meansOf(cuts), cuts[0].correction, doubts]).toEqual([[5], 'none', []]);
    }
  });

  test('is air that only settles, if it ends up near zero', () => {
    expect(readings('0:0 1:0.5 20:0.5', { noise: 0.01 })).toEqual([[], []]);
  });

  test('is one cut if it wanders, although it has plateaus', () => {
    const wander = (t) => 200 + 12 * Math.sin(t / 1.3) + 8 * Math.sin(t / 0.7);
    const { cuts, air } = analysisOf(wander, { seconds: 60, noise: 3 });
    expect([cuts.length, Math.round(cuts[0].means[0] / 10), air]).toEqual([1, 20, []]);
  });

  test('is one cut if it steps after a moment', () => {
    expect(readings('0:200 1:200 1.1:230 60:230', { noise: 3 }).slice(0, 2)).toEqual([[230], ['weak-air', 'all-air']]);
  });

  test('is not zeroed on a moment of quiet', () => {
    expect(readings('0:45 0.3:45 0.4:54 4:54', { noise: (t) => (t > 0.3 ? 1.5 : 0.1), rateHz: 2000 })).toEqual([
      [54],
      ['weak-air', 'all-air'],
      [9],
    ]);
  });

  test('may be hidden by a level that shakes far from zero', () => {
    expect(readings('0:100 10:100 11:140 21:140 22:100 32:100', { noise: 3 })).toEqual([
      [40],
      ['no-air'],
      [100, 140, 100],
    ]);
  });

  test.each([
    ['near zero', 0.3, 0.25, [[], []]],
    ['that shakes hard', 280, 100, [[280], []]],
    ['that shakes more than its mean', 60, 150, [[60], ['all-air'], []]],
    ['that shakes a little', 700, 20, [[700], ['all-air'], []]],
    ['that is small and shakes', 4, 0.7, [[4], ['all-air'], []]],
    ['in volts', 0.6, 0.18, [[], ['all-cut'], [1]]],
    ['that is quiet', 7, 0.1, [[], ['all-cut'], [7]]],
    ['of raw counts', 20_000, 10, [[], ['all-cut'], [20_000]]],
    ['that shakes about zero', 0, 30, [[], ['all-cut'], [0]]],
  ])('with one level %s', (_name, level, noise, expected) => {
    const wave = (t) => level + Math.SQRT2 * noise * Math.sin(2 * Math.PI * 73 * t);
    const [means, doubts, ...other] = readings(wave, { seconds: 10, rateHz: 2000, noise: noise / 100 });
    expect([means, doubts, ...other.map((each) => each.map(Math.abs))]).toEqual(expected);
  });
});

test('brief air is air if it is quiet or reads zero', () => {
  expect(
    readings(
      '0:50 1:50 2:60 60:60',
      loudWhere((t) => t > 1),
    )[0],
  ).toEqual([10]);
  expect(analysisOf('0:0 1:0 2:10 60:10').cuts[0].correction).toBe('zero');
});

test('a force under a newton is in doubt unless it shakes or is a plain cut', () => {
  const [bump, slot] = [line('0:0 4:0 7:0.4 10:0 14:0'), line('0:0 4:0 5:0.4 15:0.4 16:0 20:0')];
  expect(doubtsOf(analysisOf(bump, { noise: 0.01 }))).toEqual(['no-force']);
  expect(doubtsOf(analysisOf(bump, { noise: (t) => 0.01 + bump(t) / 4 }))).toEqual([]);
  expect(doubtsOf(analysisOf(slot, { noise: 0.01 }))).toEqual([]);
});

test('one silent step that stays may be a shifted zero, and one that shakes is a cut', () => {
  expect(readings('0:0 4:0 4.1:10 20:10')).toEqual([[10], ['no-force'], []]);
  expect(
    readings(
      '0:0 4:0 4.1:10 20:10',
      loudWhere((t) => t > 4),
    ),
  ).toEqual([[10], []]);
});

describe('a zero that moves', () => {
  test('is in doubt if it jumps by over a tenth of the force', () => {
    expect(readings('0:0 4:0 5:10 15:10 16:0.7 20:0.7')).toEqual([[10], []]);
    expect(readings('0:0 4:0 5:10 15:10 16:2 20:2')).toEqual([[9], ['zero-shift'], [10]]);
    expect(doubtsOf(analysisOf('0:0 1.5:0 2:10 60:10 61:4 62.5:4', { noise: 0.5 }))).toEqual(['zero-shift']);
  });

  test('only gets a remark if the air drifts at that rate, or is too noisy to tell', () => {
    const result = analysisOf('0:0 8:0.4 9:10 39:10 40:2 48:2.4');
    expect([doubtsOf(result), result.remarks[0]]).toEqual([
      [],
      expect.stringMatching(/^The zero drifts by 2\d\.\d % of the force/),
    ]);
    expect(doubtsOf(analysisOf('0:0 1.5:0 2:10 60:10 61:1.3 62.5:1.3', { noise: 0.5 }))).toEqual([]);
  });
});

describe('a low level at the end of a run', () => {
  const endingAt = (level, vibration, seconds = 6) =>
    readings(`0:0 4:0 5:100 15:100 15.1:${level} ${15.1 + seconds}:${level}`, {
      noise: (t) => (t < 4 ? 0.1 : t < 15.1 ? 5 : vibration),
    });

  test('is a light cut if it shakes like one', () => {
    expect(endingAt(20, 1)).toEqual([[100, 20], ['coolant'], [expect.closeTo(91, -1)]]);
  });

  test('is a new zero if it shakes less, or is very low or brief', () => {
    const doubts = [endingAt(20, 0.5), endingAt(9, 0.35), endingAt(5, 1), endingAt(20, 1, 0.7)].map(
      ([, kinds]) => kinds,
    );
    expect(doubts.map((kinds) => kinds.includes('coolant'))).toEqual([false, false, false, false]);
  });
});

test('a trimmed run whose ripple is in proportion to two levels may have no air', () => {
  const force = line('0:40 8:40 8.2:100 16:100');
  const course = (t) => force(t) * (1 + 0.8 * Math.sin(2 * Math.PI * 100 * t));
  expect(readings(course, { seconds: 16, rateHz: 2000 })).toEqual([[60], ['no-air'], [40, 100]]);
});

test('air that only drifts has no contact', () => {
  expect(analysisOf('0:0 60:6').contacts).toEqual([]);
});

test('brief air round a long cut is air, whatever its offset', () => {
  expect(readings('0:100 2:100 3:130 300:130 301:100 303:100', { noise: 0.5, rateHz: 100 })).toEqual([[30], []]);
});

test('a pause between two pulses is no air', () => {
  expect(readings('0:0 0.15:0 0.17:50 0.45:50 0.47:0 0.6:0', { rateHz: 5000 })[0]).toEqual([50]);
});

test('a cut that reaches the same extreme again and again gets a warning', () => {
  const recording = sampled('0:0 4:0 5:95 15:95 16:0 20:0', { noise: 10 });
  const clipped = {
    ...recording,
    channels: recording.channels.map((samples) => samples.map((value) => Math.min(value, 100))),
  };
  expect([recording, clipped].map((each) => analyze(profileWith(each)).warnings)).toEqual([
    [],
    [expect.stringContaining('Fz may be clipped')],
  ]);
});

describe('rules that tell wander from air', () => {
  const outcome = (course, options = {}) => {
    const result = analysisOf(course, options);
    return [result.air.length > 0, doubtsOf(result)];
  };
  const bump = (height) => (t) =>
    t > 2 && t < 58 ? height * Math.abs(Math.sin((Math.PI * (t - 2)) / 56) + 0.6 * Math.sin(t - 2) ** 2) : 0;

  test('a little air and a load that is nowhere flat are one wandering cut', () => {
    expect(outcome((t) => 200 + bump(20)(t), { seconds: 60, noise: 0.9 })[0]).toBe(false);
    expect(
      outcome((t) => 200 + (t > 3 && t < 57 ? 20 + 2.8 * Math.sign(Math.sin(6 * t)) : 0), {
        seconds: 60,
        noise: 0.9,
      })[0],
    ).toBe(false);
  });

  test('a level that shakes far from zero has a bump, but one near zero has a contact', () => {
    const peck = (level, height) =>
      outcome(`0:${level} 10:${level} 11:${level + height} 12:${level} 22:${level}`, { noise: 3 });
    expect([peck(100, 80)[0], peck(20, 80)]).toEqual([false, [true, []]]);
  });

  test('a filtered cut that only wanders is a cut', () => {
    expect(analysisOf((t) => 200 + 10 * Math.sin(3 * t) + 7 * Math.sin(7.3 * t), { seconds: 30 }).cuts).toHaveLength(1);
  });

  test('a run that starts in a quiet level and ends in a loud one near zero is zeroed on the first', () => {
    expect(
      readings(
        '0:30 6:30 7:8 20:8',
        loudWhere((t) => t > 6),
      ),
    ).toEqual([[-22], []]);
  });

  test('a run that starts in a cut and ends in quiet air needs no other sign', () => {
    expect(
      readings(
        '0:30 10:30 11:20 20:20',
        loudWhere((t) => t < 10),
      ),
    ).toEqual([[10], []]);
  });

  test('a quiet level is in doubt if it is farther from zero, or if the other encloses it', () => {
    expect(
      readings(
        '0:20 10:20 11:30 20:30',
        loudWhere((t) => t < 10),
      ).slice(0, 2),
    ).toEqual([[-10], ['swapped']]);
    expect(
      readings(
        '0:30 4:30 5:20 15:20 16:30 20:30',
        loudWhere((t) => t < 5 || t > 15),
      ).slice(0, 2),
    ).toEqual([[10, 10], ['swapped']]);
  });

  test('a short stretch at zero between long ones is a pause', () => {
    expect(readings('0:10 10:10 11:0 14:0 15:10 25:10').slice(0, 2)).toEqual([[10, 10], ['swapped']]);
  });
});
