import path from 'node:path';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { WorkerPool } from '@/server/workers/worker-pool';
import { example } from '../support/negotiation';

const ANYONE = { people: ['someone'] };

function poolWith(settings) {
  const filename = path.join(import.meta.dirname, 'unreliable-worker.mjs');
  const options = {
    filename,
    threads: 1,
    spareThreads: 0,
    alwaysRunning: false,
    timeLimitMs: 100_000,
    niceIncrement: 5,
    ...settings,
  };
  const pool = new WorkerPool(options, pino({ level: 'silent' }));
  onTestFinished(() => pool.close());
  return { pool, options };
}

async function expectToSolve(pool, asking = ANYONE) {
  const { value } = await pool.run('analyse', { problem: example() }, asking);
  const round = await pool.run(
    'round',
    { bounds: { x1: [1.5, 3] } },
    { ...asking, study: { id: 'study', ...value } },
  );
  expect(round.value.proposals[0].l2).toBeCloseTo(0.06, 3);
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

test('a worker that hangs is stopped at its time limit and replaced, and the job behind it is done', async () => {
  const { pool, options } = poolWith({ timeLimitMs: 500 });
  const hung = pool.run('hang', null, ANYONE);
  await new Promise(setImmediate);
  options.timeLimitMs = 100_000;
  const behind = expectToSolve(pool);
  await expect(hung).rejects.toMatchObject({
    code: 'solver-failed',
    message: expect.stringMatching(/stopped at its limit/),
  });
  await behind;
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

test('one person’s endless jobs leave a thread for everyone else', async () => {
  const { pool } = poolWith({ spareThreads: 1 });
  const cancel = hang(pool, 4, ['greedy']);
  await expectToSolve(pool);
  expect(await cancel()).toEqual(['unavailable', 'unavailable', 'unavailable', 'unavailable']);
});

test('waiting doesn’t count towards a job’s time limit', async () => {
  const { pool, options } = poolWith({ timeLimitMs: 100 });
  const ahead = pool.run('hang', null, ANYONE).catch(({ code }) => code);
  const behind = pool.run('analyse', { problem: example() }, ANYONE);
  await new Promise(setImmediate);
  // The second job has by then waited out the whole of the limit that stood when it was asked for.
  options.timeLimitMs = 100_000;
  expect(await ahead).toBe('solver-failed');
  expect((await behind).value.openingRound.status).toBe('ok');
});
