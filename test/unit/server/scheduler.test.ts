// The clock is simulated, so each figure is exact.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Scheduler } from '@/server/workers/scheduler';
import { list } from '../../support/seeded';

const HARD_MS = 30_000;
let scheduler;

beforeEach(() => {
  vi.useFakeTimers();
  scheduler = new Scheduler(2, 2);
});
afterEach(() => vi.useRealTimers());

/** Gives a job's story so far: the lanes that it has been in, and when it was done. */
function ask(kind, elapsedMs, { people = [kind], size = 1000, signal } = {}) {
  const askedAt = Date.now();
  const story = { lanes: [] };
  const run = (stop) =>
    new Promise((resolve, reject) => {
      setTimeout(() => resolve({ elapsedMs }), elapsedMs);
      stop.addEventListener('abort', () => reject(story.lanes.push('stopped')));
    });
  async function takeThread(lane) {
    story.lanes.push(lane);
    return { run, moveTo: (slower) => story.lanes.push(slower) };
  }
  scheduler.run({ kind, people, size, signal, takeThread }).then(
    () => (story.tookMs = Date.now() - askedAt),
    (error) => (story.error = error.name),
  );
  return story;
}

const finish = () => vi.runAllTimersAsync();
const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);

test('two hard jobs make way for an easy one, and lose none of their work', async () => {
  const hard = ['a', 'b'].map((kind) => ask(kind, HARD_MS));
  const easy = ask('easy', 5);
  await finish();
  expect(easy.tookMs).toBeLessThan(210);
  for (const job of hard)
    expect(job).toEqual({ lanes: ['quick', 'medium', 'long'], tookMs: HARD_MS });
});

test.each([
  ['of one problem', () => 'same', 1000],
  ['of as many problems', (n) => `problem ${n}`, 10_000],
])(
  'a hundred hard jobs %s hold up an easy one no longer than two do, and all get done',
  async (_, kindOf, size) => {
    const hard = list(100, (n) => ask(kindOf(n), HARD_MS, { people: [`${n}`], size }));
    const easy = [];
    while (easy.length < 100) {
      easy.push(ask('easy', 5));
      await pass(330);
    }
    await finish();
    expect(Math.max(...easy.map(({ tookMs }) => tookMs))).toBeLessThan(210);
    expect(hard.filter(({ tookMs }) => tookMs >= HARD_MS)).toHaveLength(100);
    // Only four may run for long at once.
    expect(hard.filter(({ lanes }) => !lanes.includes('stopped')).length).toBeLessThanOrEqual(4);
  },
);

test('problems that were easy in the last round and are hard in this one make way too', async () => {
  const kinds = list(8, (n) => `problem ${n}`);
  for (const kind of kinds) ask(kind, 20);
  ask('easy', 5);
  await finish();
  for (const kind of kinds) ask(kind, HARD_MS);
  const easy = ask('easy', 5);
  await finish();
  expect(easy.tookMs).toBeLessThan(210);
});

test('a problem that was hard doesn’t wait for hard ones once it is easy, nor does a middling one', async () => {
  ask('changing', HARD_MS);
  await finish();
  for (let n = 0; n < 8; n++) ask(`problem ${n}`, HARD_MS);
  await pass(10_000);
  const [changed, middling] = [ask('changing', 5), ask('middling', 1500)];
  await pass(2000);
  expect([changed.tookMs, middling.tookMs]).toEqual([5, 1500]);
  const next = ask('changing', 5);
  await finish();
  expect(next.lanes).toEqual(['quick']);
});

test('a large problem that is easy stays in the quick lane, even after one slow run', async () => {
  for (const elapsedMs of [5, 300]) {
    ask('large', elapsedMs, { size: 5_000_000 });
    await finish();
  }
  const job = ask('large', 5, { size: 5_000_000 });
  await finish();
  expect(job.lanes).toEqual(['quick']);
});

test('one person’s hard jobs leave a place for another’s', async () => {
  for (let n = 0; n < 6; n++) ask('greedy', HARD_MS);
  await pass(10_000);
  const other = ask('other', HARD_MS);
  await finish();
  expect(other.tookMs).toBe(HARD_MS);
});

test('a job that was stopped can be cancelled while it waits to start again', async () => {
  for (const kind of ['a', 'b', 'c', 'd']) ask(kind, HARD_MS);
  await pass(5000);
  const cancel = new AbortController();
  const job = ask('e', HARD_MS, { signal: cancel.signal });
  await pass(5000);
  cancel.abort();
  await finish();
  expect(job).toEqual({ lanes: ['quick', 'medium', 'stopped'], error: 'AbortError' });
});
