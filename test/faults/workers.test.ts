import path from 'node:path';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { WorkerPool } from '@/server/workers/worker-pool';
import { example } from '../support/negotiation';

function oneWorker(timeLimitMs) {
  const filename = path.join(import.meta.dirname, 'unreliable-worker.mjs');
  const options = { filename, minThreads: 1, maxThreads: 1, timeLimitMs, niceIncrement: 0 };
  const pool = new WorkerPool(options, pino({ level: 'silent' }));
  onTestFinished(() => pool.close());
  return { pool, options };
}

async function expectToSolve(pool) {
  const { value } = await pool.run('analyse', { problem: example() });
  const round = await pool.run('round', { x1: [1.5, 3] }, { study: { id: 'study', ...value } });
  expect(round.value.proposals[0].l2).toBeCloseTo(0.06, 3);
}

test('a worker that hangs is stopped at its time limit and replaced, and the job behind it is done', async () => {
  const { pool, options } = oneWorker(500);
  const hung = pool.run('hang');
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
    const { pool } = oneWorker(100_000);
    await expectToSolve(pool);
    const crashed = pool.run(task);
    const behind = expectToSolve(pool);
    await expect(crashed).rejects.toMatchObject({ code: 'solver-failed' });
    await behind;
  },
);
