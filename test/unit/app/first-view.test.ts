// The rows of Everyone, and how an outcome is set against today.
import { describe, expect, test } from 'vitest';
import { formatChange, formatQuantity } from '@/lib/common/format';
import { theConstraint } from '@/lib/common/wording';
import { displayModelOf } from '@/lib/display/display-model';
import { giving } from '@/lib/display/outcomes';
import { rowsInBrief } from '@/lib/display/party-rows';
import { goalLabel, standingOf, yardstickFor } from '@/lib/display/standing';
import { PLANTS } from '../../support/plants';
import { play } from '../../support/play';
import { teams } from '../../support/teams';

const plain = (text) => text.replaceAll('\u00a0', ' ');

async function displayOf(problem) {
  const { view } = (await play(problem, { searchNoDeal: false })).record();
  return { view, ...displayModelOf(view.problem, view.analysis) };
}

describe('the parties in brief', async () => {
  const { parties, party } = await displayOf(teams(6, 2, 1));
  const levels = { t5: 0.1, hills: 0.2, t3: 0.3 };
  const served = ({ id }) => levels[id] ?? 0.5;
  function briefFor(me, most = 6) {
    const { rows, rest } = rowsInBrief(parties, me && party(me), served, most);
    const counted = [...rows.flatMap(({ members }) => members), ...rest];
    expect(counted.map(({ id }) => id).sort()).toEqual(parties.map(({ id }) => id).sort());
    return rows.map(({ party, depth, members }) => `${depth} ${party.id} ${members.length}`);
  }

  test('my branch is open, and the other rows go to the branches with the worst-served', () => {
    expect(briefFor('t8')).toEqual(['0 office 1', '1 west 1', '2 t8 1', '1 east 3', '1 hills 3']);
  });

  test('a neighbour who is worse off than any other branch has a row', () => {
    expect(briefFor('t6')).toEqual(['0 office 1', '1 east 1', '2 t6 1', '2 t5 1', '1 hills 3']);
  });

  test('with no seat, the branches are listed worst first, and equals keep their order', () => {
    expect(briefFor()).toEqual(['0 office 1', '1 east 3', '1 hills 3', '1 south 3', '1 north 3']);
  });

  test('parties that all fit keep the order of the tree', () => {
    expect(briefFor('t8', 19).slice(0, 4)).toEqual(['0 office 1', '1 north 1', '2 t1 1', '2 t2 1']);
  });
});

describe('an outcome', async () => {
  const display = await displayOf(PLANTS);
  const [profit, service, cost] = display.goals;
  function textOf(goal, value, yardstick) {
    const { change, against } = standingOf(goal, giving(goal, value), yardstick);
    return plain(`${change} ${against}`);
  }
  const today = (value) => ({ name: 'today', value });

  test('is better than today when it is higher, or lower for a goal that is minimised', () => {
    expect(textOf(profit, 53_000, today(50_000))).toBe('3 000 € (6.0%) better than today');
    expect(textOf(cost, 12_000, today(10_000))).toBe('2 000 € (20%) worse than today');
    expect(textOf(cost, 9_000, today(10_000))).toBe('1 000 € (10%) better than today');
    expect(textOf(cost, 10_000, today(10_000))).toBe('Same as today');
  });

  test('has no share where one would mislead', () => {
    expect(textOf(service, 60, today(50))).toBe('10 points better than today');
    expect(textOf(profit, 1_000, today(0))).toBe('1 000 € better than today');
    expect(textOf(profit, 1_000, today(-1_000))).toBe('2 000 € better than today');
  });

  test('is set against today, or else no deal, or else its target, or else its best', () => {
    const { stackelberg } = display.view;
    expect(yardstickFor(service, { stackelberg }).name).toBe('today');
    const noDeal = { ...stackelberg, today: undefined };
    expect(yardstickFor(service, { stackelberg: noDeal }).name).toBe('no deal');
    const target = yardstickFor(service, { stackelberg: null });
    expect(textOf(service, 90, target)).toBe('5 points from the target, 95%');
    expect(textOf(cost, cost.best, yardstickFor(cost, { stackelberg: null }))).toBe(
      'At its very best',
    );
  });

  test('has its goal’s name, or that of the measure that it is', async () => {
    expect(goalLabel(profit, display)).toBe('Profit');
    expect(goalLabel(cost, display)).toBe('Outcome');
    const tree = await displayOf(teams(1, 2, 1));
    expect(goalLabel(tree.party('t1').goals[0], tree)).toBe('Year');
  });
});

test('one of a counted unit is in the singular', () => {
  const texts = [
    formatQuantity(1, 'people'),
    formatChange(-1, 'hours'),
    formatQuantity(11, 'people'),
    formatQuantity(1, 'ms'),
  ];
  expect(texts.map(plain)).toEqual(['1 person', '−1 hour', '11 people', '1 ms']);
});

test('a constraint with no name of its own goes by its number', () => {
  expect(['Constraint 1', 'Constraint 2, Lille', 'Budget'].map(theConstraint)).toEqual([
    'constraint 1',
    'constraint 2 for “Lille”',
    'the constraint “Budget”',
  ]);
});
