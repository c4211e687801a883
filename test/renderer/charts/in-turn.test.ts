import { expect, test } from 'vitest';
import { drawInTurn } from '../../../src-renderer/charts/in-turn.ts';

test('the first chart is drawn at once, the others later and in order, and an overtaken one never', async () => {
  const drawn = [];
  const [, giveUp] = ['first', 'overtaken', 'third', 'fourth'].map((name) => drawInTurn(() => drawn.push(name)));
  expect(drawn).toEqual(['first']);
  giveUp();
  await expect.poll(() => drawn).toEqual(['first', 'third', 'fourth']);
});
