import { officeAndUnits } from '../support/many-parties';
import { seatedNegotiation } from '../support/negotiation';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';
import { RoomPage } from './pages/room';
import { ANSWERS, UPDATES, Wire } from './pages/wire';

test('the room says what changed since I last saw it, what was offered, and what was agreed', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL);
  const narrow = (x1) => upper.do(id, { type: 'set-bounds', bounds: { x1 } });
  await narrow([1, 3]);
  await lower.do(id, { type: 'accept', round: 1, proposal: 'balanced' });
  await narrow([2.2, 3]);
  await narrow([2.2, 2.9]);
  const room = await enterRoom(lower, id);
  const { page, history } = room;

  await test.step('rounds that came while I was away count as one change, also after a reload', async () => {
    const change =
      /New Since round 1: your outcome .*satisfaction 75% → \d\d%.*acceptance was cleared.*x2 [+−]/;
    await expect(history.whatChanged).toContainText(change);
    await page.reload();
    await expect(history.whatChanged).toContainText(change);
    await expect(history.historyTab).toHaveText('History 2 new');
    await expectAccessible(page);
    await expect(history.timeline.getByText('New', { exact: true })).toHaveCount(2);
    await history.timeline.scrollIntoViewIfNeeded();
    await expect(history.historyTab).toHaveText('History');
  });

  await test.step('so do two quick ones while I am there', async () => {
    await lower.do(id, { type: 'accept', round: 3, proposal: 'balanced' });
    await expect(history.whatChanged).not.toContainText('New');
    await narrow([2.4, 3]);
    await room.expectRound(4);
    await narrow([2.4, 2.9]);
    await room.expectRound(5);
    await expect(history.whatChanged).toContainText(
      /New Since round 3: .*satisfaction 27% → below 0%/,
    );
  });

  await test.step('an offer is told with its own figures', async () => {
    await expect(history.announced).toContainText('round 5');
    await upper.do(id, { type: 'propose', point: { x1: 2.5, x2: 0.5 }, reason: 'Meet me here' });
    await expect(history.announced).toContainText(
      /offered a plan.*It gives you .*Against the suggested plan: x2 −/,
    );
    const [gives] = /gives you .*?\)/.exec(await history.announced.textContent());
    await expect(history.timeline).toContainText(`This offer ${gives}`);
    await room.button('Compare rounds').click();
    await expect(room.dialog.getByRole('columnheader').last()).toHaveText(
      'Upper level’s plan, round 6',
    );
    await room.button('Close').click();
    await room.button('Open the offer of round 6').click();
    await expect(room.offers.name).toHaveText('Upper level’s plan');
    await expect(room.offers.region).toBeFocused();

    for (const party of [lower, upper])
      await party.do(id, { type: 'accept', round: 6, proposal: 'plan-uldm' });
    await expect(history.announced).toContainText(`Agreed: Upper level’s plan. It ${gives}`);
    await expect(history.timeline).toContainText(`The agreed plan ${gives}`);
  });
});

test('an earlier round can be found, compared and brought back', async ({ baseURL, enterRoom }) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL, { privateBounds: true });
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2, 3] } });
  for (let count = 0; count < 21; count += 1)
    await lower.do(id, { type: 'set-bounds', bounds: { x2: [0, 3 + count] } });
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.2, 3] } });
  const room = await enterRoom(upper, id);
  const { earlier } = room.history;
  await room.asks.field('x1: at most').fill('2.9');

  await expect(room.history.timeline.locator('> li')).toHaveCount(20);
  await room.button('Show older').click();
  await room.history.openRound(3);
  await expect(earlier).toBeInViewport();
  await earlier.getByRole('button', { name: 'Round on show: earlier' }).press('Enter');
  await expect(room.offers.region).toContainText('Round 2, as it was');
  await room.page.keyboard.press('Enter');
  await expect(earlier).toContainText('Made by Upper level');
  await expect(room.offers.acceptButton).toHaveCount(0);

  await earlier.getByRole('button', { name: 'Compare rounds' }).click();
  await room.dialog.getByRole('tab', { name: 'Decisions and asks' }).click();
  await expect(room.dialog.getByRole('row', { name: 'x1' }).getByRole('cell')).toHaveText([
    '2 to 3',
    '2.2 to 3',
    '2',
    '2.2',
  ]);
  await expectAccessible(room.page);
  await room.button('Close').click();

  await room.button('Bring back my bounds').click();
  await room.button('Discard them, and bring back').click();
  await room.expectRound(24);
  await expect(room.asks.field('x1: at least')).toHaveValue('2');
  const { latest, round } = await lower.view(id);
  expect([latest.changes, latest.reason, round.reason]).toEqual([null, undefined, undefined]);
});

test('the conversation is complete, and nothing in it goes unnoticed or is lost', async ({
  baseURL,
  newBrowser,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL);
  await lower.do(id, { type: 'set-bounds', bounds: { x2: [0, 3] }, reason: 'The very first' });
  const room = await new RoomPage(await newBrowser(upper, PHONE)).open(id);
  const { page, history } = room;
  await expect(history.messagesTab).toContainText('1 new');

  await Promise.all(
    Array.from({ length: 55 }, (_, count) =>
      lower.do(id, { type: 'message', text: `Point ${count}` }),
    ),
  );
  await lower.do(id, { type: 'message', text: 'The last' });
  await expect(history.announced).toContainText('The last');
  await expect(history.messagesTab).toContainText('57 new');
  await expect(history.timeline).toContainText('56 messages');
  await page.getByRole('button', { name: /manager\): The last/ }).click();
  await expect(history.conversation.getByText('The last')).toBeInViewport();
  await expect(history.messagesTab).toHaveText('Messages');

  await room.button('Show older').click();
  await expect(history.conversation.getByRole('listitem').last()).toContainText('The very first');
  await history.draft.fill('Half a');
  await history.historyTab.click();
  await page.reload();
  await history.messagesTab.click();
  await expect(history.draft).toHaveValue('Half a');
  await room.button('Show older').click();
  await history.write('Half a loaf');
  await expect(history.conversation.getByRole('listitem').first()).toContainText(
    /wrote.*Half a loaf/,
  );
  await expectAccessible(page);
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

  await test.step('a message that waits for the connection shows', async () => {
    await wire.cut();
    await room.history.write('Third');
    await expect(room.history.conversation).toContainText('Waiting to be sent: Third');
    wire.blocked = false;
    await expect(room.history.conversation).toContainText(/wrote.*Third.*Second.*First/);
  });

  await test.step('a change whose answer was lost is applied once, and the outbox survives a reload', async () => {
    wire.holding = ANSWERS;
    await room.asks.sendBounds({ 'x1: at least': '1.5' });
    await room.expectRound(1);
    await wire.cut();
    await room.asks.sendBounds({ 'x1: at least': '2' });
    await expect(page.getByText('2 changes will be sent')).toBeVisible();
    await page.reload();
    wire.blocked = false;
    await room.expectRound(2);
    expect((await lower.view(id)).round.bounds.x1).toEqual([2, 3]);
  });

  await test.step('bounds that are refused go back into the form', async () => {
    await wire.cut();
    await room.asks.sendBounds({ 'x1: at least': '2.2' });
    await facilitator.do(id, { type: 'pause' });
    wire.blocked = false;
    await expect(page.getByRole('main').getByRole('alert')).toContainText('paused');
    await expect(room.asks.field('x1: at least')).toHaveValue('2.2');
    await expect(room.button('Send bounds')).toBeVisible();
  });

  await test.step('signing out elsewhere leads to the sign-in page', async () => {
    await upper.signOut();
    await expect(page).toHaveURL(`/sign-in?next=${encodeURIComponent(`/n/${id}`)}`);
  });
});

test('changes that shared a round are one round everywhere, with each under its own name', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, parties } = await seatedNegotiation(baseURL, {
    problem: officeAndUnits(8, 1),
  });
  const sockets = await Promise.all(parties.slice(1).map((party) => party.connect()));
  const room = await enterRoom(upper, id);
  const { page, history } = room;
  await expect(history.timeline).toContainText('started the negotiation');

  // Which of them wait together is up to the server.
  let round;
  for (let least = 1; !(round?.makers?.length > 2); least += 0.1) {
    const send = (socket, i) =>
      socket.emitWithAck('command', {
        negotiationId: id,
        commandId: `${least}`,
        type: 'set-bounds',
        bounds: { [`unit${i}_0`]: [least, null] },
        reason: `Reason of unit${i}`,
      });
    expect(await Promise.all(sockets.map(send))).toMatchObject(sockets.map(() => ({ ok: true })));
    ({ round } = await upper.view(id));
  }
  const { number, makers } = round;
  const line = `${makers.length} parties changed their asks`;
  await expect(page.getByRole('banner')).toContainText(`Round ${number}: ${line}`);
  const opener = history.timeline.getByRole('button', { name: `Open round ${number}` });
  await expect(opener).toHaveCount(1);
  await history.timeline.getByText(line).first().click();
  await expect(history.timeline.getByText(`Reason of ${makers[1]}`).first()).toBeVisible();
  await expect(opener).toHaveCount(1);
  await expectAccessible(page);

  await page.goto(`/n/${id}/report`);
  const rounds = page.getByRole('table', { name: 'The rounds' });
  await expect(rounds.getByRole('rowheader', { name: `${number}`, exact: true })).toHaveCount(1);
  await expect(rounds).toContainText(`${makers.length} parties made this round.`);
});
