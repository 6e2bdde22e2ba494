import { seatedNegotiation } from '../support/negotiation';
import { expectAccessible } from './pages/accessibility';
import { expect, test } from './pages/fixtures';
import { RoomPage } from './pages/room';
import { ANSWERS, UPDATES, Wire } from './pages/wire';

test('an earlier round can be found, compared and brought back', async ({ baseURL, enterRoom }) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL, { privateBounds: true });
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2, 3] } });
  for (let count = 0; count < 20; count += 1)
    await lower.do(id, { type: 'message', text: `Point ${count}` });
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.2, 3] } });
  const room = await enterRoom(upper, id);

  await expect(room.history.timeline.locator('> li')).toHaveCount(20);
  await room.button('Older').click();
  await room.button('Open round 1').click();
  await expect(room.offers.figures('Models I and II', 'x1')).toHaveText('2');
  await expect(room.history.earlier.getByRole('button', { name: /^Accept/ })).toHaveCount(0);

  await room.button('Compare').click();
  await expect(room.dialog.getByRole('row', { name: 'x1' }).getByRole('cell')).toHaveText([
    '2 to 3',
    '2.2 to 3',
    '2',
    '2.2',
  ]);
  await expectAccessible(room.page);
  await room.button('Close').click();

  await room.button('Bring back my bounds').click();
  await room.expectRound(3);
  await expect(room.asks.field('x1: at least')).toHaveValue('2');
  const { latest, round } = await lower.view(id);
  expect([latest.changes, latest.reason, round.reason]).toEqual([null, undefined, undefined]);
});

test('a bad connection loses nothing and repeats nothing', async ({ baseURL, newBrowser }) => {
  const { id, facilitator, upper, lower } = await seatedNegotiation(baseURL);
  const page = await newBrowser(upper);
  const wire = await Wire.tap(page);
  const room = await new RoomPage(page).open(id);

  await test.step('a lost update is made good by the next', async () => {
    wire.holding = UPDATES;
    await lower.do(id, { type: 'message', text: 'First' });
    await expect.poll(() => wire.held.length).toBe(1);
    wire.holding = null;
    await lower.do(id, { type: 'message', text: 'Second' });
    await expect(room.history.timeline).toContainText(/Second.*First/);
  });

  await test.step('a change whose answer was lost is applied once, and the outbox survives a reload', async () => {
    wire.holding = ANSWERS;
    await room.asks.sendBounds();
    await room.expectRound(1);
    await wire.cut();
    await room.asks.sendBounds({ 'x1: at least': '2' });
    await expect(page.getByText('2 changes will be sent')).toBeVisible();
    await page.reload();
    wire.blocked = false;
    await expect(room.offers.figures('Models I and II', 'x1')).toHaveText('2');
    await room.expectRound(2);
  });

  await test.step('bounds that are refused go back into the form', async () => {
    await wire.cut();
    await room.asks.sendBounds({ 'x1: at least': '2.2' });
    await facilitator.do(id, { type: 'pause' });
    wire.blocked = false;
    await expect(page.getByRole('main').getByRole('alert')).toContainText('paused');
    await expect(room.asks.field('x1: at least')).toHaveValue('2.2');
    await expect(room.asks.bounds).toContainText('not sent');
  });

  await test.step('signing out elsewhere leads to the sign-in page', async () => {
    await upper.signOut();
    await expect(page).toHaveURL(`/sign-in?next=${encodeURIComponent(`/n/${id}`)}`);
  });
});
