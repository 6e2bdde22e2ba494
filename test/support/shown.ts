// Everything that a member can fetch of a negotiation, for tests that search it for secrets.
import { strFromU8, unzipSync } from 'fflate';
import { expect } from 'vitest';

export async function textOf(client, path) {
  const response = await client.fetch(path);
  expect(response.status, path).toBe(200);
  const bytes = new Uint8Array(await response.arrayBuffer());
  return path.endsWith('xlsx')
    ? Object.values(unzipSync(bytes))
        .map((file) => strFromU8(file))
        .join()
    : strFromU8(bytes);
}

export async function everythingShownTo(client, id) {
  const paths = [
    '',
    '/rounds',
    '/rounds/1',
    '/history',
    '/report',
    '/report?full',
    '/frontier',
    '/frontier?round=1',
    '/lp/model-1',
    '/lp/model-2?round=1',
  ];
  paths.push(...['json', 'csv', 'xlsx'].map((format) => `/export?format=${format}`));
  const all = [
    ...paths.map((path) => `/api/negotiations/${id}${path}`),
    '/api/negotiations',
    `/n/${id}`,
    `/n/${id}/report`,
  ];
  return Object.fromEntries(
    await Promise.all(all.map(async (path) => [path, await textOf(client, path)])),
  );
}
