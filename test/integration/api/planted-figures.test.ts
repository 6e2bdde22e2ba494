// Confidential goals, a private measure, a private demand, walk-aways and cells of tables are planted, and everything
// that leaves the server is searched for them.
// A route, page or socket event that is in neither list below fails the first test.
import { randomUUID } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { HANDLERS } from '@/server/sockets/handlers';
import { signInGuest, signUp } from '../../support/client';
import { example, seatedNegotiation } from '../../support/negotiation';
import { allPages, allRoutes, fillIn } from '../../support/routes';
import { PLANT_SECRETS, secretPlants } from '../../support/secret-plants';
import { bodyOf } from '../../support/shown';
import { eventually, useServerWithMail } from '../../support/suite';

const app = useServerWithMail({ PARLEY_LOG_LEVEL: 'debug' });

// Nothing else at these tables is in the millions, so a coefficient, an outcome or a gain shows at any precision.
const SECRET_SIZES = { least: 1e6, most: 1e9 };
const WRITTEN = 'margin x1 + 41935718 x2 - 8642197 x2^2 + 213457291';
const ENTERED = '9283716 x1 + 52719384 x2 - 9917253 x2^2 + 148271935';
const LOWER_WALK_AWAY = 191827364;
const UPPER_WALK_AWAY = 8.7351943;
const SUFFIXES = { k: 1e3, K: 1e3, M: 1e6, B: 1e9 };

const problem = example();
problem.parameters = { margin: 7318246 };
Object.assign(problem.parties[1], { confidential: true, maximize: WRITTEN });

/** The same party with a second goal, which has stated levels and a walk-away, and is a ratio of a private measure. */
const withGoals = {
  ...problem,
  parameters: { ...problem.parameters, wage: 6491827 },
  measures: [
    { name: 'total', formula: 'x1 + x2' },
    { name: 'payroll', owner: 'lldm', formula: 'wage x2 + 27381946' },
  ],
  parties: problem.parties.with(1, {
    ...{ id: 'lldm', level: 'lower', confidential: true },
    goals: [
      { id: 'profit', maximize: WRITTEN },
      {
        id: 'cost',
        minimize: 'payroll / (x1 + 1)',
        target: 9182736,
        worst: 45362718,
        walkAway: 41928374,
      },
    ],
    demands: [{ on: 'x2', max: 56473829 }],
  }),
};
const PRIVATE_DEMAND = { on: '1928374 x2', max: 83746519 };

/** Lille's own figures are made small, so that whatever it is sent in the millions is a sibling's. */
const withSets = JSON.parse(JSON.stringify(secretPlants()), (_, value) =>
  PLANT_SECRETS.lille.includes(value) ? value / 1e5 : value,
);

const perRound = (name = 'round') => [0, 2, 5].map((number) => `?${name}=${number}`);
const command = (action) => ({ commandId: randomUUID(), ...action });

/** Each with the requests to make: a query, or `params` and a `body`. */
const SEARCHED = {
  'GET /': [''],
  'GET /new': [''],
  'GET /n/[id]': [''],
  'GET /n/[id]/report': ['', '?full&private'],
  'GET /invite/[token]': [''],
  'GET /workshops': [''],
  'GET /workshops/[id]': [''],
  'GET /workshops/new': [''],
  'GET /api/account/consequences': [''],
  'GET /api/account/export': [''],
  'GET /api/invitations/[token]': [''],
  'GET /api/negotiations': [''],
  'GET /api/negotiations/[id]': [''],
  'GET /api/negotiations/[id]/ask-cost': ['', '?variable=x1', '?variable=x2', '?demand=0'],
  'GET /api/negotiations/[id]/attendance': [''],
  'GET /api/negotiations/[id]/debrief': [''],
  'GET /api/negotiations/[id]/export': ['json', 'csv', 'xlsx'].map((format) => `?format=${format}`),
  'GET /api/negotiations/[id]/frontier': perRound(),
  'GET /api/negotiations/[id]/history': ['', '?only=rounds', '?only=words'],
  'GET /api/negotiations/[id]/holding-back': perRound(),
  'GET /api/negotiations/[id]/invitations': [''],
  'GET /api/negotiations/[id]/lp/[model]': ['model-1', 'model-2'].flatMap((model) =>
    perRound().map((query) => ({ query, params: { model } })),
  ),
  'GET /api/negotiations/[id]/report': ['', '?full&private'],
  'GET /api/negotiations/[id]/late-changes': [''],
  'GET /api/negotiations/[id]/linked': [''],
  'GET /api/negotiations/[id]/unseen': [''],
  'GET /api/negotiations/[id]/rounds': [''],
  'GET /api/negotiations/[id]/rounds/[number]': [0, 2, 5].map((number) => ({ params: { number } })),
  'GET /api/negotiations/[id]/versions/[number]': [0, 1].map((number) => ({ params: { number } })),
  'POST /api/negotiations/[id]/plan-check': [{ x1: 1 }, { x1: 40 }].map((point) => ({
    body: { point, rounded: true },
  })),
  'POST /api/negotiations/[id]/liveable-plan': [{ body: { point: { x1: 1 } } }],
  'POST /api/negotiations/[id]/why': [{ on: 'x2' }, { on: 'x1 + x2' }, { goal: 'lldm.cost' }].map(
    (body) => ({ body }),
  ),
  'POST /api/negotiations/[id]/preview': [
    { body: { demands: [{ on: 'x1 + x2', min: 40 }] } },
    { body: { demands: [{ on: 'x1 + x2', min: 2 }] } },
  ],
  // Refusals have messages.
  'POST /api/negotiations/[id]/commands': [
    { type: 'set-walk-away', value: 1e12 },
    { type: 'set-walk-away', goal: 'lldm.cost', value: 0 },
    { type: 'set-demands', demands: [{ on: 'x1 / (x2 - 1)', min: 1 }] },
    { type: 'seal', round: 0 },
    { type: 'propose', point: { x1: 40 } },
    { type: 'amend', problem: { ...problem, parameters: { margin: 1 } } },
    { type: 'amend', problem: { ...problem, constraints: [] } },
  ].map((action) => ({ body: command(action) })),
  'GET /api/removals': [''],
  'GET /api/workshops': [''],
  'GET /api/workshops/[id]': [''],
  'GET /api/workshops/[id]/debrief': ['', '?format=xlsx'],
};

/** What a member or a boss could try, to have a plant's cell read for them. */
const PROBES = [
  ...['wage[turin,jan]', 'rate[leeds,feb]', 'limit[turin]', 'least[turin]'].map(
    (cell) => `${cell} * make[lille,jan]`,
  ),
  ...['payroll[turin]', 'sum(payroll)', 'sum(wage * make)'],
];

function probesOf({ problem: copy }) {
  const demands = PROBES.map((on) => [{ on, max: 1 }]);
  return {
    'POST /api/negotiations/[id]/plan-check': [{ body: { point: { 'make[turin,jan]': 2 } } }],
    'POST /api/negotiations/[id]/liveable-plan': [{ body: {} }],
    'POST /api/negotiations/[id]/why': PROBES.map((on) => ({ body: { on } })),
    'POST /api/negotiations/[id]/preview': [[{ on: 'sum(make)', min: 20 }], ...demands].map(
      (each) => ({ body: { demands: each } }),
    ),
    'POST /api/negotiations/[id]/commands': [
      ...demands.map((each) => ({ type: 'set-demands', demands: each })),
      ...PROBES.map((minimize) => ({ type: 'set-objective', minimize })),
      ...PROBES.map((formula) => ({
        type: 'amend',
        problem: { ...copy, measures: [...copy.measures, { name: 'peek', formula }] },
      })),
      { type: 'set-walk-away', goal: 'turin', value: 0 },
    ].map((action) => ({ body: command(action) })),
  };
}

/** They answer from the request, the account or the library alone, or with ids and tokens. */
const READ_NO_NEGOTIATION = [
  /^\w+ \/(account|join|mail\/\[token\]|problems|reset|reset\/\[token\]|sign-in|sign-up)$/,
  /^\w+ \/api\/(\[\.\.\.unknown\]|accounts|auth\/\[\.\.\.nextauth\]|health)$/,
  /^\w+ \/api\/account(\/(confirmation|email|name|password|single-sign-on))?$/,
  /^(PATCH|DELETE) \/api\/(negotiations|removals|workshops)\/\[id\]$/,
  /^DELETE \/api\/negotiations\/\[id\]\/seat$/,
  /^POST \/api\/negotiations\/\[id\]\/(invitations\/list|remind)$/,
  /^\w+ \/api\/(examples|mail|password-resets|problems)\b/,
  /^POST \/api\/(negotiations|workshops|workshops\/join|invitations\/\[token\])$/,
  /^(POST|DELETE) \/api\/(negotiations\/\[id\]\/invitations|workshops\/\[id\]\/(commands|seat-codes))$/,
];

const SOCKET_EVENTS = {
  join: {},
  preview: { bounds: { x1: [1, 2] } },
  command: command({ type: 'set-walk-away', value: 1e12 }),
  'find-seat': {},
  'watch-workshop': {},
  leave: {},
};

/** The names of scripts, addresses, tokens and nonces. By chance, a part of one can read as a number. */
const RANDOM_NAMES =
  /static\/chunks\/[\w.~-]+|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\w+/]{22}==|(?=[\w-]*[A-Z])(?=[\w-]*[a-z])[\w-]{21,}/g;

function numbersIn(text) {
  const pattern =
    /(?<![\w.])(\d{1,3}(?:[, \u202f\u00a0]\d{3})+(?![\d])|\d+)(\.\d+)?(e[+-]?\d+)?(?: ?([kKMB]))?(?!\w)/g;
  return [...text.replace(RANDOM_NAMES, ' ').matchAll(pattern)].map(
    ([printed, whole, fraction = '', exponent = '', suffix]) => {
      const digits = whole.replace(/\D/g, '') + fraction;
      const precision = digits.replace('.', '').replace(/^0+|0+$/g, '').length;
      return { printed, precision, value: Number(digits + exponent) * (SUFFIXES[suffix] ?? 1) };
    },
  );
}

/** Smaller figures count from five digits on, since fewer match by chance. */
function leaksIn(text, figures, sizes = SECRET_SIZES) {
  const isFigure = ({ value, precision }) =>
    precision >= 5 &&
    figures.some(
      (figure) => Number(Math.abs(figure).toPrecision(Math.min(precision, 17))) === value,
    );
  return numbersIn(text)
    .filter(
      (number) => isFigure(number) || (number.value >= sizes.least && number.value < sizes.most),
    )
    .map(({ printed }) => printed);
}

/** By viewer: what they were sent, as [source, text]. */
const sent = new Map();
const answered = new Set();
let people, slopes;
/** The formulas over a sibling's secret that the server was willing to work with. */
const probesTaken = [];

function note(client, source, text) {
  sent.set(client, [...(sent.get(client) ?? []), [source, text]]);
}

async function askEverything(client, ids, instead = {}) {
  for (const [route, requests] of Object.entries({ ...SEARCHED, ...instead })) {
    const [method, pattern] = route.split(' ');
    for (const request of requests) {
      const {
        query = '',
        params,
        body,
      } = typeof request === 'string' ? { query: request } : request;
      const path =
        fillIn(pattern, {
          ...ids,
          id: pattern.includes('workshops') ? ids.workshopId : ids.negotiationId,
          ...params,
        }) + query;
      const response = await client.fetch(path, {
        method,
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(body),
      });
      if (response.ok || route.endsWith('commands')) answered.add(route);
      note(client, path, await bodyOf(response));
    }
  }
  const socket = await client.connect();
  for (const [event, message] of Object.entries(SOCKET_EVENTS))
    note(client, event, JSON.stringify(await socket.emitWithAck(event, { ...ids, ...message })));
}

async function bargain(id, upper, lower) {
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [1.2, 1.6] } });
  await lower.do(id, { type: 'set-bounds', bounds: { x2: [1, 1.4] } });
  await lower.do(id, { type: 'set-walk-away', value: LOWER_WALK_AWAY });
  await upper.do(id, { type: 'set-walk-away', value: UPPER_WALK_AWAY });
  for (const party of [lower, upper]) await party.do(id, { type: 'set-bounds', bounds: {} });
  await lower.do(id, { type: 'propose', point: { x1: 1, x2: 1 } });
}

async function agreeOnOwnPlan(id, parties) {
  const { round } = await parties[0].view(id);
  for (const party of parties)
    await party.do(id, { type: 'accept', round: round.number, proposal: 'plan-lldm' });
}

async function noteMail(client) {
  const letters = () => app.mailbox.waitingFor(client.email);
  await eventually(() => expect(letters().at(-1)?.subject).toContain('agreement reached'));
  for (const { subject, text, html } of letters()) note(client, subject, text + html);
}

async function playNegotiation() {
  const { id, upper, lower, facilitator, addObserver, tokenFor } = await seatedNegotiation(
    app.url,
    { problem },
  );
  people = { upper, lower, facilitator, observer: await addObserver() };
  for (const client of Object.values(people)) await client.join(id);
  people['observer by mail'] = await app.mailbox.confirm(await addObserver());
  await bargain(id, upper, lower);
  await lower.do(id, { type: 'set-objective', maximize: ENTERED });
  await facilitator.do(id, {
    type: 'amend',
    problem: { ...(await facilitator.view(id)).problem, title: 'Amended' },
  });
  await eventually(async () => expect((await upper.view(id)).stackelberg).not.toBeNull());
  const ids = { negotiationId: id, token: tokenFor('observer') };
  const inRoom = [upper, lower, facilitator, people.observer];
  for (const client of inRoom) await askEverything(client, ids);
  await agreeOnOwnPlan(id, [upper, lower]);
  for (const client of inRoom) await askEverything(client, ids);
  await noteMail(people['observer by mail']);
  const versions = await Promise.all(
    [0, 1].map((number) => lower.must('GET', `/api/negotiations/${id}/versions/${number}`)),
  );
  slopes = versions.flatMap(({ analysis }) => Object.values(analysis.parties[1].slopes));
}

/** Its facilitator holds the upper seat, and so may not see the private demands. */
async function playWithGoals() {
  const upper = await signUp(app.url);
  const { id, lower, addObserver, tokenFor } = await seatedNegotiation(app.url, {
    ...{ problem: withGoals, privateBounds: true },
    ...{ facilitator: upper, parties: [upper] },
  });
  const byMail = await app.mailbox.confirm(await addObserver());
  Object.assign(people, {
    'upper against several goals': upper,
    'observer of several goals': byMail,
  });
  await upper.join(id);
  await lower.do(id, { type: 'set-demands', demands: [PRIVATE_DEMAND, { on: 'total', min: 4 }] });
  await upper.do(id, { type: 'set-demands', demands: [{ on: 'total', max: 3 }] });
  await upper.do(id, { type: 'set-aside', party: 'lldm', demand: 0, reason: 'It leaves no plan.' });
  await lower.do(id, { type: 'set-priorities', weights: { 'lldm.cost': 2 } });
  await lower.do(id, { type: 'set-objective', goal: 'lldm.profit', maximize: ENTERED });
  await lower.do(id, { type: 'set-walk-away', value: LOWER_WALK_AWAY });
  await upper.do(id, {
    type: 'amend',
    problem: { ...(await upper.view(id)).problem, title: 'Amended' },
  });
  await lower.do(id, { type: 'propose', point: { x1: 1, x2: 1 } });
  expect((await lower.view(id)).round.demands.lldm).toEqual([PRIVATE_DEMAND]);
  await askEverything(upper, { negotiationId: id, token: tokenFor('observer') });
  await agreeOnOwnPlan(id, [upper, lower]);
  await noteMail(byMail);
}

/** Its facilitator holds Lille's seat, and the division is above all three plants. */
async function playWithSets() {
  const member = await signUp(app.url);
  const { id, parties, addObserver, tokenFor } = await seatedNegotiation(app.url, {
    ...{ problem: withSets, privateBounds: true },
    ...{ facilitator: member, parties: { 2: member } },
  });
  const [, boss, , turin, leeds] = parties;
  const byMail = await app.mailbox.confirm(await addObserver());
  Object.assign(people, { member, boss, 'observer of members': byMail });
  for (const client of [member, boss]) await client.join(id);
  await turin.do(id, { type: 'set-demands', demands: withSets.parties[2].demands });
  await leeds.do(id, { type: 'set-objective', minimize: 'payroll + 7654321 * make[jan]' });
  await turin.do(id, { type: 'set-walk-away', value: 47_654_321 });
  const { problem: copy } = await member.view(id);
  const orders = { over: ['month'], values: [13, 15] };
  await member.do(id, {
    type: 'amend',
    problem: { ...copy, parameters: { ...copy.parameters, orders } },
  });
  await turin.do(id, { type: 'propose', point: { 'make[turin,jan]': 1 } });
  for (const client of [member, boss]) {
    const ids = { negotiationId: id, token: tokenFor('observer') };
    await askEverything(client, ids, probesOf(await client.view(id)));
  }
  for (const client of [member, boss])
    for (const on of PROBES) {
      const demands = [{ on, max: 1e12 }];
      const answers = [
        await client.post(`/api/negotiations/${id}/preview`, { demands }),
        await client.command(id, { type: 'set-demands', demands }),
        await client.command(id, { type: 'set-objective', minimize: on }),
      ];
      if (answers.some(({ status }) => status !== 400 && status !== 403)) probesTaken.push(on);
    }
  const { round, problem: turins } = await turin.view(id);
  expect(turins.parameters.wage.values).toEqual({ turin: PLANT_SECRETS.turin.slice(0, 2) });
  for (const party of parties)
    await party.do(id, { type: 'accept', round: round.number, proposal: 'balanced' });
  await noteMail(byMail);
  const again = await member.must('POST', '/api/negotiations', {
    problem: (await member.view(id)).problem,
    after: id,
  });
  expect((await turin.view(again.id)).walkAways).toEqual({ turin: 48_234_117 });
  for (const client of [member, boss])
    note(client, 'again', JSON.stringify(await client.view(again.id)));
}

/** One person holds both seats. Whatever is asked for the upper one must have nothing of the lower. */
async function playBothSeats() {
  const person = await signUp(app.url);
  const { id, invitations } = await person.must('POST', '/api/negotiations', { problem });
  const personId = (await person.view(id)).you.id;
  for (const seat of ['lldm', 'uldm']) await person.do(id, { type: 'give-seat', seat, personId });
  await person.join(id);
  const actingAs = (seat) => ({ do: (_, action) => person.do(id, { ...action, seat }) });
  await bargain(id, actingAs('uldm'), actingAs('lldm'));
  people['upper of two seats'] = person;
  // An account's own data has all its seats.
  const ids = { negotiationId: id, token: invitations.at(-1).token };
  await askEverything(person, ids, { 'GET /api/account/export': [] });
}

async function playWorkshop() {
  const facilitator = await signUp(app.url);
  const {
    id: workshopId,
    code,
    tables,
  } = await facilitator.must('POST', '/api/workshops', {
    title: 'Training',
    problem,
    tables: 1,
    hideAdvice: true,
  });
  const [{ negotiationId }] = tables;
  const guests = [await signInGuest(app.url, code), await signInGuest(app.url, code)];
  for (const guest of guests) await guest.must('POST', '/api/workshops/join', { code });
  await guests[0].join(negotiationId);
  await bargain(negotiationId, ...guests);
  await agreeOnOwnPlan(negotiationId, guests);
  Object.assign(people, { 'workshop facilitator': facilitator, 'upper guest': guests[0] });
  for (const client of [facilitator, guests[0]])
    await askEverything(client, { workshopId, negotiationId });
}

async function playPractice() {
  const person = await signUp(app.url);
  const { id, invitations } = await person.must('POST', '/api/negotiations', { problem });
  await person.must('POST', `/api/invitations/${invitations[0].token}`);
  await person.do(id, { type: 'automate', seat: 'lldm', style: 'flexible' });
  await person.join(id);
  await person.do(id, { type: 'propose', point: { x1: 0.2, x2: 2.2 } });
  await eventually(async () => expect((await person.view(id)).acceptances.lldm).toBeDefined());
  const { round, acceptances } = await person.view(id);
  await person.do(id, { type: 'accept', round: round.number, proposal: acceptances.lldm });
  people['upper in practice'] = person;
  await askEverything(person, { negotiationId: id });
}

beforeAll(async () => {
  await playNegotiation();
  await playWithGoals();
  await playWithSets();
  await playBothSeats();
  await playWorkshop();
  await playPractice();
  for (const client of Object.values(people))
    for (const socket of client.sockets)
      note(client, 'socket', JSON.stringify(socket.received, null, 1));
}, 300_000);

test('every route, page and socket event is searched, or reads no negotiation', () => {
  const toSearch = [...allRoutes(), ...allPages()].filter(
    (route) => !READ_NO_NEGOTIATION.some((pattern) => pattern.test(route)),
  );
  expect([...answered].sort()).toEqual(toSearch.sort());
  expect(Object.keys(SOCKET_EVENTS).sort()).toEqual(Object.keys(HANDLERS).sort());
});

test('the search finds a figure however it is printed, and finds the holders’ own', () => {
  const printings = [
    '213457291.44',
    '213,457,291',
    '213,000,000',
    '2.1e8',
    '213M',
    '7,318 k',
    '8.7352',
    '8.735194',
  ];
  expect(leaksIn(printings.join(' and '), [UPPER_WALK_AWAY])).toEqual(printings);
  expect(leaksIn('37975167-528c-467e-b6e2-524fbe0907f3@example.com', [])).toEqual([]);
  const sourcesWith = (client, figures, sizes) =>
    sent
      .get(client)
      .flatMap(([source, text]) => (leaksIn(text, figures, sizes).length > 0 ? source : []))
      .join();
  for (const source of ['socket', 'xlsx', '/report', '/frontier', '/lp/'])
    expect(sourcesWith(people.lower, slopes)).toContain(source);
  expect(sourcesWith(people.upper, [UPPER_WALK_AWAY], {})).toContain('/account/export');
});

test.each([
  'upper',
  'facilitator',
  'observer',
  'observer by mail',
  'upper against several goals',
  'observer of several goals',
  'member',
  'boss',
  'observer of members',
  'workshop facilitator',
  'upper guest',
  'upper in practice',
  'upper of two seats',
])('nothing planted reaches the %s', (role) => {
  const figures = role.startsWith('upper') ? slopes : [...slopes, UPPER_WALK_AWAY];
  const leaks = sent
    .get(people[role])
    .map(([source, text]) => [source, leaksIn(text, figures).slice(0, 5)]);
  expect(leaks.filter(([, found]) => found.length > 0)).toEqual([]);
});

test('nobody can have another member’s cell read in a demand, a preview or an objective', () => {
  expect(probesTaken).toEqual([]);
});

test('no name of a private measure or parameter reaches an outsider', () => {
  for (const role of [
    'upper against several goals',
    'observer of several goals',
    'observer of members',
  ]) {
    const telling = sent.get(people[role]).filter(([, text]) => /payroll|\bwage\b/.test(text));
    expect(telling.map(([source]) => source)).toEqual([]);
  }
});

test('the holder of the objective gets no other walk-away, and the log gets nothing', () => {
  expect(
    sent.get(people.lower).flatMap(([, text]) => leaksIn(text, [UPPER_WALK_AWAY], {})),
  ).toEqual([]);
  expect(
    leaksIn(app.server.output.replace(/"pid":\d+/g, ''), [...slopes, UPPER_WALK_AWAY]),
  ).toEqual([]);
});
