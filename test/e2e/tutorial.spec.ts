// Walks through docs/tutorial.md, so that it stays true. `npm run screenshots` also retakes its pictures.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { readAddress } from '@/lib/spreadsheet/areas';
import { Workbook } from '@/lib/spreadsheet/workbook';
import { openPackage } from '@/lib/spreadsheet/xlsx/package';
import { signInGuest, signUp } from '../support/client';
import { example, seatedNegotiation } from '../support/negotiation';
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
  const page = subject.page?.() ?? subject;
  const viewport = page.viewportSize();
  // A part that doesn't fit the window would have whatever floats there drawn across it.
  if (subject !== page) await page.setViewportSize({ ...viewport, height: 1800 });
  await subject.screenshot({
    path: path.join(ROOT, 'docs/images', `${name}.png`),
    animations: 'disabled',
  });
  await page.setViewportSize(viewport);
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
    await office.button('Got it').click();
    await office.button('Invite or automate…').click();
    await plant.page.goto(await office.invitationLink('Plant').inputValue());
    await site.follow('Create an account');
    await site.signUp('Plant manager', `plant-${stamp}@example.com`);
    await site.takeSeat();
    await plant.button('Got it').click();
  });

  await test.step('read the first view', async () => {
    await expect(office.outcomes).toContainText(/k€ profit.*than no deal/);
    await expect(office.offers.name).toHaveText('Balanced');
    await expect(office.shares('Plant')).toHaveCount(3);
    await picture(office.page, 'first-view');
  });

  await test.step('send a bound', async () => {
    for (const room of [office, plant]) {
      await room.button('Review and send…').click();
      await room.button('Discard').click();
    }
    await office.button('Ask for something').click();
    await office.asks.open('My bounds');
    await office.asks.field('Premium product: at least').fill('26');
    await expect(office.asks.ifSent).toContainText('→');
    await office.button('Send bounds').click();
    await plant.expectRound(1);
    await expect(plant.history.whatChanged).toContainText('Since round 0');
  });

  await test.step('point at a figure', async () => {
    await plant.plan
      .row(/^Planned maintenance/)
      .first()
      .click();
    await plant.asks.choose('At least', '19');
    await expect(plant.asks.ifSent).toContainText('→');
    await expect(plant.asks.ifSent).toHaveAttribute('aria-busy', 'false');
    await picture(plant.page, 'room-phone');
    await plant.asks.sendNow();
    await office.expectRound(2);
    await expect(office.history.whatChanged).toContainText('Planned maintenance');
    await expect(office.asks.list).toContainText('costs me 710');
    await expect(office.offers.acceptButton).toBeEnabled();
    await picture(office.page, 'room');
  });

  await test.step('ask why', async () => {
    await office.plan
      .row(/^Planned maintenance/)
      .first()
      .click();
    await office.button('Why is it so?').click();
    await expect(office.dialog).toContainText(
      /It can’t be lower: Plant asked for at least 19.*It could be higher, but only at the expense/,
    );
    await picture(office.dialog, 'why');
    await office.page.keyboard.press('Escape');
  });

  await test.step('see the trade-offs, and what a bound costs', async () => {
    await office.showTab('Trade-offs');
    await expect(office.page.getByText('Best within the asks').first()).toBeVisible();
    await expect(office.page.getByRole('status', { name: 'What it costs' })).toContainText(
      'A gain of',
    );
    await picture(office.page.getByRole('tabpanel'), 'trade-offs');
    await office.showTab('Plan');
    await office.button('Ask, or change one').click();
    await office.button('What holds the plan back?').click();
    await expect(office.dialog).toContainText('Lower your minimum for Premium product');
    await office.dialog.getByRole('button', { name: 'Try it' }).first().click();
    await expect(office.asks.whatIf).toBeVisible();
    await office.button('Send bounds').click();
    await plant.expectRound(3);
  });

  await test.step('see what sealing would commit you to', async () => {
    await expect(office.offers.card('Balanced')).toContainText('Worse than your walk-away');
    await office.button('Other answers').click();
    await office.page.getByRole('menuitem', { name: 'Try a sealed settlement…' }).click();
    await expect(office.dialog).toContainText('The worst that you can get is 15 500 k€ profit');
    await picture(office.dialog, 'sealing');
    await office.button('Cancel').click();
  });

  await test.step('offer a plan that you could live with', async () => {
    await office.walkAway.getByRole('button', { name: /^Change.*or find a plan$/ }).click();
    await office.button('Find a plan that I could live with').click();
    await expect(office.dialog).toContainText('the fairest plan that Parley found');
    await office.button('Put it on the table').click();
    await plant.expectRound(4);
    await expect(plant.offers.offer).toContainText(/Head office offers a plan.*Gives you/);
    for (const { offers } of [office, plant]) {
      await offers.offer.getByRole('button', { name: /^Show/ }).click();
      await expect(offers.card('Head office’s plan')).not.toContainText(
        /Worse than your walk-away|Outside your bounds/,
      );
    }
  });

  await test.step('agree', async () => {
    await office.offers.acceptButton.click();
    await expect(plant.offers.region).toContainText('Accepted by Head office');
    await plant.offers.acceptButton.click();
    await expect(plant.dialog.getByRole('table', { name: 'The whole plan' })).toContainText(
      'Outsourced production',
    );
    await plant.button('Accept and agree').click();
    await expect(office.offers.conclusion).toContainText('Agreement reached');
    await expect(office.history.whatChanged).toContainText('outcome');
    await picture(office.page, 'agreement');
  });

  await test.step('open the report', async () => {
    await office.page.getByRole('link', { name: 'Open the report' }).click();
    const summary = office.page.getByRole('region', { name: 'Summary' });
    await expect(summary).toContainText(/What it gives.*Who agreed/);
    await picture(summary, 'report');
  });
});

test('the guide shows a plan over sets, with several parties and an offer', async ({
  baseURL,
  enterRoom,
}) => {
  const problem = example('sales-and-operations');
  const roles = ['Finance director', 'Sales manager', 'Sales manager'];
  const parties = [];
  for (const role of [...roles, 'Plant manager', 'Plant manager', 'Plant manager'])
    parties.push(await signUp(baseURL, role));
  const { id } = await seatedNegotiation(baseURL, { problem, parties });
  const [office, north, , lille, turin] = parties;
  await turin.do(id, { type: 'set-bounds', bounds: { 'make[turin,pump,apr]': [null, 300] } });
  await lille.do(id, { type: 'set-bounds', bounds: { 'make[lille,pump,may]': [null, 450] } });
  const room = await enterRoom(lille, id, LAPTOP);
  await room.button('Got it').click();
  await office.do(id, { type: 'propose', point: { 'stock[pump,mar]': 100 } });
  for (const party of [office, north])
    await party.do(id, { type: 'accept', round: 3, proposal: 'plan-office' });

  await expect(room.header).toContainText('2 of 6 have accepted');
  await expect(room.offers.offer).toContainText('Gives you');
  await expect(room.asks.list).toContainText(/gains me|costs/);
  await expect(room.plan.arrangement).toContainText('Lille');
  await picture(room.page, 'room-sets');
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
  await room.button('Invite or automate…').click();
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
