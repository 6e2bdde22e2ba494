// What a goal is called, and how its differences are rounded.
import { describe, expect, test } from 'vitest';
import { printedDifference } from '@/lib/common/format';
import { demandText } from '@/lib/display/demands';
import { displayModelOf } from '@/lib/display/display-model';
import { changeIn, outcomeText } from '@/lib/display/figures';
import { goalsAsShown } from '@/lib/problem/goal-labels';
import { giving } from '@/lib/display/outcomes';
import { changeText } from '@/lib/display/parts/plan-parts';
import { decisionCell } from '@/lib/display/parts/quantity-parts';
import { withoutSecrets } from '@/lib/negotiation/privacy/problem';
import { play } from '../../support/play';

const plain = (text) => text.replaceAll('\u00a0', ' ');

/** The figures are illustrative. */
const CLINICS = {
  title: 'Clinics',
  sets: { clinic: ['north', 'south'] },
  parties: [
    {
      id: 'centre',
      level: 'upper',
      goals: [
        { id: 'total', minimize: 'cost' },
        { id: 'wait', minimize: 'sum(wait, clinic)' },
        { id: 'worst', minimize: 'wait[south]' },
        { id: 'own', name: 'Outlay', unit: 'k€', minimize: 'cost' },
        { id: 'twice', minimize: '2 * cost' },
      ],
    },
    { each: 'clinic', level: 'lower', minimize: 'wait' },
  ],
  variables: [{ name: 'staff', over: ['clinic'], owner: 'clinic', max: 300, unit: 'h' }],
  measures: [
    { name: 'wait', formula: '10 - staff / 50', label: 'Waiting time', unit: 'weeks' },
    { name: 'cost', formula: '1000 * sum(staff)', label: 'Cost of care', unit: '€' },
  ],
  constraints: [{ rule: 'sum(staff) <= 500' }],
};

const { view } = (await play(CLINICS, { searchNoDeal: false })).record();
const display = displayModelOf(view.problem, view.analysis);

describe('a goal that is just a measure', () => {
  test('borrows the label and the unit that it lacks, and the problem stays as it is', () => {
    expect(display.goals.map(({ name, unit }) => [name, unit])).toEqual([
      ['centre: Cost of care', '€'],
      ['centre: Waiting time', 'weeks'],
      ['centre: worst', 'weeks'],
      ['centre: Outlay', 'k€'],
      ['centre: twice', undefined],
      ['north', 'weeks'],
      ['south', 'weeks'],
    ]);
    expect(view.problem.parties[0].goals[0]).toEqual({ id: 'total', minimize: 'cost' });
  });

  test('if it is confidential, has a unit for its holder alone, and one name for everyone', () => {
    const secret = structuredClone(CLINICS);
    secret.parties[0].confidential = true;
    secret.measures[1].owner = 'centre';
    const [mine, theirs] = [secret, withoutSecrets(secret)].map((copy) => goalsAsShown(copy)[0]);
    expect([mine.ownName, mine.unit]).toEqual(['total', '€']);
    expect([theirs.ownName, theirs.unit]).toEqual(['total', undefined]);
  });
});

test('a demand on a figure over today’s reads in words, and any other formula as it is', () => {
  const read = (on) => demandText({ on, min: 0.94 }, display);
  expect(read('wait / today(wait)')).toBe('Waiting time as a share of today at least 0.94');
  expect(read('wait / today(cost)')).toBe('wait / today(cost) at least 0.94');
});

describe('a difference is that of the two figures as they are printed', () => {
  test('for an outcome', () => {
    const [goal] = display.goals;
    const [from, to] = [293_260, 401_340].map((value) => giving(goal, value));
    expect([from, to].map((plan) => plain(outcomeText(goal, plan)))).toEqual([
      '293 300 €',
      '401 300 €',
    ]);
    expect(plain(changeIn(goal, from, to).size)).toBe('108 000 €');
    expect(changeIn(goal, from, giving(goal, 293_340))).toBeUndefined();
  });

  test('for a cell of the plan', () => {
    const figure = decisionCell(display.variables[0]);
    expect([100.04, 223.46].map(figure.bareText)).toEqual(['100', '223.5']);
    expect(changeText(figure, 100.04, 223.46)).toBe('+123.5');
  });

  test.each([
    ['0.1', '0.3', 0.2],
    ['−1\u00a0200.5', '3', 1203.5],
    ['1.5e-7', '0', -1.5e-7],
    ['96%', '100%', 4],
    ['>99%', '100%', NaN],
  ])('from %s to %s', (from, to, difference) => {
    expect(printedDifference(from, to)).toBe(difference);
  });
});

test('a problem that can’t hold calls its unnamed constraints by their numbers', async () => {
  const constraints = [{ rule: 'sum(staff) <= 5' }, { rule: 'sum(staff) >= 9' }];
  await expect(play({ ...CLINICS, constraints })).rejects.toThrow(
    ': constraints 1 and 2 cannot hold together.',
  );
  await expect(play({ ...CLINICS, constraints: [{ rule: 'sum(staff) >= 900' }] })).rejects.toThrow(
    ': constraint 1 cannot hold with',
  );
});
