import { seatedNegotiation } from '../support/negotiation';
import { pumpsWith } from '../support/pumps';
import { expect, test } from './pages/fixtures';

const problem = pumpsWith(({ parties }) =>
  Object.assign(parties[1], { confidential: true, minimize: 'wage overtime^2 + 30 pumps' }),
);

test('names are changed in the form by way of taken ones, and the room keeps its positions', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, lower, ...people } = await seatedNegotiation(baseURL, { problem });
  await lower.do(id, { type: 'set-bounds', bounds: { overtime: [0, 5] } });
  const [facilitator, plant] = [
    await enterRoom(people.facilitator, id),
    await enterRoom(lower, id),
  ];
  await plant.asks.field('Overtime: at least').fill('2');
  await facilitator.facilitate('Amend the problem');
  const { page } = facilitator;
  const fieldOf = (variable, name) =>
    page
      .getByRole('group', { name: `Variable ${variable}` })
      .getByRole('textbox', { name, exact: true });
  const rule = page.getByRole('textbox', { name: 'Rule' });
  async function retype(field, ...texts) {
    for (const text of texts) {
      await field.selectText();
      await field.pressSequentially(text);
      await field.blur();
    }
  }

  await retype(fieldOf(3, 'Name'), 'lease');
  await expect(fieldOf(3, 'Name')).toHaveAccessibleDescription(/already called “lease”/);
  const wage = page.getByLabel('Name of parameter 2');
  await retype(wage, 'hourly pay');
  await expect(wage).toHaveAccessibleDescription(/Try “hourly_pay”/);
  await retype(fieldOf(3, 'Name'), 'pumps_hours', 'שעות');
  await retype(wage, 'line_hours', 'pay');
  await expect(rule).toHaveValue('0.3 pumps <= line_hours + שעות\u200e + 60 lease');

  // The marks that keep a formula in order take no keystroke, and aren't stored.
  await rule.press('Home');
  await rule.pressSequentially('שעות - שעותx');
  await rule.press('Backspace');
  await rule.pressSequentially(' + ');
  await page.getByLabel('Value of pay').fill('50');
  await fieldOf(3, 'Unit').fill('hours');
  await fieldOf(2, 'Unit').fill('presses');
  await page.getByRole('combobox', { name: 'Owner' }).nth(1).selectOption('plant');
  await facilitator.button('Amend the problem…').click();
  await expect(facilitator.dialog).toContainText('Parameter renamed: wage → pay');
  await expect(page.getByRole('list', { name: 'What will go' })).toHaveText('Any bounds on Lease');
  await facilitator.dialog.getByRole('button', { name: 'Amend the problem' }).click();
  await facilitator.expectRound(2);

  await plant.asks.close();
  const notice = plant.page.getByRole('region', { name: 'Amendment' });
  await notice.getByRole('button', { name: 'See what changed' }).click();
  await expect(plant.dialog.getByRole('list', { name: 'Only you are told' })).toContainText(
    'pay = 50',
  );
  await plant.button('Close').click();
  await expect(plant.asks.field('Overtime: at least')).toHaveValue('2');
  await expect(plant.asks.field('Overtime: at most')).toHaveValue('5');
  expect((await lower.view(id)).problem.constraints[0].rule).toBe(
    'שעות - שעות + 0.3 pumps <= line_hours + שעות + 60 lease',
  );

  await plant.asks.close();
  await plant.asks.discard();
  await plant.page.getByRole('button', { name: /my objective/i }).click();
  await plant.dialog.getByRole('textbox').fill('2 pmups');
  await plant.button('Use this objective').click();
  await expect(plant.dialog).toContainText(/At character 3 of your objective: .*“pumps”\?/);
});
