import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';
import { parley, ROOT, temporaryFolder } from '../../support/server';
import { runVerb } from '../../support/verbs';
import { PLANT, play } from '../../support/play';

// Exported by release 1.0.0. Never make these again: every later release must verify them as they are.
const WHOLE = path.join(ROOT, 'test/fixtures/record-v1.json');
const PRIVATE = path.join(ROOT, 'test/fixtures/record-v1-private.json');
const text = readFileSync(WHOLE, 'utf8');

const read = (content) => readRecordFile(Buffer.from(content));
const changed = (fields) => JSON.stringify({ ...JSON.parse(text), ...fields });

test('a version 2 file still verifies, but for the confidential objective that it lacks', async () => {
  const verdict = await verifyRecord(
    read(readFileSync(path.join(ROOT, 'test/fixtures/record-v2.json'))),
  );
  expect(verdict.ok).toBe(true);
  expect(verdict.unchecked[0].what).toMatch(/confidential/);
});

describe('a version 1 file', () => {
  test('still verifies', async () => {
    expect(await verifyRecord(read(text))).toEqual({ ok: true, unchecked: [] });
  });

  test('verifies when it has been saved again in another layout', async () => {
    const backwards = (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
    const again = JSON.stringify(JSON.parse(text), backwards, 4).replaceAll('\n', '\r\n');
    expect((await verifyRecord(read(Buffer.from(`\ufeff${again}`)))).ok).toBe(true);
  });

  test('is said to be cut short wherever it is cut', () => {
    const bytes = Buffer.from(text.trim());
    const ends = [
      ...fc.sample(fc.noBias(fc.integer({ min: 1, max: bytes.length - 1 })), {
        seed: 1,
        numRuns: 300,
      }),
      bytes.indexOf('€') + 1,
    ];
    for (const end of ends) expect(() => read(bytes.subarray(0, end))).toThrow('cut short');
  });

  test('is refused or fails, and never crashes the check, when any part is lost or replaced', async () => {
    const placesIn = (value) =>
      Object.keys(typeof value === 'object' ? (value ?? {}) : {}).flatMap((key) => [
        [value, key],
        ...placesIn(value[key]),
      ]);
    const junk = fc.constantFrom(undefined, null, 'constructor', -1, 1e308, true, [], {});
    const property = fc.asyncProperty(fc.nat(), junk, async (choice, value) => {
      const { exportedAt, exportedBy, ...file } = JSON.parse(text);
      const places = placesIn(file);
      const [parent, key] = places[choice % places.length];
      fc.pre(JSON.stringify(parent[key]) !== JSON.stringify(value ?? null));
      parent[key] = value;
      const check = async () =>
        verifyRecord(read(JSON.stringify({ ...file, exportedAt, exportedBy })));
      expect(await check().catch(({ code }) => code)).toEqual(
        expect.toBeOneOf(['invalid', expect.objectContaining({ ok: false })]),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 100, unbiased: true });
  });
});

test('other files are refused with what they are', async () => {
  const game = await play(PLANT);
  for (const [content, message] of [
    [await game.export('csv'), 'This is the CSV export'],
    [await game.export('xlsx'), 'This is a workbook'],
    ['%PDF-1.7', 'This is a PDF'],
    [JSON.stringify(PLANT), 'This is a problem file'],
    ['title: Plan', 'not a JSON file'],
    ['null', 'not a history exported from Parley'],
    [' \n', 'empty'],
    [changed({ version: 4 }), 'of version 4, and this Parley reads up to version 3'],
    [changed({ rounds: [{}] }), 'damaged at rounds[0].number'],
    [
      changed({ createdAt: '2026-03-02T10:00:00+01:00' }),
      'at createdAt. A time must stay as it was exported',
    ],
    [text.replace('"version": 1,', '"version": 1'), 'fault in line 4'],
  ]) {
    expect(() => read(content)).toThrow(message);
  }
});

describe('parley verify', () => {
  test('says what it confirmed, and what hidden bounds kept it from checking', async () => {
    const { status, stdout } = await runVerb(['verify', WHOLE, PRIVATE]);
    expect(status).toBe(0);
    expect(stdout).toContain(
      'Verified: 6 rounds and 22 events.\nEvery party accepted the point of Model II in round 5',
    );
    expect(stdout).toMatch(
      /Verified in part.*The bounds of “Plant” are hidden.*Not checked in rounds 3 to 5/s,
    );
  });

  test('names the first round that fails, goes on to the next file, and exits 1', async () => {
    const file = JSON.parse(text);
    for (const round of [3, 5]) file.rounds[round].proposals[2].values.plant += 1;
    const altered = path.join(temporaryFolder(), 'altered.json');
    writeFileSync(altered, JSON.stringify(file));

    const { status, stdout } = await parley(['verify', altered]);
    expect([status, stdout]).toEqual([
      1,
      expect.stringContaining('FAILED at round 3: In Balanced, the outcome for “Plant”'),
    ]);
    const json = await runVerb(['verify', '--json', altered, 'nowhere.json', WHOLE]);
    expect(json.status).toBe(1);
    expect(
      json.stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { file: altered, ok: false, failure: { part: 'round', round: 3 } },
      { file: 'nowhere.json', ok: false, error: { code: 'not-found' } },
      { file: WHOLE, ok: true, status: 'agreed', fingerprint: file.fingerprint },
    ]);
  });
});
