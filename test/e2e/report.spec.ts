import { expect, test } from '@playwright/test';
import { signUp } from '../support/client';
import { agree, example, seatedNegotiation } from '../support/negotiation';
import { PLANTS } from '../support/plants';
import { acceptAll, largeGroup, longName, planBetween } from '../support/report-games';
import { parley } from '../support/server';
import { expectAccessible } from './pages/accessibility';

test.use({ timezoneId: 'Asia/Tokyo' });

async function openReport(page, client, id) {
  await page.context().addCookies(client.browserCookies());
  const response = await page.goto(`/n/${id}/report`);
  if (response.ok()) await expect(page.getByRole('region', { name: 'Summary' })).toBeVisible();
  return response;
}

const row = (page, table, name) =>
  page.getByRole('table', { name: table }).getByRole('row', { name });

const block = (page, name) => page.getByRole('region', { name });

async function pagesIn(page, format) {
  return (await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g).length;
}

/** Printed alone it takes one page, and the rest takes as many pages without it. Nothing is wider than the paper. */
async function expectOnePage(page) {
  await page.emulateMedia({ media: 'print' });
  const pagesWithout = async (selector, format) => {
    const style = await page.addStyleTag({ content: `${selector} { display: none }` });
    const pages = await pagesIn(page, format);
    await style.evaluate((element) => element.remove());
    return pages;
  };
  for (const format of ['A4', 'Letter'])
    expect(await pagesWithout('.report-board ~ *', format)).toBe(1);
  expect(await pagesIn(page, 'A4')).toBe(1 + (await pagesWithout('.report-board', 'A4')));
  const tooWide = await page
    .locator('.report-table')
    .evaluateAll((all) =>
      all.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.ariaLabel),
    );
  expect(tooWide).toEqual([]);
  await expect(block(page, 'Summary')).not.toContainText(/\p{Script=Greek}|L2|NaN|undefined/u);
  await page.emulateMedia({ media: null });
}

test('an agreement’s report can be read, printed, and matched with its verified export', async ({
  page,
  baseURL,
}, info) => {
  const table = await seatedNegotiation(baseURL);
  const { id, upper, lower } = table;
  await lower.do(id, { type: 'propose', point: { x1: 1.5, x2: 1.5 } });
  await lower.do(id, { type: 'propose', point: null });
  await upper.do(id, {
    type: 'set-bounds',
    bounds: { x1: [1.5, 3] },
    reason: 'The board wants capacity.',
  });
  await lower.do(id, { type: 'set-bounds', bounds: { x2: [0.25, 3] } });
  await lower.do(id, { type: 'message', text: 'We can live with this.' });
  await agree(table);
  await expect.poll(async () => (await upper.view(id)).stackelberg).not.toBeNull();
  await openReport(page, upper, id);

  await expect(page.getByText('Agreement reached')).toBeVisible();
  await expect(row(page, 'The plan', /^x1/)).toContainText(/1\.93\d2\.308.*1\.5 to 3/);
  await expect(row(page, 'Outcomes in brief', /^Lower level/)).toContainText(
    /7\.365.*6\.422.*better by 0\.943.*74%/,
  );
  await expect(block(page, 'What changed most, against no deal')).toContainText(/x1 −0\.3/);
  await expect(block(page, 'Limits that are used up')).toContainText('Resource B');
  // An offer that was taken back three rounds before the end.
  await expect(row(page, /^Other plans/, /^Lower level’s plan/)).toContainText(
    /Lower level manager\s*1\s*9\s*6\.75/,
  );
  await expect(row(page, 'The rounds', /^1 /)).toContainText(
    /x1: 1\.5; x2: 1\.5\. It gave Upper level 9 \(\d+%\); Lower level 6\.75/,
  );
  await expect(row(page, 'The last round', /^Party/)).toContainText(/Models? I/);
  await expect(row(page, 'The last round', /L2/)).toContainText(/0\.06/);
  await expect(row(page, /^Outcomes$/, /^Lower level/)).toContainText(
    /7\.365.*7\.694.*worse.*6\.422.*0\.943 better.*74%/,
  );
  await expect(row(page, 'Acceptances', /^Lower level/)).toContainText(
    /Lower level manager.*GMT\+9/,
  );
  await expect(row(page, 'The rounds', /^3 /)).toContainText('The board wants capacity.');
  await expect(page.getByText('We can live with this.')).toBeVisible();
  await expect(page.getByRole('figure')).toHaveCount(3);
  await expectAccessible(page);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'JSON' }).click(),
  ]);
  await download.saveAs(info.outputPath('history.json'));
  const verdict = JSON.parse(
    (await parley(['verify', '--json', info.outputPath('history.json')])).stdout,
  );
  expect(verdict).toMatchObject({ ok: true, status: 'agreed', rounds: 5, unchecked: [] });
  await expect(page.getByText(verdict.fingerprint)).toBeVisible();
  await expect(block(page, 'Summary').getByText(verdict.agreementFingerprint)).toBeVisible();
  await expect(page.getByRole('columnheader', { name: 'With no asks' })).toBeVisible();

  await page.evaluate(() => (window.print = () => (document.body.dataset.printed = 'yes')));
  await page.getByRole('button', { name: 'Print' }).click();
  await expect(page.locator('body')).toHaveAttribute('data-printed', 'yes');
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('button')).toHaveCount(0);
  expect(await pagesIn(page, 'Letter')).toBeLessThan(7);
  await expectOnePage(page);
});

test('page one is one page for 49 parties with long names, and sums them up', async ({
  page,
  baseURL,
}) => {
  test.slow();
  const parties = [];
  for (let k = 0; k < 49; k++) parties.push(await signUp(baseURL, longName(`Manager ${k}`, 60)));
  const table = await seatedNegotiation(baseURL, {
    problem: largeGroup(40),
    parties,
    privateBounds: true,
  });
  const { id, upper } = table;
  const view = await upper.view(id);
  for (const k of [1, 2, 3, 4, 5, 6])
    await parties[k].do(id, { type: 'propose', point: planBetween(view, 'model-2', k / 10) });
  await acceptAll(table);
  await page.context().addCookies(upper.browserCookies());
  await page.goto(`/n/${id}/report?private`);

  const summary = block(page, 'Summary');
  await expect(summary).toContainText(
    /Private copy.*All 49 parties accepted the same plan for 1\s600 decisions/,
  );
  await expect(row(page, 'Outcomes in brief', /^Board/)).toHaveCount(3);
  await expect(row(page, 'Outcomes in brief', /^Division/)).toHaveCount(6);
  await expect(row(page, 'Outcomes in brief', /^Party/)).toContainText('Today');
  await expect(summary).toContainText(
    /of the 52 goals.*1 goal of the upper party.*2 more branches/,
  );
  await expect(block(page, 'Who agreed')).toContainText(/Manager 0.*And 45 more/);
  await expect(row(page, 'Participants', /^Site 40/)).toContainText(/Manager 48.*GMT.*GMT/);
  await expect(block(page, 'Limits that are used up')).toContainText(/Dock 1.*And \d+ more/);
  await expect(row(page, /^Other plans/, /^Division 6/)).toContainText('Manager 6');
  await expect(row(page, 'All the other plans', /^Division 1/)).toContainText('Manager 1');
  await expect(page.getByRole('table', { name: /^Output.*part 2 of/ })).toContainText('Total');
  await expect(page.getByText('This grid is cut short')).toBeVisible();
  await expectOnePage(page);
});

test('page one is one page with 48 dissenters, and their reasons follow in full', async ({
  page,
  baseURL,
}) => {
  test.slow();
  const parties = [];
  for (let k = 0; k < 49; k++) parties.push(await signUp(baseURL, longName(`Manager ${k}`, 60)));
  const { id, facilitator, upper } = await seatedNegotiation(baseURL, {
    problem: largeGroup(2),
    parties,
    privateBounds: true,
    rule: { type: 'consult' },
  });
  const view = await upper.view(id);
  for (const k of [1, 2, 3])
    await parties[k].do(id, { type: 'propose', point: planBetween(view, 'model-2', k / 10) });
  await facilitator.do(id, { type: 'set-deadline', deadline: '2999-01-01T00:00:00Z' });
  const reasonOf = (k) =>
    `Reason ${k}:\n${'We were never given the figures. '.repeat(50)}End ${k}.`;
  for (let k = 1; k < 49; k++) await parties[k].do(id, { type: 'object', reason: reasonOf(k) });
  await upper.do(id, { type: 'decide', round: 3, proposal: 'balanced' });
  await page.context().addCookies(upper.browserCookies());
  await page.goto(`/n/${id}/report?private`);

  await expect(block(page, 'Summary')).toContainText(
    /By Manager 0.*consult, then decide.*2% of the votes\. 48 of the 49 parties had not accepted it\. The deadline was set/,
  );
  await expect(row(page, 'Acceptances', /Manager/)).toHaveText([/^Board/]);
  await expect(block(page, 'Who dissented')).toContainText(/Division 1.*Reason 1:.*All 48 follow/s);
  await expect(row(page, /^Dissent$/, /Objected/)).toHaveCount(48);
  await expect(row(page, /^Dissent$/, /^Site 40/)).toContainText(reasonOf(48));
  await expect(row(page, 'All the other plans', /^Division 1/)).toContainText('Manager 1');
  await expectOnePage(page);
});

test('with no agreement it says so, keeps private bounds private, and shows markup as text', async ({
  page,
  baseURL,
}) => {
  const markup = `</script><img src=x onerror="alert(1)"><b id=made>${'W'.repeat(20)}`;
  const problem = { ...example(), title: markup, description: markup };
  problem.parties[1].name = markup;
  problem.variables[0].label = markup;
  problem.variables[1].prefer = [0.3719, null];
  const { id, facilitator, upper, lower } = await seatedNegotiation(baseURL, {
    problem,
    privateBounds: true,
  });
  await lower.do(id, { type: 'set-bounds', bounds: { x2: [0.3719, 2.8461] }, reason: markup });
  await upper.do(id, { type: 'accept', round: 1, proposal: 'balanced' });
  await page.setViewportSize({ width: 375, height: 700 });
  await page.emulateMedia({ colorScheme: 'dark' });

  const response = await openReport(page, upper, id);
  await expect(page.getByText('No agreement yet')).toBeVisible();
  await expect(page.getByRole('columnheader', { name: 'Agreed', exact: true })).toHaveCount(0);
  await expect(page.getByText('An acceptance binds nobody')).toBeVisible();
  await expect(row(page, 'The plan', /^x2/)).toContainText('private');
  // The response includes the data that is sent for the charts.
  expect(await response.text()).not.toMatch(/(0\.3719|2\.8461)\b/);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(markup);
  await expect(page.locator('#made, img[src=x]')).toHaveCount(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await expectAccessible(page);

  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.95, 3] } });
  await facilitator.do(id, { type: 'close', reason: 'Out of time.' });
  await openReport(page, facilitator, id);
  await expect(
    page.getByText('The facilitator closed the negotiation in round 2, a deadlock'),
  ).toBeVisible();
  await expect(row(page, 'The plan', /^x2/)).toContainText('private');
  await page.getByRole('link', { name: 'Show my private copy' }).click();
  await expect(row(page, 'The plan', /^x2/)).toContainText('0.3719 to 2.8461');
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByText('Private copy.')).toBeVisible();
  await expect(block(page, 'Summary')).toContainText(
    /Nothing in this report was agreed.*Out of time/,
  );

  expect((await openReport(page, await signUp(baseURL), id)).status()).toBe(404);
  await expect(page.getByText('Page not found')).toBeVisible();
  await page.context().clearCookies();
  await page.reload();
  await expect(page).toHaveURL(/sign-in\?next=.*report/);
});

test('a problem with sets is stated as it was written, and its plan is grids', async ({
  page,
  baseURL,
}) => {
  const table = await seatedNegotiation(baseURL, { problem: PLANTS });
  const { id, upper, parties } = table;
  await parties[2].do(id, { type: 'set-bounds', bounds: { 'make[lille,pump,jan]': [123, 123] } });
  await agree(table);
  await openReport(page, upper, id);

  await expect(row(page, 'Production (units)', /^Pump/).first()).toHaveText(/^Pump123 \+73/);
  await expect(row(page, 'Production (units)', /^Total/)).toHaveCount(3);
  await expect(row(page, 'Capacity (% of the limit)', /^Lille/)).toHaveText(/^Lille\d+%/);
  // It is the goal Service too.
  await expect(page.getByText('Orders met')).toHaveCount(0);
  await expect(row(page, 'The plan', /^Production, Lille, Pump/)).toContainText('123');
  await expect(row(page, 'forecast by product and month', /^Valve/)).toHaveText('Valve400400480');
  await expect(row(page, 'Objectives', /^Each plant/)).toContainText('sum(load, month)');
  await expect(row(page, 'Those who report to it', /^Operations/)).toContainText(/Lille.*Turin/);
  await expectAccessible(page);
});

test('a long history is shortened, and says so, with the whole one click away', async ({
  page,
  baseURL,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL);
  for (let i = 0; i < 200; i++)
    await (i % 2 ? upper : lower).do(id, { type: 'message', text: `Point ${i}.` });
  await openReport(page, upper, id);
  await expect(page.getByText('This leaves out 3 events.')).toBeVisible();
  await expect(page.getByText('Point 38.')).toHaveCount(0);
  await page.getByRole('link', { name: 'full report' }).click();
  await expect(page.getByText('Point 38.')).toBeVisible();
});

test('a report gives each goal and measure, the demands that stood, and those set aside', async ({
  page,
  baseURL,
}) => {
  const table = await seatedNegotiation(baseURL, {
    problem: example('pump-factory'),
    privateBounds: true,
  });
  const { id, facilitator, parties } = table;
  const [sales, plant, logistics] = parties;
  const demand = (party, ...demands) => party.do(id, { type: 'set-demands', demands });
  await demand(plant, { on: 'hours', min: 2813.7 });
  await demand(logistics, { on: 'pump_stock', min: 120 });
  await sales.do(id, { type: 'set-priorities', weights: { 'sales.service': 3 } });
  await demand(sales, { on: 'pump_stock', max: 60 });
  await facilitator.do(id, {
    type: 'set-aside',
    party: 'sales',
    demand: 0,
    reason: 'Repairs come first.',
  });
  await agree(table);
  const response = await openReport(page, plant, id);

  await expect(row(page, /^Outcomes$/, /^Orders filled/)).toContainText(
    /target.98, worst.80, priority.3/,
  );
  await expect(row(page, /^Measures$/, /^Hours worked/)).toContainText(/3\s355\sh/);
  await expect(row(page, /^Demands$/, /^Logistics/)).toContainText(/Pumps in stock.*120/);
  await expect(row(page, 'Demands set aside', /^Sales/)).toContainText(/60.*Repairs come first/);
  await expect(row(page, 'The rounds', /^4 /)).toContainText('Deadlock');
  expect(await response.text()).not.toMatch(/2\s?813\.7\b/);
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Show my private copy' }).click();
  await expect(row(page, /^Demands$/, /^Plant/)).toContainText(/2\s?813\.7/);
});
