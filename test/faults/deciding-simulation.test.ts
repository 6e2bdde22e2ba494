// Seeded runs of a tree of five parties under each rule for deciding, with several seats, an observer, and bursts of
// commands that race. After each step the server is held to a model of the rules, and everyone's view to their seats.
import { randomUUID } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { Assembly } from '../support/assembly';
import { signUp } from '../support/client';
import { runs } from '../support/effort';
import { goLive, reconnectingSocket, stateOf } from '../support/live';
import { list, seeded } from '../support/seeded';
import { expectVerified } from '../support/shown';
import { takeSeat } from '../support/sides';
import { eventually, historyOf, useServer } from '../support/suite';
import { decisionOf, PARTY_IDS, university, VOTES } from '../support/university';

const SEEDS = runs(6, 12);
const STEPS = 24;
const RULES = [{ type: 'quorum', share: 0.6 }, { type: 'consult' }, { type: 'unanimous' }];
const ENTRY_TYPES = {
  amend: 'amended',
  unseat: 'unseated',
  'give-seat': 'seated',
  invited: 'seated',
  'set-deadline': 'deadline',
};
/** A secret figure's decimals say whose seat it is for, and which person sent it. */
const SECRET = /\.(\d)(\d)7137\b/g;
const app = useServer();

/** The facilitator, one person for each party, an observer, and people to fill the seats that are emptied. */
let people;
const tally = [];
beforeAll(async () => {
  people = await Promise.all(
    list(10, async (index) => {
      const client = await signUp(app.url, `Person ${index}`);
      return { index, client, user: await app.userOf(client) };
    }),
  );
});

class Run {
  /** By seq, the command that was acknowledged with it. */
  acknowledged = new Map();
  /** By person: the seats that they came by, and the secrets that they were shown. */
  granted = people.map(() => new Set());
  shown = people.map(() => new Set());
  holders = new Map();
  facilitator = people[0];
  observer = people[6];
  spares = people.slice(7);

  constructor(seed) {
    this.seed = seed;
    this.random = seeded(seed);
  }

  async start() {
    const { seed, facilitator } = this;
    ({ id: this.id } = await facilitator.client.must('POST', '/api/negotiations', {
      problem: university(),
      privateBounds: true,
      rule: RULES[seed % 3],
      keepAcceptances: seed % 2 === 0,
    }));
    this.path = `/api/negotiations/${this.id}`;
    this.view = await facilitator.client.view(this.id);
    this.model = new Assembly(this.view, VOTES);
    await this.invite(this.observer, 'observer');
    // In two runs of three, the faculty's holder is given one of its units from the start.
    for (const [index, seat] of PARTY_IDS.entries()) {
      if (seat === 'law' && seed % 3 !== Math.floor(seed / 3) % 3) await this.give(people[2], seat);
      else await this.invite(people[1 + index], seat);
    }
    await this.check();
  }

  noteSeat(person, seat) {
    this.granted[person.index].add(seat);
    this.holders.set(seat, person);
  }

  async invite(person, seat) {
    const { status } = await takeSeat(this.facilitator.client, person.client, this.id, seat);
    expect(status).toBe(200);
    const { seq } = await app.call('negotiations.view', person.user, this.id);
    this.acknowledged.set(seq, { person, action: { type: 'invited' } });
    if (seat !== 'observer') this.noteSeat(person, seat);
  }

  async give(person, seat) {
    const action = { type: 'give-seat', seat, personId: person.user.id };
    const refusal = await this.send(this.facilitator, action, ['forbidden']);
    if (!refusal) this.noteSeat(person, seat);
    return !refusal;
  }

  /** Gives the code of the refusal, which must be one of those that it `mayMeet`. */
  async send(person, action, mayMeet = []) {
    const { votes, ...command } = { ...action, commandId: randomUUID() };
    const { status, body } = await person.client.command(this.id, command);
    if (status !== 200) {
      expect(mayMeet, `${action.type}: ${body.error.message}`).toContain(body.error.code);
      return body.error.code;
    }
    if (action.type === 'set-walk-away') return;
    expect(this.acknowledged.has(body.seq)).toBe(false);
    this.acknowledged.set(body.seq, { person, action });
  }

  sendFor(seat, action, mayMeet) {
    return this.send(this.holders.get(seat), { ...action, seat }, mayMeet);
  }

  answer(type, more) {
    return { type, round: this.view.round.number, ...more };
  }

  /** Most leave the plans as they are, so that acceptances can stand. None can clash. */
  changeFor(seat) {
    const { random } = this;
    const decision = decisionOf(seat);
    const secret = (whole) =>
      Number(`${whole}.${PARTY_IDS.indexOf(seat)}${this.holders.get(seat).index}7137`);
    const low = random.chance(0.3) ? random.whole(1, 9) / 2 : null;
    return random.pick([
      { type: 'set-bounds', bounds: { [decision]: [low, secret(random.whole(50, 99))] } },
      { type: 'set-bounds', bounds: { [decision]: [low, secret(random.whole(50, 99))] } },
      { type: 'set-demands', demands: [{ on: `2 * ${decision}`, max: secret(60) }] },
      { type: 'propose', point: { [decision]: random.whole(5, 6) } },
      seat === 'centre'
        ? { type: 'set-priorities', weights: { 'centre.safety': random.whole(1, 3) } }
        : { type: 'set-walk-away', value: secret(0) },
    ]);
  }

  answerAtRandom() {
    const { random, view } = this;
    const proposal = random.chance(0.6) ? 'balanced' : random.pick(view.round.proposals).id;
    return random.pick([
      this.answer('accept', { proposal }),
      this.answer('accept', { proposal }),
      this.answer('accept', { proposal }),
      this.answer('object', { reason: `No, at entry ${view.seq}.` }),
      { type: 'withdraw' },
    ]);
  }

  /** Every party sends a change at once, and some answer the round that those end. */
  burst() {
    const { random } = this;
    const changes = [...PARTY_IDS, random.pick(PARTY_IDS)].map((seat, k) =>
      this.sendFor(seat, { ...this.changeFor(seat), reason: `Burst at ${this.view.seq}, ${k}.` }),
    );
    const answers = list(2, () =>
      this.sendFor(random.pick(PARTY_IDS.slice(1)), this.answerAtRandom(), ['stale']),
    );
    return Promise.all([...changes, ...answers]);
  }

  /** The facilitator offers an emptied seat to a member, whom its earlier holder bars, and then to a newcomer. */
  async reseat() {
    const seat = this.random.pick(PARTY_IDS.slice(1));
    const holder = this.holders.get(seat);
    if (this.spares.length === 0) return;
    await this.send(this.facilitator, { type: 'unseat', seat });
    this.holders.delete(seat);
    await this.check();
    const members = [this.facilitator, ...this.holders.values()];
    const candidate = this.random.pick(members.filter((each) => each !== holder));
    expect(await this.give(candidate, seat)).toBe(false);
    tally.push('seat refused');
    await this.invite(this.spares.shift(), seat);
  }

  /** Only when it must be refused, so that the run goes on. */
  async decideTooSoon() {
    const { id: proposal } = this.random.pick(this.view.round.proposals);
    const seat = this.model.mayDecide(proposal) ? 'faculty' : 'centre';
    const action = this.answer('decide', { proposal });
    expect(await this.sendFor(seat, action, ['forbidden'])).toBe('forbidden');
  }

  async step(number) {
    const { random, facilitator, view } = this;
    const seat = random.pick(PARTY_IDS);
    if (number === 11) {
      const staff = list(3, () => random.whole(1, 4));
      const votes = { ...VOTES, arts: staff[0], law: staff[1], science: staff[2] };
      const problem = { ...university(staff), description: 'Staff were counted again.' };
      return this.send(facilitator, { type: 'amend', problem, votes, version: view.round.version });
    }
    if (number % 8 === 5) return this.burst();
    if (number % 12 === 2) return this.reseat();
    if (number % 12 === 7) return this.send(this.observer, { type: 'message', text: 'Why so?' });
    if (number % 4 === 0) return this.decideTooSoon();
    // The upper party's answer is its deciding, at the end.
    if (seat === 'centre' || number % 6 === 4) return this.sendFor(seat, this.changeFor(seat));
    return this.sendFor(seat, this.answerAtRandom());
  }

  /** The parties answer one by one, and the upper party tries after each. One of them holds out where it can. */
  async finish() {
    const { random, model, seed } = this;
    const others = PARTY_IDS.slice(1);
    const holdout = others.toSorted((a, b) => model.votes[a] - model.votes[b])[0];
    const decide = () => this.answer('decide', { proposal: 'balanced' });
    if (model.rule.type !== 'unanimous')
      await this.sendFor(holdout, this.answer('object', { reason: 'Not at our expense.' }));
    if (model.rule.type === 'consult' && seed % 4 === 0) {
      const deadline = new Date(Date.now() - 1000).toISOString();
      await this.send(this.facilitator, { type: 'set-deadline', deadline });
    }
    await this.check();
    for (const seat of others.filter((each) => each !== holdout).concat(holdout)) {
      if (model.mayDecide('balanced')) break;
      expect(await this.sendFor('centre', decide(), ['forbidden'])).toBe('forbidden');
      await this.sendFor(seat, this.answer('accept', { proposal: 'balanced' }));
      await this.check();
    }
    // Whichever comes first, the model holds the server to it.
    const waverer = random.pick(others.filter((each) => each !== holdout));
    await Promise.all([
      this.sendFor(waverer, { type: 'withdraw' }, ['finished']),
      this.sendFor('centre', decide(), ['forbidden']),
    ]);
    await this.check();
    if (model.agreement) return;
    await this.sendFor(waverer, this.answer('accept', { proposal: 'balanced' }));
    await this.sendFor('centre', decide());
    await this.check();
  }

  /** Nothing is lost or invented, the state is the model's, and each view holds one seat's secrets. */
  async check() {
    const { facilitator, model, id, path } = this;
    const known = this.view.seq;
    this.view = await facilitator.client.view(id);
    const { seq } = this.view;
    expect([...this.acknowledged.keys()].sort((a, b) => a - b)).toEqual(list(seq, (k) => k + 1));
    if (seq === known) return model.expectState(this.view);
    const { entries } = await facilitator.client.must(
      'GET',
      `${path}/history?limit=${seq - known}`,
    );
    for (const entry of entries.reverse()) {
      const { person, action } = this.acknowledged.get(entry.seq);
      const isLastAcceptance = action.type === 'decide' && model.rule.type === 'unanimous';
      const type = isLastAcceptance ? 'accept' : (ENTRY_TYPES[action.type] ?? action.type);
      expect([entry.type, entry.actor.id, entry.reason]).toEqual([
        type,
        person.user.id,
        action.reason,
      ]);
      if (!(action.type in ENTRY_TYPES) && action.seat) expect(entry.seat).toBe(action.seat);
      if (entry.continued) tally.push('batch');
      model.follow(action, entry.round && !entry.continued && (await this.roundOf(entry)));
    }
    model.expectState(this.view);
    await Promise.all(this.members().map((member) => this.lookAs(member)));
  }

  async roundOf({ round: { number } }) {
    if (number === this.view.round.number) return this.view.round;
    return this.facilitator.client.must('GET', `${this.path}/rounds/${number}`);
  }

  members() {
    const seated = [...this.holders].map(([seat, person]) => ({ person, seat }));
    const isNeutral = !seated.some(({ person }) => person === this.facilitator);
    const others = [this.observer, ...(isNeutral ? [this.facilitator] : [])];
    return [...seated, ...others.map((person) => ({ person }))];
  }

  async lookAs({ person, seat }) {
    const view = await app.call('negotiations.view', { ...person.user, actingAs: seat }, this.id);
    this.noteShown({ person, seat }, view);
  }

  /** Whoever has had a seat and seen two seats' secrets sent them all, in seats that they were given. */
  noteShown({ person, seat }, answer) {
    const secrets = [...JSON.stringify(answer).matchAll(SECRET)].map(([, party, sender]) => ({
      party: PARTY_IDS[party],
      sender: Number(sender),
    }));
    const [granted, shown] = [this.granted[person.index], this.shown[person.index]];
    for (const { party, sender } of secrets) shown.add(`${party} ${sender}`);
    if (person === this.facilitator && granted.size === 0) return;
    expect(secrets.filter(({ party }) => party !== seat)).toEqual([]);
    const sides = new Set([...shown].map((each) => each.split(' ')[0]));
    if (sides.size < 2) return;
    const own = [...granted].map((party) => `${party} ${person.index}`);
    expect([...shown].filter((each) => !own.includes(each))).toEqual([]);
    tally.push('several seats’ secrets');
  }
}

test.concurrent.for(list(SEEDS, (seed) => seed))('seed %i', async (seed) => {
  const run = new Run(seed);
  await run.start();
  const { id, model, observer, facilitator } = run;
  const live = await goLive(reconnectingSocket(observer.client), id);
  for (let step = 0; step < STEPS; step++) {
    await run.step(step);
    await run.check();
  }
  await run.finish();

  expect(await historyOf(facilitator.client, id)).toHaveLength(run.acknowledged.size + 1);
  const truth = stateOf(await observer.client.view(id));
  await eventually(() => expect(stateOf(live.liveState.view)).toEqual(truth));
  live.close();
  for (const member of run.members()) {
    const record = await expectVerified(member.person.client, id, member.seat);
    run.noteShown(member, record);
    expect(record.agreement).toEqual({ ...truth.agreement, fingerprint: expect.any(String) });
    expect(record.agreement.fingerprint).toBe(truth.agreement.fingerprint);
  }
  const { dissent } = model.agreement;
  tally.push(`${model.rule.type} ${dissent.length > 0 ? 'with' : 'without'} dissent`);
  if (dissent.some(({ reason }) => !reason)) tally.push('silent dissent');
  if (model.kept > 0) tally.push('kept acceptances');
});

test('the seeds reach agreements under each rule, and meet every kind of move', () => {
  const count = (what) => tally.filter((each) => each === what).length;
  const endings = ['quorum with dissent', 'consult with dissent', 'unanimous without dissent'];
  expect(endings.map(count)).toEqual(endings.map(() => SEEDS / 3));
  expect(tally).toEqual(
    expect.arrayContaining([
      'batch',
      'kept acceptances',
      'silent dissent',
      'seat refused',
      'several seats’ secrets',
    ]),
  );
});
