// What the report picks for its first page, and how it lays a plan out for paper.
import { expect, test } from 'vitest';
import { outcomeRows } from '@/app/_features/report/board/branches';
import { usedLimits } from '@/app/_features/report/board/used-limits';
import { gridOf, shareOut } from '@/app/_features/report/plan/layout';
import { yardstickOf } from '@/app/_features/report/yardstick';
import { displayModelOf } from '@/lib/display/display-model';
import { partsOf } from '@/lib/display/parts/plan-parts';
import { checkProblem } from '@/lib/problem/check';
import { PLANTS } from '../../support/plants';
import { studyOf } from '../../support/play';
import { largeGroup } from '../../support/report-games';

async function shown(file) {
  const study = await studyOf(checkProblem(file), { searchNoDeal: false });
  return { ...study, display: displayModelOf(study.problem, study.analysis) };
}

test('a plan is held against today, or else no deal, or else the targets', async () => {
  const { display, stackelberg } = await shown(PLANTS);
  const [profit, service] = display.goals;
  expect(yardstickOf({ stackelberg }, display).heading).toBe('Today');
  const noDeal = { ...stackelberg, today: undefined };
  expect(yardstickOf({ stackelberg: noDeal }, display).heading).toBe('No deal');
  const targets = yardstickOf({ stackelberg: null }, display);
  expect(targets.textOf(service)).toBe('95%');
  expect(targets.textOf(profit)).toMatch(/^best \d/);
});

test('of many parties, the branch with the least satisfied comes first and names them', async () => {
  const { display } = await shown(largeGroup(2));
  const values = Object.fromEntries(display.goals.map(({ id, best }) => [id, best]));
  const { goals, branches, moreBranches } = outcomeRows(display, { values: { ...values, s16: 0 } });
  expect(goals.map(({ party }) => party.id)).toEqual(['board', 'board', 'board']);
  expect(branches[0].head.id).toBe('d8');
  expect(branches[0].parties).toHaveLength(6);
  expect(branches[0].worstServed.id).toBe('s16');
  expect(branches.length + moreBranches).toBe(8);
});

test('a limit that is used up is named by its cell, or counted', async () => {
  const { problem, display, stackelberg } = await shown(PLANTS);
  const plan = { ...stackelberg.point, 'make[turin,valve,feb]': 400, 'sales[valve,feb]': 400 };
  expect(usedLimits(problem, display, plan)).toEqual([
    { label: 'Capacity, Turin, feb', where: '' },
    { label: 'Supply', where: 'in 5 of 6' },
    { label: 'Sales, Valve, feb, at its most', where: '' },
  ]);
});

test('a grid that is cut short keeps the totals of all its rows', async () => {
  const { problem, display, stackelberg } = await shown(PLANTS);
  const [make] = partsOf({ problem }, display);
  const [whole, cut] = [100, 4].map((most) => gridOf(make, { plan: stackelberg.point }, most));
  expect([whole.isCut, cut.isCut]).toEqual([false, true]);
  expect(cut.table.rows).toEqual([whole.table.rows[0], whole.table.rows.at(-1)]);
  expect(cut.table.rows[1].cells.map(({ text }) => text)).toEqual(['250', '260', '310', '820']);
});

test('small grids stay whole beside a very large one', () => {
  expect(shareOut([9000, 40, 900, 10], 1050)).toEqual([500, 40, 500, 10]);
});
