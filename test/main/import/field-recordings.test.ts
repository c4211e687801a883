// @module-tag slow
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyzeFile } from '../../../src-main/import/analyze-file.ts';
import { openRecording } from '../../../src-main/import/recordings/open-recording.ts';
import { holdsMiddleOf, secondsIn } from '../../../src-shared/cuts/spans.ts';
import { hasSharedData, sharedData } from '../../support/files.ts';

const labelled = hasSharedData ? JSON.parse(readFileSync(sharedData('field/labels.json'), 'utf8')) : [];

/** Reads a recording with what a user would give: its rate, and a role for its main channel. */
async function read(entry) {
  const file = await openRecording(sharedData(`field/${entry.file}`), { rateHz: entry.rate_to_pass ?? undefined });
  const { channels } = file.streams[0];
  const main = channels.find(({ name }) => name === entry.main_channel) ?? channels[entry.main_channel_index];
  const { analysis } = await analyzeFile(file, main.role === 'other' ? [{ name: main.name, role: 'axial' }] : []);
  const labels = entry.cuts.map(({ engagement_s: [startS, endS], ...label }) => ({ startS, endS, ...label }));
  const isRight = (label) => {
    const inside = analysis.cuts.filter((cut) => holdsMiddleOf(label, cut));
    const covering = analysis.contacts.filter((contact) => holdsMiddleOf(contact, label));
    const [longest] = (inside.length > 0 ? inside : covering).toSorted((a, b) => secondsIn(b) - secondsIn(a));
    const error = longest?.means[channels.indexOf(main)] / label.corrected_mean - 1;
    return longest !== undefined && (!label.steady_s || Math.abs(error) <= entry.tolerance);
  };
  const isStray = (window) => !labels.some((label) => holdsMiddleOf(label, window) || holdsMiddleOf(window, label));
  return { ...analysis, wrong: labels.filter((label) => !isRight(label)), isStray };
}

describe.skipIf(!hasSharedData)('other labs’ recordings, against model-labelled cuts', () => {
  test.each(labelled.filter(({ clear }) => clear))('$file is right, with nothing false and no doubt', async (entry) => {
    const { wrong, contacts, cuts, doubts, isStray } = await read(entry);
    expect([wrong, [...contacts, ...cuts].filter(isStray), doubts]).toEqual([[], [], []]);
  });

  test.each(labelled.filter(({ clear }) => !clear))('$file is unclear, and is right or doubted', async (entry) => {
    const { wrong, cuts, doubts, isStray } = await read(entry);
    expect(doubts.length > 0 ? [] : [...wrong, ...cuts.filter(isStray)]).toEqual([]);
  });
});
