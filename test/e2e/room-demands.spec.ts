// Asking by pointing, and the list of my asks.
import { example, seatedNegotiation } from '../support/negotiation';
import { PLANTS } from '../support/plants';
import { expectAccessible, expectWcag } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';

test('a party asks by pointing, with the keyboard and with the mouse', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, parties, addObserver } = await seatedNegotiation(baseURL, { problem: PLANTS });
  const [office, , lille] = parties;
  const room = await enterRoom(lille, id);
  const { asks, page, dialog } = room;
  const { keyboard } = page;
  const grid = page.getByRole('tabpanel').getByRole('grid');

  await test.step('a cell of mine becomes a bound, as a share of today', async () => {
    await grid.focus();
    await keyboard.press('Enter');
    await expect(dialog).toHaveAccessibleName('Production, Lille, Pump, jan');
    await expect(dialog).toContainText(/Today50\sunits/);
    await keyboard.press('Enter');
    await keyboard.type('120%');
    await expect(asks.form).toContainText(/New ask: at least 60\sunits\. Everyone will see it/);
    await expect(asks.ifSent).toHaveAttribute('aria-busy', 'false');
    await expectAccessible(page);

    await keyboard.press('Escape');
    await expect(grid).toBeFocused();
    await keyboard.press('Enter');
    await expect(asks.form.getByRole('textbox', { name: 'At least' })).toHaveValue('120%');
    await asks.keep();
    await expect(asks.list).toHaveText(/Pump, jan at least 60\sunits not sent/);
  });

  await test.step('my outcome becomes a demand, and a clash leads to what fits', async () => {
    await room.outcomes.first().click();
    await expect(dialog).toContainText('A demand is public, and a walk-away is not');
    await asks.choose('At least', '5000');
    await expect(asks.ifSent).toContainText(/No plan would fit.*Capacity/);
    await expect(asks.ifSent).toContainText(/The nearest that fits is 1\s800\sh/);
    await room.button('Use that').click();
    await expect(asks.ifSent).toContainText(/My outcome.*→ 1\s800\sh.*better/);
    await expect(asks.form).toContainText('It goes with your 1 other unsent ask');
    await asks.form.getByRole('textbox', { name: 'Reason' }).fill('Our crews are idle');
    await keyboard.press('Enter');
    await room.expectRound(1);
    expect((await office.view(id)).round).toMatchObject({
      bounds: { 'make[lille,pump,jan]': [60, null] },
      demands: { lille: [{ on: 'sum(load[lille], month)', min: 1800 }] },
      reason: 'Our crews are idle',
    });
    await expect(asks.list).toContainText(/gains me/);
  });

  await test.step('against my ask, another party is told the nearest that needs nothing of me', async () => {
    const other = await enterRoom(office, id);
    await other.asks.pick('Hours worked, Lille, jan');
    await other.asks.choose('At most', '100');
    await expect(other.asks.ifSent).toContainText('The clash is with the bound of Lille');
    await expect(other.asks.ifSent).toContainText(/The nearest that fits is 600\sh/);
    await other.asks.choose('Keep as it is');
    await expect(other.asks.ifSent).toContainText('Nobody’s outcome would change');
  });

  await test.step('an observer gets the figure and its reasons, and no asking', async () => {
    const observer = await enterRoom(await addObserver(), id);
    await expect(observer.page.getByRole('list', { name: 'Asks in force' })).toContainText(
      'Lille: Production, Lille, Pump, jan at least 60',
    );
    await observer.page.getByRole('tabpanel').getByRole('gridcell').first().click();
    await expect(observer.dialog).toContainText(/Today50\sunits/);
    await expect(observer.asks.form).toHaveCount(0);
    await observer.button('Why is it so?').click();
    await expect(observer.button('Why is it so?')).toHaveAttribute('aria-expanded', 'true');
  });

  await test.step('asks are removed from the list, or where they were made', async () => {
    await asks.open('My asks');
    await asks.dialog.getByRole('button', { name: /^Remove: Outcome of Lille/ }).click();
    await expect(asks.list).toContainText('Outcome of Lille: no longer asked');
    await expectWcag(page);
    await asks.close();
    await grid.press('Enter');
    await room.button('Remove it').click();
    await asks.sendNow();
    await room.expectRound(2);
    await expect(asks.card).toContainText('None yet');
  });
});

test('a party ranks its goals, makes demands, and agrees', async ({ baseURL, enterRoom }) => {
  const { id, parties } = await seatedNegotiation(baseURL, { problem: example('pump-factory') });
  const [sales, plant, logistics] = parties;
  const room = await enterRoom(plant, id);
  const { asks, page, dialog } = room;

  await room.button('My priorities').click();
  await expect(dialog).toContainText('can’t raise you above the other parties');
  await dialog.getByRole('textbox', { name: 'Overtime' }).fill('3');
  await expect(asks.ifSent).toContainText(/Cost per unit[^:]*worse/);
  await room.button('Send priorities').click();
  await room.expectRound(1);
  await asks.open('Others’');
  await expect(page.getByRole('list', { name: 'Priorities' })).toContainText(/Overtime\s3/);

  await asks.open('My asks');
  await expect(asks.list).toContainText(/Hours worked at least 2\s800\sh suggested, not sent/);
  await asks.dialog.getByRole('button', { name: /^Change: Hours worked/ }).click();
  await asks.choose('At least', '3400');
  await asks.keep();

  await asks.open('Ask');
  const formula = dialog.getByRole('textbox', { name: 'Formula' });
  await formula.fill('pumps_made * hours');
  await expect(dialog).toContainText('this is curved');
  await expect(room.button('Use it')).toBeDisabled();
  await formula.fill('');
  await formula.pressSequentially('pumps_made / valves_m');
  await formula.press('Enter');
  await expectWcag(page);
  await room.button('Use it').click();
  await asks.choose('At most', '0.4');
  await expect(dialog).toContainText(/Today0\.3378.*Everyone will see it\./);

  await sales.do(id, { type: 'set-bounds', bounds: { pumps_sold: [1000, null] } });
  // The dialog hides the header from the queries by role.
  await expect(page.locator('header').getByText('Round 2', { exact: true })).toBeVisible();
  await expect(asks.form.getByRole('textbox', { name: 'At most' })).toHaveValue('0.4');
  await asks.keep();
  await page.reload();
  await asks.open('My asks');
  await expect(asks.list).toContainText('pumps_made / valves_made at most 0.4');
  await expect(asks.ifSent).toContainText(/Overtime[^:]*400\sh/);
  await asks.send();
  await room.offers.expectFigures('Balanced', 'Measures', { 'Hours worked': '3 400 h' });

  await logistics.do(id, { type: 'set-demands', demands: [{ on: 'hours', max: 3300 }] });
  await expect(room.offers.deadlock).toContainText(
    /Logistics demands Hours worked at most 3\s300\sh/,
  );
  await page.getByRole('button', { name: /^Widen my/ }).click();
  await room.offers.expectFigures('Balanced', 'Measures', { 'Hours worked': '3 300 h' });

  await page.setViewportSize(PHONE.viewport);
  await room.showTab('Working');
  await expect(page.getByRole('list', { name: 'The working' })).toContainText('leximin');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);

  const { round } = await sales.view(id);
  for (const party of [sales, logistics])
    await party.do(id, { type: 'accept', round: round.number, proposal: 'balanced' });
  await expect(room.header).toContainText('2 of 3 have accepted');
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
  const { asks, page } = room;
  await asks.discard();

  await page.getByRole('tabpanel').getByRole('gridcell').first().tap();
  await expect(room.dialog).toHaveAccessibleName('x1');
  await asks.choose('At most', '1');
  await expect(asks.form).toContainText('Everyone will see it, since it reaches beyond');
  await expect(asks.ifSent).toContainText('without the others’ private');
  await expectAccessible(page);
  await room.button('Close').click();

  await asks.open('Ask');
  await asks.dialog.getByRole('textbox', { name: 'Formula' }).fill('2 x2 ');
  await room.button('Use it').click();
  await asks.choose('At least', '3.6');
  await expect(asks.form).toContainText('Hidden from the other parties');
  await expect(asks.form).toContainText('The others could read 2 x2 at least 3.6 off the plan');
  await asks.sendNow();
  await room.expectRound(1);
  await expect(asks.opener).toBeFocused();

  await upper.do(id, { type: 'propose', point: { x1: 2, x2: 1.5 } });
  await room.expectRound(2);
  const plan = `Upper level’s plan`;
  await room.offers.accept(plan);
  await expect(room.dialog).toContainText('breaks your demand: 2 x2 at least 3.6');
  await room.button('Close').click();

  const chair = await enterRoom(facilitator, id);
  await chair.button('See all asks, or set one aside').click();
  await chair.button('Set aside: 2 x2 at least 3.6').click();
  await chair.dialog.getByRole('textbox', { name: 'Reason' }).fill('Not in the mandate');
  await chair.button('Set it aside').click();
  await expect(room.history.timeline).toContainText(
    'set aside the demand of Lower level for 2 x2 at least 3.6',
  );
  await expect(room.offers.region).not.toContainText('Breaks a demand');
  await expect(asks.opener).toHaveText('Ask for something');
});

test('a plant’s demand holds for each month, and names the one that clashes', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, parties, facilitator } = await seatedNegotiation(baseURL, { problem: PLANTS });
  const turin = parties[3];
  const room = await enterRoom(turin, id);
  const { asks } = room;

  await asks.pick('Hours worked for each month');
  await expect(asks.dialog).toContainText(/Today: from 100\sh \(jan\) to 120\sh \(mar\)/);
  await asks.choose('At least', '150');

  const amended = structuredClone(PLANTS);
  amended.parameters.capacity.values.lille = 520;
  await facilitator.do(id, { type: 'amend', problem: amended });
  await expect(room.page.locator('header').getByText('Round 1', { exact: true })).toBeVisible();
  await asks.sendNow();
  await expect(asks.list).toContainText(/Hours worked at least 150\sh for each month/);
  await expect(room.history.timeline).toContainText('Capacity, Lille: 600 → 520');

  await turin.do(id, { type: 'set-bounds', bounds: { 'make[turin,valve,feb]': [null, 120] } });
  await expect(room.offers.deadlock).toContainText(
    /demands? Hours worked at least 150\sh for feb\./,
  );

  await asks.pick('Hours worked, Turin, mar');
  await asks.choose('At most', '300');
  amended.measures[0].unit = 'shifts';
  await facilitator.do(id, { type: 'amend', problem: amended });
  await expect(asks.dialog).toContainText('An amendment has just changed this figure');
});
