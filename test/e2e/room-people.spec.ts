// The facilitator seats a whole organisation from a list, and reminds whoever is missing.
import { signUp } from '../support/client';
import { asApi, Mailbox } from '../support/mailbox';
import { teams } from '../support/teams';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';

const DIVISIONS = ['North', 'South', 'East', 'West', 'Coast', 'Hills'];
const UNITS = [...DIVISIONS, ...Array.from({ length: 42 }, (_, k) => `Team ${k + 1}`)];
const addressOf = (unit) => `${unit.toLowerCase().replace(' ', '')}@example.com`;

test('48 units are invited from one paste, and those who are missing are reminded', async ({
  enterRoom,
}) => {
  test.slow();
  const mailbox = await new Mailbox().open();
  const server = await mailbox.startServer({ PARLEY_RATE_LIMITS: 'on', PARLEY_MAIL_DELAY: '3600' });
  const options = { baseURL: server.url };
  try {
    const [facilitator, ada, bo] = await Promise.all(
      ['Planning lead', 'Ada', 'Bo'].map((name) => signUp(server.url, name)),
    );
    const { id } = await facilitator.must('POST', '/api/negotiations', { problem: teams(6, 7, 1) });
    const lead = await enterRoom(facilitator, id, options);
    const { page } = lead;
    const addresses = { North: ada.email, South: ada.email, 'Team 1': bo.email };
    const lines = UNITS.map((unit) => `${addresses[unit] ?? addressOf(unit)}\t${unit}`);
    const pasted = ['Budget holders', '', 'Email\tUnit', ...lines].join('\n');
    mailbox.refusals.set(addressOf('Team 9'), [550]);

    await test.step('faults are named by their lines, and two seats need a yes', async () => {
      await lead.button('Paste a list…').click();
      const field = page.getByLabel('Units and addresses');
      await field.fill(pasted.replace('\tCoast', '\tCost').replace('team2@', 'team2.'));
      await expect(page.getByRole('list', { name: 'Faults' }).getByRole('listitem')).toHaveText([
        /^Line 8: .*Did you mean “Coast”/,
        /^Line 11: .*not an email address/,
      ]);
      await expectAccessible(page);
      await field.fill(pasted);
      await expect(lead.button('Invite 47 people')).toBeDisabled();
      await page.getByLabel('Yes, one person may hold several seats').check();
      await lead.button('Invite 47 people').click();
      await expect(lead.dialog).toBeHidden();
    });

    for (const person of [ada, bo])
      await person.must('POST', asApi((await mailbox.take(person.email)).link));
    await bo.do(id, { type: 'accept', round: 0, proposal: 'balanced' });
    const { link } = await mailbox.take(addressOf('Hills'));

    await test.step('one list says how far each seat has come, on a phone too', async () => {
      await lead.facilitate('People and observers');
      await expect(lead.dialog.locator('summary')).toHaveText(
        [
          'Not invited 1',
          'Invited, and not here yet 45, 1 with no working link',
          'Haven’t looked at round 0 2',
          'Answered 1',
        ],
        { timeout: 60_000 },
      );
      await page.setViewportSize(PHONE.viewport);
      await page.getByText('Invited, and not here yet').click();
      await expect(lead.vacancy('Team 9')).toContainText('mail failed');
      await lead.button('Manage Team 9').click();
      await expect(lead.vacancy('Team 9').getByRole('button', { name: 'Mail it' })).toBeVisible();
      await expectAccessible(page);
      expect(await lead.dialog.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
    });

    await test.step('one step reminds them, and the room says what is wanted', async () => {
      await lead.button('Remind 45 people…').click();
      await page.getByLabel('Note (optional)').fill('We decide on Friday.');
      await lead.button('Send the reminders').click();
      const outcome = page.getByRole('dialog', { name: 'Mail to 45 people is on its way' });
      await expect(outcome).toContainText(/mail failed.*team9@example.com/);
      await expectAccessible(page);
      expect(await mailbox.take(addressOf('Hills'))).toMatchObject({
        link,
        text: expect.stringContaining('We decide on Friday.'),
      });
      const room = await enterRoom(ada, id, options);
      await expect(room.nextStep).toContainText(
        'Planning lead is waiting for your answer for North and South',
        { useInnerText: true },
      );
    });
  } finally {
    await Promise.all([server.dispose(), mailbox.close()]);
  }
});
