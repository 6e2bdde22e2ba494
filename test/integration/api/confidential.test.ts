// A confidential formula can't be computed from what the others get: trials don't use it, and rounds are rough.
import { beforeAll, describe, expect, test } from 'vitest';
import { signUp } from '../../support/client';
import { seatedNegotiation } from '../../support/negotiation';
import { expectVerified, textOf } from '../../support/shown';
import { expectRefusal, noDealIsKnown, useServer } from '../../support/suite';

const app = useServer();

// Their ideals differ, and with them the office's worst and the range of z, which has no upper limit.
const FORMULAS = [
  { maximize: '1.3 x + 5.1 y - 0.9 y^2 + 2 z - 0.31 z^2' },
  { minimize: '7.7 x^2 - 3.2 x + 0.4 y + 0.02 z^2 - 1.7 z + 90' },
];

/** They differ in their senses, stated levels and private measures too. */
const GOALS = [
  {
    goals: [
      { id: 'first', ...FORMULAS[0] },
      { id: 'second', minimize: 'effort / (x + 1)', target: 0.5, worst: 9 },
    ],
    effort: '2 + max(0, y - 1) + z',
  },
  {
    goals: [
      { id: 'first', ...FORMULAS[1] },
      { id: 'second', maximize: 'effort' },
    ],
    effort: '4 y - x - z',
  },
];

function problemWith({ effort, ...formula }, { depot = false } = {}) {
  return {
    title: 'Office and plant',
    ...(effort && { measures: [{ name: 'effort', owner: 'plant', formula: effort }] }),
    parties: [
      { id: 'office', level: 'upper', maximize: '6 x + 3 y - x^2 - y^2 - 0.1 z' },
      { id: 'plant', level: 'lower', confidential: true, ...formula },
      ...(depot ? [{ id: 'depot', level: 'lower', minimize: '(x - 1)^2 + y + (z - 2)^2' }] : []),
    ],
    variables: [
      { name: 'x', owner: 'office' },
      { name: 'y', owner: 'plant' },
      { name: 'z', owner: depot ? 'depot' : 'plant' },
    ],
    constraints: [
      { name: 'Site', rule: 'x + y <= 5' },
      { name: 'Budget', rule: '3 x + 2 y <= 9' },
    ],
  };
}

let facilitator, parties;
beforeAll(async () => {
  facilitator = await signUp(app.url);
  parties = [await signUp(app.url), await signUp(app.url), await signUp(app.url)];
});

async function bargained(problem, options = {}) {
  const table = await seatedNegotiation(app.url, { problem, facilitator, parties, ...options });
  await table.upper.do(table.id, { type: 'set-bounds', bounds: { x: [0.2, 0.7] } });
  await table.lower.do(table.id, { type: 'set-bounds', bounds: { y: [0.3, 2.5] } });
  await table.lower.do(table.id, { type: 'set-demands', demands: [{ on: 'x + y', min: 0.6 }] });
  return table;
}

async function trialsOf({ id, upper }) {
  const path = `/api/negotiations/${id}`;
  const check = (body) => upper.must('POST', `${path}/plan-check`, body);
  const socket = await upper.connect();
  await upper.do(id, { type: 'set-walk-away', value: 3.5 });
  async function preview(tried) {
    const answer = await socket.emitWithAck('preview', { negotiationId: id, ...tried });
    return JSON.parse(JSON.stringify(answer, (key, value) => (key === 'at' ? undefined : value)));
  }
  return {
    whole: await check({ point: { x: 1, y: 1, z: 1 } }),
    completed: await check({ point: { x: 1.234 } }),
    rounded: await check({ point: { x: 1.23456, y: 1.98765, z: 2.3456 }, rounded: true }),
    nearest: await check({ point: { x: 40, z: 3 } }),
    preview: await preview({ bounds: { x: [1, 2] } }),
    deadlock: await preview({ bounds: { x: [2.9, 3] } }),
    demanded: await preview({ demands: [{ on: 'y / (x + 1)', min: 1.2 }] }),
    overdemanded: await preview({ demands: [{ on: 'x + y', min: 4.9 }] }),
    liveable: await upper.must('POST', `${path}/liveable-plan`, { point: { x: 0.2, y: 0.3 } }),
    holdingBack: await upper.must('GET', `${path}/holding-back`),
    why: await upper.must('POST', `${path}/why`, { on: 'y', point: { x: 0.7, y: 1.5, z: 1 } }),
    askCost: await upper.must('GET', `${path}/ask-cost?variable=x`),
    frontier: await upper.must('GET', `${path}/frontier`),
    lp: await textOf(upper, `${path}/lp/model-2`),
  };
}

test.each([
  ['the only other party', { depot: false }],
  ['one of two others', { depot: true }],
  ['a party with several goals', { formulas: GOALS }],
])(
  'trials get the same answers whatever the formula of %s',
  async (_, { formulas = FORMULAS, ...options }) => {
    const tables = [];
    for (const formula of formulas) tables.push(await bargained(problemWith(formula, options)));
    const views = await Promise.all(tables.map(({ id, upper }) => upper.view(id)));
    expect(views[0].analysis.parties[0].worst).not.toBeCloseTo(views[1].analysis.parties[0].worst);

    const { lp, ...answers } = await trialsOf(tables[0]);
    expect(await trialsOf(tables[1])).toEqual({ lp, ...answers });
    for (const answer of Object.values(answers)) expect(answer.leftOut).toEqual(['plant']);
    expect(lp).toMatch(/plant(\.first)? is confidential and left out/);
    expect(answers.whole.plan.values.office).toBeCloseTo(6.9, 9);
    expect(answers.whole.plan.values).not.toHaveProperty('plant');
    expect(answers.deadlock.round.status).toBe('deadlock');
    expect(answers.overdemanded.round.deadlock.demands).toHaveLength(1);
    expect(answers.why.higher.goals).not.toContain('plant');
    expect(answers.askCost.without.office).toBeGreaterThan(answers.askCost.now.office);
    expect(answers.holdingBack.held[0]).toMatchObject({ variable: 'x', side: 'high' });

    const holders = await tables[0].lower.must(
      'POST',
      `/api/negotiations/${tables[0].id}/plan-check`,
      {
        point: { x: 1, y: 1, z: 1 },
      },
    );
    expect(holders.plan.values.plant ?? holders.plan.values['plant.first']).toBeCloseTo(7.19, 9);
    expect(holders.leftOut).toBeUndefined();
  },
);

test('an observer’s and a facilitator’s plans score the same whatever a hidden formula, bound or demand is', async () => {
  const answers = [];
  for (const [i, formula] of FORMULAS.entries()) {
    const table = await bargained(problemWith(formula, { depot: true }), { privateBounds: true });
    const { id, lower } = table;
    const trials = (client) =>
      Promise.all(
        [{ x: 1, y: 1, z: 1 }, { x: 1.234 }, { x: 40 }, {}].map((point) =>
          client.must('POST', `/api/negotiations/${id}/plan-check`, { point, rounded: true }),
        ),
      );
    // A neutral facilitator sees the bounds, so theirs are tried before those differ.
    const led = await trials(facilitator);
    await lower.do(id, { type: 'set-bounds', bounds: { y: [0.3 + i, 0.5 + 2 * i] } });
    await lower.do(id, { type: 'set-demands', demands: [{ on: '2 y', max: 0.9 + 3 * i }] });
    const observer = await table.addObserver();
    const observed = await trials(observer);
    await facilitator.do(id, { type: 'close' });
    expect(await trials(observer)).toEqual(observed);
    answers.push([...led, ...observed]);
  }
  expect(answers[1]).toEqual(answers[0]);
  expect(answers[0].map(({ leftOut }) => leftOut)).toEqual(Array(8).fill(['plant']));
  expect(Object.keys(answers[0][4].plan.values)).toEqual(['office', 'depot']);
});

test('two open goals are traded alike whatever a hidden formula is, and a hidden goal is refused', async () => {
  const answers = [];
  for (const formula of FORMULAS) {
    const { id, upper, lower } = await bargained(problemWith(formula, { depot: true }));
    await upper.do(id, { type: 'propose', point: { x: 0.5, y: 1, z: 1 } });
    const path = `/api/negotiations/${id}/frontier?first=office&second=`;
    const queries = ['depot', 'depot&hold=plan-office', 'depot&level=5'];
    answers.push(await Promise.all(queries.map((query) => upper.must('GET', path + query))));

    await expectRefusal(upper.request('GET', `${path}plant`), 403, 'forbidden', /confidential/);
    expect((await lower.must('GET', `${path}plant&hold=balanced`)).leftOut).toBeUndefined();
    for (const [query, message] of [
      ['depo', /no goal “depo”. Did you mean “depot”/],
      ['office', /two different goals/],
      ['depot&hold=mine', /no plan “mine”/],
      ['depot&level=', /must be a number/],
    ])
      await expectRefusal(upper.request('GET', path + query), 400, 'invalid', message);
  }
  expect(answers[1]).toEqual(answers[0]);
  const [curve, , atLevel] = answers[0];
  expect(curve.leftOut).toEqual(['plant']);
  expect(curve.allowed[0].length).toBeGreaterThan(5);
  expect(Object.keys(curve.allowed[0][0].values)).toEqual(['office', 'depot']);
  expect(atLevel.allowed[0][0].values.office).toBeCloseTo(5, 4);
  expect(Object.keys(atLevel.allowed[0][0].point)).toEqual(['x', 'y', 'z']);
});

test('a refused amendment doesn’t say which way a hidden goal pulls', async () => {
  const { id } = await seatedNegotiation(app.url, {
    problem: problemWith({ maximize: '2.5 y - 1.5 z' }),
    facilitator,
    parties,
  });
  const { problem } = await facilitator.view(id);
  await expectRefusal(
    facilitator.command(id, { type: 'amend', problem: { ...problem, constraints: [] } }),
    400,
    'invalid',
    /^After this amendment, a confidential objective would have no best/,
  );
});

test('the outcome with no agreement isn’t worked out from a hidden goal', async () => {
  const problem = problemWith(FORMULAS[0]);
  const { id, upper, lower } = await seatedNegotiation(app.url, { problem, facilitator, parties });
  await noDealIsKnown(lower, id);
  expect((await lower.view(id)).stackelberg.status).toBe('found');
  expect((await upper.view(id)).stackelberg).toEqual({
    status: 'unavailable',
    reason: expect.stringMatching(/confidential objective/),
  });

  problem.variables.forEach((variable) => (variable.current = 1));
  await facilitator.do(id, { type: 'amend', problem });
  await noDealIsKnown(upper, id);
  expect((await upper.view(id)).stackelberg).toMatchObject({ today: true, point: { x: 1 } });
});

test('nothing starts with a rule that shows a confidential objective, and no amendment can test for one', async () => {
  const problem = problemWith({ maximize: '2.5 y - 1.5 z' });
  const rule = { name: 'Break even', rule: '5 y >= 3 z + 2' };
  const shown = { ...problem, constraints: [...problem.constraints, rule] };
  const refusal = /“Break even”.* shows the confidential objective.* walk-away of 1 /;
  for (const path of ['/api/negotiations', '/api/workshops']) {
    const body = { title: 'Training', tables: 1, problem: shown };
    await expectRefusal(facilitator.post(path, body), 400, 'invalid', refusal);
  }
  await facilitator.must('POST', '/api/problems/analyse', { problem: shown });

  const { id } = await seatedNegotiation(app.url, { problem, facilitator, parties });
  const amended = facilitator.command(id, { type: 'amend', problem: shown });
  await expectRefusal(amended, 400, 'invalid', refusal);
  const asSeen = (await facilitator.view(id)).problem;
  await facilitator.do(id, {
    type: 'amend',
    problem: { ...asSeen, constraints: shown.constraints },
  });
});

describe('a plan on the table', () => {
  const tenths = (figure) => Number(figure.toFixed(1)) + 0;

  /** Every object within `data` that has a plan's outcomes. */
  const plansIn = (data) =>
    typeof data === 'object' && data !== null
      ? [
          ...(data.values?.office === undefined ? [] : [data]),
          ...Object.values(data).flatMap(plansIn),
        ]
      : [];

  function expectRough(data) {
    const plans = plansIn(data);
    expect(plans.length).toBeGreaterThan(0);
    for (const plan of plans) {
      const {
        satisfactions,
        memberships,
        partyMemberships,
        linearMemberships = {},
        l2,
        achievement,
      } = plan;
      const figures = [
        satisfactions.plant,
        memberships?.plant ?? 0,
        partyMemberships?.plant ?? 0,
        l2 ?? 0,
        achievement ?? 0,
      ];
      expect(figures).toEqual(figures.map(tenths));
      expect(linearMemberships).not.toHaveProperty('plant');
    }
  }

  test('is rough for the others, exact for the holder, and verifies in both copies', async () => {
    const { id, upper, lower } = await bargained(problemWith(FORMULAS[0], { depot: true }));
    await upper.do(id, { type: 'propose', point: { x: 1, y: 1, z: 1 } });
    await noDealIsKnown(upper, id);
    for (const path of ['', '/rounds', '/history', '/report', '/report?private'])
      expectRough(await upper.must('GET', `/api/negotiations/${id}${path}`));

    const [theirs, own] = [await expectVerified(upper, id), await expectVerified(lower, id)];
    expectRough(theirs);
    expect(theirs.version).toBe(3);
    const { satisfactionAtIdeals } = theirs.analysis.parties[1].hidden;
    expect(satisfactionAtIdeals).toEqual(satisfactionAtIdeals.map(tenths));
    const [rough, exact] = [theirs, own].map(({ rounds }) => rounds.at(-1).proposals.at(-1));
    expect(exact.memberships.plant).not.toBe(tenths(exact.memberships.plant));
    expect(rough.memberships).toEqual({
      ...exact.memberships,
      plant: tenths(exact.memberships.plant),
    });
    expect(rough.l2).toBe(tenths(exact.l2));
  });

  test('is rough on a workshop’s board and in its debrief', async () => {
    const { id, code } = await facilitator.must('POST', '/api/workshops', {
      title: 'Training',
      problem: problemWith(FORMULAS[0]),
      tables: 1,
    });
    for (const party of parties.slice(0, 2)) {
      const { negotiationId } = await party.must('POST', '/api/workshops/join', { code });
      await party.do(negotiationId, { type: 'accept', round: 0, proposal: 'model-1' });
    }
    const board = await facilitator.must('GET', `/api/workshops/${id}`);
    const debrief = await facilitator.must('GET', `/api/workshops/${id}/debrief`);
    expectRough([board, debrief]);
    const figures = [
      board.tables[0].satisfaction.plant,
      debrief.tables[0].agreement.forgone.gains.plant.membership,
    ];
    expect(figures).toEqual(figures.map(tenths));
  });
});
