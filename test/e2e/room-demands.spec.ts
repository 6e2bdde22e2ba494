// Several goals, priorities, measures and demands, in the room.
import { example, seatedNegotiation } from '../support/negotiation';
import { PLANTS } from '../support/plants';
import { expectAccessible, expectWcag } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';

const demandRow = (room, number) => room.dialog.getByRole('group', { name: `Demand ${number}` });

test('a party ranks its goals, makes demands, and agrees', async ({ baseURL, enterRoom }) => {
  const { id, parties } = await seatedNegotiation(baseURL, { problem: example('pump-factory') });
  const [sales, plant, logistics] = parties;
  const room = await enterRoom(plant, id);
  const { page, dialog } = room;
  const ifSent = dialog.getByRole('status', { name: 'If sent' });

  const [balanced] = (await plant.view(id)).round.proposals.filter(({ id }) => id === 'balanced');
  await expect(room.offers.figures('Balanced', 'Plant (you)')).toHaveText(
    `${Math.round(100 * balanced.partyMemberships.plant)}%`,
  );
  await expect(room.offers.card('Balanced')).toContainText(/Orders filled % · target 98/);
  await expect(room.offers.card('Balanced')).toContainText(/Hours worked h · today 3\s355/);
  await expectAccessible(page);

  await room.button('Change my priorities').click();
  await expect(dialog).toContainText('can’t raise you above the other parties');
  await dialog.getByRole('textbox', { name: 'Overtime' }).fill('3');
  await expect(ifSent).toContainText(/Cost per unit[^:]*worse than now/);
  await room.button('Send priorities').click();
  await expect(page.getByRole('list', { name: 'Priorities' })).toContainText(/Overtime\s3/);

  await room.button('Review my demands').click();
  await expect(demandRow(room, 1).getByLabel('At least')).toHaveValue('2 800');
  await demandRow(room, 1).getByLabel('At least').fill('3400');
  await room.button('Add another').click();
  await expect(demandRow(room, 2).getByRole('combobox')).toBeFocused();
  await demandRow(room, 2).getByRole('combobox').selectOption('A formula');
  const formula = demandRow(room, 2).getByRole('textbox', { name: 'Formula' });
  await formula.fill('pumps_made * hours');
  await expect(demandRow(room, 2)).toContainText('this is curved');
  await expect(room.button('Send demands')).toBeDisabled();
  await formula.fill('');
  await formula.pressSequentially('pumps_made / valves_m');
  await formula.press('Enter');
  await demandRow(room, 2).getByLabel('At most').fill('0.4');
  await expect(demandRow(room, 2)).toContainText('Today: 0.3378. Everyone will see it.');

  await sales.do(id, { type: 'set-bounds', bounds: { pumps_sold: [1000, null] } });
  // The dialog hides the header from the queries by role.
  await expect(page.locator('header').getByText('Round 2', { exact: true })).toBeVisible();
  await expect(formula).toHaveValue('pumps_made / valves_made');
  await page.reload();
  await room.button('Review my demands').click();
  await expect(formula).toHaveValue('pumps_made / valves_made');
  await expect(ifSent).toContainText(/Plant: Overtime400\sh/);
  await expectWcag(page);
  await room.button('Send demands').click();
  await expect(room.offers.figures('Balanced', 'Hours worked')).toHaveText('3 400');

  await logistics.do(id, { type: 'set-demands', demands: [{ on: 'hours', max: 3300 }] });
  await expect(room.offers.deadlock).toContainText(
    /Logistics demands Hours worked at most 3\s300\sh/,
  );
  await room.button('Widen my demands').click();
  await expect(room.offers.figures('Balanced', 'Hours worked')).toHaveText('3 300');

  await page.setViewportSize(PHONE.viewport);
  await page.getByRole('tab', { name: 'Show the working' }).click();
  await expect(page.getByRole('list', { name: 'The working' })).toContainText('leximin');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);

  const { round } = await sales.view(id);
  for (const party of [sales, logistics])
    await party.do(id, { type: 'accept', round: round.number, proposal: 'balanced' });
  await expect(room.nextStep).toContainText('Sales and Logistics have accepted');
  await room.offers.accept('Balanced');
  await room.button('Accept and agree').click();
  await expect(room.offers.conclusion).toContainText('Agreement reached');
});

test('a private demand is flagged, guards an acceptance, and can be set aside', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower, facilitator } = await seatedNegotiation(baseURL, {
    privateBounds: true,
  });
  const room = await enterRoom(lower, id, PHONE);
  await room.button('Add a demand').click();
  await demandRow(room, 1).getByRole('combobox').selectOption('x2');
  await demandRow(room, 1).getByLabel('At least').fill('1.8');
  await expect(demandRow(room, 1)).toContainText('Hidden from the other parties');
  await expect(room.dialog).toContainText('The others could read x2 at least 1.8 off the plan');
  await expectAccessible(room.page);
  await room.button('Send demands').click();
  await room.expectRound(1);
  // The button that opened the dialog has gone.
  await expect(room.page.locator('#bounds')).toBeFocused();

  await upper.do(id, { type: 'propose', point: { x1: 2, x2: 1.5 } });
  const plan = `Upper level’s plan`;
  await room.offers.accept(plan);
  await expect(room.dialog).toContainText('It breaks your demand: x2 at least 1.8');
  await room.button('Close').click();

  const chair = await enterRoom(facilitator, id);
  await chair.button('Set aside: x2 at least 1.8').click();
  await chair.dialog.getByRole('textbox', { name: 'Reason' }).fill('Not in the mandate');
  await chair.button('Set it aside').click();
  await expect(room.history.timeline).toContainText(
    'set aside the demand of Lower level for x2 at least 1.8',
  );
  await expect(room.offers.card(plan)).not.toContainText('Breaks a demand');
  await expect(room.button('Add a demand')).toBeVisible();
});

test('a plant’s demand holds for each month, and names the one that clashes', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, parties, facilitator } = await seatedNegotiation(baseURL, { problem: PLANTS });
  const turin = parties[3];
  const room = await enterRoom(turin, id);

  await room.button('Add a demand').click();
  await demandRow(room, 1).getByRole('combobox').selectOption('load');
  await demandRow(room, 1).getByLabel('At least').fill('150');
  await expect(demandRow(room, 1)).toContainText(
    /for each month.*Today: 100\sh \(jan\) at its tightest/,
  );
  await room.button('Send demands').click();
  await expect(room.page.getByRole('list', { name: 'Demands' })).toContainText(
    /Hours worked at least 150\sh for each month/,
  );

  const amended = structuredClone(PLANTS);
  amended.parameters.capacity.values.lille = 520;
  await facilitator.do(id, { type: 'amend', problem: amended });
  await expect(room.page.getByRole('list', { name: 'Changes' }).first()).toHaveText(
    'Capacity, Lille: 600 → 520',
  );

  await turin.do(id, { type: 'set-bounds', bounds: { 'make[turin,valve,feb]': [null, 120] } });
  await expect(room.offers.deadlock).toContainText(
    /Turin demands Hours worked at least 150\sh for feb\./,
  );
});
