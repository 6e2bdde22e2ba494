import { signUp } from '../support/client';
import { example, seatedNegotiation } from '../support/negotiation';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';

const SEEN = { useInnerText: true };

test('one person practises alone, against an automated counterpart', async ({
  baseURL,
  enterRoom,
}) => {
  const person = await signUp(baseURL);
  const { id } = await person.must('POST', '/api/negotiations', { problem: example() });
  const room = await enterRoom(person, id, PHONE);

  await expect(room.page.getByRole('region', { name: 'Fill the seats' })).toBeInViewport();
  await expectAccessible(room.page);
  await room.button('Invite or automate…').click();
  const link = room.invitationLink('Lower level');
  const oldLink = await link.inputValue();
  await expectAccessible(room.page);
  await room.vacancy('Lower level').getByRole('button', { name: 'New link' }).click();
  await expect(link).not.toHaveValue(oldLink);

  const newLink = await link.inputValue();
  await room.button('Close').click();

  // As over plain http on a local network.
  await room.page.evaluate(() => delete Navigator.prototype.clipboard);
  await room.vacancy('Lower level').getByRole('button', { name: 'Copy link' }).click();
  await room.showTab('Messages');
  await room.history.draft.press('ControlOrMeta+v');
  await expect(room.history.draft).toHaveValue(newLink);

  await room.vacancy('Upper level').getByRole('button', { name: 'Take this seat' }).click();
  await expect(room.asks.bounds).toBeVisible();
  await expect(room.nextStep).toContainText('Nobody speaks for Lower level yet');
  await room.button('Invite or automate…').click();
  await room.button('Automate').click();
  await room.page.getByRole('menuitem', { name: 'Flexible' }).click();
  await expect(room.seat('Lower level')).toContainText('Automated, flexible');
  await room.menu('What the terms mean');
  await expect(room.dialog).toContainText(
    /Satisfaction \(μ\).*Model I and Model II.*Automated, flexible/,
  );
  await room.button('Close').click();
  await room.offers.accept('Balanced');
  await expect(room.history.timeline).toContainText('Lower level (automated)');
  await room.button('How you did').click();
  await expect(room.dialog).toContainText('would in the end have settled for');
  await expectAccessible(room.page);
});

test('the facilitator steers the room and replaces a holder, while an observer looks on', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, addObserver, ...people } = await seatedNegotiation(baseURL);
  const clients = [people.facilitator, people.lower, await addObserver()];
  const [facilitator, lower, observer] = await Promise.all(
    clients.map((client) => enterRoom(client, id)),
  );

  await test.step('neither the observer nor the facilitator can bid or accept', async () => {
    await expect(observer.header).toContainText('You are observing');
    await observer.showTab('Messages');
    await expect(observer.page.getByRole('region', { name: 'At a glance' })).toContainText(
      /Upper level.*10\.1/,
    );
    for (const { page } of [observer, facilitator]) {
      await expect(page.getByRole('button', { name: /^(Accept|Send bounds)/ })).toHaveCount(0);
    }
  });

  await test.step('messages and announcements reach everyone, as text', async () => {
    await lower.history.write('<b>We need</b> more');
    await expect(observer.history.conversation).toContainText('<b>We need</b> more');
    await facilitator.facilitate('Make an announcement');
    await facilitator.dialog.getByRole('textbox').fill('Ten minutes left');
    await facilitator.button('Announce').click();
    await expect(lower.page.getByText('Facilitator announces: Ten minutes left')).toBeVisible();
  });

  await test.step('a pause and a deadline stop the parties', async () => {
    await facilitator.facilitate('Pause');
    await expect(lower.header).toContainText('Paused');
    await expect(lower.nextStep).toHaveText(/^Facilitator announces: Ten minutes left$/, SEEN);
    await lower.nextStep.getByRole('button', { name: 'Dismiss' }).click();
    await expect(lower.nextStep).toContainText('Paused', SEEN);
    await expect(lower.button('Send bounds')).toBeDisabled();
    await facilitator.facilitate('Resume');
    await people.facilitator.do(id, {
      type: 'set-deadline',
      deadline: new Date(Date.now() + 2000).toISOString(),
    });
    await expect(lower.nextStep).toContainText('Time is up');
    await facilitator.facilitate('Set a deadline');
    await facilitator.button('In 5 minutes').click();
    await expect(lower.page.getByRole('timer')).toHaveText(/^[45]:\d\d left$/);
  });

  await test.step('a replaced holder is out at once, with their acceptance', async () => {
    await lower.offers.accept('Balanced');
    await expect(observer.seat('Lower level')).toContainText('Accepted Balanced');
    await facilitator.facilitate('People and observers');
    await expectAccessible(facilitator.page);
    await facilitator.button('Replace Lower level manager').click();
    await facilitator.button('Empty the seat').click();
    await expect(lower.page.getByRole('heading', { level: 1 })).toHaveText(
      'You are no longer in this negotiation',
    );
    await expect(observer.seat('Lower level')).toContainText('Empty seat');
    await expect(observer.seat('Lower level')).not.toContainText('Accepted');

    await facilitator.showEmptySeats();
    const link = await facilitator.invitationLink('Lower level').inputValue();
    await (
      await signUp(baseURL, 'Deputy')
    ).must('POST', `/api/invitations/${link.split('/').at(-1)}`);
    await expect(observer.seat('Lower level')).toContainText('Deputy');
  });

  await test.step('the observer is removed, and the negotiation closed', async () => {
    await facilitator.facilitate('People and observers');
    await facilitator.button('Remove Auditor').click();
    await expect(observer.page.getByRole('heading', { level: 1 })).toHaveText(
      'You are no longer in this negotiation',
    );
    await facilitator.button('Close').click();
    await facilitator.facilitate('Close without agreement');
    await facilitator.dialog.getByLabel('Reason').fill('The budget was withdrawn');
    await facilitator.button('Close the negotiation').click();
    await expect(facilitator.offers.conclusion).toContainText(
      /Closed without agreement.*The budget was withdrawn/,
    );
  });
});
