// Seeded runs of a facilitator's commands, which the network repeats at once and again much later.
// A plain model applies each one once, and the board must agree with it after every step.
// Then runs of a room in which phones go offline, seats are reissued, and the next game begins.
import { beforeAll, expect, test } from 'vitest';
import { signInGuest, signUp } from '../support/client';
import { runs } from '../support/effort';
import { example } from '../support/negotiation';
import { Phone } from '../support/phone';
import { list, seeded } from '../support/seeded';
import { startServer } from '../support/server';
import { Ledger, problemWithSecrets, secretMoves } from '../support/sides';
import { eventually, historyOf, useServer } from '../support/suite';
import { workshopAt } from '../support/workshop';

const STEPS = 40;
const TABLES = 3;
const PARTIES = ['uldm', 'lldm'];
const app = useServer();

let facilitator, facilitatorsUser;
beforeAll(async () => {
  facilitator = await signUp(app.url);
  facilitatorsUser = await app.userOf(facilitator);
});

const boardOf = (id) =>
  app.call('workshops.board', facilitatorsUser, id, { host: '127.0.0.1', origin: app.url });

async function stateOf(id) {
  const { paused, deadline, closed, tables } = await boardOf(id);
  const seats = tables.flatMap((table) =>
    table.seats.map(({ holder }) => (holder?.automated ? 'automated' : (holder?.id ?? null))),
  );
  return { paused, deadline, closed, seats };
}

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
    ...workshop,
    send: (command) => host.post(`${path}/commands`, command),
    board: () => host.must('GET', path),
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
  const carryOut = (command) =>
    app.call('facilitation.command', facilitatorsUser, workshop.id, command).then(
      () => 'done',
      ({ message }) => message,
    );
  let expected = await stateOf(workshop.id);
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
    const answers = await Promise.all(copies.map(carryOut));
    expect(answers, `step ${step}`).toEqual(copies.map(() => 'done'));
    expect(await stateOf(workshop.id), `step ${step}`).toEqual(expected);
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
    expect((await workshop.board()).paused).toBe(true);
    for (const { negotiationId } of workshop.tables) {
      const history = await historyOf(host, negotiationId);
      expect(history.map(({ type }) => type)).toEqual(['started', 'paused']);
    }
  } finally {
    await server.dispose();
  }
});

const mishaps = new Set();

/** A room of people with phones, and the things that go wrong in it. */
class Room {
  constructor(random) {
    this.random = random;
    this.people = list(5, (n) => ({
      name: `Guest ${n}`,
      phone: new Phone(app.url),
      ledger: new Ledger(),
    }));
  }

  async begin(after) {
    this.game = await workshopAt(app.url, after ? 1 : 6, {
      facilitator,
      problem: problemWithSecrets(),
      ...(after ? { after } : { privateBounds: true }),
    });
    // So that each role always has a seat free.
    if (after) await this.game.send({ type: 'add-tables', count: 5 });
  }

  async seats() {
    const { tables } = await boardOf(this.game.id);
    return tables.flatMap(({ number, negotiationId, seats }) =>
      seats.map((seat, side) => ({ ...seat, table: number, negotiationId, side })),
    );
  }

  /** In the same browser, signed in or not, or in another. */
  async scan(person, code) {
    const how = code === this.game.code && this.random.pick(['as is', 'signed out', 'new phone']);
    if (how === 'signed out') await person.phone.client.signOut();
    if (how === 'new phone') {
      this.noteWhatCame(person);
      person.phone.close();
      person.phone = new Phone(app.url);
    }
    expect((await person.phone.enter(code, person.name)).body.error).toBeUndefined();
  }

  async useSeatCode(person) {
    await this.scan(person, person.code);
    const seat = (await this.seats()).find(({ holder }) => holder?.name === person.name);
    expect([seat.party, seat.reserved]).toEqual([person.keptRole, false]);
    person.code = undefined;
  }

  /** What can happen to someone who has a seat. */
  mishapsFor(person, seat, seats) {
    const { random, game } = this;
    const move = (to) => game.send({ type: 'move', personId: seat.holder.id, ...to });
    const kept = seats.find((each) => each.reserved && !each.holder);
    const opposite = seats.find((each) => each.table === kept?.table && each !== kept);
    const acrossTheRoom = seats.find(
      (each) =>
        !each.holder && !each.reserved && each.side !== seat.side && each.table !== seat.table,
    );
    return {
      bid: () => person.phone.client.do(seat.negotiationId, random.pick(secretMoves(seat.side))),
      move: () => move({ table: random.whole(1, 6) }),
      offline: () => person.phone.goOffline(),
      online: () => person.phone.goOnline(),
      remove: () => facilitator.do(seat.negotiationId, { type: 'unseat', seat: seat.party }),
      ...(!person.code &&
        !seat.reserved &&
        this.people.filter(({ code }) => code).length < 2 && {
          async reissue() {
            const path = `/api/workshops/${game.id}/seat-codes`;
            const { code } = await facilitator.must('POST', path, {
              table: seat.table,
              seat: seat.party,
            });
            Object.assign(person, { code, keptRole: seat.party });
          },
        }),
      ...(kept?.side === seat.side && { standIn: () => move({ table: kept.table }) }),
      ...(opposite?.holder &&
        !opposite.holder.automated && {
          automate: () =>
            facilitator.do(kept.negotiationId, {
              type: 'automate',
              seat: kept.party,
              style: 'firm',
            }),
        }),
      ...(person === this.people[0] &&
        !person.code && {
          swapRole() {
            person.ledger.wasSwapped = true;
            return move({ table: acrossTheRoom.table, seat: acrossTheRoom.party });
          },
        }),
    };
  }

  async step() {
    const { random } = this;
    const person = random.pick(this.people);
    const seats = await this.seats();
    const seat = seats.find(({ holder }) => holder?.name === person.name);
    const possible = {
      ...(seat
        ? this.mishapsFor(person, seat, seats)
        : { scan: () => this.scan(person, this.game.code) }),
      ...(person.code && { seatCode: () => this.useSeatCode(person) }),
    };
    const kind = random.pick(Object.keys(possible));
    mishaps.add(kind);
    await possible[kind]();
    // A phone that is offline gets nothing, but could have asked.
    if (seat)
      person.ledger.note(
        (await person.phone.client.get(`/api/negotiations/${seat.negotiationId}`)).body,
      );
  }

  noteWhatCame({ phone, ledger, name }) {
    for (const message of phone.received.splice(0)) ledger.note(message, name);
  }

  /** Every phone that is online shows its owner's seat, or says that they have none. */
  async expectEveryoneInPlace() {
    const seats = await this.seats();
    for (const person of this.people) {
      const { phone, name } = person;
      const seat = seats.find(({ holder }) => holder?.name === name);
      if (seat && phone.socket.active)
        await eventually(() =>
          expect(phone.shows, name).toBe(`${seat.negotiationId} ${seat.party}`),
        );
      this.noteWhatCame(person);
    }
  }
}

test.concurrent.for(list(runs(3, 4), (seed) => seed))(
  'through mishaps and games, everyone reaches their seat and knows one side’s secrets, seed %i',
  async (seed) => {
    const room = new Room(seeded(seed));
    await room.begin();
    for (const person of room.people) await room.scan(person, room.game.code);
    for (let step = 1; step <= 60; step++) {
      await room.step();
      if (step % 25 === 0) {
        if (seed % 2) await room.game.send({ type: 'close' });
        await room.begin(room.game.id);
      }
      await room.expectEveryoneInPlace();
    }

    for (const person of room.people) if (person.code) await room.useSeatCode(person);
    for (const person of room.people) {
      const isSeated = (await room.seats()).some(({ holder }) => holder?.name === person.name);
      if (isSeated) person.phone.goOnline();
      else await room.scan(person, room.game.code);
    }
    await room.expectEveryoneInPlace();
    for (const { phone, ledger } of room.people) {
      expect([phone.socket.active, ledger.sides.size > 0]).toEqual([true, true]);
      phone.close();
    }
  },
);

test('those seeds meet every mishap', () => {
  expect([...mishaps].sort()).toEqual(
    'automate bid move offline online reissue remove scan seatCode standIn swapRole'.split(' '),
  );
});
