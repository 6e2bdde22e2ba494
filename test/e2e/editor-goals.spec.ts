import { expect, test } from '@playwright/test';
import { example, seatedNegotiation } from '../support/negotiation';
import { expectWcag } from './pages/accessibility';

const button = (within, name) => within.getByRole('button', { name, exact: true });
const group = (within, name) => within.getByRole('group', { name, exact: true });
const field = (within, name) => within.getByRole('textbox', { name, exact: true });

test('goals, a measure and a demand are added in the form, and amend a negotiation', async ({
  page,
  baseURL,
  context,
}) => {
  const problem = example();
  problem.parties = [
    { id: 'uldm', name: 'Office', level: 'upper', maximize: '3 x1 + x2', unit: '€' },
    { id: 'lldm', name: 'Plant', level: 'lower', minimize: '7 x1 - x2', confidential: true },
  ];
  const { id, facilitator } = await seatedNegotiation(baseURL, { problem });
  await context.addCookies(facilitator.browserCookies());
  await page.goto(`/new?amend=${id}`);
  await expect(group(page, 'Plant').getByLabel('Wants to')).toHaveValue('');

  await button(page, 'Add a measure').click();
  await page.keyboard.type('extra');
  await field(group(page, 'Measure 1'), 'Formula').fill('max(0, x1 - 1)');

  const office = group(page, 'Office');
  await office.getByText('More goals, target and demands').click();
  await button(office, 'Suggest a demand').click();
  await page.keyboard.type('x1 x2');
  await field(office, 'At most').fill('2');
  await expect(field(office, 'Demand on')).toHaveAccessibleDescription(/curved.*walk-away/);
  await field(office, 'Demand on').fill('extra');

  await button(office, 'Add a goal').click();
  await page.keyboard.type('Strain');
  const strain = group(office, 'Goal 2');
  await strain.getByLabel('Wants to').selectOption('minimize');
  await field(strain, 'Objective').fill('extra / (x2 + 1)');
  await expect(strain.locator('annotation')).toContainText('\\dfrac');
  await strain.getByText('Weight, target and id').click();
  await field(strain, 'Target (100%)').fill('0.1');
  await expect(field(strain, 'Target (100%)')).toHaveAccessibleDescription(/needs a “worst”/);
  await field(strain, 'Worst (0%)').fill('2');

  await field(group(page, 'Measure 1'), 'Name').fill('overtime');
  await page.keyboard.press('Tab');
  await expect(field(office, 'Demand on')).toHaveValue('overtime');
  await expect(page.getByText('Ready to amend')).toBeVisible();
  await expectWcag(page);
  await button(page, 'Amend the problem…').click();
  await button(page, 'Amend the problem').click();
  await page.waitForURL(`/n/${id}`);

  const amended = (await facilitator.view(id)).problem;
  expect(amended.measures).toEqual([{ name: 'overtime', formula: 'max(0, x1 - 1)' }]);
  expect(amended.parties[0]).toMatchObject({
    goals: [
      { id: 'goal1', maximize: '3 x1 + x2', unit: '€' },
      { id: 'goal2', name: 'Strain', minimize: 'overtime / (x2 + 1)', target: 0.1, worst: 2 },
    ],
    demands: [{ on: 'overtime', max: 2 }],
  });
});
