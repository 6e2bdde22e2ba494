import { randomBytes } from 'node:crypto';
import { signUp } from '../test/support/client';
import { megabytesIn, startServer } from '../test/support/server';
import { type Row, times } from './report';

const FEW_SAVES = 300;
const MANY_SAVES = 3000;

/** The largest that the data folder gets while one draft of 1 MB is saved over and over. */
export async function storage(): Promise<Row[]> {
  const server = await startServer();
  const author = await signUp(server.url);
  const { id } = await author.must('POST', '/api/problems', { problem: '' });
  const sizes: number[] = [];
  for (let version = 1; version <= MANY_SAVES; version++) {
    // Random, so that it doesn't compress.
    const problem = randomBytes(500_000).toString('hex');
    await author.must('PUT', `/api/problems/${id}`, { problem, version });
    if (version % 10 === 0) sizes[version] = megabytesIn(server.env.PARLEY_DATA);
  }
  await server.dispose();

  const largestUpTo = (saves: number): number =>
    Math.round(Math.max(...sizes.slice(0, saves + 1).filter(Boolean)));
  return [
    {
      figure: 'Data folder, at most, in 3,000 saves of a 1 MB draft',
      measured: `${largestUpTo(MANY_SAVES)} MB`,
      baseline: `${largestUpTo(FEW_SAVES)} MB in the first 300`,
      ratio: times(largestUpTo(MANY_SAVES), largestUpTo(FEW_SAVES)),
    },
  ];
}
