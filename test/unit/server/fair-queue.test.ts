import { expect, test } from 'vitest';
import { FairQueue } from '@/server/workers/fair-queue';

/** A queue whose jobs run until they are told to finish. A job's name starts with its person's letter. */
function queueWith(shares) {
  const queue = new FairQueue({ places: 1, sparePlaces: 0, waitingPerPerson: 100, ...shares });
  const started = [];
  const endings = new Map();
  const settled = () => new Promise(setImmediate);
  return {
    started,
    async ask(name, people = [name[0]], signal = undefined) {
      endings.set(name, await queue.enter(people, 0, signal));
      started.push(name);
    },
    settled,
    async finishAll() {
      for (let index = 0; index < started.length; index++) {
        endings.get(started[index])();
        await settled();
      }
    },
  };
}

test('people take turns, however many jobs each has asked for', async () => {
  const { ask, started, settled, finishAll } = queueWith();
  for (const name of ['a1', 'a2', 'a3', 'a4', 'b1', 'b2', 'c1']) void ask(name);
  await settled();
  await finishAll();
  expect(started).toEqual(['a1', 'b1', 'c1', 'a2', 'b2', 'a3', 'a4']);
});

test('spare places go only to those with nothing running', async () => {
  const { ask, started, settled } = queueWith({ places: 2, sparePlaces: 2 });
  for (const name of ['a1', 'a2', 'a3', 'a4', 'b1', 'b2', 'c1', 'd1']) void ask(name);
  await settled();
  expect(started).toEqual(['a1', 'a2', 'b1', 'c1']);
});

test('many accounts at one facilitator’s tables get one share between them', async () => {
  const { ask, started, settled, finishAll } = queueWith();
  for (const name of ['a1', 'b1', 'c1', 'd1']) void ask(name, [name[0], 'host']);
  void ask('e1', ['e', 'another host']);
  await settled();
  await finishAll();
  expect(started).toEqual(['a1', 'e1', 'b1', 'c1', 'd1']);
});

test('a cancelled job leaves the queue, and a full queue refuses only its own person', async () => {
  const { ask, started, settled, finishAll } = queueWith({ waitingPerPerson: 1 });
  const cancel = new AbortController();
  void ask('a1');
  const cancelled = ask('a2', ['a'], cancel.signal);
  await expect(ask('a3')).rejects.toMatchObject({ code: 'rate-limited' });
  void ask('b1');
  cancel.abort();
  await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
  await settled();
  await finishAll();
  expect(started).toEqual(['a1', 'b1']);
});

test('one party’s full queue doesn’t refuse the others at its table', async () => {
  const { ask, started, settled, finishAll } = queueWith({ waitingPerPerson: 1 });
  for (const name of ['a1', 'a2', 'b1']) void ask(name, [name[0], 'host']);
  await settled();
  await finishAll();
  expect(started).toContain('b1');
});
