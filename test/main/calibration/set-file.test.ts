import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { adoptCalibration, fitSession } from '../../../src-main/calibration/fit-session.ts';
import { importSet, setFileText } from '../../../src-main/calibration/set-file.ts';
import { adoptedSet, listSets } from '../../../src-main/store/coefficient-sets.ts';
import { getLibraryItem, listLibrary } from '../../../src-main/store/library.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { temporaryFolder } from '../../support/files.ts';
import { addSession, openLab, SYNTHETIC } from './lab.ts';

const [home, away] = [openLab(), openLab()];
afterAll(() => [home, away].map((db) => db.close()));
const session = addSession(home, { rows: SYNTHETIC.slice(0, 8) });
const set = adoptCalibration(home, session, fitSession(home, { sessionId: session.id }).calibration, 'Straße <b>=1');
const text = setFileText(home, set);
const folder = temporaryFolder();

function read(db, content, scope) {
  const path = join(folder, 'set.json');
  writeFileSync(path, content);
  return importSet(db, { path }, scope);
}

function edited(change) {
  const json = JSON.parse(text);
  change(json);
  return JSON.stringify(json);
}

test('a set arrives whole on another PC, once, with its tool and material, and is not adopted unasked', async () => {
  const { set: arrived, notices } = await read(away, text);
  const { uuid, name, createdAt, values, evidence } = set;
  expect(arrived).toMatchObject({ uuid, name, createdAt, values, evidence, sessionId: null });
  expect(getLibraryItem(away, arrived.toolId)).toMatchObject({
    values: session.tool.values,
    assumed: session.tool.assumed,
  });
  expect(notices).toHaveLength(2);
  expect(adoptedSet(away, arrived)).toBeNull();
  await read(away, text);
  expect([listSets(away).length, listLibrary(away).length]).toEqual([1, 2]);
});

test.each([
  ['a byte-order mark and CRLF', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['a time zone', edited((json) => Object.assign(json, { createdAt: '2026-06-01T12:00:00+05:30' }))],
  ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
])('reads the same with %s', async (_, content) => {
  const db = openLab();
  expect((await read(db, content)).set).toMatchObject({ name: set.name, values: set.values });
  db.close();
});

test.each([
  ['[1]', /not a Grindbench coefficient set/],
  [text.slice(0, 300), /not JSON, or is cut off/],
  [edited((json) => Object.assign(json, { version: 2 })), /newer Grindbench/],
  [edited((json) => Object.assign(json.model, { id: 'other' })), /no model “other”/],
  [edited((json) => Object.assign(json.values, { Ks: '0,2' })), /damaged at values\.Ks/],
  [edited((json) => Object.assign(json.values, { Ks: -1 })), /Ks is -1, outside/],
  [edited((json) => Object.assign(json.values, { Ks: 0.3 })), /Ks is not the value that was fitted/],
  [
    edited((json) => Object.assign(json, { evidence: null, values: { ...json.values, Ks: 0.3 } })),
    /give it a new uuid/,
  ],
  [edited((json) => json.evidence.uncertainty.covariance.pop()), /covariance is damaged/],
  [edited((json) => Object.assign(json, { simulated: true })), /simulated data, so a real session cannot/],
])('refuses bad file %#', async (content, sentence) => {
  await expect(read(home, content, session)).rejects.toThrow(sentence);
  expect(listSets(home)).toEqual([set]);
});

test('refuses a set of another model, and warns of another tool', async () => {
  await expect(read(home, text, { ...session, model: { id: 'liu-2019' } })).rejects.toThrow(
    /coefficients for Kang 2021/,
  );
  const other = edited((json) => Object.assign(json.tool.values, { grain_size_um: 50 }));
  expect((await read(home, other, session)).notices[0]).toMatch(/whose values differ/);
});

test('a damaged file is read or refused, and never crashes the reader', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(2500), fc.nat(40), fc.string({ maxLength: 4 }), async (at, lost, put) => {
      await read(away, text.slice(0, at) + put + text.slice(at + lost)).catch((error) =>
        expect(error).toBeInstanceOf(Refusal),
      );
    }),
  );
});
