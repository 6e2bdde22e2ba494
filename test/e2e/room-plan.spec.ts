import { changed } from '../support/amending';
import { signUp } from '../support/client';
import { example, seatedNegotiation } from '../support/negotiation';
import { PLANTS } from '../support/plants';
import { secretUnits } from '../support/secret-plants';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';

const CLIPBOARD = { permissions: ['clipboard-read', 'clipboard-write'] };

test('a plant reads its plan, asks for a total by keyboard, and sees what changed', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, parties, facilitator } = await seatedNegotiation(baseURL, { problem: PLANTS });
  const room = await enterRoom(parties[2], id);
  const { page, plan, asks } = room;
  await expect(plan.grid).toHaveAccessibleName('Production (units)');
  await expect(plan.arrangement).toContainText('plant: Lille');

  await plan.grid.focus();
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await expect(room.dialog).toHaveAccessibleName('Production, Lille, Pump, total');
  await asks.choose('At most', '120');
  await asks.sendNow();
  await room.expectRound(1);
  await expect(plan.grid).toBeFocused();
  await expect(plan.row('Pump').last()).toHaveText(
    /^120, −[\d.]+ on round 0, Your ask: at most 120/,
  );
  await expectAccessible(page);

  await plan.arrange({ Show: 'Change on today' });
  await expect(plan.row('Pump').last()).toHaveText(/^−60,/);
  await plan.arrange({ plant: 'All together', month: 'feb', Show: 'Today’s plan' });
  await page.reload();
  await expect(plan.arrangement).toHaveText(/Today’s plan.*plant: all.*month: feb/);
  await expect(plan.row('Total')).toHaveText(['260']);

  await parties[2].do(id, { type: 'set-demands', demands: [{ on: 'load[jan]', min: 600 }] });
  await plan.showPart('Capacity (% of the limit)');
  await expect(plan.row('Overall').first()).toHaveText('30%');
  await plan.arrange({ Show: 'The plan' });
  await expect(plan.row('Lille').first()).toHaveText(/^100%, at its limit/);

  const problem = changed(
    PLANTS,
    ({ parameters }) => void (parameters.capacity.values.lille = 700),
  );
  await facilitator.do(id, { type: 'amend', problem });
  await room.expectRound(3);
  await plan.arrange({ Show: 'Change on round…' });
  await expect(plan.arrangement).toContainText('Round 0 had another version of the problem');
  await expect(plan.row('Lille').last()).toHaveText('–');
  await plan.showPart('Sales (units)');
  await expect(plan.row('Total').last()).toHaveText(/^(0|[+−]\d)/);
});

test('a grid is selected and copied without asking, and a paste starts a plan of my own', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper } = await seatedNegotiation(baseURL, { problem: PLANTS });
  const room = await enterRoom(upper, id, CLIPBOARD);
  const { page, plan, dialog } = room;
  await plan.row('Pump').first().dragTo(plan.row('Valve').nth(1));
  await expect(plan.grid.getByRole('gridcell', { selected: true })).toHaveCount(4);
  await plan
    .row('Valve')
    .nth(2)
    .click({ modifiers: ['Shift'] });
  await expect(plan.grid.getByRole('gridcell', { selected: true })).toHaveCount(6);
  await expect(dialog).toBeHidden();

  const copied = await plan.copy();
  expect(copied).toMatch(/^Sales \(units\)\s+product\tjan\tfeb\tmar\tTotal\s+Pump\t/);
  await plan.row('Pump').first().click();
  await expect(dialog).toHaveAccessibleName('Sales, Pump, jan');
  await plan.paste(copied.replace(/Pump\t.*/, 'Pump\t11\t12\t13\t999'));
  await expect(dialog).toHaveAccessibleName('A plan of my own');
  await expect(dialog.getByRole('gridcell').filter({ hasText: 'changed' })).toHaveText([
    /^11,/,
    /^12,/,
    /^13,/,
  ]);
  await expect(dialog.getByRole('gridcell').nth(3)).toHaveText('36');
  await expectAccessible(page);
});

test('a plan with no sets is one plain grid, which shows a what-if on a phone', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper } = await seatedNegotiation(baseURL, { problem: example('second-line') });
  const { page, plan, asks } = await enterRoom(upper, id, PHONE);
  await expect(plan.part).toBeHidden();
  await expect(plan.tab.getByText('Scroll sideways for more columns')).toBeVisible();
  await expect(plan.row('Lease the second line').first()).toHaveText(/^(Yes|No)/);
  await plan.row('Overtime (hours)').first().tap();
  await asks.choose('At least', '777');
  await asks.keep();
  await expect(plan.row('Overtime (hours)').first()).toHaveText(
    /\+\d+.* on the plan without my what-if/,
  );
  await expectAccessible(page);
});

test('a long grid opens at my row, and draws only the cells in view', async ({
  baseURL,
  enterRoom,
}) => {
  const [facilitator, unit] = await Promise.all([signUp(baseURL), signUp(baseURL)]);
  const problem = secretUnits(40);
  const { id, invitations } = await facilitator.must('POST', '/api/negotiations', { problem });
  const { token } = invitations.find(({ seat }) => seat === 'unit_25');
  await unit.must('POST', `/api/invitations/${token}`);
  const { plan } = await enterRoom(unit, id);
  await expect(plan.row('unit_25')).toBeInViewport();
  expect(await plan.grid.getByRole('gridcell').count()).toBeLessThan(25);
  await plan.grid.press('Control+End');
  await expect(plan.row('Total')).toBeVisible();
});
