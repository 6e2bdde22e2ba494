import { describe, expect, test } from 'vitest';
import { effectsOf } from '@/lib/negotiation/amendment/effects';
import { previewAmendment } from '@/lib/negotiation/amendment/preview';
import { isSameUnit } from '@/lib/negotiation/amendment/units';
import { checkProblem } from '@/lib/problem/check';
import { withNames } from '@/lib/problem/rename';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';
import { FACILITATOR, play } from '../../support/play';
import { PUMPS, pumpsWith } from '../../support/pumps';
import { problemFile } from '../problem/support';

const renaming = (problem, names) => withNames(problem, new Map(Object.entries(names)));
const effects = (before, after) => effectsOf(checkProblem(before).file, checkProblem(after).file);
const newGame = (problem) => play(problem, { workshop: null });
const amend = (game, problem, by = FACILITATOR) => game.act(by, { type: 'amend', problem });
const verify = (file) => verifyRecord(readRecordFile(Buffer.from(JSON.stringify(file))));

describe('differences', () => {
  const withRules = (...constraints) => problemFile({ constraints });
  const named = (rules) =>
    withRules(...Object.entries(rules).map(([name, rule]) => ({ name, rule })));
  const long = Array.from({ length: 40 }, (_, i) => `${i + 2} ${i % 2 ? 'x' : 'y'}`).join(' + ');

  test.each([
    [
      'like rules',
      named({ A: 'x <= 65', B: 'x <= 80' }),
      named({ A: 'x <= 80', B: 'x <= 95' }),
      ['A: 65 → 80', 'B: 80 → 95'],
    ],
    [
      'like rules with no names',
      withRules('x <= 65', 'x <= 80'),
      withRules('x <= 80', 'x <= 95'),
      ['Constraint 1: 65 → 80', 'Constraint 2: 80 → 95'],
    ],
    [
      'the first of them removed',
      withRules('x <= 65', 'x <= 80'),
      withRules('x <= 80'),
      ['Constraint removed: Constraint 1'],
    ],
    [
      'a renamed rule',
      named({ A: 'x <= 5' }),
      named({ B: '5 >= x' }),
      ['Constraint renamed: A → B'],
    ],
    [
      'one that is changed too',
      named({ A: 'x <= 5' }),
      named({ B: 'x <= 6' }),
      ['Constraint renamed: A → B', 'B: 5 → 6'],
    ],
    ['another way to write it', named({ A: '2(x + y) <= 5' }), named({ A: '5.0 ≥ 2y + 2*x' }), []],
    [
      'a short rule',
      named({ A: 'x <= 5' }),
      named({ A: 'x + y <= 5' }),
      ['A: x <= 5 → x + y <= 5'],
    ],
    [
      'the end of a long rule',
      named({ A: `${long} + 3.5 x <= 9` }),
      named({ A: `${long} - 3.5 x >= -9` }),
      ['A: <= → >=', 'A: 3.5 x → -3.5 x', 'A: 9 → -9'],
    ],
    [
      'terms within long brackets',
      problemFile({ objective: `2(${long} + x^2)` }),
      problemFile({ objective: `3(${long} - xy)` }),
      [
        'Objective of a: 2(…) → 3(…)',
        'Objective of a, term added: -xy',
        'Objective of a, term removed: x^2',
      ],
    ],
    [
      'a second limit',
      named({ A: `${long} <= 9` }),
      named({ A: `1 <= ${long} <= 9` }),
      ['A: <= → <= … <=', 'A, term added: 1'],
    ],
    [
      'a renamed decision',
      PUMPS,
      renaming(PUMPS, { overtime: 'extra' }),
      ['Decision renamed: overtime → extra'],
    ],
    [
      'a renamed and changed parameter',
      PUMPS,
      { ...renaming(PUMPS, { wage: 'pay' }), parameters: { pay: 50, line_hours: 170 } },
      ['Parameter renamed: wage → pay', 'Pay: 45 → 50'],
    ],
  ])('%s', (_, before, after, changes) => expect(effects(before, after).changes).toEqual(changes));
});

describe('a decision with no label', () => {
  const before = problemFile({ objective: '3x + 2y - xy', rules: ['x + 4y <= 9', 'y <= 2'] });

  test.each([[{ x: 'w' }], [{ x: 'w', y: 'z' }], [{ x: 'y', y: 'z' }], [{ x: 'y', y: 'x' }]])(
    'is recognised under the names %o',
    (names) => {
      expect(effects(before, renaming(before, names))).toMatchObject({
        renamed: names,
        keptBounds: ['x', 'y'],
        measuredAlike: ['a', 'b'],
      });
    },
  );

  test('is recognised when one of its figures changes too', () => {
    const after = problemFile({
      names: ['x', 'z'],
      objective: '3x + 2z - xz',
      rules: ['x + 5z <= 9', 'z <= 2'],
    });
    expect(effects(before, after).changes).toEqual([
      'Constraint 1: 4z → 5z',
      'Decision renamed: y → z',
    ]);
  });

  test('is not taken for the one that it replaces, and the preview says what goes', () => {
    const after = problemFile({ names: ['x', 'z'], objective: '3x + 7z', rules: ['x + 2z <= 9'] });
    expect(effects(before, after).renamed).toEqual({});
    const seen = { problem: before, visibility: { hiddenBounds: [], hiddenObjectives: [] } };
    expect(previewAmendment(seen, after).losses).toEqual([
      'Any bounds on y',
      'Any walk-away of a',
      'Any plan that a party has proposed',
    ]);
  });
});

test('a unit stays the same when its spelling is corrected, and not when its size is', () => {
  const pairs = (text) =>
    text.split(', ').map((pair) => pair.split(' → ').map((unit) => ({ unit })));
  const respelt = pairs(
    'hrs → hours, h → Hours, huors → hours, tones → tonnes, unist → units, palets → pallets, kEUR → k€, K€ → k €, KWH → kWh, m2 → m², t/yr → tonnes per year, bed → beds, liter → litres',
  );
  const changed = pairs(
    'k€ → M€, € → k€, € → $, mW → MW, kW → kWh, kg → g, tons → ktons, million € → billion €, 100 t → 1000 t, h → shifts, cases → cages, moles → mmoles, Gb → GB, m → ms, €/h → €/day, m2 → m3',
  );
  expect(respelt.filter(([was, is]) => !isSameUnit(was, is))).toEqual([]);
  expect(changed.filter(([was, is]) => isSameUnit(was, is))).toEqual([]);
});

test('bounds, plans and walk-aways outlast new names and spellings, and the record verifies', async () => {
  const game = await newGame(PUMPS);
  await game.bid('plant', { overtime: [0, 20] });
  await game.setWalkAway('plant', 20000);
  await game.act('plant', { type: 'propose', point: { pumps: 400, lease: 0, overtime: 5 } });
  const next = structuredClone(renaming(PUMPS, { overtime: 'extra', wage: 'pay' }));
  next.variables[2].unit = 'hours';
  next.parties[1].unit = 'EUR';
  await amend(game, next);

  const { round, walkAways, latest } = game.record('plant').view;
  expect([round.bounds, walkAways, latest.dropped]).toEqual([
    { extra: [0, 20] },
    { plant: 20000 },
    {},
  ]);
  expect(round.proposals.at(-1).point).toEqual({ pumps: 400, lease: 0, extra: 5 });
  const file = await game.file('plant');
  expect(await verify(file)).toMatchObject({ ok: true });
  file.history.at(-1).renamed = { lease: 'extra' };
  expect(await verify(file)).toMatchObject({ ok: false });
});

describe('a confidential party', () => {
  const SECRET = pumpsWith(({ parties, parameters }) => {
    parameters.unit_cost = 30;
    Object.assign(parties[1], {
      confidential: true,
      minimize: 'wage overtime^2 + unit_cost pumps',
      brief: 'Go low.',
    });
  });
  const latestOf = (game, who) => game.record(who).view.latest;

  test('has its objective follow a renamed and changed parameter, and is told alone', async () => {
    const game = await newGame(SECRET);
    await game.setWalkAway('plant', 20000);
    const next = renaming(game.record().view.problem, { wage: 'pay', overtime: 'extra' });
    next.parameters.pay = 50;
    await amend(game, next);

    const { problem, walkAways, latest } = game.record('plant').view;
    expect(problem.parties[1].minimize).toBe('pay extra^2 + unit_cost pumps');
    expect(problem.parameters).toEqual({ unit_cost: 30, line_hours: 170, pay: 50 });
    expect(walkAways).toEqual({ plant: 20000 });
    expect(latest.privateChanges.plant.at(-1)).toBe(
      'Your confidential objective now has pay = 50 in place of wage = 45',
    );
    for (const other of ['office', FACILITATOR])
      expect(JSON.stringify(latestOf(game, other))).not.toMatch(/privateChanges|onfidential/);
    for (const who of ['plant', 'office'])
      expect(await verify(await game.file(who))).toMatchObject({ ok: true });
  });

  test('is told of its new brief and objective, while others hear only that they changed', async () => {
    const game = await newGame(SECRET);
    await game.act(FACILITATOR, { type: 'hand-over', personId: 'person-1' });
    const next = structuredClone(game.record('plant').view.problem);
    Object.assign(next.parties[1], {
      brief: 'Go lower.',
      minimize: 'wage overtime^2 + 1.75 unit_cost pumps',
    });
    await amend(game, next, 'plant');

    expect(latestOf(game, 'plant').privateChanges.plant).toEqual([
      'Your brief now reads: Go lower.',
      'Objective of Plant: unit_cost pumps → 1.75 unit_cost pumps',
    ]);
    expect(latestOf(game, 'office').changes).toEqual([
      'The brief of Plant was changed',
      'The confidential objective of Plant was changed',
    ]);
    expect(JSON.stringify(await game.file('office'))).not.toMatch(/Go low|unit_cost/);
  });

  test('is told of a mistake in words, which hint at no other party’s parameter', async () => {
    const both = structuredClone(SECRET);
    both.parties[0].confidential = true;
    const game = await newGame(both);
    for (const name of ['unit_cost', 'unit_cots', 'unit_costpumps']) {
      await expect(
        game.act('office', { type: 'set-objective', maximize: `2 ${name}` }),
      ).rejects.toThrow(
        new RegExp(`^At character 3 of your objective: “${name}” is not a variable. Add it`),
      );
    }
  });
});
