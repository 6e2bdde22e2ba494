// A plan of my own: its draft, its pastes, and what becomes of it when the network goes.
import { signUp } from '../support/client';
import { seatedNegotiation } from '../support/negotiation';
import { PLANTS } from '../support/plants';
import { pumpsWith } from '../support/pumps';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';

const partsOf = ({ dialog }) => ({
  score: dialog.getByRole('status', { name: 'How it scores' }),
  news: dialog.getByRole('status', { name: 'Last step' }),
  changes: dialog.getByRole('list', { name: 'Changes' }).getByRole('listitem'),
  field: (name) => dialog.getByRole('textbox', { name }),
});

const planOf = async (client, id) =>
  (await client.view(id)).round.proposals.find((plan) => plan.id === 'plan-office')?.point;

test('my draft is filled in, and outlasts its dialog, a reload, an amendment and the network', async ({
  baseURL,
  enterRoom,
}) => {
  const withTimeOff = (change = () => {}) =>
    pumpsWith((problem) => {
      problem.variables[2].min = -20;
      change(problem);
    });
  const { id, upper, facilitator } = await seatedNegotiation(baseURL, { problem: withTimeOff() });
  const room = await enterRoom(upper, id, PHONE);
  const { page, dialog, offers } = room;
  const { score, news, changes, field } = partsOf(room);
  const send = room.button('Put it on the table');

  await offers.propose();
  await dialog.getByRole('combobox', { name: 'Lease' }).selectOption('No');
  await field('Pumps').fill('600');
  await expect(field('Overtime')).toHaveAttribute('inputmode', 'text');
  await field('Overtime').fill('-5');
  await expect(score).toContainText(/breaks the constraint “Line”.*Line: \d+% of the limit/);
  await field('Overtime').fill('');
  await expect(dialog.getByText(/Filled in as \d+.*h/)).toBeVisible();
  await expect(changes.filter({ hasText: 'Overtime' })).toContainText('(filled in)');
  await expect(send).toBeEnabled();
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
  await expectAccessible(page);

  for (const leave of [
    () => page.keyboard.press('Escape'),
    () => page.mouse.click(3, 300),
    () => page.reload(),
  ]) {
    // A dialog starts to listen for clicks beside it a moment after it opens.
    await expect(async () => {
      await leave();
      await expect(dialog).toBeHidden({ timeout: 1000 });
    }).toPass({ timeout: 20_000 });
    await offers.propose();
    await expect(field('Pumps')).toHaveValue('600');
  }
  await field('Overtime').fill('12');
  const problem = withTimeOff(({ variables }) => (variables[2].unit = 'shifts'));
  await facilitator.do(id, { type: 'amend', problem });
  await expect(news).toContainText(/amended.*1 decision no longer apply/);
  await expect(field('Pumps')).toHaveValue('600');

  await page.context().setOffline(true);
  await field('Overtime').fill('10');
  await expect(score).toContainText('Your figures are kept');
  await page.context().setOffline(false);
  await expect(score).toContainText('53 550 €');

  await page.context().setOffline(true);
  await expect(room.offline).toBeVisible();
  await send.click();
  await expect(dialog).toBeHidden();
  await page.getByRole('button', { name: /^Drop/ }).click();
  await page.context().setOffline(false);
  await expect(room.offline).toBeHidden();
  expect(await planOf(upper, id)).toBeUndefined();
  await offers.propose();
  await send.click();
  await expect.poll(() => planOf(upper, id)).toEqual({ pumps: 600, lease: 0, overtime: 10 });
  await room.expectRound(2);

  await offers.propose();
  await expect(changes).toHaveCount(0);
  await field('Pumps').fill('555');
  await dialog.getByRole('button', { name: 'Discard' }).click();
  await expect(dialog).toBeHidden();
  await offers.propose();
  await expect(field('Pumps')).toHaveValue('600');
});

test('a paste into the Plan tab starts my plan, says what it changed, and can be undone', async ({
  baseURL,
  enterRoom,
}) => {
  const office = await signUp(baseURL);
  const { id, invitations } = await office.must('POST', '/api/negotiations', { problem: PLANTS });
  const { token } = invitations.find(({ seat }) => seat === 'office');
  await office.must('POST', `/api/invitations/${token}`);
  const room = await enterRoom(office, id, { permissions: ['clipboard-read', 'clipboard-write'] });
  const { page, dialog } = room;
  const { score, news, changes } = partsOf(room);
  async function paste(text) {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await page.getByRole('grid', { name: 'Sales (units)' }).focus();
    await page.keyboard.press('Control+v');
  }

  await paste('\tjan\tfeb\nPump\t50\t60');
  await expect(news).toHaveText('That changed 2 decisions.');
  await expect(changes).toHaveText([/Pump, jan.*→ 50/, /Pump, feb.*→ 60/]);
  await expect(dialog.getByRole('gridcell', { name: 'changed' })).toHaveCount(2);
  await expect(score.getByRole('listitem').first()).toContainText(/Profit.*worse than suggested/);
  await expectAccessible(page);

  await room.button('Keep for later').click();
  await paste('\tjan\nValve\t-7');
  await expect(changes).toHaveCount(3);
  await expect(score).toContainText('at least 0');
  await room.button('Undo').click();
  await expect(changes).toHaveCount(2);
  await dialog.getByRole('button', { name: /^Put back.*feb/ }).click();
  await expect(changes).toHaveCount(1);

  await paste('\tmar\nValve\t480');
  await expect(score).toContainText(/breaks the constraint.*Supply/);
  await room.button('Keep my changes, and fill in the rest').click();
  await expect(dialog.getByRole('gridcell', { name: 'filled in' }).first()).toContainText(/\d/);
  await room.button('Put it on the table').click();
  await expect
    .poll(() => planOf(office, id))
    .toMatchObject({ 'sales[pump,jan]': 50, 'sales[valve,mar]': 480 });
});
