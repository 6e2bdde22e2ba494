import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import loadHighs from 'highs';
import { signUp } from '../support/client';
import { example, seatedNegotiation } from '../support/negotiation';
import { expectAccessible } from './pages/accessibility';

let people;
test.beforeAll(async ({ baseURL }) => {
  people = await Promise.all(
    ['Analyst', 'Planner', 'Buyer', 'Engineer'].map((name) => signUp(baseURL, name)),
  );
});

/** Makes a round of each `[party index, bounds]`, then opens a tab of the room as the first party. */
async function openTab(page, tab, { changes = [], ...options } = {}) {
  const { id } = await seatedNegotiation(people[0].url, {
    facilitator: people[0],
    parties: people,
    ...options,
  });
  const setBounds = (party, bounds) => people[party].do(id, { type: 'set-bounds', bounds });
  for (const change of changes) await setBounds(...change);
  await page.context().addCookies(people[0].browserCookies());
  await page.goto(`/n/${id}`);
  await page.getByRole('tab', { name: tab }).click();
  return { setBounds, panel: page.getByRole('tabpanel', { name: tab }) };
}

async function sheetOf(figure) {
  await figure.getByRole('radio', { name: 'Table' }).click();
  return figure.getByRole('table');
}

test('the charts follow the rounds, and can be read by pointer, by keyboard or as tables', async ({
  page,
}) => {
  const { setBounds } = await openTab(page, 'Trade-offs', { changes: [[1, { x2: [0.25, 3] }]] });
  const [outcomes, region, rounds] = ['Who gets what', 'What can be decided', 'Round by round'].map(
    (name) => page.getByRole('figure', { name }),
  );
  await expect(outcomes.getByText('Best within the asks')).toBeVisible();
  await expect(outcomes.getByText('No deal')).toBeVisible();
  await expect(outcomes.getByText('Path of the rounds')).toBeVisible();

  await expect(page.getByRole('status', { name: 'What it costs' })).toContainText(
    /A gain of 0\.1 for Upper level costs Lower level about 0\.07\d/,
  );

  // A chart that scrolls under the pointer follows that, and not the keys.
  await page.mouse.move(0, 0);
  const tooltip = outcomes.locator('.recharts-tooltip-wrapper');
  await outcomes.getByRole('application').focus();
  await expect(tooltip).toContainText(
    /Balanced \(suggested\).*Upper level 10\.1 \(75%\).*Lower level 7\.376 \(75%\)/,
  );
  await page.keyboard.press('ArrowRight');
  await expect(tooltip).toContainText(/Models I and II.*Upper level 10\.11 \(76%\)/);
  await rounds.getByRole('application').first().focus();
  await page.keyboard.press('ArrowRight');
  await expect(rounds.getByRole('status').first()).toContainText(/Round 1.*Upper level 75%/);
  await region.locator('.recharts-scatter-symbol').last().hover();
  await expect(region.getByRole('status')).toContainText(
    /Ideal for Lower level.*x1 1\.556.*x2 2\.167/,
  );
  await expectAccessible(page);

  await setBounds(0, { x1: [2.9, 3] });
  await expect(outcomes).toContainText('Round 2 is a deadlock');
  await setBounds(0, { x1: [2.1, 3] });
  // The new round moves the page, which would make a click miss.
  await expect(outcomes).not.toContainText('Round 2 is a deadlock');
  await expect(outcomes.getByText('Best within the asks')).toBeVisible();
  await expect((await sheetOf(rounds)).getByRole('row')).toHaveText([
    /^Round/,
    /^Round 075%75%/,
    /^Round 175%75%/,
    /^Round 2Deadlock/,
    /^Round 392%48%/,
  ]);
  await expect((await sheetOf(region)).getByRole('row', { name: 'suggested' })).toContainText(
    /2\.11\.35$/,
  );
  await expect(
    (await sheetOf(outcomes)).getByRole('row', { name: 'Best within the asks' }).last(),
  ).toContainText('10.42');
  await expectAccessible(page);
});

test('a gap in the frontier is not drawn through', async ({ page }) => {
  const problem = {
    title: 'A gap',
    parties: [
      { id: 'a', level: 'upper', maximize: '(x - 1)^2 + 2 y - y^2' },
      { id: 'b', level: 'lower', minimize: 'x + y^2' },
    ],
    variables: [
      { name: 'x', owner: 'a', max: 3 },
      { name: 'y', owner: 'b', max: 2 },
    ],
    constraints: [],
  };
  await openTab(page, 'Trade-offs', { problem });
  const outcomes = page.getByRole('figure', { name: 'Who gets what' });
  await expect(outcomes).toContainText('The line has gaps');
  await expect(outcomes.locator('path[clip-path][stroke-width="1.5"]')).toHaveAttribute(
    'd',
    /^M[^M]+M[^M]+$/,
  );
});

test('any two of many goals are traded on a phone, and a point of the curve starts my own plan', async ({
  page,
}) => {
  await page.setViewportSize({ width: 375, height: 700 });
  const { panel } = await openTab(page, 'Trade-offs', { problem: example('water-authority') });
  const outcomes = page.getByRole('figure', { name: 'Who gets what' });
  await expect(panel.getByLabel('First goal')).toHaveValue('authority');
  await panel.getByLabel('Second goal').selectOption('city');
  await expect(panel.getByRole('status', { name: 'What it costs' })).toContainText(
    /if no other goal loses.*A gain of .* costs Water authority about.*if the other goals may lose/,
  );
  await expect(outcomes).toContainText('no other goal does worse than in the suggested plan');
  await panel.getByRole('radio', { name: 'Others let go' }).click();
  await expect(outcomes).toContainText('the outer limit');
  await panel.getByRole('radio', { name: 'Others held' }).click();

  const slider = panel.getByRole('slider', { name: 'Place on the curve' });
  await slider.press('Home');
  await expect(slider).toHaveAttribute('aria-valuetext', /^Water authority about .*City/);
  await expect(outcomes.getByText('My choice')).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
  await expectAccessible(page);

  await panel.getByRole('button', { name: 'Start my own plan from here' }).click();
  const others = page.getByRole('list', { name: 'The others' }).getByRole('listitem');
  await expect(others).toHaveText([/^City.*better than/, /Same as|better/, /Same as|better/]);
  await expect(page.getByRole('button', { name: 'Put it on the table' })).toBeEnabled();
});

test('the working is typeset, and its LP file solves without the bounds that are private', async ({
  page,
}) => {
  const changes = [
    [0, { x1: [0.5, 1.75] }],
    [1, { x2: [0.125, 1.625] }],
  ];
  const { panel } = await openTab(page, 'Working', { changes, privateBounds: true });
  await expect(panel.getByRole('heading')).toHaveCount(10);
  await expect(panel.locator('annotation', { hasText: '\\mu_1' }).first()).toContainText(
    '10.558 - 8.7191',
  );
  await expect(panel).toContainText('Bounds are private');
  await expect(panel.locator('annotation', { hasText: '0.125 \\le' })).toHaveCount(0);
  await expectAccessible(page);

  const download = page.waitForEvent('download');
  await panel.getByRole('button', { name: 'Download Model II' }).click();
  const text = readFileSync(await (await download).path(), 'utf8');
  expect(text).toContain('x1 <= 1.75');
  expect(text).not.toContain('1.625');
  expect((await loadHighs()).solve(text).Status).toBe('Optimal');
});

test('the working stays short and searchable with 200 variables', async ({ page }) => {
  const names = Array.from({ length: 200 }, (_, j) => `x${j + 1}`);
  const nearTo = (target) => names.map((name) => `(${name} - ${target})^2`).join(' + ');
  const problem = {
    title: 'Many products',
    parties: [
      { id: 'a', level: 'upper', minimize: nearTo(1) },
      { id: 'b', level: 'lower', minimize: nearTo(3) },
    ],
    variables: names.map((name, j) => ({ name, owner: j % 2 ? 'b' : 'a', max: 5 })),
    constraints: [],
  };
  await page.setViewportSize({ width: 375, height: 700 });
  const { panel } = await openTab(page, 'Working', { problem });
  await panel.getByRole('button', { name: 'Show more constraints and limits (192 left)' }).click();
  await expect(panel.getByRole('button', { name: '(142 left)' })).toBeVisible();
  await panel.getByText('Each ideal plan in full').click();
  await panel.getByRole('searchbox').fill('x177');
  await expect(panel.getByRole('table').getByRole('row').last().locator('> *')).toHaveText([
    'x177',
    '1',
    '3',
  ]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
});
