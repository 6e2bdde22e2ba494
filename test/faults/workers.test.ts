import { getPriority } from 'node:os';
import path from 'node:path';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { ThreadStock } from '@/server/workers/thread-stock';
import { WorkerPool } from '@/server/workers/worker-pool';
import { example } from '../support/negotiation';

const ANYONE = { people: ['someone'] };

function poolWith(settings) {
  const filename = path.join(import.meta.dirname, 'unreliable-worker.mjs');
  const options = {
    filename,
    places: 1,
    sparePlaces: 0,
    readyThreads: 0,
    timeLimitMs: 100_000,
    niceIncrement: 5,
    ...settings,
  };
  const pool = new WorkerPool(options, pino({ level: 'silent' }));
  onTestFinished(() => pool.close());
  return { pool, options };
}

async function expectToSolve(pool, asking = ANYONE) {
  const analysed = await pool.run('analyse', { problem: example() }, asking);
  const round = await pool.run(
    'round',
    { bounds: { x1: [1.5, 3] } },
    { ...asking, study: { id: 'study', ...analysed } },
  );
  expect(round.proposals[0].l2).toBeCloseTo(0.06, 3);
}

/** Jobs that never end by themselves. Gives the function that cancels them, and their error codes. */
function hang(pool, count, people) {
  const stop = new AbortController();
  const jobs = Array.from({ length: count }, () =>
    pool.run('hang', null, { people, signal: stop.signal }).catch(({ code }) => code),
  );
  return () => {
    stop.abort();
    return Promise.all(jobs);
  };
}

test('a worker that hangs is stopped at its time limit and replaced', async () => {
  const { pool, options } = poolWith({ timeLimitMs: 500 });
  await expect(pool.run('hang', null, ANYONE)).rejects.toMatchObject({
    code: 'solver-failed',
    message: expect.stringMatching(/stopped at its limit/),
  });
  options.timeLimitMs = 100_000;
  await expectToSolve(pool);
});

test.each(['exit', 'a task that throws'])(
  'a worker that crashes (%s) is replaced, and its study is sent again',
  async (task) => {
    const { pool } = poolWith();
    await expectToSolve(pool);
    const crashed = pool.run(task, null, ANYONE);
    const behind = expectToSolve(pool);
    await expect(crashed).rejects.toMatchObject({ code: 'solver-failed' });
    await behind;
  },
);

test('a job that waits behind a cancelled one starts with no further request', async () => {
  const { pool } = poolWith();
  const cancel = hang(pool, 1, ['someone']);
  const behind = expectToSolve(pool);
  await new Promise(setImmediate);
  expect(await cancel()).toEqual(['unavailable']);
  await behind;
});

test('more endless jobs than threads hold up no quick one', async () => {
  const { pool } = poolWith();
  const cancels = ['a', 'b', 'c', 'd'].map((person) => hang(pool, 1, [person]));
  expect(await pool.run('echo', 'quick', ANYONE)).toBe('quick');
  expect(await Promise.all(cancels.map((cancel) => cancel()))).toEqual(
    Array(4).fill(['unavailable']),
  );
});

test('jobs that may be slow leave the last ready thread to a brief one', async () => {
  const stock = new ThreadStock(
    { ...poolWith().options, readyThreads: 1 },
    pino({ level: 'silent' }),
  );
  onTestFinished(() => stock.close());
  const ready = await stock.take('quick', 'easy', true);
  stock.giveBack(ready);
  expect(await stock.take('quick', 'hard', false)).not.toBe(ready);
  expect(await stock.take('quick', 'easy', true)).toBe(ready);
});

test.runIf(process.platform === 'linux')(
  'a job that proves long loses priority, and quick jobs and the server keep theirs',
  async () => {
    const before = getPriority();
    const { pool } = poolWith();
    const lowered = (increment) => Math.min(before + increment, 19);
    expect(await pool.run('wait for priority', lowered(13), ANYONE)).toBe(lowered(13));
    expect(await pool.run('wait for priority', before, ANYONE)).toBe(lowered(5));
    expect(getPriority()).toBe(before);
  },
);

test('waiting for a thread doesn’t count towards a job’s time limit', async () => {
  const { pool, options } = poolWith({ timeLimitMs: 0 });
  const job = pool.run('analyse', { problem: example() }, ANYONE);
  await new Promise((resolve) => setTimeout(resolve));
  // The job has by then waited out the whole of the limit that stood when it was asked for.
  options.timeLimitMs = 100_000;
  expect((await job).openingRound.status).toBe('ok');
});

test('a worker is imported, since Node aborts if it is ended while it is being required', async () => {
  const { pool } = poolWith({});
  expect(await pool.run('may require modules', null, ANYONE)).toBe(false);
});
