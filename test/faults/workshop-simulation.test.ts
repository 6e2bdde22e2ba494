// Seeded runs of a facilitator's commands, which the network repeats at once and again much later.
// A plain model applies each one once, and the board must agree with it after every step.
import { beforeAll, expect, test } from 'vitest';
import { signInGuest, signUp } from '../support/client';
import { runs } from '../support/effort';
import { example } from '../support/negotiation';
import { list, seeded } from '../support/seeded';
import { startServer } from '../support/server';
import { historyOf, useServer } from '../support/suite';

const STEPS = 40;
const TABLES = 3;
const PARTIES = ['uldm', 'lldm'];
const app = useServer();

let facilitator;
beforeAll(async () => void (facilitator = await signUp(app.url)));

async function workshopWith(host, url, guests, tables = TABLES) {
  const workshop = await host.must('POST', '/api/workshops', {
    title: 'Training',
    problem: example(),
    tables,
  });
  for (let count = 0; count < guests; count++) {
    const guest = await signInGuest(url, workshop.code, `Guest ${count}`);
    await guest.must('POST', '/api/workshops/join', { code: workshop.code });
  }
  const path = `/api/workshops/${workshop.id}`;
  return {
    tables: workshop.tables,
    send: (command) => host.post(`${path}/commands`, command),
    async state() {
      const { paused, deadline, closed, tables: shown } = await host.must('GET', path);
      const seats = shown.flatMap((table) =>
        table.seats.map(({ holder }) => (holder?.automated ? 'automated' : (holder?.id ?? null))),
      );
      return { paused, deadline, closed, seats };
    },
  };
}

function chooseCommand(random, { seats }, step) {
  const people = seats.filter((holder) => holder && holder !== 'automated');
  const move = {
    type: 'move',
    personId: random.pick(people),
    table: random.whole(1, TABLES),
    seat: random.pick(PARTIES),
  };
  return random.pick([
    move,
    move,
    move,
    { type: 'pause' },
    { type: 'resume' },
    { type: 'announce', text: `Step ${step}` },
    {
      type: 'set-deadline',
      deadline: random.pick([null, new Date(Date.UTC(2100, 0, step + 1)).toISOString()]),
    },
    ...(random.chance(0.3) ? [{ type: 'fill-seats', style: 'firm' }] : []),
  ]);
}

function applied(state, command) {
  const seats = [...state.seats];
  if (command.type === 'move') {
    const from = seats.indexOf(command.personId);
    const to = 2 * (command.table - 1) + PARTIES.indexOf(command.seat);
    seats[from] = seats[to] === 'automated' ? null : seats[to];
    seats[to] = command.personId;
  }
  if (command.type === 'fill-seats') {
    state.seats.forEach((holder, place) => {
      const opposite = state.seats[place ^ 1];
      if (!holder && opposite && opposite !== 'automated') seats[place] = 'automated';
    });
  }
  return {
    seats,
    paused: { pause: true, resume: false }[command.type] ?? state.paused,
    deadline: command.type === 'set-deadline' ? command.deadline : state.deadline,
    closed: state.closed || command.type === 'close',
  };
}

test.concurrent.for(list(runs(3, 12), (seed) => seed))('seed %i', async (seed) => {
  const random = seeded(seed);
  const workshop = await workshopWith(facilitator, app.url, 3);
  let expected = await workshop.state();
  const sent = [];
  for (let step = 0; step <= STEPS; step++) {
    const action = step === STEPS ? { type: 'close' } : chooseCommand(random, expected, step);
    const command = { ...action, commandId: `command ${step}` };
    sent.push(command);
    expected = applied(expected, command);
    const copies = [
      command,
      ...(random.chance(0.4) ? [command] : []),
      ...list(2, () => random.pick(sent)),
    ];
    const answers = await Promise.all(copies.map(workshop.send));
    expect(
      answers.map(({ status }) => status),
      `step ${step}`,
    ).toEqual(copies.map(() => 200));
    expect(await workshop.state(), `step ${step}`).toEqual(expected);
  }
  expect((await workshop.send(sent.at(-1))).status).toBe(200);
  expect((await workshop.send({ type: 'close', commandId: 'another' })).status).toBe(409);

  const announced = sent.filter(({ type }) => type === 'announce').map(({ text }) => text);
  for (const { negotiationId } of workshop.tables) {
    const history = await historyOf(facilitator, negotiationId);
    expect(history.filter(({ type }) => type === 'announcement').map(({ text }) => text)).toEqual(
      announced,
    );
  }
});

test('a command that a crash cut short is finished once, by its repeat', async () => {
  const server = await startServer();
  try {
    const host = await signUp(server.url);
    const workshop = await workshopWith(host, server.url, 0, 60);
    const socket = await host.join(workshop.tables[0].negotiationId);
    const pause = { type: 'pause', commandId: 'cut short' };
    const reachedFirstTable = new Promise((resolve) => socket.once('update', resolve));
    const unanswered = workshop.send(pause).catch(() => null);
    await reachedFirstTable;
    await server.restart('SIGKILL');
    await unanswered;

    expect((await workshop.send(pause)).status).toBe(200);
    expect((await workshop.state()).paused).toBe(true);
    for (const { negotiationId } of workshop.tables) {
      const history = await historyOf(host, negotiationId);
      expect(history.map(({ type }) => type)).toEqual(['started', 'paused']);
    }
  } finally {
    await server.dispose();
  }
});
