// One person in several seats, and what an observer can do.
import { signUp } from '../support/client';
import { example, seatedNegotiation } from '../support/negotiation';
import { takeSeat } from '../support/sides';
import { expectAccessible } from './pages/accessibility';
import { expectFirstView, LAPTOP } from './pages/first-view';
import { expect, PHONE, test } from './pages/fixtures';

async function actAs(room, party) {
  await room.header.getByRole('button', { name: /^Acting as/ }).click();
  await room.page.getByRole('menuitemradio', { name: party }).click();
  await expect(room.button(`Acting as ${party}`)).toBeFocused();
}

test('a lecturer plays both levels of the paper’s first example in one window', async ({
  baseURL,
  enterRoom,
}) => {
  const lecturer = await signUp(baseURL, 'Lecturer');
  const { id } = await lecturer.must('POST', '/api/negotiations', {
    problem: example(),
    privateBounds: true,
  });
  const room = await enterRoom(lecturer, id, { viewport: LAPTOP });
  const { page, asks, offers, history } = room;
  const take = (party) =>
    room.vacancy(party).getByRole('button', { name: 'Take this seat' }).click();

  await test.step('the second seat takes a confirmation, and the room says who holds both', async () => {
    await take('Lower level');
    await expect(room.nextStep).toContainText('Nobody speaks for Upper level yet');
    await room.button('Invite or automate…').click();
    await take('Upper level');
    await room.button('Take it too').click();
    await expect(room.button('Acting as Lower level')).toBeVisible();
    await expect(room.dialog).toHaveCount(0);
    await expect(room.seat('Upper level')).toContainText(
      'Lecturer holds the seats of Upper level and Lower level.',
    );
    await expectFirstView(room);
    await expectAccessible(page);
  });

  await test.step('what is unsent stays with its seat, and the seat outlasts a reload', async () => {
    await asks.field('x2: at least').fill('0.3');
    await room.showTab('Messages');
    await history.draft.fill('We need more.');
    await actAs(room, 'Upper level');
    await expect(history.draft).toHaveValue('');
    await expect(asks.field('x1: at least')).toHaveValue('1.5');
    await asks.sendBounds();
    await room.expectRound(1);
    await actAs(room, 'Lower level');
    await page.reload();
    await expect(asks.field('x2: at least')).toHaveValue('0.3');
    await expect(history.draft).toHaveValue('We need more.');
    await history.draft.press('Enter');
    await expect(history.conversation).toContainText('Lower level (Lecturer) wrote');
  });

  await test.step('the paper’s bounds give its result, and each level accepts it', async () => {
    await asks.sendBounds({ 'x2: at least': '0.25' });
    await room.expectRound(2);
    await room.showTab('Plan');
    await expect(offers.model('Model I')).toContainText(/L2\s0\.0(59|6)/);
    await expectFirstView(room);
    await offers.accept('Model');
    await expect(room.header).toContainText('1 of 2 has accepted');
    await page.setViewportSize(PHONE.viewport);
    await actAs(room, 'Upper level');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    await offers.accept('Model');
    await room.button('Accept and agree').click();
    await expect(offers.conclusion).toContainText('Agreement reached');
    const { point } = (await lecturer.view(id)).agreement;
    expect([point.x1, point.x2]).toEqual([expect.closeTo(1.938, 2), expect.closeTo(1.593, 2)]);
  });

  await test.step('the report is for the seat that is acted as', async () => {
    await actAs(room, 'Lower level');
    await page.getByRole('link', { name: 'Open the report' }).click();
    await page.waitForURL(/report/);
    await expect(page.getByText('Lecturer holds the seats of Upper level and')).toBeVisible();
    for (const name of ['Show my private copy', /JSON/])
      await expect(page.getByRole('link', { name })).toHaveAttribute('href', /seat=lldm$/);
  });
});

test('the facilitator gives a member a further seat', async ({ baseURL, enterRoom }) => {
  const [lead, holder] = [await signUp(baseURL, 'Lead'), await signUp(baseURL, 'Ana')];
  const { id } = await lead.must('POST', '/api/negotiations', { problem: example() });
  await takeSeat(lead, holder, id, 'lldm');
  const [leading, holding] = await Promise.all([lead, holder].map((who) => enterRoom(who, id)));
  await leading.showEmptySeats();
  await leading.button('Give to a member…').click();
  await leading.page.getByLabel('Member', { exact: true }).selectOption('Ana (Lower level)');
  await expectAccessible(leading.page);
  await leading.button('Give the seat').click();
  await expect(holding.button('Acting as Lower level')).toBeVisible();
  await holding.showTab('History');
  await expect(holding.history.timeline).toContainText(
    'Lead gave the seat of Upper level to Ana, who also speaks for Lower level',
  );
});

test('an observer writes, and tries a plan in private, also after the end', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, facilitator, addObserver } = await seatedNegotiation(baseURL);
  const permissions = ['clipboard-read', 'clipboard-write'];
  const room = await enterRoom(await addObserver(), id, { permissions });
  const score = room.dialog.getByRole('status', { name: 'How it scores' });
  const { seq } = await facilitator.view(id);

  await room.page.getByRole('tabpanel').getByRole('gridcell', { selected: true }).focus();
  await room.plan.paste('1');
  await expect(room.dialog.getByRole('heading', { name: 'Try a plan' })).toBeVisible();
  await expect(room.dialog.getByRole('textbox', { name: 'x1' })).toHaveValue('1');
  await room.dialog.getByRole('textbox', { name: 'x2' }).fill('1');
  await expect(score).toContainText(/What it gives each party.*Upper level7/);
  await expect(room.button('Put it on the table')).toHaveCount(0);
  await expectAccessible(room.page);
  await room.button('Keep for later').click();
  expect((await facilitator.view(id)).seq).toBe(seq);

  await room.history.write('Who checked these figures?');
  await expect(room.history.conversation).toContainText('Auditor (observer) wrote');

  await facilitator.do(id, { type: 'close' });
  await room.offers.conclusion.getByRole('button', { name: 'Try a plan' }).click();
  await expect(score).toContainText(/Upper level7/);
});
