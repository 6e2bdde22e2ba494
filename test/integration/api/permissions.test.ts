// Every role against every route, socket event and command. Anything new without a row fails the first test.
import { randomUUID } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { ACTION_TYPES } from '@/lib/negotiation/commands';
import { HANDLERS } from '@/server/sockets/handlers';
import { Client, PASSWORD, signInGuest, signUp } from '../../support/client';
import { example } from '../../support/negotiation';
import { allRoutes, fillIn } from '../../support/routes';
import { useServerWithMail } from '../../support/suite';

const app = useServerWithMail();

// The negotiation is table 1 of a workshop, where `party` and `guest` sit. `otherGuest` sits at table 2, and
// `replaced` held the seat that `party` now has.
const ROLES = [
  'anonymous',
  'stranger',
  'replaced',
  'otherGuest',
  'guest',
  'observer',
  'party',
  'facilitator',
];
const [OK, NO, HIDDEN, SIGN_IN] = ['allowed', 'forbidden', 'not-found', 'unauthenticated'];

const everyone = (outcome) => ROLES.map(() => outcome);
const SIGNED_IN = [SIGN_IN, OK, OK, OK, OK, OK, OK, OK];
const ACCOUNTS = [SIGN_IN, OK, OK, NO, NO, OK, OK, OK];
const MEMBERS = [SIGN_IN, HIDDEN, HIDDEN, HIDDEN, OK, OK, OK, OK];
const PARTIES = [SIGN_IN, HIDDEN, HIDDEN, HIDDEN, OK, NO, OK, NO];
const FACILITATOR = [SIGN_IN, HIDDEN, HIDDEN, HIDDEN, NO, NO, NO, OK];
const ONLY_FACILITATOR = [SIGN_IN, HIDDEN, HIDDEN, HIDDEN, HIDDEN, HIDDEN, HIDDEN, OK];
const PROBLEM_OWNER = [SIGN_IN, HIDDEN, HIDDEN, NO, NO, HIDDEN, HIDDEN, OK];

const problem = example();
const confidential = {
  ...problem,
  parties: problem.parties.with(0, { ...problem.parties[0], confidential: true }),
};
const command = (action) => ({ commandId: randomUUID(), ...action });

/** Each row: who may, and a function that makes the request's `params` and `body` from the scene. */
const ROUTES = {
  'GET /api/health': [everyone(OK)],
  'GET /api/examples': [everyone(OK)],
  'GET /api/examples/[id]': [everyone(OK), () => ({ params: { id: 'paper-1' } })],
  'GET /api/auth/[...nextauth]': [everyone(OK), () => ({ params: { '...nextauth': 'providers' } })],
  'POST /api/auth/[...nextauth]': [
    everyone(OK),
    () => ({ params: { '...nextauth': 'signin' }, body: { json: 'true' } }),
  ],
  ...Object.fromEntries(
    ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'].map((method) => [
      `${method} /api/[...unknown]`,
      [everyone(HIDDEN), () => ({ params: { '...unknown': 'nothing' } })],
    ]),
  ),
  'POST /api/accounts': [
    everyone(OK),
    () => ({ body: { email: `${randomUUID()}@example.com`, name: 'New', password: PASSWORD } }),
  ],
  'POST /api/account/password': [
    ACCOUNTS,
    () => ({ body: { current: PASSWORD, password: PASSWORD } }),
  ],
  'POST /api/account/single-sign-on': [ACCOUNTS, () => ({ body: { password: PASSWORD } })],
  'DELETE /api/account/single-sign-on': [ACCOUNTS, () => ({ body: { password: PASSWORD } })],
  'GET /api/account': [SIGNED_IN],
  'PATCH /api/account': [ACCOUNTS, () => ({ body: { wantsNews: true } })],
  // A wrong password, since the accounts are needed further on.
  'DELETE /api/account': [
    ACCOUNTS.map((outcome) => (outcome === OK ? 'invalid' : outcome)),
    () => ({ body: { password: 'a wrong guess' } }),
  ],
  'POST /api/account/name': [
    ACCOUNTS.map((outcome) => (outcome === OK ? 'invalid' : outcome)),
    () => ({ body: { name: '' } }),
  ],
  'POST /api/account/email': [
    ACCOUNTS,
    () => ({ body: { email: `${randomUUID()}@example.com`, password: PASSWORD } }),
  ],
  'DELETE /api/account/email': [ACCOUNTS],
  'POST /api/account/confirmation': [ACCOUNTS],
  'GET /api/account/consequences': [ACCOUNTS],
  'GET /api/account/export': [ACCOUNTS],
  'GET /api/mail/[token]': [everyone(OK), () => ({ params: { token: 'a-guess' } })],
  'POST /api/mail/[token]': [everyone(HIDDEN), () => ({ params: { token: 'a-guess' } })],
  'POST /api/password-resets': [everyone(OK), () => ({ body: { email: 'someone@example.com' } })],
  'POST /api/password-resets/[token]': [
    everyone(HIDDEN),
    () => ({ params: { token: 'a-guess' }, body: { password: PASSWORD } }),
  ],

  'GET /api/problems': [ACCOUNTS],
  'POST /api/problems': [ACCOUNTS, () => ({ body: { problem } })],
  'GET /api/problems/[id]': [PROBLEM_OWNER, (scene) => scene.savedProblem()],
  'PUT /api/problems/[id]': [
    PROBLEM_OWNER,
    async (scene) => ({ ...(await scene.savedProblem()), body: { problem, version: 1 } }),
  ],
  'DELETE /api/problems/[id]': [PROBLEM_OWNER, (scene) => scene.savedProblem()],
  'POST /api/problems/analyse': [ACCOUNTS, () => ({ body: { problem } })],
  'POST /api/problems/export': [ACCOUNTS, () => ({ body: { problem } })],
  'POST /api/problems/import': [ACCOUNTS, () => ({ body: problem })],

  'GET /api/removals': [SIGNED_IN],
  'DELETE /api/removals/[id]': [SIGNED_IN],
  'GET /api/negotiations': [SIGNED_IN],
  'POST /api/negotiations': [ACCOUNTS, () => ({ body: { problem } })],
  'GET /api/invitations/[token]': [everyone(OK), (scene) => scene.invitation()],
  'POST /api/invitations/[token]': [ACCOUNTS, (scene) => scene.invitation()],
  'GET /api/negotiations/[id]': [MEMBERS],
  'PATCH /api/negotiations/[id]': [
    MEMBERS.with(ROLES.indexOf('guest'), NO),
    () => ({ body: { archived: false } }),
  ],
  'DELETE /api/negotiations/[id]': [
    FACILITATOR.with(ROLES.indexOf('guest'), HIDDEN),
    async (scene) => ({ params: await scene.ownTable() }),
  ],
  'GET /api/negotiations/[id]/unseen': [MEMBERS],
  'GET /api/negotiations/[id]/late-changes': [MEMBERS],
  'GET /api/negotiations/[id]/linked': [MEMBERS],
  'GET /api/negotiations/[id]/rounds': [MEMBERS],
  'GET /api/negotiations/[id]/rounds/[number]': [MEMBERS, () => ({ params: { number: 0 } })],
  'GET /api/negotiations/[id]/versions/[number]': [MEMBERS, () => ({ params: { number: 0 } })],
  'GET /api/negotiations/[id]/debrief': [ONLY_FACILITATOR, (scene) => scene.endedPractice()],
  'POST /api/negotiations/[id]/plan-check': [MEMBERS, () => ({ body: { point: {} } })],
  'POST /api/negotiations/[id]/preview': [PARTIES, () => ({ body: { demands: [] } })],
  'GET /api/negotiations/[id]/history': [MEMBERS],
  'GET /api/negotiations/[id]/frontier': [MEMBERS],
  'GET /api/negotiations/[id]/lp/[model]': [MEMBERS, () => ({ params: { model: 'model-1' } })],
  'GET /api/negotiations/[id]/export': [MEMBERS],
  'GET /api/negotiations/[id]/report': [MEMBERS],
  'POST /api/negotiations/[id]/liveable-plan': [PARTIES, () => ({ body: {} })],
  'GET /api/negotiations/[id]/holding-back': [PARTIES],
  'GET /api/negotiations/[id]/ask-cost': [PARTIES],
  'POST /api/negotiations/[id]/why': [MEMBERS, () => ({ body: { on: 'x1' } })],
  'POST /api/negotiations/[id]/commands': [
    PARTIES,
    () => ({ body: command({ type: 'withdraw' }) }),
  ],
  // Outside a workshop, so that nobody loses the seat that the other rows need.
  'DELETE /api/negotiations/[id]/seat': [
    [SIGN_IN, HIDDEN, HIDDEN, HIDDEN, HIDDEN, NO, NO, NO],
    async (scene) => ({ params: await scene.ownTable() }),
  ],
  'GET /api/negotiations/[id]/attendance': [FACILITATOR],
  // A workshop's table takes no list and sends no reminders.
  'POST /api/negotiations/[id]/invitations/list': [
    FACILITATOR.with(ROLES.indexOf('guest'), HIDDEN),
    async (scene) => ({
      params: await scene.ownTable(),
      body: { list: 'lldm, plant@example.com' },
    }),
  ],
  'POST /api/negotiations/[id]/remind': [
    FACILITATOR.with(ROLES.indexOf('guest'), HIDDEN),
    async (scene) => ({ params: await scene.ownTable(), body: {} }),
  ],
  'GET /api/negotiations/[id]/invitations': [FACILITATOR],
  'DELETE /api/negotiations/[id]/invitations': [
    FACILITATOR,
    () => ({ body: { seat: 'observer' } }),
  ],
  'POST /api/negotiations/[id]/invitations': [FACILITATOR, () => ({ body: { seat: 'observer' } })],

  'GET /api/workshops': [ACCOUNTS],
  'POST /api/workshops': [ACCOUNTS, () => ({ body: { title: 'Another', problem, tables: 1 } })],
  'POST /api/workshops/join': [ACCOUNTS, (scene) => scene.anotherWorkshop()],
  'GET /api/workshops/[id]': [ONLY_FACILITATOR],
  'PATCH /api/workshops/[id]': [ONLY_FACILITATOR, () => ({ body: { archived: false } })],
  'DELETE /api/workshops/[id]': [
    ONLY_FACILITATOR,
    async (scene) => ({ params: (await scene.anotherWorkshop()).body }),
  ],
  'GET /api/workshops/[id]/debrief': [ONLY_FACILITATOR],
  'POST /api/workshops/[id]/commands': [
    ONLY_FACILITATOR,
    () => ({ body: command({ type: 'resume' }) }),
  ],
  'POST /api/workshops/[id]/seat-codes': [
    ONLY_FACILITATOR,
    () => ({ body: { table: 2, seat: 'lldm' } }),
  ],
};

const EVENTS = {
  join: [MEMBERS],
  leave: [SIGNED_IN],
  command: [PARTIES, () => command({ type: 'withdraw' })],
  preview: [PARTIES, () => ({ bounds: {} })],
  'find-seat': [SIGNED_IN],
  'watch-workshop': [ONLY_FACILITATOR],
};

/** In an order in which each is allowed, ending with the one that closes the negotiation. */
const COMMANDS = {
  accept: [PARTIES, (role) => ({ round: 0, proposal: role === 'party' ? 'model-1' : 'balanced' })],
  // This table's problem has no walk-aways, and no plan for today.
  seal: [PARTIES.map((outcome) => (outcome === OK ? 'invalid' : outcome)), () => ({ round: 0 })],
  object: [PARTIES, () => ({ reason: 'It costs us too much.' })],
  withdraw: [PARTIES],
  'set-bounds': [PARTIES, () => ({ bounds: {} })],
  'set-demands': [PARTIES, () => ({ demands: [{ on: 'x1 + x2', max: 100 }] })],
  'set-priorities': [PARTIES, (role) => ({ weights: { [role === 'party' ? 'uldm' : 'lldm']: 2 } })],
  'set-aside': [FACILITATOR, () => ({ party: 'uldm', demand: 0, reason: 'It is not needed.' })],
  'set-walk-away': [PARTIES, () => ({ value: null })],
  propose: [PARTIES, () => ({ point: {} })],
  message: [MEMBERS, () => ({ text: 'Hello' })],
  announce: [FACILITATOR, () => ({ text: 'Hello' })],
  pause: [FACILITATOR],
  resume: [FACILITATOR],
  'set-deadline': [FACILITATOR, () => ({ deadline: null })],
  unseat: [FACILITATOR, () => ({ seat: 'lldm' })],
  automate: [
    FACILITATOR.with(ROLES.indexOf('guest'), HIDDEN),
    () => ({ seat: 'lldm', style: 'firm' }),
  ],
  close: [FACILITATOR.with(ROLES.indexOf('guest'), HIDDEN)],
};

/** A workshop's table can't be amended or handed over, so these go to a negotiation of its own, with no guest in it. */
const OWN_TABLE_COMMANDS = {
  'set-objective': [
    [SIGN_IN, HIDDEN, HIDDEN, HIDDEN, HIDDEN, NO, OK, NO],
    () => ({ maximize: 'x1' }),
  ],
  // With no rule for deciding, it is refused to the upper party too.
  decide: [
    [SIGN_IN, HIDDEN, HIDDEN, HIDDEN, HIDDEN, NO, NO, NO],
    () => ({ round: 0, proposal: 'model-1' }),
  ],
  amend: [FACILITATOR.with(ROLES.indexOf('guest'), HIDDEN), () => ({ problem: confidential })],
  'give-seat': [
    FACILITATOR.with(ROLES.indexOf('guest'), HIDDEN),
    ({ observerId }) => ({ seat: 'lldm', personId: observerId }),
  ],
  'hand-over': [
    FACILITATOR.with(ROLES.indexOf('guest'), HIDDEN),
    ({ observerId }) => ({ personId: observerId }),
  ],
};

let scene;

beforeAll(async () => {
  const [stranger, replaced, observer, party, facilitator] = await Promise.all(
    Array.from({ length: 5 }, () => signUp(app.url)),
  );
  const newWorkshop = (tables) =>
    facilitator.must('POST', '/api/workshops', { title: 'Training', problem, tables });
  const { id: workshopId, code, tables } = await newWorkshop(2);
  const [{ negotiationId }] = tables;
  const [guest, otherGuest] = [await signInGuest(app.url, code), await signInGuest(app.url, code)];
  for (const person of [replaced, guest, otherGuest])
    await person.must('POST', '/api/workshops/join', { code });
  await facilitator.do(negotiationId, { type: 'unseat', seat: 'uldm' });
  async function seatBoth(id) {
    for (const [person, seat] of [
      [party, 'uldm'],
      [observer, 'observer'],
    ]) {
      const { token } = await facilitator.must('POST', `/api/negotiations/${id}/invitations`, {
        seat,
      });
      await person.must('POST', `/api/invitations/${token}`);
    }
  }
  await seatBoth(negotiationId);
  scene = {
    negotiationId,
    workshopId,
    clients: {
      anonymous: new Client(app.url),
      stranger,
      replaced,
      otherGuest,
      guest,
      observer,
      party,
      facilitator,
    },
    savedProblem: async () => ({
      params: await facilitator.must('POST', '/api/problems', { problem }),
    }),
    invitation: async () => ({
      params: (await facilitator.must('POST', '/api/negotiations', { problem })).invitations[0],
    }),
    async ownTable() {
      const { id } = await facilitator.must('POST', '/api/negotiations', { problem: confidential });
      await seatBoth(id);
      return { id, observerId: (await observer.view(id)).you.id };
    },
    async endedPractice() {
      const { id } = await facilitator.must('POST', '/api/negotiations', { problem });
      await facilitator.do(id, { type: 'automate', seat: 'lldm', style: 'firm' });
      await facilitator.do(id, { type: 'close' });
      return { params: { id } };
    },
    anotherWorkshop: async () => ({ body: await newWorkshop(1) }),
  };
});

async function expectOutcomes(expected, attempt) {
  const outcomes = {};
  for (const role of ROLES) outcomes[role] = (await attempt(scene.clients[role], role))?.code ?? OK;
  expect(outcomes).toEqual(Object.fromEntries(ROLES.map((role, i) => [role, expected[i]])));
}

async function refusalOf(answer) {
  const { status, body } = await answer;
  return status < 400 ? undefined : (body.error ?? { code: status });
}

test('every route, socket event and command has a row', () => {
  expect(Object.keys(ROUTES).sort()).toEqual(allRoutes().sort());
  expect(Object.keys(EVENTS).sort()).toEqual(Object.keys(HANDLERS).sort());
  expect(Object.keys({ ...COMMANDS, ...OWN_TABLE_COMMANDS }).sort()).toEqual(
    [...ACTION_TYPES].sort(),
  );
});

test.each(Object.entries(ROUTES))('%s', (route, [expected, prepare]) =>
  expectOutcomes(expected, async (client) => {
    const [method, pattern] = route.split(' ');
    const { params, body } = (await prepare?.(scene)) ?? {};
    const values = {
      id: pattern.startsWith('/api/workshops') ? scene.workshopId : scene.negotiationId,
      ...params,
    };
    return refusalOf(client.request(method, fillIn(pattern, values), body));
  }),
);

test('an invitation by mail, and negotiating again, are the facilitator’s', async () => {
  const { id } = await scene.ownTable();
  const expected = FACILITATOR.with(ROLES.indexOf('guest'), HIDDEN);
  await expectOutcomes(expected, (client) =>
    refusalOf(
      client.post(`/api/negotiations/${id}/invitations`, {
        seat: 'lldm',
        email: 'plant@example.com',
      }),
    ),
  );
  await expectOutcomes([SIGN_IN, HIDDEN, HIDDEN, NO, NO, NO, NO, OK], (client) =>
    refusalOf(client.post('/api/negotiations', { problem, after: id })),
  );
});

test.each(Object.entries(EVENTS))('socket event %s', (event, [expected, prepare]) =>
  expectOutcomes(expected, async (client) => {
    const { negotiationId, workshopId } = scene;
    const send = async (socket) =>
      (await socket.emitWithAck(event, { negotiationId, workshopId, ...prepare?.() })).error;
    return client.connect().then(send, (error) => error.data);
  }),
);

test.each(Object.entries(COMMANDS))('command %s', (type, [expected, prepare]) =>
  expectOutcomes(expected, (client, role) =>
    refusalOf(client.command(scene.negotiationId, { type, ...prepare?.(role) })),
  ),
);

test.each(Object.entries(OWN_TABLE_COMMANDS))('command %s', async (type, [expected, prepare]) => {
  const table = await scene.ownTable();
  await expectOutcomes(expected, (client) =>
    refusalOf(client.command(table.id, { type, ...prepare(table) })),
  );
});
