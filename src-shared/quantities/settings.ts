import { QUANTITIES } from './quantities.ts';

const { spindleSpeed, cuttingSpeed, feedRate, feedPerRevolution, depth, amplitude } = QUANTITIES;

/** What an experiment varies, each with the keys that can express it. */
const SETTINGS = {
  speed: [spindleSpeed.key, cuttingSpeed.key],
  feed: [feedRate.key, feedPerRevolution.key],
  depth: [depth.key],
  amplitude: [amplitude.key],
};

/** Which of speed, feed, depth and amplitude a key expresses. */
export const settingOf = (key: string): string | undefined =>
  Object.entries(SETTINGS).find(([, keys]) => keys.includes(key))?.[0];

export const isSameSetting = (a: string, b: string): boolean =>
  settingOf(a) !== undefined && settingOf(a) === settingOf(b);
