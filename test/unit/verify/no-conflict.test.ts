import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';

// Its third party has no conflict and a best of 0, so it is measured against 1 of its unit. Never make it again.
const withoutSpan = readRecordFile(
  readFileSync(new URL('../../fixtures/record-v1-no-span.json', import.meta.url)),
);

test('a record with no span verifies on the scale that it was made with', async () => {
  expect(withoutSpan.analysis.parties[2]).toMatchObject({ noConflict: true, best: 0 });
  expect(withoutSpan.analysis.parties[2]).not.toHaveProperty('span');
  expect(await verifyRecord(withoutSpan)).toEqual({ ok: true, unchecked: [] });
});
