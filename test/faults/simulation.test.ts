// Seeded runs of racing changes, amendments, acceptances and seals over a network that drops, repeats and delays.
// The server, its database and the browser's connection logic are all the real ones.
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { signUp } from '../support/client';
import { runs } from '../support/effort';
import { goLive, reconnectingSocket, stateOf } from '../support/live';
import { example, seatedNegotiation } from '../support/negotiation';
import { list, seeded } from '../support/seeded';
import { Ledger, problemWithSecrets, secretMoves } from '../support/sides';
import { eventually, historyOf, useServer } from '../support/suite';

const SEEDS = runs(12, 50);
const STEPS = 100;
/** In half of the runs, the parties also set walk-aways and seal. Timing varies, so modest runs can end only by sealing, and stubborn ones can't end. */
const temperOf = (seed) => (seed % 12 === 11 ? 'stubborn' : ['modest', 'greedy'][seed % 4]);
const ABOUT_SEALS = /Take your seal back|All 3 tries|bounds clash/;
const app = useServer();

let facilitator, colleague, parties;
const endings = [];
const versionsReached = [];
const triesUsed = [];
beforeAll(async () => {
  [facilitator, colleague, ...parties] = await Promise.all([1, 2, 3, 4].map(() => signUp(app.url)));
});

function generator(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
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
function chooseWalkAway(random, { analysis, you }, temper) {
  const { best, worst } = analysis.parties.find(({ id }) => id === you.seat);
  const greedy = random() < 0.9 ? 0.99 + random() / 100 : random() / 10;
  const share = temper === 'greedy' ? greedy : -100 - random();
  return { type: 'set-walk-away', value: worst + share * (best - worst) };
}

function chooseAction(random, view, variable, step, temper) {
  const { round, sealed, walkAways } = view;
  const maySeal = temper === 'modest' || temper === 'greedy';
  const mayAccept = temper !== 'modest' && temper !== 'stubborn';
  if (maySeal && random() < (sealed.length > 0 ? 0.7 : 0.3))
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
      proposal: round.proposals[Math.floor(random() * round.proposals.length)].id,
    };
  }
  if (roll > 0.85) return { type: 'withdraw' };
  const low = Math.round(random() * 25) / 10;
  if (roll > 0.8)
    return { type: 'propose', point: { [variable]: low / 2 }, reason: `step ${step}` };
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
function expectOwnWalkAway({ walkAways, you, agreement, round, problem }, namings) {
  const mine = namings.filter(({ seat }) => seat === you.seat);
  const lastSeq = Math.max(...mine.map(({ receipt }) => receipt.seq));
  const last = mine.filter(({ receipt }) => receipt.seq === lastSeq);
  expect(Object.keys(walkAways)).toEqual(mine.length > 0 ? [you.seat] : []);
  if (mine.length > 0)
    expect(last.map(({ action }) => action.value)).toContain(walkAways[you.seat]);
  if (agreement?.proposal !== 'sealed') return;
  const sign = problem.parties.find(({ id }) => id === you.seat).minimize ? -1 : 1;
  const { values } = round.proposals.find(({ id }) => id === 'sealed');
  expect(sign * (values[you.seat] - walkAways[you.seat])).toBeGreaterThan(-1e-5);
}

/** Whatever holds figures was stored under the version that its sender was looking at. */
function expectSendersVersion(history, acknowledged) {
  let version = 0;
  for (const { seq, type } of history) {
    if (['set-bounds', 'propose', 'accept', 'amended'].includes(type))
      expect(acknowledged.get(seq).version, `entry ${seq}`).toBe(version);
    if (type === 'amended') version++;
  }
  versionsReached.push(version);
}

test.concurrent.for(Array.from({ length: SEEDS }, (_, n) => n + 1))('seed %i', async (seed) => {
  const random = generator(seed);
  const problem = example(`paper-${1 + (seed % 3)}`);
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
  // Nobody waits for these, so the parties' commands race with each analysis.
  const amendments = [];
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
      const receiptOf = ({ status, body }) => ({ ok: status === 200, ...body });
      amendments.push(
        facilitator.command(id, action).then((answer) => ({
          seat: null,
          action: { type: 'amended' },
          version,
          receipt: receiptOf(answer),
        })),
      );
    }
    if (roll > 0.6) await Promise.all(sent);
    else await sleep(0);
  }

  const answers = await Promise.all([...sent, ...amendments]);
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
  for (const { index, live } of tabs) {
    const theirs = await parties[index].view(id);
    expectOwnWalkAway(theirs, namings);
    const truth = stateOf(theirs);
    await eventually(() => expect(stateOf(live.liveState.view)).toEqual(truth));
    live.close();
  }
  endings.push(view.agreement?.proposal === 'sealed' ? 'sealed' : view.status);
});

test('the seeds cover every ending, failed tries, and several amendments', () => {
  expect(Math.max(...triesUsed)).toBeGreaterThan(1);
  expect(Math.max(...versionsReached)).toBeGreaterThan(1);
  expect(new Set(endings)).toEqual(new Set(['agreed', 'sealed', 'open']));
});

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
