// Seeded runs of racing bounds, demands, priorities, amendments, acceptances and seals over a network that drops,
// repeats and delays. The server, its database and the browser's connection logic are all the real ones.
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { goalAnalyses } from '@/lib/fgp/goal-analyses';
import { goalsIn } from '@/lib/problem/goals';
import { signUp } from '../support/client';
import { runs } from '../support/effort';
import { goLive, reconnectingSocket, stateOf } from '../support/live';
import { example, seatedNegotiation } from '../support/negotiation';
import { PLANT_IDS, PLANT_SECRETS, secretPlants } from '../support/secret-plants';
import { list, seeded } from '../support/seeded';
import { expectVerified } from '../support/shown';
import { Ledger, problemWithSecrets, secretMoves } from '../support/sides';
import { eventually, historyOf, useServer } from '../support/suite';

const SEEDS = runs(12, 50);
const STEPS = 100;
/** In half of the runs, the parties also set walk-aways and seal. Timing varies, so modest runs can end only by sealing, and stubborn ones can't end. */
const temperOf = (seed) => (seed % 12 === 11 ? 'stubborn' : ['modest', 'greedy'][seed % 4]);
const ABOUT_SEALS = /Take your seal back|All 3 tries|(bounds|demands) clash/;
const app = useServer();

let facilitator, colleague, parties;
const endings = [];
const versionsReached = [];
const triesUsed = [];
const asksMade = new Set();
beforeAll(async () => {
  [facilitator, colleague, ...parties] = await Promise.all([1, 2, 3, 4].map(() => signUp(app.url)));
});

function generator(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** In these runs the upper party has a second goal, which is a ratio, and the records are verified. */
const hasGoals = (seed) => seed % 5 === 0;

function problemOf(seed) {
  const problem = example(`paper-${1 + (seed % 3)}`);
  if (!hasGoals(seed)) return problem;
  const { maximize, minimize, ...upper } = problem.parties[0];
  const goals = [
    { id: 'first', maximize, minimize },
    { id: 'mix', maximize: '(x1 + 1) / (x2 + 1)' },
  ];
  return { ...problem, parties: problem.parties.with(0, { ...upper, goals }) };
}

/** What demands are on, with its value in a plan. The first two are each on one party's own decision. */
const QUANTITIES = {
  '2 x1': ({ x1 }) => 2 * x1,
  '2 x2': ({ x2 }) => 2 * x2,
  'x1 + x2': ({ x1, x2 }) => x1 + x2,
  '4 x1 / (x2 + 1)': ({ x1, x2 }) => (4 * x1) / (x2 + 1),
};
const PRIVATE_TO = { uldm: '2 x1', lldm: '2 x2' };

const pickFrom = (items, random) => items[Math.floor(random() * items.length)];
const ownGoalsIn = ({ problem, you }) => goalsIn(problem).filter(({ party }) => party === you.seat);

function chooseAsk(random, view) {
  if (random() < 0.3) {
    const { id } = pickFrom(ownGoalsIn(view), random);
    return { type: 'set-priorities', weights: { [id]: Math.ceil(5 * random()) } };
  }
  const demands = Object.keys(QUANTITIES).flatMap((on) =>
    random() < 0.4 ? { on, max: 3 + Math.round(50 * random()) / 10 } : [],
  );
  return { type: 'set-demands', demands };
}

/** Commands are held up and sent twice. Losing the connection loses messages in both directions. */
function unreliable(socket, random) {
  const send = socket.packet.bind(socket);
  socket.packet = (packet) => {
    if (packet.data?.[0] !== 'command') return send(packet);
    const later = () => setTimeout(() => socket.connected && send(packet), random() * 15);
    if (random() < 0.2) later();
    return random() < 0.3 ? later() : send(packet);
  };
  return socket;
}

/** Greedy ones are mostly too much to be met together, so that tries are used. Any plan meets modest ones. */
function chooseWalkAway(random, view, temper) {
  const goal = ownGoalsIn(view).at(-1).id;
  const { best, worst } = goalAnalyses(view.analysis).find(({ id }) => id === goal);
  const greedy = random() < 0.9 ? 0.99 + random() / 100 : random() / 10;
  const share = temper === 'greedy' ? greedy : -100 - random();
  return { type: 'set-walk-away', goal, value: worst + share * (best - worst) };
}

function chooseAction(random, view, variable, step, temper) {
  const { round, sealed, walkAways } = view;
  const maySeal = temper === 'modest' || temper === 'greedy';
  // A greedy run would otherwise often end by acceptance before any try was made.
  const isOutToSeal = temper === 'greedy' && view.sealedTriesLeft > 1;
  const mayAccept = temper !== 'modest' && temper !== 'stubborn' && !isOutToSeal;
  if (maySeal && random() < (sealed.length > 0 || isOutToSeal ? 0.7 : 0.3))
    return random() < 0.3 || Object.keys(walkAways).length === 0
      ? chooseWalkAway(random, view, temper)
      : { type: 'seal', round: round.number };
  const roll = random();
  // Acceptances grow likelier, so that most runs are long and many still end in agreement.
  if (
    mayAccept &&
    roll < (0.7 * step) / STEPS &&
    round.proposals.length > 0 &&
    view.agreement?.proposal !== 'sealed'
  ) {
    return {
      type: 'accept',
      round: round.number,
      proposal: pickFrom(round.proposals, random).id,
    };
  }
  if (roll > 0.85) return { type: 'withdraw' };
  const low = Math.round(random() * 25) / 10;
  if (roll > 0.8)
    return { type: 'propose', point: { [variable]: low / 2 }, reason: `step ${step}` };
  if (random() < 0.25) return { ...chooseAsk(random, view), reason: `step ${step}` };
  return { type: 'set-bounds', bounds: { [variable]: [low, low + 1] }, reason: `step ${step}` };
}

/** Replays the history by the contract's rule, apart from the server's code. */
function expectAgreementOnlyByConsent(history, view, acknowledged) {
  let standing = new Map();
  for (const entry of history) {
    if (entry.round) standing = new Map();
    if (entry.type === 'withdraw') standing.delete(entry.seat);
    if (entry.type === 'accept') standing.set(entry.seat, entry.seq);
  }
  const accepted = ['uldm', 'lldm'].map((seat) => acknowledged.get(standing.get(seat)));
  const points = accepted.map(
    (sent) =>
      sent?.action.round === view.round.number &&
      view.round.proposals.find(({ id }) => id === sent.action.proposal).point,
  );
  const consent = Boolean(points[0]) && JSON.stringify(points[0]) === JSON.stringify(points[1]);
  expect(view.agreement?.point ?? null).toEqual(consent ? points[0] : null);
}

/** Replays the seals in the same way. `namings` are the acknowledged changes of walk-away. */
function expectSealsKept(history, view, namings) {
  const sealed = new Set();
  let triesLeft = 3;
  for (const { seq, type, seat, round, failed } of history) {
    if (type === 'seal' || type === 'sealed-agreement') {
      expect(triesLeft).toBeGreaterThan(0);
      sealed.add(seat);
      expect(sealed.size === 2, `entry ${seq}`).toBe(Boolean(failed ?? round));
    }
    if (type === 'withdraw') sealed.delete(seat);
    if (failed) triesLeft--;
    if (failed || (round && type !== 'sealed-agreement')) sealed.clear();
    expect(namings.filter((each) => each.receipt.seq === seq && sealed.has(each.seat))).toEqual([]);
  }
  expect([view.sealed.toSorted(), view.sealedTriesLeft]).toEqual([[...sealed].sort(), triesLeft]);
  triesUsed.push(3 - triesLeft);
}

/** It is one of the last that were acknowledged, and a sealed plan meets it. */
function expectOwnWalkAway(view, namings) {
  const { walkAways, you, agreement, round } = view;
  const { id: goal, sense } = ownGoalsIn(view).at(-1);
  const mine = namings.filter(({ seat }) => seat === you.seat);
  const lastSeq = Math.max(...mine.map(({ receipt }) => receipt.seq));
  const last = mine.filter(({ receipt }) => receipt.seq === lastSeq);
  expect(Object.keys(walkAways)).toEqual(mine.length > 0 ? [goal] : []);
  if (mine.length > 0) expect(last.map(({ action }) => action.value)).toContain(walkAways[goal]);
  if (agreement?.proposal !== 'sealed') return;
  const sign = sense === 'minimize' ? -1 : 1;
  const { values } = round.proposals.find(({ id }) => id === 'sealed');
  expect(sign * (values[goal] - walkAways[goal])).toBeGreaterThan(-1e-5);
}

/** Replays the commands. Each round has just what was asked for, and each plan that Parley computed meets it. */
function expectAsksKept(history, rounds, acknowledged) {
  const demands = { uldm: [], lldm: [] };
  const priorities = {};
  for (const { seq, type, seat, round, demand, continued } of history) {
    if (!round) continue;
    const { action, seen } = acknowledged.get(seq) ?? {};
    if (type === 'set-demands') demands[seat] = action.demands;
    if (type === 'set-priorities') Object.assign(priorities, action.weights);
    if (type === 'set-aside') {
      expect([demand, demands[action.party][action.demand]], `entry ${seq}`).toEqual([seen, seen]);
      demands[action.party] = demands[action.party].toSpliced(action.demand, 1);
    }
    asksMade.add(type);
    // A batch's round has the changes of all its entries.
    if (continued) continue;
    const made = rounds[round.number];
    expect([{ uldm: [], lldm: [], ...made.demands }, made.priorities]).toEqual([
      demands,
      priorities,
    ]);
    for (const { point } of made.proposals.filter(({ id }) => !id.startsWith('plan-')))
      for (const { on, max } of Object.values(demands).flat())
        expect(QUANTITIES[on](point), `${on} in round ${made.number}`).toBeLessThan(max + 1e-5);
  }
}

/** `all` is the round as a neutral facilitator sees it. */
function expectDemandsInSight({ round, you, privateBounds }, all) {
  for (const [party, on] of Object.entries(PRIVATE_TO)) {
    const isHidden = (demand) => privateBounds && party !== you.seat && demand.on === on;
    const inSight = all.demands[party]?.filter((demand) => !isHidden(demand));
    expect(round.demands[party]).toEqual(inSight?.length ? inSight : undefined);
  }
}

/** Whatever holds figures was stored under the version that its sender was looking at. */
function expectSendersVersion(history, acknowledged) {
  let version = 0;
  for (const { seq, type } of history) {
    if (type.startsWith('set-') || ['propose', 'accept', 'amended'].includes(type))
      expect(acknowledged.get(seq).version, `entry ${seq}`).toBe(version);
    if (type === 'amended') version++;
  }
  versionsReached.push(version);
}

test.concurrent.for(Array.from({ length: SEEDS }, (_, n) => n + 1))('seed %i', async (seed) => {
  const random = generator(seed);
  const problem = problemOf(seed);
  const { id } = await seatedNegotiation(app.url, {
    problem,
    privateBounds: seed % 2 === 0,
    facilitator,
    parties,
  });
  // The upper party has two tabs open.
  const tabs = await Promise.all(
    [0, 0, 1].map(async (index) => {
      const socket = unreliable(reconnectingSocket(parties[index]), generator(seed * 10 + index));
      return { index, socket, live: await goLive(socket, id, { retryMs: 20 }) };
    }),
  );

  const sent = [];
  // Nobody waits for these, so the parties' commands race with them, and with each analysis.
  const interventions = [];
  function intervene(action, about) {
    const answer = facilitator.command(id, action);
    interventions.push(
      answer.then(({ status, body }) => ({
        ...{ seat: null, action, version: action.version, ...about },
        receipt: { ok: status === 200, ...body },
      })),
    );
  }
  for (let step = 0; step < STEPS; step++) {
    const { index, socket, live } = tabs[Math.floor(random() * tabs.length)];
    const roll = random();
    if (roll < 0.1) {
      socket.io.engine.close();
    } else {
      const { view } = live.liveState;
      const action = chooseAction(random, view, `x${index + 1}`, step, temperOf(seed));
      const about = { seat: problem.parties[index].id, action, version: view.round.version };
      sent.push(live.send(action).then((receipt) => ({ ...about, receipt })));
    }
    if (step % 30 === 15) {
      const { version } = live.liveState.view.round;
      const action = { type: 'amend', problem: { ...problem, title: `Step ${step}` }, version };
      intervene(action, { action: { type: 'amended' } });
    }
    if (step % 20 === 10) {
      const { round } = await facilitator.view(id);
      const { number, version } = round;
      for (const [party, demands] of Object.entries(round.demands)) {
        const demand = Math.floor(random() * demands.length);
        const action = { type: 'set-aside', party, demand, reason: `step ${step}` };
        intervene({ ...action, round: number, version }, { seen: demands[demand] });
      }
    }
    if (roll > 0.6) await Promise.all(sent);
    else await sleep(0);
  }

  const answers = await Promise.all([...sent, ...interventions]);
  const done = answers.filter(({ receipt }) => receipt.ok);
  const namings = done.filter(({ action }) => action.type === 'set-walk-away');
  const events = done.filter((answer) => !namings.includes(answer));
  const acknowledged = new Map(events.map((answer) => [answer.receipt.seq, answer]));
  const history = await historyOf(facilitator, id);
  const stored = history
    .slice(3)
    .map(({ seq, seat, type, reason }) => [
      seq,
      seat,
      type.replace('sealed-agreement', 'seal'),
      reason,
    ]);
  const promised = events.map(({ receipt, seat, action }) => [
    receipt.seq,
    seat,
    action.type,
    action.reason,
  ]);
  expect(stored).toEqual(promised.sort(([a], [b]) => a - b));
  expect(
    answers.filter(
      ({ receipt }) =>
        !receipt.ok &&
        !['stale', 'finished'].includes(receipt.error.code) &&
        !ABOUT_SEALS.test(receipt.error.message),
    ),
  ).toEqual([]);

  const view = await facilitator.view(id);
  if (view.agreement?.proposal !== 'sealed')
    expectAgreementOnlyByConsent(history, view, acknowledged);
  else expect(view.latest.type).toBe('sealed-agreement');
  expectSealsKept(history, view, namings);
  expectSendersVersion(history, acknowledged);
  const { rounds } = await facilitator.must('GET', `/api/negotiations/${id}/rounds?limit=500`);
  expectAsksKept(history, rounds, acknowledged);
  for (const { index, live } of tabs) {
    const theirs = await parties[index].view(id);
    expectOwnWalkAway(theirs, namings);
    expectDemandsInSight(theirs, view.round);
    const truth = stateOf(theirs);
    await eventually(() => expect(stateOf(live.liveState.view)).toEqual(truth));
    live.close();
  }
  if (hasGoals(seed))
    for (const member of [facilitator, parties[1]]) await expectVerified(member, id);
  endings.push(view.agreement?.proposal === 'sealed' ? 'sealed' : view.status);
});

test('the seeds cover every ending, failed tries, several amendments, and every kind of ask', () => {
  expect([...asksMade]).toEqual(
    expect.arrayContaining(['set-demands', 'set-priorities', 'set-aside']),
  );
  expect(Math.max(...triesUsed)).toBeGreaterThan(1);
  expect(Math.max(...versionsReached)).toBeGreaterThan(1);
  expect(new Set(endings)).toEqual(new Set(['agreed', 'sealed', 'open']));
});

function chooseMove(random, { round, you }) {
  const own = { office: undefined, division: 'stock[jan]' };
  const decision = you.seat in own ? own[you.seat] : `make[${you.seat},jan]`;
  const most = 1 + random.pick([1, 2, 3]);
  return random.pick([
    { type: 'set-bounds', bounds: decision ? { [decision]: [0, most] } : {} },
    {
      type: 'set-demands',
      demands: [{ on: random.pick(['make', 'sum(make, plant)']), max: 2 * most }],
    },
    { type: 'set-demands', demands: [] },
    round.deadlock
      ? { type: 'set-bounds', bounds: {} }
      : { type: 'accept', round: round.number, proposal: 'balanced' },
    { type: 'withdraw' },
    ...(you.seat === 'turin'
      ? [{ type: 'set-objective', minimize: `payroll + ${most} * output` }]
      : []),
  ]);
}

test.concurrent.for(list(runs(1, 4), (seed) => seed + 1))(
  'a tree of confidential members races to an agreement that each can verify, seed %i',
  async (seed) => {
    const random = seeded(seed);
    const { id, parties: holders } = await seatedNegotiation(app.url, {
      problem: secretPlants(),
      privateBounds: seed % 2 === 1,
      facilitator,
      parties,
    });
    const tabs = await Promise.all(
      holders.map(async (holder, index) => {
        const socket = unreliable(reconnectingSocket(holder), generator(seed * 10 + index));
        return { holder, socket, live: await goLive(socket, id, { retryMs: 20 }) };
      }),
    );
    const sent = [];
    for (let step = 0; step < 40; step++) {
      const { socket, live } = random.pick(tabs);
      if (random.chance(0.1)) socket.io.engine.close();
      else sent.push(live.send(chooseMove(random, live.liveState.view)));
      if (step % 15 === 7) {
        const { problem, round } = await facilitator.view(id);
        problem.parameters.orders.values[0] = 12 + step / 10;
        const answer = facilitator.command(id, { type: 'amend', problem, version: round.version });
        sent.push(answer.then(({ status, body }) => ({ ok: status === 200, ...body })));
      }
      await (random.chance(0.4) ? Promise.all(sent) : sleep(0));
    }
    const receipts = await Promise.all(sent);
    expect(receipts.filter(({ ok, error }) => !ok && error.code !== 'stale')).toEqual([]);
    const history = await historyOf(facilitator, id);
    expect(history.slice(1 + holders.length).map(({ seq }) => seq)).toEqual(
      receipts.flatMap(({ ok, seq }) => (ok ? seq : [])).sort((a, b) => a - b),
    );

    // Low demands can clash with the orders.
    for (const holder of holders) {
      if (!(await facilitator.view(id)).round.deadlock) break;
      await holder.do(id, { type: 'set-demands', demands: [] });
      await holder.do(id, { type: 'set-bounds', bounds: {} });
    }
    const { round } = await facilitator.view(id);
    for (const holder of holders)
      await holder.do(id, { type: 'accept', round: round.number, proposal: 'balanced' });
    const fingerprints = new Set();
    for (const { holder, live } of tabs) {
      const view = await holder.view(id);
      await eventually(() => expect(stateOf(live.liveState.view)).toEqual(stateOf(view)));
      live.close();
      const { seat } = view.you;
      const record = JSON.stringify(await expectVerified(holder, id));
      // With open bounds, the suggested demand and its cells are open too.
      const secretsOf = (plant) =>
        PLANT_SECRETS[plant].slice(0, view.privateBounds ? undefined : -1);
      expect(
        PLANT_IDS.filter((plant) => secretsOf(plant).some((figure) => record.includes(figure))),
      ).toEqual(PLANT_IDS.filter((plant) => plant === seat));
      if (seat === 'lille') expect(ownGoalsIn(view)[0].formula).toBe('payroll');
      fingerprints.add(view.agreement.fingerprint);
    }
    expect([...fingerprints]).toEqual([expect.any(String)]);
  },
);

/** A copy of what its starter can see, perhaps with one party's id renamed. */
function copyOf({ problem }, random) {
  const text = JSON.stringify(problem);
  const { id } = random.pick(problem.parties);
  return JSON.parse(random.chance(0.5) ? text.replaceAll(`"${id}"`, `"${id}x"`) : text);
}

function viewOrRefusal(user, id) {
  return app.call('negotiations.view', user, id).catch(({ code, message }) => {
    expect(code, message).toBe('not-found');
    return { error: { code, message } };
  });
}

const seatingMoves = new Set();

// Whoever facilitates tries every legal way to move people, themselves included, through a family of copies.
test.concurrent.for(list(runs(6, 8), (seed) => seed))(
  'nobody who takes a side comes to see a second side’s secrets, seed %i',
  async (seed) => {
    const random = seeded(seed);
    const people = [facilitator, ...parties, colleague];
    const ledgers = people.map((person) => new Ledger({ isAuthor: person === facilitator }));
    const first = await seatedNegotiation(app.url, {
      problem: problemWithSecrets(),
      privateBounds: true,
      facilitator,
      parties: seed % 2 ? parties : [facilitator, parties[1]],
    });
    const ids = [first.id];
    const users = await Promise.all(people.map(app.userOf));
    function note(answers, when) {
      answers.forEach((answer, i) => ledgers[i].note(answer, `${when}, person ${i}`));
    }
    async function look(id, when) {
      const views = await Promise.all(users.map((user) => viewOrRefusal(user, id)));
      note(views, when);
      return views.flatMap((view, i) => (view.error ? [] : { person: people[i], view }));
    }

    const membersOf = new Map([[first.id, await look(first.id, 'at the start')]]);
    for (let step = 0; step < 40; step++) {
      const id = random.pick([...ids, ids.at(-1)]);
      const members = membersOf.get(id);
      const { person: chair, view } = members.find((member) => member.view.you.facilitator);
      const seats = view.problem.parties.map((party) => party.id);
      const { person, view: theirs } = random.pick(members);
      const moves = {
        bid: () => person.command(id, random.pick(secretMoves(+(theirs.you.seat === seats[1])))),
        unseat: () =>
          chair.command(id, { type: 'unseat', seat: theirs.you.seat, personId: theirs.you.id }),
        handOver: () => chair.command(id, { type: 'hand-over', personId: theirs.you.id }),
        async invite() {
          const seat = random.pick([...seats.filter((each) => !view.seats[each]), 'observer']);
          const { token } = await chair.must('POST', `/api/negotiations/${id}/invitations`, {
            seat,
          });
          return random.pick(people).post(`/api/invitations/${token}`);
        },
        async copy() {
          const problem = copyOf(view, random);
          const answer = await chair.post('/api/negotiations', { problem, after: id });
          ids.push(answer.body.id);
          return answer;
        },
      };
      const kinds = ['bid', 'bid', 'unseat', 'handOver', 'invite', 'invite', 'invite'];
      const kind = ids.length < 3 && random.chance(0.08) ? 'copy' : random.pick(kinds);
      const { status } = await moves[kind]();
      expect(status).toBeLessThan(500);
      seatingMoves.add(`${kind} ${status}`);
      const changed = kind === 'copy' ? ids.at(-1) : id;
      if (status < 400) membersOf.set(changed, await look(changed, `step ${step}, ${kind}`));
    }
    for (const id of ids) {
      const path = `/api/negotiations/${id}/export?format=json`;
      const records = people.map(async (person) => (await person.get(path)).body);
      note(await Promise.all(records), 'in the export');
    }
    expect(ledgers.some(({ sides }) => sides.size > 0)).toBe(true);
  },
);

test('those seeds make every kind of move, and meet seats that are closed', () => {
  expect([...seatingMoves]).toEqual(
    expect.arrayContaining([
      'bid 200',
      'unseat 200',
      'handOver 200',
      'invite 200',
      'invite 403',
      'copy 201',
    ]),
  );
});
