import { example, seatedNegotiation } from '../support/negotiation';
import { PLANTS } from '../support/plants';
import { expectAccessible, expectWcag } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';
import { RoomPage } from './pages/room';
import { ANSWERS, Wire } from './pages/wire';

test('bounds are typed as values or tolerances, and an update leaves them alone', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL);
  const room = await enterRoom(upper, id);
  const { asks, page } = room;
  await expect(asks.bounds).toContainText('My ideal 2.308');
  await expect(asks.bounds).toContainText('Plan 1.932');

  await asks.field('x1: at least').fill('1,500');
  await expect(asks.bounds.getByRole('alert')).toContainText('ambiguous');
  await expect(room.button('Send bounds')).toBeDisabled();

  await asks.field('x1: at least').fill('1,');
  await lower.do(id, { type: 'set-bounds', bounds: { x2: [0.25, 3] } });
  await room.expectRound(1);
  await page.keyboard.type('7');
  await expect(asks.field('x1: at least')).toHaveValue('1,7');

  await asks.useTolerances();
  await asks.field('x1: above ideal').fill('0,5');
  // A phone's keypad for decimals has no minus, and a tolerance can be negative.
  await expect(asks.field('x1: above ideal')).toHaveAttribute('inputmode', 'text');
  await asks.field('Reason (optional)').fill('The board insists');
  await asks.field('x1: above ideal').press('Enter');
  await room.expectRound(2);
  await expect(room.history.timeline).toContainText('The board insists');
  expect((await lower.view(id)).round.bounds.x1).toEqual([1.7, expect.closeTo(30 / 13 + 0.5, 6)]);

  await test.step('the goal is curved, so it leads to the walk-away', async () => {
    await room.outcomes.first().click();
    await expect(room.dialog).toContainText('This goal is curved');
    await room.button('Set my walk-away').last().click();
    await expect(room.dialog).toContainText('The worst outcome that you would agree to');
  });
});

test('what I did to unsent bounds stands', async ({ baseURL, enterRoom }) => {
  const problem = structuredClone(example());
  problem.variables[0].unit = 'units';
  const { id, upper, facilitator } = await seatedNegotiation(baseURL, { problem });
  const room = await enterRoom(upper, id);
  const { asks, page } = room;
  const least = () => asks.field('x1: at least');

  await test.step('discarded suggestions stay away, in another tab too', async () => {
    await expect(least()).toHaveValue('1.5');
    await asks.discard();
    await expect(asks.card).toBeFocused();
    await page.reload();
    await expect(least()).toHaveValue('');
    const other = await new RoomPage(await page.context().newPage()).open(id);
    await expect(other.asks.field('x1: at least')).toHaveValue('');
    await other.page.close();
  });

  await test.step('typed ones outlast a reload', async () => {
    await least().fill('2,1');
    await asks.field('Reason (optional)').fill('Our floor');
    await page.reload();
    await expect(least()).toHaveValue('2,1');
    await expect(asks.field('Reason (optional)')).toHaveValue('Our floor');
    await asks.send();
    await room.expectRound(1);
  });

  await test.step('an edit leaves an earlier round, whose bounds come back only after a warning', async () => {
    await room.history.openRound(0);
    await expect(room.history.earlier).toBeVisible();
    await least().fill('2.2');
    await expect(room.history.earlier).toBeHidden();
    await room.history.openRound(0);
    await room.button('Bring back my bounds').click();
    await room.button('Cancel').click();
    await expect(least()).toHaveValue('2.2');
    await room.button('Bring back my bounds').click();
    await room.button('Discard them, and bring back').click();
    await room.expectRound(2);
    await expect(least()).toHaveValue('');
    await expect(room.history.earlier).toBeHidden();
  });

  await test.step('refused ones come back', async () => {
    await page.context().setOffline(true);
    await expect(room.offline).toBeVisible();
    await asks.sendBounds({ 'x1: at least': '2' });
    await expect(asks.bounds).toContainText('waiting to be sent');
    await facilitator.do(id, { type: 'pause' });
    await page.context().setOffline(false);
    await expect(asks.bounds).toContainText('not sent', { timeout: 15_000 });
    await expect(least()).toHaveValue('2');
    await facilitator.do(id, { type: 'resume' });
  });

  await test.step('they follow a renaming that came while the tab was elsewhere, but no new unit', async () => {
    await page.goto('/');
    const renamed = JSON.parse(JSON.stringify(problem).replaceAll('x1', 'pumps'));
    await facilitator.do(id, { type: 'amend', problem: renamed });
    await room.open(id);
    await expect(asks.field('pumps: at least')).toHaveValue('2');
    renamed.variables[0].unit = 'dozens';
    await facilitator.do(id, { type: 'amend', problem: renamed });
    await expect(asks.bounds).toContainText('dozens');
    await expect(asks.field('pumps: at least')).toHaveValue('');
  });
});

test('a what-if is marked as unsent, and a late answer never replaces a newer one', async ({
  baseURL,
  newBrowser,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL);
  const page = await newBrowser(upper);
  const wire = await Wire.tap(page);
  const room = await new RoomPage(page).open(id);
  const { asks } = room;

  wire.holding = ANSWERS;
  await asks.field('x1: at least').fill('2');
  await expect.poll(() => wire.held.length).toBe(1);
  wire.holding = null;
  await asks.field('x1: at least').fill('2.2');
  await expect(asks.bounds).toContainText('Plan 2.2');
  wire.release();
  // Frames arrive in order, so once this message shows, the late answer has come too.
  await lower.do(id, { type: 'message', text: 'Any news?' });
  await expect(room.history.announced).toContainText('Any news?');
  await expect(asks.bounds).toContainText('Plan 2.2');

  await expect(asks.whatIf).toBeVisible();
  await expect(asks.card.getByRole('status').filter({ hasText: 'My outcome' })).toContainText(
    '10.1 → 10.52',
  );
  await expect(room.offers.acceptButton).toHaveCount(0);
  await expectAccessible(page);
  expect((await lower.view(id)).round.number).toBe(0);

  await page.getByRole('button', { name: 'Look at round 0' }).click();
  await expect(asks.bounds).toContainText('Plan 1.932');
  await asks.discard();
  await expect(asks.field('x1: at least')).toHaveValue('');
});

test('a deadlock says what clashes, and one click on a phone ends it', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL);
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.5, 3] } });
  await lower.do(id, { type: 'set-bounds', bounds: { x2: [1.5, 3] } });
  const room = await enterRoom(lower, id, PHONE);

  await expect(room.offers.deadlock).toContainText('x1 to be at least 2.5.');
  await expect(room.offers.deadlock).toContainText('x2 to be at least 1.5.');
  await expect(room.offers.deadlock).toContainText('Resource B');
  await expectAccessible(room.page);
  await room.page.getByRole('button', { name: /^Widen my/ }).click();
  await expect(room.asks.bounds).toContainText('Plan 0.75');
  await expect(room.asks.field('x2: at least')).toHaveValue('0.75');
});

test('private bounds stay out of the other party’s room', async ({ baseURL, enterRoom }) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL, { privateBounds: true });
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.468, 2.975] } });
  const room = await enterRoom(lower, id);
  const { asks, page } = room;
  await expect(room.history.timeline).toContainText('changed their private bounds');

  await asks.field('x2: at least').fill('1.5');
  await expect(asks.card).toContainText('worked out without the others’ private');
  const readable = page.getByRole('status', { name: 'What the others could read' });
  await expect(readable).toContainText('x2 at least 1.5');
  await room.button('use your walk-away').click();
  await expect(room.dialog).toContainText('The worst outcome that you would agree to');
  await room.button('Cancel').click();

  await asks.send();
  await expect(room.offers.deadlock).toContainText(
    'Upper level has private bounds or demands that are part of the clash',
  );
  await asks.open('My bounds');
  await expect(asks.dialog).toContainText(
    'a plan that a bound holds back shows that bound’s exact value',
  );
  await asks.open('Others’');
  await expect(asks.dialog).toContainText('Bounds are private here');
  await expect(page.locator('body')).not.toContainText(/2\.468|2\.975/);
});

test('bounds over sets are typed and pasted into a grid', async ({ baseURL, enterRoom }) => {
  const { id, parties } = await seatedNegotiation(baseURL, {
    problem: PLANTS,
  });
  const lille = parties[2];
  const room = await enterRoom(lille, id, { permissions: ['clipboard-read', 'clipboard-write'] });
  const { asks, page } = room;
  async function paste(text) {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await page.keyboard.press('Control+v');
  }

  await asks.open('My bounds');
  const cells = asks.dialog.getByRole('gridcell');
  await cells.first().click();
  await paste('10\t20\t30\r\n40\t\t60\r\n');
  await expect(cells.last()).toHaveText('60, not sent');

  await asks.dialog.getByRole('radio', { name: 'At most' }).click();
  await cells.first().click();
  await page.keyboard.type('5\n');
  await expect(asks.dialog).toContainText('Correct Production, Lille, Pump, jan before you send');
  await cells.first().click();
  await page.keyboard.type('150\n');
  await expect(asks.ifSent).toHaveAttribute('aria-busy', 'false');
  await expectWcag(page);

  await paste('plant\tproduct\tmonth\tmake\nTurin\tValve\tjan\t7\n');
  await expect(asks.dialog).toContainText('make[turin,valve,jan] is no decision of yours');

  await asks.send();
  await room.expectRound(1);
  expect((await lille.view(id)).round.bounds).toEqual({
    'make[lille,pump,jan]': [10, 150],
    'make[lille,pump,feb]': [20, null],
    'make[lille,pump,mar]': [30, null],
    'make[lille,valve,jan]': [40, null],
    'make[lille,valve,mar]': [60, null],
  });
  await expect(asks.card).toContainText('My asks (5)');

  await asks.sendBounds({ 'Production, Lille, Valve, feb: at most': '300' });
  await expect(asks.card).toContainText('My asks (6)');
});
