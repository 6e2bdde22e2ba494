import { expect, test } from 'vitest';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { goalAnalyses } from '@/lib/fgp/goal-analyses';
import { checkProblem } from '@/lib/problem/check';
import { officeAndUnits } from '@/test/support/many-parties';

const analysed = async (file) => goalAnalyses(await analyse(checkProblem(file)));

test.each([
  ['a total', (own) => own],
  ['a ratio', (own) => `(${own}) / cost`],
])('like parties that want %s get like worsts', async (_, formulaOf) => {
  const file = officeAndUnits(15, 2, () => 1);
  const parties = file.parties.map((party) => ({ ...party, maximize: formulaOf(party.maximize) }));
  const variables = [...file.variables, { name: 'cost', owner: 'office', min: 4, max: 5 }];
  const [, ...units] = await analysed({ ...file, parties, variables });
  // One unit takes 20 of the 120, and the other 14 share the rest.
  for (const { best, worst } of units) expect(worst / best).toBeCloseTo(100 / 14 / 20, 7);
});

test('a tie is shared only among the plans that are best for the sum', async () => {
  const file = officeAndUnits(12, 1, (j) => (j < 6 ? 2 : 1));
  const [, ...units] = await analysed(file);
  // One unit takes 10 of the 48. The rest goes to the six that are worth more to the office.
  const worsts = units.map(({ worst }) => Number(worst.toFixed(6)));
  expect(worsts).toEqual([...Array(6).fill(6.333333), ...Array(6).fill(0)]);
});

test('past the time limit, each ideal is a best point that is not proved to be the chosen one', async () => {
  const [, ...units] = goalAnalyses(
    await analyse(checkProblem(officeAndUnits(9, 1)), { timeLimitMs: 0 }),
  );
  for (const unit of units)
    expect(unit).toMatchObject({ best: 10, proved: false, outOfTime: true });
});

test('with more than two levels there is no Stackelberg outcome, and today’s plan is suggested', async () => {
  const file = officeAndUnits(2, 1);
  const outcomeUnder = (boss) => {
    const [office, first, second] = file.parties.map(({ level, ...party }) => party);
    const parties = [office, { ...first, reportsTo: 'office' }, { ...second, reportsTo: boss }];
    return stackelberg(checkProblem({ ...file, parties }));
  };
  expect(await outcomeUnder('office')).toMatchObject({ status: 'found' });
  expect(await outcomeUnder('unit0')).toEqual({
    status: 'unavailable',
    reason: expect.stringMatching(/two levels.*today’s plan/),
  });
});
