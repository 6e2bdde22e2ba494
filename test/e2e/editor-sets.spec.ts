import { expect, test } from '@playwright/test';
import { membersOf } from '../../lib/problem/sets';
import { signUp } from '../support/client';
import { PLANTS } from '../support/plants';
import { expectAccessible, expectWcag } from './pages/accessibility';

const button = (within, name) => within.getByRole('button', { name, exact: true });
const group = (within, name) => within.getByRole('group', { name, exact: true });
const field = (within, name) => within.getByRole('textbox', { name, exact: true });

let analyst;
test.beforeEach(async ({ baseURL, context }) => {
  analyst = await signUp(baseURL);
  await context.addCookies(analyst.browserCookies());
});

// The figures are from G. B. Dantzig, Linear Programming and Extensions (1963), chapter 3.3, as the GAMS model trnsport has them.
const TABLES = [
  ['supply', ['cannery'], 'Cannery\tCases\nSeattle\t350\nSan Diego\t600\n'],
  ['demand', ['market'], 'New York\t325\nChicago\t300\nTopeka\t275\n'],
  [
    'distance',
    ['cannery', 'market'],
    '\tSan Diego\tSeattle\nTopeka\t1.4\t1.8\nChicago\t1.8\t1.7\nNew York\t2.5\t2.5\n',
  ],
] as const;

test('a transport problem is built from a spreadsheet’s tables, with no YAML', async ({ page }) => {
  const { keyboard } = page;
  const dialog = page.getByRole('dialog');
  async function addNamed(what, name) {
    await button(page, `Add a ${what}`).click();
    await keyboard.type(`${name}\n`);
  }
  await page.goto('/new?draft=transport');

  for (const [set, members] of [
    ['cannery', ['Seattle', 'San Diego']],
    ['market', ['New York', 'Chicago', 'Topeka']],
  ]) {
    await addNamed('set', set);
    for (const member of members) {
      await field(page, `New member of ${set}`).fill(member);
      await keyboard.press('Enter');
    }
  }
  for (const [name, sets, copied] of TABLES) {
    await addNamed('table', name);
    const table = group(page, `Table ${name}`);
    for (const set of sets) await table.getByRole('checkbox', { name: set }).check();
    await button(table, 'Paste').click();
    await dialog.getByRole('textbox').fill(copied);
    await button(dialog, 'Continue').click();
    await button(dialog, 'Use this data').click();
    await expect(table).not.toContainText('to fill');
  }
  await addNamed('parameter', 'freight');
  await field(page, 'Value of freight').fill('90 * distance / 1000');

  const ship = group(page, 'Variable 1');
  await field(ship, 'Name').fill('ship');
  await ship.getByRole('checkbox', { name: 'cannery' }).check();
  await ship.getByRole('checkbox', { name: 'market' }).check();
  await button(page, 'Remove variable 2').click();

  const office = group(page, 'Upper level');
  await office.getByLabel('Wants to').selectOption('minimize');
  await field(office, 'Objective').pressSequentially('sum(fr');
  await keyboard.press('Tab');
  await keyboard.type(' * sh\n)');
  await expect(field(office, 'Objective')).toHaveValue('sum(freight * ship)');
  const works = field(group(page, 'Lower level'), 'Objective');
  await works.pressSequentially('ship[to\n, s');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText([/seattle/, /san_diego/]);
  await expectWcag(page);
  await keyboard.type('\n]');
  await expect(works).toHaveValue('ship[topeka, seattle]');

  await field(page, 'Rule').fill('sum(ship, market) <= supply');
  await button(page, 'Add a constraint').click();
  await keyboard.type('sum(ship, cannery) >= demand');
  await expect(field(page, 'Rule').last()).toHaveAccessibleDescription(/For each market: 3 rules/);
  await expect(page.getByText('2 parties, 6 decisions, 5 rules')).toBeVisible();

  const [answer] = await Promise.all([
    page.waitForResponse('/api/problems/analyse'),
    button(page, 'Preview the payoffs').click(),
  ]);
  await expect(page.getByRole('table', { name: 'Payoff matrix' })).toContainText('153.7');
  const { problem } = answer.request().postDataJSON();
  const { analysis } = await (await page.request.post(answer.url(), { data: { problem } })).json();
  expect(analysis.parties[0].best).toBeCloseTo(153.675, 6);
});

test('on a phone, a plan is amended with a new member, and no formula is touched', async ({
  page,
}) => {
  const { keyboard } = page;
  const { id } = await analyst.must('POST', '/api/negotiations', { problem: PLANTS });
  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto(`/new?amend=${id}`);
  await expect(field(group(page, 'Measure 1'), 'Formula')).toHaveAccessibleDescription(
    /For each plant and month: 6 values. Today: 100 to 260\sh/,
  );

  await group(page, 'Set month').getByRole('button').click();
  await button(page, 'Remove mar').click();
  await expect(page.getByText('Removed mar, with 2 figures.')).toBeVisible();
  await button(page, 'Undo').click();
  await field(page, 'New member of month').fill('Easter');
  await keyboard.press('Enter');
  await button(page, 'Move Easter up').click();
  await expect(group(page, 'Table forecast')).toContainText('2 to fill');
  await expectAccessible(page);
  await page.getByRole('button', { name: /starting with Pump, Easter/ }).click();
  await keyboard.type('150\n300\n');
  await button(page, 'Amend the problem…').click();
  await expect(page.getByRole('list', { name: 'Changes' })).toContainText('Easter');
  await button(page, 'Amend the problem').click();
  await page.waitForURL(`/n/${id}`);

  const { problem } = await analyst.view(id);
  expect(membersOf(problem, 'month').map(({ id }) => id)).toEqual(['jan', 'feb', 'easter', 'mar']);
  expect(problem.parameters.forecast.values).toEqual({
    pump: [200, 240, 150, 280],
    valve: [400, 400, 300, 480],
  });
});
