import { beforeAll, describe, expect, test } from 'vitest';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { todaysPlan } from '@/lib/fgp/proposals/walk-aways';
import { statedRule } from '@/lib/negotiation/automated/rule';
import { checkProblem } from '@/lib/problem/check';
import { runs } from '../../support/effort';
import { FACILITATOR, solverOf, studyOf } from '../../support/play';
import {
  exampleStudy,
  playOut,
  practiceTable,
  STRATEGIES,
  STYLES,
  TEMPLATES,
} from '../../support/practice-table';
import { problemOf } from '../advice/problems';

const bounds = (changes = {}) => ({ type: 'set-bounds', bounds: changes });
const kinds = (entries) => entries.map(({ type }) => type);
const planOf = (table, party) => table.round.proposals.find(({ id }) => id === `plan-${party}`);

test.each(TEMPLATES)(
  'on %s, bargaining beats accepting Balanced, and no counterpart goes below its fallback',
  { tags: 'slow' },
  async (id) => {
    const study = await exampleStudy(id);
    const solver = solverOf();
    const ids = study.problem.parties.map((party) => party.id);
    for (const style of STYLES.slice(runs(1, 0))) {
      for (const mine of ids.slice(0, runs(2, 4))) {
        const results = [];
        for (const name of ['always accepts Balanced', 'bargains quickly']) {
          const table = await practiceTable(
            study,
            ids.map((party) => (party === mine ? 'person' : style)),
            { solver },
          );
          const meets = (party, satisfaction) => satisfaction > table.floorOf(party) - 1e-5;
          const balanced = suggestedIn(table.round);
          const isInReach =
            name === 'bargains quickly' ||
            ids.every((party) => party === mine || meets(party, table.gets(party, balanced)));
          const { satisfactions } = await playOut(table, mine, STRATEGIES[name], 20);
          expect(table.state.status, `${mine} ${name} against ${style}`).toBe(
            isInReach ? 'agreed' : 'open',
          );
          const said = table.game.history.filter(({ actor }) => actor.automated);
          expect(kinds(said)).not.toContain('set-bounds');
          expect(said.map(({ text, reason }) => text ?? reason ?? '').join()).not.toMatch(/\d/);
          results.push(satisfactions?.[mine] ?? -Infinity);
          if (!isInReach) continue;
          for (const party of ids.filter((each) => each !== mine || name === 'bargains quickly'))
            expect(meets(party, satisfactions[party]), party).toBe(true);
        }
        expect(results[1], `${mine} against ${style}`).toBeGreaterThan(results[0] + 0.01);
      }
    }
  },
);

test.each(STYLES)('the rule of a %s counterpart states no threshold', (style) => {
  expect(statedRule(style)).not.toMatch(/\d/);
});

describe('as the plant, against head office', () => {
  let study, solver;
  beforeAll(async () => {
    study = await exampleStudy('head-office-and-plant');
    solver = solverOf();
  });
  const tableOf = (holders, options) => practiceTable(study, holders, { solver, ...options });

  test.each([
    ['firm', 12],
    ['flexible', 6],
  ])(
    'a %s counterpart concedes for %i turns, never takes ground back, and stops at its walk-away',
    async (style, turns) => {
      // With the paper's models alone, nothing but its own plans is ever good enough for it.
      const workshop = { id: 'workshop', title: 'Training', table: 1, hideAdvice: true };
      const table = await tableOf([style, 'person'], { workshop });
      const asks = [];
      for (let move = 0; move < turns + 2; move++) {
        await table.send('plant', bounds());
        asks.push(planOf(table, 'office').values.office);
      }
      for (let move = 1; move < turns; move++) expect(asks[move]).toBeLessThan(asks[move - 1]);
      for (const ask of asks.slice(turns - 1)) expect(ask).toBeCloseTo(15500, 0);
    },
  );

  test('a plan below its walk-away is refused however often it is accepted', async () => {
    const table = await tableOf(['flexible', 'person']);
    const point = study.analysis.parties[1].point;
    await table.send('plant', { type: 'propose', point });
    expect(await table.send('plant', { type: 'message', text: 'Please?' })).toEqual([]);
    for (let move = 0; move < 10; move++) {
      const [answer] = await table.accept('plant', 'plan-plant');
      expect(answer.text ?? answer.reason).toMatch(/^I can’t accept Plant’s plan\./);
    }
    expect(table.state.status).toBe('open');
  });

  test.each([false, true])(
    'it offers a plan in a deadlock (private bounds: %s)',
    async (privateBounds) => {
      const table = await tableOf(['person', 'firm'], { privateBounds });
      await table.send('office', bounds({ standard: [70, 70], premium: [35, 35] }));
      expect(table.round.status).toBe('deadlock');
      expect(table.round.deadlockParties.clashing).toEqual(['office']);
      expect(table.state.acceptances).toEqual({ plant: 'plan-plant' });
    },
  );

  test('it waits for a full table and through a pause, and lifts the bounds that it inherits', async () => {
    expect(kinds((await tableOf([null, 'firm'])).game.history)).toEqual(['started', 'seated']);

    const table = await tableOf(['person', 'person']);
    await table.send('plant', bounds({ overtime: [0, 1] }));
    await table.send(FACILITATOR, { type: 'pause' });
    await table.send(FACILITATOR, { type: 'unseat', seat: 'plant' });
    expect(
      await table.send(FACILITATOR, { type: 'automate', seat: 'plant', style: 'firm' }),
    ).toEqual([]);
    expect(await table.send(FACILITATOR, { type: 'resume' })).not.toEqual([]);
    expect(table.round.bounds.overtime).toEqual([null, null]);
  });

  test('with no person to bargain with, counterparts agree on a plan that meets their walk-aways', async () => {
    const table = await tableOf(STYLES);
    const { values } = table.round.proposals.find(
      ({ id }) => id === table.state.agreement.proposal,
    );
    expect(values.office).toBeGreaterThan(15499.9);
    expect(values.plant).toBeLessThan(2700.1);
  });

  test('it takes a plan that is proposed to it, or says no', async () => {
    const table = await tableOf(['person', 'flexible']);
    const [ofOffice, ofPlant] = study.analysis.parties.map(({ point }) => point);
    for (let move = 0; move < 8; move++) {
      const [answer] = await table.send('office', { type: 'propose', point: ofOffice });
      expect(answer.text ?? answer.reason).toMatch(/^I can’t accept Head office’s plan\./);
    }
    await table.send('office', { type: 'propose', point: ofPlant });
    expect(table.state.acceptances).toEqual({ plant: 'plan-office' });
  });

  test('it seals at what it then asks, which falls as the person moves', async () => {
    const table = await tableOf(['person', 'firm']);
    await table.game.setWalkAway('office', 15900);
    expect(kinds(await table.seal('office'))).toEqual(['seal']);
    expect(table.state.seals).toEqual({ parties: [], triesLeft: 2, everUsed: true });
    for (let move = 0; move < 12; move++) await table.send('office', bounds());
    await table.seal('office');
    const { values } = table.round.proposals.find(({ id }) => id === 'sealed');
    expect(values.office).toBeGreaterThan(15900);
    expect(values.plant).toBeLessThan(2700);
  });

  test('a person’s walk-away changes none of its moves', async () => {
    const histories = [];
    for (const name of [
      'always accepts Balanced',
      'inflates its walk-away, and accepts Balanced',
    ]) {
      const table = await tableOf(['person', 'flexible']);
      await playOut(table, 'office', STRATEGIES[name]);
      histories.push(table.game.history);
    }
    expect(histories[1]).toEqual(histories[0]);
  });
});

test.each(['paper-1', 'paper-2', 'paper-3'])(
  'on %s, a flexible counterpart comes round to Balanced, on either side',
  async (id) => {
    const study = await exampleStudy(id);
    for (const holders of [
      ['flexible', 'person'],
      ['person', 'flexible'],
    ]) {
      const table = await practiceTable(study, holders);
      const mine = study.problem.parties[holders.indexOf('person')].id;
      const balanced = table.gets(mine, suggestedIn(table.round));
      const { satisfactions } = await playOut(
        table,
        mine,
        STRATEGIES['always accepts Balanced'],
        10,
      );
      expect(satisfactions?.[mine], mine).toBeGreaterThan(balanced - 1e-5);
    }
  },
);

test('the water template stays in round 0 until the person moves', async () => {
  const table = await practiceTable(await exampleStudy('water-authority'), [
    'firm',
    'firm',
    'person',
    'firm',
  ]);
  expect(table.round.number).toBe(0);
  expect(table.state.acceptances).toEqual({});
});

test('one counterpart among three people concedes once for each turn of the table', async () => {
  const table = await practiceTable(await exampleStudy('water-authority'), [
    'person',
    'person',
    'person',
    'firm',
  ]);
  const plans = [];
  for (const party of ['authority', 'city', 'valley', 'city']) {
    await table.send(party, bounds());
    plans.push(planOf(table, 'coast').values.coast);
  }
  expect(new Set(plans.slice(0, 3)).size).toBe(1);
  expect(plans[3]).toBeLessThan(plans[0]);
});

test('today’s plan is its fallback', async () => {
  const { file } = problemOf(
    { office: 'max x', plant: 'max y' },
    { x: ['office', 0, 10], y: ['plant', 0, 10] },
    ['x + y <= 10'],
  );
  const variables = file.variables.map((variable, j) => ({ ...variable, current: [7, 1][j] }));
  const table = await practiceTable(await studyOf(checkProblem({ ...file, variables })), [
    'flexible',
    'person',
  ]);
  for (let move = 0; move < 8; move++) await table.send('plant', bounds());
  await table.send('plant', { type: 'propose', point: { x: 6.9, y: 3.1 } });
  await table.accept('plant', 'plan-plant');
  expect(table.state.status).toBe('open');
  await table.send('plant', { type: 'propose', point: { x: 7, y: 3 } });
  await table.accept('plant', 'plan-plant');
  expect(table.state.status).toBe('agreed');
});

test('a counterpart with no variables, and awkward names, still agrees', async () => {
  const problem = problemOf(
    Object.fromEntries([
      ['constructor', 'min (toString - 1)^2'],
      ['__proto__', 'min (toString - 3)^2'],
    ]),
    { toString: ['constructor', 0, 4] },
  );
  const study = await studyOf(problem);
  for (const holders of [
    ['person', 'firm'],
    ['firm', 'person'],
  ]) {
    const table = await practiceTable(study, holders);
    await playOut(
      table,
      problem.parties[holders.indexOf('person')].id,
      STRATEGIES['bargains quickly'],
    );
    expect(table.state.status).toBe('agreed');
  }
});

describe('with several goals', () => {
  test('it opens at what they can have together, concedes on each, and keeps its role’s demand', async () => {
    const file = {
      title: 'Three shares',
      parties: [
        { id: 'office', level: 'upper', maximize: 'x + w / 2' },
        {
          id: 'plant',
          level: 'lower',
          goals: ['y', 'z'].map((id) => ({ id, maximize: id })),
          demands: [{ on: 'w', min: 0.4 }],
        },
      ],
      variables: ['x', 'y', 'z', 'w'].map((name) => ({ name, owner: 'office' })),
      constraints: [{ rule: 'x + y + z + w <= 12' }],
    };
    const table = await practiceTable(await studyOf(checkProblem(file)), ['person', 'firm']);
    // Balanced gives each goal 4, and the plant could have 6 of both. So it starts from 5, and takes 12 turns to reach 0.
    for (const turn of [1, 2]) {
      await table.send('office', bounds());
      const { y, z, w } = planOf(table, 'plant').point;
      for (const share of [y, z]) expect(share).toBeCloseTo(5 * (1 - turn / 12), 4);
      expect(w).toBeCloseTo(0.4, 4);
    }
  });

  test('counterparts alone seal, and every goal gets as much as today', async () => {
    const study = await exampleStudy('pump-factory');
    const table = await practiceTable(study, ['firm', 'flexible', 'firm']);
    expect(table.state.agreement.proposal).toBe('sealed');
    const sealed = table.round.proposals.find(({ id }) => id === 'sealed');
    for (const { id } of study.checked.goals)
      expect(table.gets(id, sealed), id).toBeGreaterThan(table.gets(id, todaysPlan(study.checked)));
  });

  test('two flexible ones come round to Balanced', async () => {
    const table = await practiceTable(await exampleStudy('pump-factory'), [
      'flexible',
      'flexible',
      'person',
    ]);
    await playOut(table, 'logistics', STRATEGIES['always accepts Balanced'], 10);
    expect(table.state.agreement.proposal).toBe('balanced');
  });
});
