import path from 'node:path';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { Lane } from '@/server/workers/worker-pool';
import { example } from '../support/negotiation';

function oneWorker(timeLimitMs) {
  const filename = path.join(import.meta.dirname, 'unreliable-worker.mjs');
  const options = { filename, minThreads: 1, maxThreads: 1, timeLimitMs, niceIncrement: 0 };
  const lane = new Lane(options, pino({ level: 'silent' }));
  onTestFinished(() => lane.close());
  return { lane, options };
}

async function expectToSolve(lane) {
  const { value } = await lane.run('analyse', { problem: example() });
  const round = await lane.run('round', { x1: [1.5, 3] }, { study: { id: 'study', ...value } });
  expect(round.value.proposals[0].l2).toBeCloseTo(0.06, 3);
}

test('a worker that hangs is stopped at its time limit and replaced, and the job behind it is done', async () => {
  const { lane, options } = oneWorker(500);
  const hung = lane.run('hang');
  options.timeLimitMs = 100_000;
  const behind = expectToSolve(lane);
  await expect(hung).rejects.toMatchObject({
    code: 'solver-failed',
    message: expect.stringMatching(/stopped at its limit/),
  });
  await behind;
});

test.each(['exit', 'a task that throws'])(
  'a worker that crashes (%s) is replaced, and its study is sent again',
  async (task) => {
    const { lane } = oneWorker(100_000);
    await expectToSolve(lane);
    const crashed = lane.run(task);
    const behind = expectToSolve(lane);
    await expect(crashed).rejects.toMatchObject({ code: 'solver-failed' });
    await behind;
  },
);
