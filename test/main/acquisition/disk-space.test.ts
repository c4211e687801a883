import { expect, test } from 'vitest';
import { judgeDiskSpace } from '../../../src-main/acquisition/disk-space.ts';

const fast = [{ rateHz: 100_000, channels: [{}, {}, {}, {}] }];

test('the warning comes half an hour ahead, at the set-up’s own data rate', () => {
  // 400,000 values a second at 4.4 bytes are 105.6 MB a minute.
  expect(judgeDiskSpace(4e9, fast)).toEqual({ full: false, warning: null });
  expect(judgeDiskSpace(2.12e9, fast).warning).toContain('about 20 min');
  expect(judgeDiskSpace(5e6, fast).full).toBe(true);
});
