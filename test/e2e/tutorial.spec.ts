// Walks through docs/tutorial.md, so that it stays true. `npm run screenshots` also retakes its pictures.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { readAddress } from '@/lib/spreadsheet/areas';
import { Workbook } from '@/lib/spreadsheet/workbook';
import { openPackage } from '@/lib/spreadsheet/xlsx/package';
import { signInGuest, signUp } from '../support/client';
import { example } from '../support/negotiation';
import { ROOT } from '../support/server';
import { expect, PHONE, test } from './pages/fixtures';
import { MarkingPage } from './pages/marking';
import { RoomPage } from './pages/room';
import { SitePage } from './pages/site';
import { BoardPage } from './workshop-pages';

const LAPTOP = { viewport: { width: 1280, height: 800 } };

/** Of a page, or of one part of it. */
async function picture(subject, name) {
  if (process.env.npm_lifecycle_event !== 'screenshots') return;
  await subject.screenshot({
    path: path.join(ROOT, 'docs/images', `${name}.png`),
    animations: 'disabled',
  });
}

test('the tutorial leads from an example to an agreement', async ({ newBrowser }) => {
  const office = new RoomPage(await newBrowser(null, LAPTOP));
  const plant = new RoomPage(await newBrowser(null, PHONE));
  const stamp = Date.now();

  await test.step('look at the problem, and start', async () => {
    const site = new SitePage(office.page);
    await office.page.goto('/');
    await site.follow('Create an account');
    await site.signUp('Finance director', `finance-${stamp}@example.com`);
    await site.follow('Start from an example');
    await office.page
      .getByRole('group', { name: 'Head office and plant' })
      .getByRole('link', { name: 'Edit' })
      .click();
    await expect(office.page.getByText('Ready to start')).toBeVisible();
    await picture(office.page, 'editor');
    await office.button('Start negotiation…').click();
    await office.dialog.getByRole('button', { name: 'Start negotiation' }).click();
    await office.vacancy('Head office').getByRole('button', { name: 'Take this seat' }).click();
    await expect(office.seat('Head office')).toContainText('(you)');
  });

  await test.step('invite the other side', async () => {
    const site = new SitePage(plant.page);
    await plant.page.goto(await office.invitationLink('Plant').inputValue());
    await site.follow('Create an account');
    await site.signUp('Plant manager', `plant-${stamp}@example.com`);
    await site.takeSeat();
    for (const room of [office, plant]) await room.button('Got it').click();
  });

  await test.step('send bounds', async () => {
    await office.button('Discard').click();
    await office.asks.sendBounds({ 'Premium product: at least': '26' });
    await plant.expectRound(1);
    await plant.button('Discard').click();
    await plant.asks.sendBounds({ 'Overtime: at most': '2' });
    await office.expectRound(2);
    await expect(office.offers.noDeal).toContainText('k€ profit');
    await expect(office.offers.card('Balanced')).toContainText('Since last round');
    await expect(
      office.offers.card('Balanced').getByRole('button', { name: /^Accept/ }),
    ).toBeEnabled();
    await office.page.evaluate(() => scrollTo(0, 0));
    await picture(office.page, 'room');
    await plant.page.evaluate(() => scrollTo(0, 0));
    await picture(plant.page, 'room-phone');
  });

  await test.step('see what a bound costs', async () => {
    await office.page.getByRole('tab', { name: 'Charts' }).click();
    await expect(office.page.getByText('Best within the bounds').first()).toBeVisible();
    await picture(office.page.getByRole('tabpanel'), 'charts');
    await office.page.getByRole('tab', { name: 'holding things back' }).click();
    await expect(office.page.getByRole('tabpanel')).toContainText(
      'Lower your minimum for Premium product',
    );
    await office.page.getByRole('tabpanel').getByRole('button', { name: 'Try it' }).first().click();
    await expect(office.asks.whatIf).toBeVisible();
    await office.asks.sendBounds();
    await plant.expectRound(3);
  });

  await test.step('see what sealing would commit you to', async () => {
    await expect(office.offers.card('Balanced')).toContainText('Worse than your walk-away');
    await office.button('Try a sealed settlement…').click();
    await expect(office.dialog).toContainText('The worst that you can get is 15 500 k€ profit');
    await picture(office.dialog, 'sealing');
    await office.button('Cancel').click();
  });

  await test.step('find a plan that you could live with', async () => {
    await office.button('Find a plan that I could live with').click();
    await expect(office.dialog).toContainText('the fairest plan that Parley found');
    await office.button('Put it on the table').click();
    await plant.expectRound(4);
    for (const room of [office, plant])
      await expect(room.offers.card('Head office’s plan')).not.toContainText(
        'Worse than your walk-away',
      );
  });

  await test.step('agree', async () => {
    await office.offers.accept('Head office’s plan');
    await expect(plant.nextStep).toContainText('Head office has accepted Head office’s plan');
    await plant.offers.accept('Head office’s plan');
    await expect(plant.dialog.getByRole('table', { name: 'The whole plan' })).toContainText(
      'Outsourced production',
    );
    await plant.button('Accept and agree').click();
    await expect(office.offers.conclusion).toContainText('Agreement reached');
    await picture(office.page, 'agreement');
  });
});

test('the tutorial leads from a workbook to a room, and back', async ({ baseURL, newBrowser }) => {
  const book = path.join(ROOT, 'docs/pump-plan.xlsx');
  const director = await signUp(baseURL, 'Finance director');
  const room = new RoomPage(await newBrowser(director, LAPTOP));
  const { page } = room;
  const marking = await new MarkingPage(page).open(book);

  await test.step('say who decides what', async () => {
    await expect(marking.status).toContainText('Who decides B5:C5 and B11:B13?');
    await page.getByLabel('Name of party 1').fill('Head office');
    await page.getByLabel('Name of party 2').fill('Plant');
    await marking.drag('B5', 'C5');
    await marking.button('Give selected cells', 'Head office').click();
    await marking.drag('B11', 'B13');
    await marking.button('Give selected cells', 'Plant').click();
    await marking.cell('B22').click();
    await marking.button('Use selected cell', 'Plant').click();
    await page.getByLabel('What Plant wants').selectOption('minimize');
    await expect(marking.status).toContainText('Read 5 decisions and 3 constraints');
    await picture(page, 'workbook');
    await marking.button('Continue').click();
    await room.button('Start negotiation…').click();
    await room.dialog.getByRole('button', { name: 'Start negotiation' }).click();
    await room.vacancy('Head office').getByRole('button', { name: 'Take this seat' }).click();
  });

  const id = page.url().split('/').pop();
  const plant = await signUp(baseURL, 'Plant manager');
  const invitation = new URL(await room.invitationLink('Plant').inputValue());
  await plant.must('POST', `/api/invitations/${invitation.pathname.split('/').pop()}`);
  for (const person of [director, plant]) {
    await person.join(id);
    await person.do(id, { type: 'accept', round: 0, proposal: 'balanced' });
  }

  await test.step('put the plan into the workbook', async () => {
    const chooser = page.waitForEvent('filechooser');
    await room.button('Put the plan into my workbook').click();
    const saved = page.waitForEvent('download');
    await (await chooser).setFiles(book);
    const download = await saved;
    expect(download.suggestedFilename()).toBe('pump-plan (agreed).xlsx');
    const filled = new Workbook(openPackage(readFileSync(await download.path())));
    const { agreement } = await director.must('GET', `/api/negotiations/${id}`);
    const cells = ['B5', 'C5', 'B11', 'B12', 'B13'];
    expect(cells.map((cell) => filled.cellAt(readAddress(cell)).value)).toEqual(
      Object.values(agreement.point),
    );
  });
});

test('a workshop has a board, and a debrief of its deals', async ({ baseURL, newBrowser }) => {
  const facilitator = await signUp(baseURL, 'Facilitator');
  const problem = example('head-office-and-plant');
  const { id, code } = await facilitator.must('POST', '/api/workshops', {
    title: 'Planning day',
    problem,
    tables: 6,
  });
  const deals = [
    { office: { premium: [26, null] }, proposal: 'balanced' },
    { plant: { outsourced: [8, null] }, proposal: 'balanced' },
    { office: { standard: [null, 42] }, proposal: 'balanced' },
    { plant: { maintenance: [19, null] }, proposal: 'balanced' },
    { office: { premium: [34, null], standard: [68, null] }, plant: { overtime: [null, 1] } },
    { office: { investment: [null, 0] } },
  ];
  for (const [table, { proposal, ...bounds }] of deals.entries()) {
    const guests = {};
    let negotiationId;
    for (const [seat, party] of ['office', 'plant'].entries()) {
      guests[party] = await signInGuest(baseURL, code, `Guest ${2 * table + seat + 1}`);
      ({ negotiationId } = await guests[party].must('POST', '/api/workshops/join', { code }));
      await guests[party].join(negotiationId);
      if (bounds[party])
        await guests[party].do(negotiationId, { type: 'set-bounds', bounds: bounds[party] });
    }
    for (const guest of proposal ? Object.values(guests) : [])
      await guest.do(negotiationId, { type: 'accept', round: 1, proposal });
  }

  const board = new BoardPage(await newBrowser(facilitator, LAPTOP));
  await board.page.goto(`/workshops/${id}`);
  await board.show('Tables');
  await expect(board.table(5)).toContainText('Deadlocked');
  await picture(board.page, 'board');
  await board.show('Debrief');
  await expect(board.page.getByRole('figure')).toContainText('Pareto frontier');
  await picture(board.page, 'debrief');
});
