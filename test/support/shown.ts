// Everything that a member can fetch of a negotiation, for tests that search it for secrets.
import { strFromU8, unzipSync } from 'fflate';
import { expect } from 'vitest';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';

/** A workbook's text is that of the files in it. */
export async function bodyOf(response) {
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (!response.headers.get('content-type')?.includes('spreadsheetml')) return strFromU8(bytes);
  return Object.values(unzipSync(bytes))
    .map((file) => strFromU8(file))
    .join();
}

export async function textOf(client, path) {
  const response = await client.fetch(path);
  expect(response.status, path).toBe(200);
  return bodyOf(response);
}

export async function everythingShownTo(client, id, { without } = {}) {
  const paths = [
    '',
    '/rounds',
    '/rounds/1',
    '/history',
    '/report',
    '/report?full&private',
    '/frontier',
    '/frontier?round=1',
    '/lp/model-1',
    '/lp/model-2?round=1',
  ];
  paths.push(...['json', 'csv', 'xlsx'].map((format) => `/export?format=${format}`));
  const all = [
    ...paths
      .filter((path) => !path.startsWith(`/${without}`))
      .map((path) => `/api/negotiations/${id}${path}`),
    '/api/negotiations',
    `/n/${id}`,
    `/n/${id}/report?private`,
  ];
  return Object.fromEntries(
    await Promise.all(all.map(async (path) => [path, await textOf(client, path)])),
  );
}

/** Gives this member's JSON export, once `parley verify` has found nothing wrong with it. */
export async function expectVerified(client, id, seat?) {
  const query = `format=json${seat ? `&seat=${seat}` : ''}`;
  const record = readRecordFile(
    Buffer.from(await textOf(client, `/api/negotiations/${id}/export?${query}`)),
  );
  expect((await verifyRecord(record)).failure).toBeUndefined();
  return record;
}
