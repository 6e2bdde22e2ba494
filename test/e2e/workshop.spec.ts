import readWorkbook from 'read-excel-file/node';
import { signInGuest, signUp } from '../support/client';
import { example } from '../support/negotiation';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';
import { BoardPage, GuestPhone, scan } from './workshop-pages';

const newWorkshop = (facilitator, tables, id = 'paper-1') =>
  facilitator.must('POST', '/api/workshops', { title: 'Training', problem: example(id), tables });

/** A guest with no browser. */
async function arrive(url, code, name) {
  const guest = await signInGuest(url, code, name);
  return Object.assign(guest, await guest.must('POST', '/api/workshops/join', { code }));
}

test('a small workshop runs on phones, from the code to the debrief', async ({
  baseURL,
  newBrowser,
}) => {
  const page = await newBrowser(await signUp(baseURL, 'Facilitator'));
  const board = new BoardPage(page);
  const phone = new GuestPhone(await newBrowser(null, PHONE));
  let address, office, engineer;

  await test.step('the facilitator sets it up, and projects the code', async () => {
    await page.goto('/workshops');
    await page.getByRole('link', { name: 'New workshop' }).click();
    await page.getByLabel('Title').fill('Planning day');
    await page.getByLabel('Tables', { exact: true }).fill('3');
    await expect(page.getByText('Seats 6 people, 2 to a table')).toBeVisible();
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Create workshop' }).click();

    address = await scan(page.getByRole('img', { name: /^QR code/ }));
    const code = new URL(address).searchParams.get('code');
    expect(address).toBe(`${baseURL}/join?code=${code}`);
    await expect(page.getByText(code, { exact: true })).toBeVisible();
    await expect(page.getByText('HOST=0.0.0.0 npm start')).toBeVisible();
    office = await arrive(baseURL, code, 'Finance lead');
    await expect(page.getByRole('tabpanel')).toContainText('1 of 6 seats taken');
    await expectAccessible(page);
  });

  await test.step('a guest scans it, reads the brief, and keeps the seat', async () => {
    await phone.page.goto(address);
    await expect(phone.heading).toHaveText('Planning day');
    await expectAccessible(phone.page);
    await phone.join({ name: 'Site manager' });
    await phone.expectSeat(1, 'Plant');
    await expect(phone.page.getByRole('region', { name: 'Your brief' })).toContainText(
      'running costs',
    );
    await expectAccessible(phone.page);
    await phone.page.goto(address);
    await phone.expectSeat(1, 'Plant');
    await phone.goToTable();
    await expect(phone.button('Got it')).toHaveCount(0);
    engineer = await arrive(baseURL, new URL(address).searchParams.get('code'), 'Engineer');
  });

  await test.step('the board shows who is stuck', async () => {
    await board.show('Tables');
    await expect(board.table(1)).toContainText(
      /Negotiating.*Finance lead\s*away.*Site manager\d+%/,
    );
    await expect(board.table(2)).toContainText('Seat empty');
    await office.do(office.negotiationId, { type: 'set-bounds', bounds: { standard: [80, 90] } });
    await expect(board.table(1)).toContainText(/Deadlocked.*Round 1/);
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Deadlocked 1' }).click();
    await expect(board.table(2)).toHaveCount(0);
    await page.getByRole('button', { name: 'All 3' }).click();
    await office.do(office.negotiationId, {
      type: 'set-bounds',
      bounds: { standard: [30, 35], premium: [15, 16] },
    });
  });

  await test.step('the pause, the countdown and an announcement reach the phone', async () => {
    await board.control('Pause');
    await expect(phone.nextStep).toContainText('Paused');
    await board.control('Deadline');
    await board.dialog.getByLabel('Minutes from now').fill('29,5');
    await board.confirm('Start the countdown');
    for (const screen of [page, phone.page])
      await expect(screen.getByRole('timer')).toHaveText(/2\d:\d\d left/);
    await board.control('Announce');
    await board.dialog.getByLabel('Announcement').fill('Half an hour to agree.');
    await board.confirm('Announce');
    await expect(phone.nextStep.getByText('Half an hour to agree.').first()).toBeVisible();
    await expect(phone.header).toContainText('Paused');
    await board.control('Resume');
    for (const place of [phone.nextStep, phone.header])
      await expect(place).not.toContainText('Paused');
    await expectAccessible(phone.page);
  });

  await test.step('one table agrees between people, and another with an automated counterpart', async () => {
    await phone.offers.accept('Balanced');
    await expect(board.table(1).getByRole('img', { name: 'has accepted' })).toBeVisible();
    await office.do(office.negotiationId, { type: 'accept', round: 2, proposal: 'balanced' });
    await expect(board.table(1)).toContainText('Agreed');

    await board.control('Fill seats');
    await board.confirm('Fill 1 seat');
    await expect(board.table(2)).toContainText('Automated, flexible');
    await expect(async () => {
      const { round, status } = await engineer.view(engineer.negotiationId);
      await engineer.command(engineer.negotiationId, {
        type: 'accept',
        round: round.number,
        proposal: 'balanced',
      });
      expect(status).toBe('agreed');
    }).toPass({ intervals: [500] });
  });

  await test.step('the debrief shows what was left on the table, with and without names', async () => {
    await board.control('End workshop');
    await board.confirm('End the workshop');
    const rows = page.getByRole('table', { name: 'Results by table' }).getByRole('row');
    await expect(rows).toHaveText([
      /Left on the table/,
      /1.*pts.*Finance lead.*Site manager/,
      /2.*Nothing.*Engineer.*Automated/,
    ]);
    await expect(page.getByRole('figure')).toContainText('2*');
    await page.getByRole('button', { name: 'Table 1' }).click();
    await expect(page.getByRole('region', { name: 'What table 1 could have had' })).toContainText(
      'pts better',
    );
    await expectAccessible(page);

    await page.getByLabel('Hide names').check();
    await expect(page.getByRole('main')).not.toContainText('Site manager');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Workbook' }).click(),
    ]);
    expect(download.suggestedFilename()).toBe('planning-day-debrief.xlsx');
    const cells = JSON.stringify(await readWorkbook(await download.path()));
    expect(cells).toContain('Head office');
    expect(cells).not.toContain('Site manager');
  });
});

test('a guest is moved, loses their phone, and gets the seat back', async ({
  baseURL,
  newBrowser,
}) => {
  const facilitator = await signUp(baseURL, 'Facilitator');
  const { id, code } = await newWorkshop(facilitator, 2);
  const phone = new GuestPhone(await newBrowser(await arrive(baseURL, code, 'Buyer'), PHONE));
  await arrive(baseURL, code, 'Planner');
  await phone.page.goto('/');
  await phone.goToTable();
  const board = new BoardPage(await newBrowser(facilitator, PHONE));
  await board.page.goto(`/workshops/${id}`);

  await board.changeSeat(1, 'Lower level', 'Move');
  await board.dialog
    .getByLabel('To')
    .selectOption({ label: 'Table 1, Upper level: swap with Buyer' });
  await board.confirm('Move');
  await expect(phone.seat('Lower level')).toContainText('Buyer');
  await board.leaveTable();

  await board.changeSeat(1, 'Lower level', 'Move');
  await board.dialog.getByLabel('To').selectOption({ label: 'Table 2, Lower level: empty' });
  await board.confirm('Move');
  await expect(phone.header).toContainText('Table 2');
  await expect(phone.seat('Lower level')).toContainText('Buyer');
  await expectAccessible(board.page);
  await board.leaveTable();

  await board.changeSeat(2, 'Lower level', 'Reissue seat');
  await board.confirm('Reissue');
  const address = await scan(board.dialog.getByRole('img', { name: /^QR code/ }));
  await expect(phone.page).not.toHaveURL(/:\d+\/n\//);
  await phone.page.goto(address);
  await phone.join({ name: 'Buyer' });
  await phone.expectSeat(2, 'Lower level');
  await board.dialog.getByRole('button', { name: 'Done' }).click();
  await board.leaveTable();

  await board.changeSeat(1, 'Lower level', 'Automate');
  await board.dialog.getByRole('radio', { name: 'Firm' }).click();
  await board.confirm('Automate');
  await board.leaveTable();
  await board.changeSeat(1, 'Upper level', 'Remove');
  await board.confirm('Remove');
  await board.leaveTable();
  await expect(board.table(1)).toContainText(/Seat empty.*Empty.*Automated, firm/);
  await board.table(2).getByRole('button').click();
  await board.dialog.getByRole('link', { name: 'Look in' }).click();
  await expect(new GuestPhone(board.page).seat('Lower level')).toContainText('Buyer');

  await test.step('the brief’s page is live, the report follows to the next game, and a guest can leave', async () => {
    const send = (command) =>
      facilitator.must('POST', `/api/workshops/${id}/commands`, {
        commandId: command.type,
        ...command,
      });
    await send({ type: 'close' });
    await phone.page.getByRole('link', { name: 'See how it ended' }).click();
    await phone.page.getByRole('link', { name: 'Open the report' }).click();
    await phone.page.waitForURL(/report$/);
    const next = await facilitator.must('POST', '/api/workshops', {
      title: 'Next',
      problem: example(),
      tables: 1,
      after: id,
    });
    await phone.page
      .getByRole('link', { name: 'Go to your table' })
      .or(phone.page.getByText('A new game has begun.'))
      .waitFor();
    await phone.page.goto('/');
    await phone.expectSeat(1, 'Lower level');
    await phone.button('Leave the workshop').click();
    await phone.button('Leave').click();
    await expect(phone.page.getByRole('link', { name: 'Sign in' }).first()).toBeVisible();
    expect((await facilitator.must('GET', `/api/workshops/${next.id}`)).tables[0].state).toBe(
      'empty',
    );
  });
});

test('joining explains a wrong code and a full or ended workshop, and lets people start afresh', async ({
  baseURL,
  newBrowser,
}) => {
  const facilitator = await signUp(baseURL, 'Facilitator');
  const [full, ended, open] = await Promise.all(
    [1, 1, 1].map((tables) => newWorkshop(facilitator, tables)),
  );
  const phone = new GuestPhone(await newBrowser(await arrive(baseURL, ended.code, 'Buyer'), PHONE));
  for (const name of ['Planner', 'Engineer']) await arrive(baseURL, full.code, name);
  await facilitator.must('POST', `/api/workshops/${ended.id}/commands`, {
    commandId: 'end',
    type: 'close',
  });

  await phone.page.goto('/join');
  await expect(phone.page.getByText('Your table has closed.')).toBeVisible();
  await phone.page.getByRole('link', { name: 'Join another workshop' }).click();
  for (const [code, message] of [
    ['AAAAAA', 'No workshop has that code'],
    [full.code, 'Every seat in this workshop is taken'],
    [ended.code, 'This workshop has ended'],
  ]) {
    await phone.join({ code });
    await expect(phone.alert).toContainText(message);
  }
  await phone.join({ code: `${open.code.slice(0, 3)} ${open.code.slice(3)}`.toLowerCase() });
  await phone.expectSeat(1, 'Upper level');

  const member = new GuestPhone(await newBrowser(await signUp(baseURL, 'Controller'), PHONE));
  await member.page.goto(`/join?code=${open.code}`);
  await expect(member.page.getByText('You will join as Controller.')).toBeVisible();
  await member.join({});
  await member.expectSeat(1, 'Lower level');
});

test('a problem from the library makes a workshop of four parties, with a debrief in parallel rows', async ({
  baseURL,
  newBrowser,
}) => {
  const facilitator = await signUp(baseURL, 'Facilitator');
  const save = (problem) => facilitator.must('POST', '/api/problems', { problem });
  const draft = await save({ ...example(), title: 'Unfinished', parties: [] });
  await save({ ...example('water-authority'), title: 'Our basin' });
  const page = await newBrowser(facilitator);
  await page.goto(`/workshops/new?problem=${draft.id}`);
  await expect(page.getByText('This problem isn’t ready yet.')).toBeVisible();
  await page.getByLabel('Problem').selectOption({ label: 'Our basin' });
  await expect(page.getByText('Seats 40 people, 4 to a table')).toBeVisible();
  await page.getByRole('button', { name: 'Create workshop' }).click();
  await new BoardPage(page).show('Debrief');
  await expect(page.getByText('Nothing to debrief')).toBeVisible();

  const [{ code }] = (await facilitator.must('GET', '/api/workshops')).workshops;
  const guests = await Promise.all(['A', 'B', 'C', 'D'].map((name) => arrive(baseURL, code, name)));
  for (const guest of guests)
    await guest.do(guest.negotiationId, { type: 'accept', round: 0, proposal: 'balanced' });
  await expect(page.getByRole('figure')).toContainText(
    /Each agreement has a mark in every goal’s row.*Valley/,
  );
  await page.getByRole('figure').getByRole('radio', { name: 'Table' }).click();
  await expect(page.getByRole('figure').getByRole('row', { name: /^Table 1/ })).toHaveText(
    /(M€ \(\d+%\).*){4}/,
  );
});
