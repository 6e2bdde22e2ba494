// What waits while a round is being solved.
import { EventEmitter } from 'node:events';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { goLive } from '../support/live';
import { example } from '../support/negotiation';
import { eventually } from '../support/suite';
import { startTwoNodes } from '../support/two-nodes';

const BID = { type: 'set-bounds', bounds: { x1: [1.5, 3] } };
const MESSAGE = { type: 'message', text: 'Still here' };
let nodes, solver, solveRound, here, there, lead, ann, ben;

beforeAll(async () => {
  nodes = await startTwoNodes();
  ({ solver, solveRound, here, there, lead } = nodes);
  [ann, ben] = await Promise.all(['ann', 'ben'].map(nodes.account));
});
afterAll(() => nodes.stop());

/** Ann holds the upper seat. No round is answered until `release` is called. */
async function slowTable() {
  const { id, sit, send, record } = await nodes.openTable(example());
  await sit(ann, 'uldm');

  let release;
  const released = new Promise((resolve) => (release = resolve));
  solver.round = vi.fn((...question) => released.then(() => solveRound(...question)));
  return {
    id,
    sit,
    release,
    solving: () => eventually(() => expect(solver.round).toHaveBeenCalled()),
    send,
    /** The types of the entries since Ann sat down. */
    history: async () => (await record()).history.slice(2).map(({ type }) => type),
  };
}

test.each([
  ['set-bounds', () => [ann, BID]],
  ['amended', () => [lead, { type: 'amend', problem: { ...example(), title: 'Amended' } }]],
])(
  'messages and seating go ahead of a round (%s), which is solved and stored once',
  async (type, move) => {
    const { send, sit, solving, release, history, id } = await slowTable();
    const [mover, action] = move();
    const tries = [1, 2].map(() => send(mover, { ...action, commandId: 'once' }));
    await solving();
    await send(mover, MESSAGE);
    await sit(ben, 'lldm');
    await send(ben, { type: 'withdraw' });
    await send(lead, { type: 'announce', text: 'Lunch' });
    await send(ben, MESSAGE, there);
    release();

    tries.push(tries[0].then(() => send(mover, { ...action, commandId: 'once' })));
    expect(await Promise.all(tries)).toEqual([{ seq: 7 }, { seq: 7 }, { seq: 7 }]);
    expect(solver.round).toHaveBeenCalledOnce();
    expect(await send(mover, { ...action, commandId: 'once' }, there)).toEqual({ seq: 7 });
    expect(await history()).toEqual([
      'message',
      'seated',
      'withdraw',
      'announcement',
      'message',
      type,
    ]);
    expect((await here.negotiations.view(ann, id)).seats.lldm.id).toBe(ben.id);
  },
);

test('an acceptance waits, so it can’t seal a plan that is being changed', async () => {
  const { send, sit, solving, release } = await slowTable();
  const accept = { type: 'accept', round: 0, proposal: 'model-1' };
  await sit(ben, 'lldm');
  await send(ann, accept);
  const bid = send(ann, BID);
  await solving();
  const acceptance = send(ben, accept).catch(({ code }) => code);
  await send(ben, MESSAGE);
  release();
  await bid;
  expect(await acceptance).toBe('stale');
});

test.each([
  [{ type: 'pause' }, 'paused', 'paused'],
  [{ type: 'close' }, 'closed', 'finished'],
  [{ type: 'unseat', seat: 'uldm' }, 'unseated', 'not-found'],
])('%j takes effect at once, and the round under way is refused', async (action, entry, code) => {
  const { send, solving, release, history } = await slowTable();
  const bid = send(ann, BID);
  await solving();
  await send(lead, action);
  release();
  await expect(bid).rejects.toMatchObject({ code });
  expect(await history()).toEqual([entry]);
});

test('a round is solved again if another node makes one first', async () => {
  const { send, sit, solving, release, history, id } = await slowTable();
  await sit(ben, 'lldm');
  const bid = send(ann, BID);
  await solving();
  solver.round = solveRound;
  await send(ben, { type: 'set-bounds', bounds: { x2: [1, 2] } }, there);
  release();
  await bid;
  expect(await history()).toEqual(['seated', 'set-bounds', 'set-bounds']);
  expect((await here.negotiations.view(ann, id)).round.bounds).toEqual({
    x1: [1.5, 3],
    x2: [1, 2],
  });
});

test('bounds that were sent in time count, though the deadline passes while they are solved', async () => {
  const { send, solving, release, history } = await slowTable();
  const deadline = Date.now() + 600_000;
  await send(lead, { type: 'set-deadline', deadline: new Date(deadline).toISOString() });
  const bid = send(ann, BID);
  await solving();
  vi.setSystemTime(deadline + 1000);
  release();
  await bid.finally(vi.useRealTimers);
  expect(await history()).toEqual(['deadline', 'set-bounds']);
});

test('a page sends a message ahead of its own round, and nothing else', async () => {
  const { solving, release, history, id } = await slowTable();
  const answers = {
    join: async () => ({ view: await here.negotiations.view(ann, id) }),
    command: (command) => here.negotiations.command(ann, id, command),
  };
  const socket = Object.assign(new EventEmitter(), {
    connected: true,
    timeout: () => socket,
    emitWithAck: async (event, message) => ({ ok: true, ...(await answers[event](message)) }),
  });
  const live = await goLive(socket, id);
  const moves = [live.send(BID), live.send({ type: 'withdraw' })];
  await solving();
  await Promise.all([live.send(MESSAGE), live.send(MESSAGE)]);
  expect(live.liveState.outbox.map(({ type }) => type)).toEqual(['set-bounds', 'withdraw']);
  release();
  await Promise.all(moves);
  expect(await history()).toEqual(['message', 'message', 'set-bounds', 'withdraw']);
});
