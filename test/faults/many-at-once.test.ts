// Changes that wait for a round are solved together. These tests count solves, and time nothing.
import { setImmediate } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { entriesIn } from '@/app/_features/room/history/held-entries';
import { ParleyError } from '@/lib/common/errors';
import { LIMITS } from '@/lib/common/limits';
import { displayModelOf } from '@/lib/display/display-model';
import { runsIn } from '@/lib/display/entry-runs';
import { newsLines } from '@/lib/display/news';
import { AutomatedSeats } from '@/lib/negotiation/automated/driver';
import { withSpent } from '@/lib/negotiation/rules/allowances';
import { newCounterpart, seat } from '@/lib/negotiation/rules/seating';
import { Rooms } from '@/server/sockets/rooms';
import { officeAndUnits } from '../support/many-parties';
import { list } from '../support/seeded';
import { eventually } from '../support/suite';
import { startTwoNodes } from '../support/two-nodes';

const UNITS = 30;
let nodes, people, head;

beforeAll(async () => {
  nodes = await startTwoNodes();
  people = await Promise.all(list(UNITS, (i) => nodes.account(`person${i}`)));
  head = await nodes.account('head');
});
afterAll(() => nodes.stop());

const bid = (i, least = 1) => ({ type: 'set-bounds', bounds: { [`unit${i}_0`]: [least, null] } });
const demand = (i) => ({ type: 'set-demands', demands: [{ on: `unit${i}_0`, max: 9 }] });
const seqOrCode = (answer) =>
  answer.then(
    ({ seq }) => seq,
    ({ code }) => code,
  );

/** With today's plan, there is no search for what would happen with no deal. */
function problemOf(units) {
  const problem = officeAndUnits(units, 1);
  return { ...problem, variables: problem.variables.map((each) => ({ ...each, current: 1 })) };
}

/** Unit 0's bounds are being solved, and each solve waits until `release` has been called for it. */
async function busyTable({ units = 4, privateBounds = false } = {}) {
  const { here, solver, solveRound, database } = nodes;
  const table = await nodes.openTable(problemOf(units), privateBounds);
  const { id } = table;
  await table.sit(head, 'office');
  for (let i = 0; i < units; i++) await table.sit(people[i], `unit${i}`);
  const start = units + 1;

  let released = 0;
  let solves = 0;
  const held = [];
  const solve = vi.fn(solveRound);
  solver.round = async (...question) => {
    if (++solves > released) await new Promise((resolve) => held.push(resolve));
    return solve(...question);
  };
  const answers = [];
  /** Returns once the command has its place in the queue. */
  async function queue(who, action, node = here) {
    answers.push(seqOrCode(table.send(people[who] ?? who, action, node)));
    await node.eventLog.read(id);
    await node.negotiations.view(nodes.lead, id);
    await setImmediate();
  }
  const solving = (count) => eventually(() => expect(solves).toBe(count));
  await queue(0, bid(0));
  await solving(1);
  return {
    ...table,
    solve,
    queue,
    solving,
    solves: () => solves,
    release(count = Infinity) {
      released = count;
      for (const resolve of held.splice(0)) resolve();
    },
    /** In the order they were sent: the seq counted from the last seating, or the refusal's code. */
    answers: async () =>
      (await Promise.all(answers)).map((each) => (typeof each === 'number' ? each - start : each)),
    /** Since the last seating, oldest first. */
    async entries(reader = nodes.lead) {
      const { entries } = await here.history.entries(reader, id, { limit: 200 });
      return entries.reverse().slice(start + 1);
    },
    rows: () => database.prisma.event.count({ where: { negotiationId: id, seq: { gt: start } } }),
  };
}

async function queueBids(table, units) {
  for (const i of units) await table.queue(i, bid(i));
}

/** What a socket of that person at that node is sent from now on. */
async function watch(node, id, user) {
  const rooms = new Rooms();
  const updates = [];
  const write = (packet) => updates.push(JSON.parse(packet.slice(1))[1]);
  rooms.enter({ data: { user }, conn: { write } }, await node.eventLog.read(id));
  node.eventLog.on('changed', (snapshot) => rooms.deliver(snapshot));
  return updates;
}

/** The embedded database has one writer, so a node catches up only when it loses a race. */
const catchUp = (table, node) => table.send(nodes.lead, { type: 'announce', text: 'Hi' }, node);
const inBrief = (entries) => entries.map(({ seat, type, round }) => [seat, type, round?.number]);

describe('thirty changes at once', () => {
  let table, updates, updatesThere, entries;
  beforeAll(async () => {
    table = await busyTable({ units: UNITS, privateBounds: true });
    updates = await watch(nodes.here, table.id, people[7]);
    updatesThere = await watch(nodes.there, table.id, people[7]);
    await queueBids(table, list(UNITS, (i) => i).slice(1));
    table.release();
    await table.answers();
    entries = await table.entries();
  });

  test('take two solves, and each has its own entry, name and seq', async () => {
    expect(table.solves()).toBe(2);
    expect(await table.answers()).toEqual(list(UNITS, (i) => i + 1));
    expect(entries).toMatchObject(
      people.map(({ name }, i) => ({
        actor: { name },
        seat: `unit${i}`,
        round: { number: i === 0 ? 1 : 2 },
        changes: [{ variable: `unit${i}_0`, from: [null, null], to: [1, null] }],
      })),
    );
    expect(entries.map(({ continued }) => continued)).toEqual(
      list(UNITS, (i) => (i === 0 || i === UNITS - 1 ? undefined : true)),
    );
  });

  test('make one round, which names them all, and is listed once', async () => {
    const { round } = await nodes.startNode().negotiations.view(nodes.lead, table.id);
    expect(Object.keys(round.bounds)).toHaveLength(UNITS);
    expect(round).toMatchObject({ by: 'unit29', makers: list(29, (i) => `unit${i + 1}`) });
    const rounds = await nodes.here.history.entries(head, table.id, { only: 'rounds' });
    expect(rounds.entries.map((entry) => entry.round.number)).toEqual([2, 1, 0]);
    expect(entries[0].round).not.toHaveProperty('makers');
    const { used } = (await nodes.startNode().eventLog.read(table.id)).storedState;
    expect(Object.values(used.parties)).toEqual(list(UNITS, () => ({ rounds: 1 })));
  });

  test('reach a socket in one update, on either node, with only its own bounds', async () => {
    await catchUp(table, nodes.there);
    expect(updates.map(({ round }) => round.number)).toEqual([1, 2]);
    expect(updatesThere.slice(0, 2)).toEqual(updates);
    const told = updates.flatMap((update) => entriesIn(update).reverse());
    expect(told).toEqual(await table.entries(people[7]).then((all) => all.slice(0, UNITS)));
    expect(told.filter(({ changes }) => changes).map(({ seat }) => seat)).toEqual(['unit7']);
    expect(updates[1].round.bounds).toEqual(bid(7).bounds);
  });

  test('are one line in the history, and one round in the news', async () => {
    const view = await nodes.here.negotiations.view(nodes.lead, table.id);
    const display = displayModelOf(view.problem, view.analysis);
    expect(runsIn(entries, display).map(({ summary }) => summary)).toEqual([
      undefined,
      '29 parties changed their asks',
    ]);
    const news = (some) => newsLines(view, display, some, { lines: 2, characters: 80 });
    expect(news(entries)).toEqual([expect.stringMatching(/^2 new rounds, up to round 2, by /)]);
    expect(news(entries.slice(1))).toEqual([expect.stringMatching(/^Round 2 .* and 22 more\.$/)]);
  });
});

test('every kind of change shares the round, and the record of an agreement checks out', async () => {
  const table = await busyTable();
  const point = Object.fromEntries(list(4, (i) => [`unit${i}_0`, 4]));
  await table.queue(1, { type: 'propose', point });
  await table.queue(2, { ...bid(2), ...demand(2), type: 'set-bounds', reason: 'Both' });
  await table.queue(3, { type: 'set-priorities', weights: { unit3: 2 } });
  await table.queue(head, demand(1));
  table.release();
  expect(await table.answers()).toEqual([1, 2, 4, 5, 6]);
  expect(table.solves()).toBe(2);
  expect((await table.entries()).slice(1)).toMatchObject([
    { type: 'propose', offered: { values: { unit1: 4 } } },
    { type: 'set-bounds', seat: 'unit2' },
    { type: 'set-demands', seat: 'unit2', added: demand(2).demands, reason: 'Both' },
    { type: 'set-priorities', weights: { unit3: 2 } },
    { type: 'set-demands', seat: 'office', added: demand(1).demands, removed: [] },
  ]);
  for (const who of [head, ...people.slice(0, 4)])
    await table.send(who, { type: 'accept', round: 2, proposal: 'plan-unit1' });
  expect((await table.record()).agreement.point).toEqual(point);
});

test('offers alone need no solve, and changes that are awaited get a round each', async () => {
  const table = await busyTable();
  for (const i of [1, 2, 3])
    await table.queue(i, { type: 'propose', point: { [`unit${i}_0`]: 5 } });
  table.release();
  await table.answers();
  expect(table.solves()).toBe(1);
  for (const i of [1, 2]) await table.send(people[i], bid(i));
  expect((await table.entries()).map(({ round }) => round.number)).toEqual([1, 2, 2, 2, 3, 4]);
});

test('each sender’s own order holds', async () => {
  const table = await busyTable();
  for (const least of [2, 3]) for (const i of [0, 1, 2]) await table.queue(i, bid(i, least));
  table.release();
  await table.answers();
  expect(table.solves()).toBe(3);
  const leasts = async (seat) =>
    (await table.entries()).flatMap((entry) => (entry.seat === seat ? entry.changes[0].to[0] : []));
  expect([await leasts('unit0'), await leasts('unit1')]).toEqual([
    [1, 2, 3],
    [2, 3],
  ]);
});

test.each([
  ['accept', { type: 'accept', round: 2, proposal: 'balanced' }],
  ['seal', { type: 'seal', round: 2 }],
])('an answer between changes keeps its place: %s', async (type, answer) => {
  const table = await busyTable();
  await queueBids(table, [1, 2]);
  await table.queue(head, answer);
  await table.queue(3, bid(3));
  table.release();
  expect(await table.answers()).toEqual([1, 2, 3, 4, 5]);
  expect(inBrief(await table.entries()).slice(2)).toEqual([
    ['unit2', 'set-bounds', 2],
    ['office', type, undefined],
    ['unit3', 'set-bounds', 3],
  ]);
});

test('an amendment keeps its place, and a change behind it is stale', async () => {
  const table = await busyTable();
  await queueBids(table, [1, 2]);
  const append = vi.spyOn(nodes.here.eventLog, 'append');
  await table.queue(nodes.lead, { type: 'amend', problem: { ...problemOf(4), title: 'New' } });
  await eventually(() => expect(append).toHaveBeenCalled());
  append.mockRestore();
  await table.queue(3, bid(3));
  table.release();
  expect(await table.answers()).toEqual([1, 2, 3, 4, 'stale']);
});

test('a walk-away that is named between two changes leaves no trace in the rounds', async () => {
  const table = await busyTable();
  await table.queue(1, bid(1));
  await table.queue(2, { type: 'set-walk-away', value: 2 });
  await table.queue(3, bid(3));
  table.release();
  await table.answers();
  expect((await table.entries()).map(({ round }) => round.number)).toEqual([1, 2, 2]);
});

test.each([
  ['bounds on another’s decision', bid(1), 'forbidden'],
  ['a demand on nothing', { type: 'set-demands', demands: [{ on: 'nought', min: 1 }] }, 'invalid'],
  ['bounds with such a demand', { ...bid(2), demands: [{ on: 'nought', min: 1 }] }, 'invalid'],
  ['an impossible plan', { type: 'propose', point: { unit2_0: 99 } }, 'invalid'],
])('%s is refused alone, and costs no solve', async (_, action, code) => {
  const table = await busyTable();
  await table.queue(1, bid(1));
  await table.queue(2, action);
  await table.queue(3, bid(3));
  table.release();
  expect(await table.answers()).toEqual([1, 2, code, 3]);
  expect(table.solves()).toBe(2);
  const { round } = await nodes.here.negotiations.view(head, table.id);
  expect(round.makers).toEqual(['unit1', 'unit3']);
  expect(round.bounds).not.toHaveProperty('unit2_0');
});

test('each entry is charged, so bounds with demands need two of the allowance', async () => {
  const table = await busyTable();
  await nodes.here.eventLog.append(table.id, {
    actor: { id: nodes.lead.id, name: 'lead' },
    decide: ({ storedState }) => ({
      payload: { type: 'resumed' },
      storedState: withSpent(storedState, 'unit2', { rounds: LIMITS.rounds - 1 }),
    }),
  });
  await table.queue(1, bid(1));
  await table.queue(2, { ...demand(2), ...bid(2) });
  await table.queue(2, bid(2));
  table.release();
  expect(await table.answers()).toEqual([2, 3, 'too-large', 4]);
});

test('a change that the solver fails on is refused with that cause, and the rest are stored', async () => {
  const table = await busyTable();
  table.solve.mockImplementation(async (study, positions, who) => {
    if (positions.bounds.unit2_0) throw new ParleyError('too-large', 'It took too long.');
    return nodes.solveRound(study, positions, who);
  });
  await queueBids(table, [1, 2, 3]);
  table.release();
  expect(await table.answers()).toEqual([1, 2, 'too-large', 3]);
  expect(table.solves()).toBe(5);
});

describe('while a batch is being solved', () => {
  async function solvingBatch(prepare = async (_table) => {}) {
    const table = await busyTable();
    await prepare(table);
    for (const i of [1, 2, 3]) await table.queue(i, { ...bid(i), commandId: 'once' });
    table.release(1);
    await table.solving(2);
    return table;
  }

  test('a sender who is unseated is refused, and it is solved again without them', async () => {
    const table = await solvingBatch();
    await table.send(nodes.lead, { type: 'unseat', seat: 'unit2' });
    table.release();
    expect(await table.answers()).toEqual([1, 3, 'not-found', 4]);
    expect(table.solves()).toBe(3);
    const { round } = await nodes.here.negotiations.view(head, table.id);
    expect(Object.keys(round.bounds)).toEqual(['unit0_0', 'unit1_0', 'unit3_0']);
  });

  test('a pause refuses them all', async () => {
    const table = await solvingBatch();
    await table.send(nodes.lead, { type: 'pause' });
    table.release();
    expect(await table.answers()).toEqual([1, 'paused', 'paused', 'paused']);
  });

  test('a deadline that passes refuses none', async () => {
    const time = Date.now() + 600_000;
    const deadline = new Date(time).toISOString();
    const table = await solvingBatch(({ send }) =>
      send(nodes.lead, { type: 'set-deadline', deadline }),
    );
    vi.setSystemTime(time + 1000);
    table.release();
    expect(await table.answers().finally(vi.useRealTimers)).toEqual([2, 3, 4, 5]);
  });

  test('a message on the other node goes ahead, and costs no solve', async () => {
    const table = await solvingBatch();
    await table.send(head, { type: 'message', text: 'Hello' }, nodes.there);
    table.release();
    expect(await table.answers()).toEqual([1, 3, 4, 5]);
    expect(table.solves()).toBe(2);
  });

  test('a retry that the other node stores first counts once', async () => {
    const table = await solvingBatch();
    const { solver, solveRound, there } = nodes;
    const counted = solver.round;
    solver.round = solveRound;
    const { seq } = await table.send(people[2], { ...bid(2), commandId: 'once' }, there);
    solver.round = counted;
    table.release();
    expect(await table.answers()).toEqual([1, 3, 2, 4]);
    expect(table.solves()).toBe(3);

    // After a restart too, each is answered as it first was.
    const restarted = nodes.startNode();
    const retry = (i) => table.send(people[i], { ...bid(i), commandId: 'once' }, restarted);
    expect(await Promise.all([1, 2, 3].map(retry))).toEqual(
      [seq + 1, seq, seq + 2].map((each) => ({ seq: each })),
    );
    expect(await table.rows()).toBe(4);
  });

  test('a write that fails after its rows leaves none of them', async () => {
    const table = await solvingBatch();
    const { prisma } = nodes.database;
    await prisma.$executeRawUnsafe(
      `ALTER TABLE "Event" ADD CONSTRAINT broken CHECK ("negotiationId" <> '${table.id}' OR "roundNumber" IS DISTINCT FROM 2)`,
    );
    table.release();
    await table.answers();
    await prisma.$executeRawUnsafe('ALTER TABLE "Event" DROP CONSTRAINT broken');
    expect(await table.rows()).toBe(1);
    expect((await nodes.startNode().negotiations.view(head, table.id)).round.number).toBe(1);
  });
});

test('counterparts that take over many seats lift their bounds together', async () => {
  const table = await busyTable({ units: 12 });
  await queueBids(table, list(12, (i) => i).slice(1));
  table.release();
  await table.answers();
  const { eventLog, negotiations, history } = nodes.here;
  for (let i = 0; i < 12; i++) {
    await table.send(nodes.lead, { type: 'unseat', seat: `unit${i}` });
    await eventLog.append(table.id, {
      actor: { id: nodes.lead.id, name: 'lead' },
      // Only at a workshop may a counterpart follow a person.
      decide(now, at) {
        const atWorkshop = { ...now, negotiation: { ...now.negotiation, workshop: { id: 'w' } } };
        return seat(atWorkshop, newCounterpart(now, 'flexible'), `unit${i}`, at);
      },
    });
  }
  const automated = new AutomatedSeats(eventLog, negotiations, console, history, nodes.solver);
  await table.send(head, { type: 'set-priorities', weights: { office: 2 } });
  const lifted = async () =>
    (await table.entries()).filter(({ actor, type }) => actor.automated && type === 'set-bounds');
  await eventually(async () => expect(await lifted()).toHaveLength(12)).finally(() =>
    automated.stop(),
  );
  expect(new Set((await lifted()).map(({ round }) => round.number)).size).toBeLessThan(4);
});
