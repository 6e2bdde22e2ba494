import { seatedNegotiation } from '../support/negotiation';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';
import { RoomPage } from './pages/room';
import { ANSWERS, Wire } from './pages/wire';

test('bounds are typed, dragged or given as tolerances, and an update leaves them alone', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL);
  const room = await enterRoom(upper, id);
  await expect(room.asks.bounds).toContainText('My ideal 2.308');
  await expect(room.asks.bounds).toContainText('Suggested 1.932');

  await room.asks.field('x1: at least').fill('1,500');
  await expect(room.asks.bounds.getByRole('alert')).toContainText('ambiguous');
  await expect(room.button('Send bounds')).toBeDisabled();

  await room.asks.field('x1: at least').fill('1,');
  await lower.do(id, { type: 'set-bounds', bounds: { x2: [0.25, 3] } });
  await expect(room.history.announced).toContainText(
    'Satisfaction in round 1: Upper level 75%, Lower level 75%',
  );
  await room.page.keyboard.type('7');
  await expect(room.asks.field('x1: at least')).toHaveValue('1,7');

  await room.asks.bounds.getByRole('slider', { name: 'x1: lower bound' }).press('ArrowRight');
  await expect(room.asks.field('x1: at least')).toHaveValue('1.72');

  // The caption takes no pointer events: it only says where on the track to let go.
  await room.asks.bounds
    .getByRole('slider', { name: 'x1: upper bound' })
    .dragTo(room.asks.bounds.getByText('My ideal'), { force: true });
  await expect(room.asks.field('x1: at most')).toHaveValue(/^(1\.[89]|2)/);

  await room.asks.bounds.getByRole('radio', { name: 'Tolerances' }).click();
  await room.asks.sendBounds({
    'x1: above ideal': '0,5',
    'Reason (optional)': 'The board insists',
  });
  await room.expectRound(2);
  await expect(room.history.timeline.getByRole('listitem').first()).toContainText(
    'The board insists',
  );
  expect((await lower.view(id)).round.bounds.x1).toEqual([1.72, expect.closeTo(30 / 13 + 0.5, 6)]);
});

test('a what-if is marked as unsent, and a late answer never replaces a newer one', async ({
  baseURL,
  newBrowser,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL);
  const page = await newBrowser(upper);
  const wire = await Wire.tap(page);
  const room = await new RoomPage(page).open(id);

  wire.holding = ANSWERS;
  await room.asks.field('x1: at least').fill('2');
  await expect.poll(() => wire.held.length).toBe(1);
  wire.holding = null;
  await room.asks.field('x1: at least').fill('2.2');
  await expect(room.offers.figures('Models I and II', 'x1')).toHaveText('2.2');
  wire.release();
  // Frames arrive in order, so once this message shows, the late answer has come too.
  await lower.do(id, { type: 'message', text: 'Any news?' });
  await expect(room.history.timeline).toContainText('Any news?');
  await expect(room.offers.figures('Models I and II', 'x1')).toHaveText('2.2');

  await expect(room.asks.whatIf).toContainText('Not sent: only you see this');
  await expect(room.asks.whatIf.getByRole('button', { name: /^Accept/ })).toHaveCount(0);
  await expectAccessible(page);
  expect((await lower.view(id)).round.number).toBe(0);

  await page.getByRole('radio', { name: 'Round 0' }).click();
  await expect(room.offers.figures('Models I and II', 'x1')).toHaveText('1.938');
  await room.button('Discard').click();
  await expect(room.asks.field('x1: at least')).toHaveValue('');
});

test('a deadlock says what clashes, and one click on a phone ends it', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL);
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.5, 3] } });
  await lower.do(id, { type: 'set-bounds', bounds: { x2: [1.5, 3] } });
  const room = await enterRoom(lower, id, PHONE);

  await expect(
    room.offers.deadlock.getByRole('list', { name: 'What clashes' }).getByRole('listitem'),
  ).toHaveText([
    'Upper level wants x1 to be at least 2.5.',
    'Lower level wants x2 to be at least 1.5.',
    /Resource B/,
  ]);
  await expectAccessible(room.page);
  await room.button('Widen my bounds').click();
  await expect(room.offers.figures('Models I and II', /x[12]/)).toHaveText(['2.5', '0.75']);
  await expect(room.asks.field('x2: at least')).toHaveValue('0.75');
});

test('private bounds stay out of the other party’s room', async ({ baseURL, enterRoom }) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL, { privateBounds: true });
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.468, 2.975] } });
  const room = await enterRoom(lower, id);
  await expect(room.asks.bounds).toContainText(
    'a plan that a bound holds back shows that bound’s exact value',
  );
  await expect(room.history.timeline).toContainText('changed their private bounds');

  await room.asks.field('x2: at least').fill('1.5');
  await expect(room.asks.whatIf).toContainText('leaves out the others’ bounds');
  await expect(room.offers.figures('Models I and II', 'x1')).toHaveText('1.938');
  const readable = room.page.getByRole('status', { name: 'What the others could read' });
  await expect(readable).toContainText('x2 (at least 1.5)');
  await room.button('use your walk-away').click();
  await expect(room.dialog).toContainText('The worst outcome that you would agree to');
  await room.button('Cancel').click();

  await room.asks.sendBounds();
  await expect(room.offers.deadlock).toContainText(
    'Upper level has private bounds or demands that are part of the clash',
  );
  await room.button('All figures').click();
  await expect(room.dialog.getByRole('row', { name: 'x1' })).toContainText('private');
  await expect(room.page.locator('body')).not.toContainText(/2\.468|2\.975/);
});
