// A negotiation that goes on while people are away, and that people leave.
import { readFileSync } from 'node:fs';
import { PASSWORD, signUp } from '../support/client';
import { Mailbox } from '../support/mailbox';
import { agree, seatedNegotiation } from '../support/negotiation';
import { CONFIDENTIAL_PUMPS, PUMPS } from '../support/pumps';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';
import { RoomPage } from './pages/room';
import { SitePage } from './pages/site';

function putOutOfSight(page, hidden) {
  return page.evaluate(
    (state) => {
      Object.defineProperty(document, 'visibilityState', { value: state, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    },
    hidden ? 'hidden' : 'visible',
  );
}

test('the home page and the title count what is unread, and the room says what I missed', async ({
  baseURL,
  newBrowser,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL, { problem: PUMPS });
  await upper.do(id, { type: 'set-bounds', bounds: { pumps: [650, 900] } });
  await upper.do(id, { type: 'message', text: 'Can you live with 650?' });
  const room = new RoomPage(await newBrowser(lower));
  const { page } = room;
  await page.goto('/');
  await expect(page.getByRole('listitem').first()).toContainText('2 new, with 1 message');
  await expect(page).toHaveTitle('(2) Parley');

  await page.getByRole('link', { name: 'Pumps' }).click();
  const { history } = room;
  await expect(room.header).toContainText('Round 1: Head office');
  await expect(history.whatChanged).toContainText(/New Since round 0: .*satisfaction/);
  await expect(history.historyTab).toHaveText('History 2 new');
  await expect(history.messagesTab).toContainText(/1 new.*Can you live with 650\?/);
  await expectAccessible(page);
  await history.write('Let me see.');
  await expect(history.messagesTab).toHaveText('Messages');

  await putOutOfSight(page, true);
  const { seq } = await upper.do(id, { type: 'message', text: 'Any news?' });
  await expect(page).toHaveTitle('(1) Pumps · Parley');
  const unseen = async () => (await lower.must('GET', `/api/negotiations/${id}/unseen`)).entries;
  expect(await unseen()).toMatchObject([{ seq }]);
  await putOutOfSight(page, false);
  await expect(page).toHaveTitle('Pumps · Parley');
  await expect.poll(unseen).toEqual([]);

  await test.step('after a longer absence, the history starts with a summary', async () => {
    await page.goto('/');
    for (const least of [600, 610, 620, 630, 640, 660, 670])
      await upper.do(id, { type: 'set-bounds', bounds: { pumps: [least, 900] } });
    await upper.do(id, { type: 'message', text: 'Or with 670?' });
    await room.open(id);
    await history.historyTab.click();
    await expect(history.sinceLastLook).toContainText(
      /7 new rounds.*by Head office.*Your satisfaction.*Or with 670\?/,
    );
  });
});

test('a facilitator negotiates again, hands over, and tidies the list', async ({
  baseURL,
  enterRoom,
}) => {
  const table = await seatedNegotiation(baseURL, { problem: CONFIDENTIAL_PUMPS });
  await agree(table);
  const lead = await enterRoom(table.facilitator, table.id);
  const { page } = lead;
  await lead.facilitate('People and observers');
  await expect(lead.invitationLink('an observer')).toBeVisible();
  await expect(lead.button('Mail it')).toHaveCount(0);
  await page.keyboard.press('Escape');

  await page.getByRole('link', { name: 'Negotiate this again' }).click();
  await page.getByLabel('Title').fill('Next quarter');
  await lead.button('Start negotiation…').click();
  await expect(lead.dialog.getByLabel('Take the last agreement as today’s plan')).toBeChecked();
  await expectAccessible(page);
  await lead.dialog.getByRole('button', { name: 'Start negotiation' }).click();
  await expect(lead.seat('Plant')).toContainText('Plant manager');
  await lead.offers.compare();
  await expect(lead.offers.noDeal).toContainText('Today’s plan carries on');
  await lead.offers.closeComparison();

  const plant = await enterRoom(table.lower, table.id);
  await plant.offers.conclusion.getByRole('link', { name: 'Next quarter' }).click();
  await plant.page.getByRole('button', { name: 'Set my objective' }).click();
  await expect(plant.dialog.getByRole('textbox')).toHaveValue('2 overtime^2 + 30 pumps');
  await plant.button('Use this objective').click();
  await lead.expectRound(1);

  await lead.facilitate('People and observers');
  await lead.button('Make Plant manager the facilitator').click();
  await lead.button('Hand over').click();
  await expect(lead.header).toContainText('You are observing');
  await expect(plant.button('Facilitate')).toBeVisible();

  const choose = async (room, title, item) => {
    await room.button(`Archive or delete ${title}`).click();
    await room.page.getByRole('menuitem', { name: item }).click();
  };
  await page.goto('/');
  await choose(lead, 'Pumps', 'Delete');
  await lead.button('Delete for good').click();
  await expect(lead.dialog.getByRole('alert')).toContainText('its record must stay');
  await lead.button('Cancel').click();
  await choose(lead, 'Pumps', 'Archive');
  await expect(page.getByRole('link', { name: 'Pumps' })).toBeHidden();
  await page.getByRole('searchbox').fill('pumps plant');
  await expect(page.getByRole('region', { name: 'Archived' }).getByRole('link')).toHaveText(
    'Pumps',
  );
  await expectAccessible(page);

  await page.getByRole('searchbox').clear();
  await page.getByRole('link', { name: 'Next quarter' }).click();
  await lead.expectRound(1);
  await plant.page.goto('/');
  await choose(plant, 'Next quarter', 'Delete');
  await plant.button('Delete for good').click();
  await expect(page.getByText('You are no longer in this negotiation')).toBeVisible();
  const note = page.getByText('Plant manager deleted “Next quarter”');
  await expect(note).toBeVisible();
  await page.getByRole('link', { name: 'Go to the home page' }).click();
  await lead.button('Dismiss').click();
  await expect(note).toBeHidden();
});

test('someone downloads their data and deletes their account, on a phone', async ({
  baseURL,
  newBrowser,
}) => {
  const table = await seatedNegotiation(baseURL, { problem: PUMPS });
  await agree(table);
  const page = await newBrowser(table.lower, PHONE);
  await page.goto('/account');
  await page.getByRole('button', { name: 'Delete my account…' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText(
    /keeps the name under which you accepted.*Kept for the others, with your name: “Pumps”/,
  );
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    dialog.getByRole('link', { name: 'Download my data' }).click(),
  ]);
  expect(JSON.parse(readFileSync(await download.path(), 'utf8')).negotiations).toMatchObject([
    { status: 'agreed' },
  ]);
  await dialog.getByLabel('Your password').fill(PASSWORD);
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Delete my account' }).click();
  await expect(page.getByRole('link', { name: 'Create an account' })).toBeVisible();
});

test('mail leads from an invitation to news, a new password, and an end to news', async ({
  newBrowser,
}) => {
  const mailbox = await new Mailbox().open();
  const server = await mailbox.startServer();
  const options = { baseURL: server.url };
  try {
    const facilitator = await signUp(server.url, 'Planning lead');
    const { id } = await facilitator.must('POST', '/api/negotiations', { problem: PUMPS });
    const lead = await new RoomPage(await newBrowser(facilitator, options)).open(id);
    const email = 'plant@example.com';
    async function invite(address) {
      await lead.vacancy('Plant').getByRole('button', { name: 'Mail it' }).click();
      await lead.dialog.getByLabel('Email').fill(address);
      await lead.button('Send the invitation').click();
    }
    mailbox.refusals.set('plnat@example.com', [550]);
    await lead.showEmptySeats();
    await invite('plnat@example.com');
    await expect(lead.vacancy('Plant')).toContainText('Mail failed: plnat@example.com');
    await expectAccessible(lead.page);
    await lead.button('Close').click();
    await expect(lead.page.getByRole('region', { name: 'Fill the seats' })).toContainText(
      'Mail to plnat@example.com failed.',
    );
    await lead.showEmptySeats();
    await lead.button('Withdraw the invitation to plnat@example.com').click();
    await expect(lead.vacancy('Plant')).not.toContainText('plnat');
    await invite(email);
    await expect(lead.vacancy('Plant')).toContainText(`Invited by mail: ${email}`);
    await lead.button('Close').click();

    const page = await newBrowser(null, { ...PHONE, ...options });
    const site = new SitePage(page);
    await page.goto((await mailbox.take(email)).link);
    await site.follow('Create an account');
    await expect(page.getByLabel('Email')).toHaveValue(email);
    await site.signUp('Plant manager', email);
    await site.takeSeat();
    await expect(lead.presence('Plant')).toHaveAccessibleName('here');
    await new RoomPage(page).menu('Sign out');
    await expect(lead.presence('Plant')).toHaveAccessibleName('away');

    await lead.history.write('Please answer by Friday.');
    const news = await mailbox.take(email);
    await page.setContent(news.html);
    await expect(page.getByText('Please answer by Friday.')).toBeVisible();
    await site.follow('Turn these mails off');
    await site.submit('Turn news off', {});
    await expect(page.getByText('News is off')).toBeVisible();

    await page.goto(news.link);
    await site.follow('Forgotten it?');
    await site.submit('Mail me a link', { Email: email });
    await expectAccessible(page);
    await page.goto((await mailbox.take(email)).link);
    await site.submit('Save and sign in', { 'New password': 'another good one' });
    await expect(page.getByText('1 new, with 1 message')).toBeVisible();
    await page.goto('/account');
    await expect(page.getByLabel('Mail me news')).not.toBeChecked();

    await lead.page.goto('/');
    await expectAccessible(lead.page);
    await lead.button('Confirm my address').click();
    await lead.page.goto((await mailbox.take(facilitator.email)).link);
    await lead.button('Confirm my address').click();
    await expect(lead.page.getByText('Your address is confirmed')).toBeVisible();
  } finally {
    await Promise.all([server.dispose(), mailbox.close()]);
  }
});
