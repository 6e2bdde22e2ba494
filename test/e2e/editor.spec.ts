import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { signUp } from '../support/client';
import { example, seatedNegotiation } from '../support/negotiation';
import { expectWcag } from './pages/accessibility';

const button = (within, name) => within.getByRole('button', { name, exact: true });
const group = (page, name) => page.getByRole('group', { name, exact: true });
const field = (within, name) => within.getByRole('textbox', { name, exact: true });
const upload = (page, name, content) =>
  page
    .getByLabel('Problem file')
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });

async function paste(page, text) {
  await page.goto('/new');
  await group(page, 'Head office and plant').waitFor();
  await button(page, 'Paste').click();
  await page.getByRole('dialog').getByRole('textbox').fill(text);
  await button(page, 'Preview').click();
}

let analyst;
test.beforeEach(async ({ baseURL, context }) => {
  analyst = await signUp(baseURL);
  await context.addCookies(analyst.browserCookies());
});

test('an example is a live negotiation in two clicks', async ({ page }) => {
  await page.goto('/new');
  await button(group(page, 'Supplier and retailer'), 'Start').waitFor();
  await expectWcag(page);
  await button(group(page, 'Supplier and retailer'), 'Start').click();
  await page.getByLabel('Keep each party’s bounds private').check();
  await button(page, 'Start negotiation').click();
  await page.waitForURL(/\/n\//);
  const view = await (
    await page.request.get(`/api/negotiations/${new URL(page.url()).pathname.slice(3)}`)
  ).json();
  expect(view).toMatchObject({ privateBounds: true, problem: { title: 'Supplier and retailer' } });
});

test('a rule that shows a confidential objective is made a walk-away', async ({ page }) => {
  const problem = example();
  Object.assign(problem.parties[1], { confidential: true, maximize: '3 x1 + 7 x2' });
  problem.constraints.push({ name: 'Least profit', rule: '3 x1 + 7 x2 >= 6.5' });
  await paste(page, JSON.stringify(problem));
  await expect(page.getByRole('dialog')).toContainText('shows the confidential objective');
  await button(page, 'Mend it in the editor').click();
  await button(page, 'Make it a walk-away').click();
  await expect(page.getByText('Ready to start')).toBeVisible();
  const walkAway = page.getByLabel('Walk-away, seen by its holder alone').last();
  await expect(walkAway).toBeFocused();
  await expect(walkAway).toHaveValue('6.5');
});

test('a problem is typed from blank, with faults at their place, and survives a reload', async ({
  page,
  baseURL,
  context,
}) => {
  await page.goto('/new');
  await group(page, 'Head office and plant').waitFor();
  await button(page, 'Start from blank').click();
  await field(page, 'Title').fill('Typed by hand');
  await field(group(page, 'Variable 1'), 'Name').fill('x');
  const objective = field(group(page, 'Upper level'), 'Objective');
  await objective.fill('6x + 3y − x² − y²');
  await expect(objective).toHaveAccessibleDescription(/“y” is not a variable/);
  await button(page, 'Add “y” as a variable').click();
  await expect(group(page, 'Upper level').locator('annotation')).toHaveText(
    '6 x + 3 y - x^{2} - y^{2}',
  );
  await field(group(page, 'Lower level'), 'Objective').fill('x + 5y - y^2');

  const first = group(page, 'Variable 1');
  await field(first, 'Max').fill('1.000.000');
  await expect(first).toContainText(/Read as 1\s000\s000/);
  await field(page, 'Rule').fill('x <= 1.500');
  await button(page, 'Use 1500').waitFor();
  await button(page, 'Use 1500').click();
  await expect(field(page, 'Rule')).toHaveValue('x <= 1500');
  await field(first, 'Max').fill('');

  await field(page, 'Rule').fill('3x + 2y <= 1,500');
  await expect(field(page, 'Rule')).toHaveAccessibleDescription(/ambiguous/);
  await expectWcag(page);
  await button(page, 'Start negotiation…').click();
  await expect(field(page, 'Rule')).toBeFocused();
  await page.keyboard.type('9');

  await field(group(page, 'Variable 1'), 'Name').fill('output');
  await page.keyboard.press('Tab');
  await button(page, 'Remove y').click();
  await button(page, 'Undo').click();
  await page.reload();
  await expect(field(page, 'Rule')).toHaveValue('3output + 2y <= 9');
  await button(page, 'Preview the payoffs').click();
  await expect(page.getByRole('table', { name: 'Payoff matrix' })).toContainText(
    /10\.56.*6\.422.*8\.719.*7\.694/,
  );
  await expectWcag(page);

  await page.goto('/new');
  await expect(page.getByRole('link', { name: 'Typed by hand' })).toBeVisible();
  await context.addCookies((await signUp(baseURL)).browserCookies());
  await page.reload();
  await group(page, 'Head office and plant').waitFor();
  await expect(page.getByRole('link', { name: 'Typed by hand' })).toHaveCount(0);
});

test('YAML and the form switch without loss, and the library keeps the comments', async ({
  page,
}) => {
  await paste(
    page,
    `# From finance\n${readFileSync('examples/paper-1.yaml', 'utf8')}`.replace(
      'prefer: [1.5',
      'prefre: [1.5',
    ),
  );
  await expect(page.getByRole('alert').filter({ hasText: 'line 10' })).toContainText(
    'Did you mean “prefer”',
  );
  await button(page, 'Mend it in the editor').click();
  const yaml = field(page, 'The problem as YAML');
  await expect(yaml.locator('.cm-lintRange-error')).toHaveText('prefre');
  await page.getByRole('radio', { name: 'Form' }).click();
  await expect(page.getByText('The form has no place for part of this text')).toBeVisible();
  await expectWcag(page);

  await page.getByRole('list', { name: 'To do' }).getByRole('button').click();
  await expect(yaml).toBeFocused();
  await page.keyboard.type('prefer');
  await page.getByRole('radio', { name: 'Form' }).click();
  await field(page, 'Title').fill('Plan');
  await field(group(page, 'Variable 1'), 'Max').fill('2,5');
  await button(page, 'Save to library').click();
  await page.waitForURL(/problem=/);

  await page.goto('/problems');
  await button(page, 'More for Plan').click();
  await page.getByRole('menuitem', { name: 'Make a copy' }).click();
  await page.getByRole('link', { name: 'Plan (copy)' }).waitFor();
  await button(page, 'More for Plan').click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await button(page, 'Delete').click();
  await expect(
    page.getByRole('list', { name: 'Saved problems' }).getByRole('listitem'),
  ).toHaveCount(1);
  await expectWcag(page);
  await page.getByRole('link', { name: 'Plan (copy)' }).click();
  await page.getByRole('radio', { name: 'YAML' }).click();
  await expect(yaml).toContainText(
    /# From finance.*title: Plan \(copy\).*max: 2.5, prefer: \[1.5, 3\]/,
  );
});

test('a revision never overwrites one from another window', async ({ page }) => {
  const { id } = await (
    await page.request.post('/api/problems', { data: { problem: example() } })
  ).json();
  await page.goto(`/new?problem=${id}`);
  await field(page, 'Title').fill('Mine');
  await page.request.put(`/api/problems/${id}`, {
    data: { problem: { title: 'Theirs' }, version: 1 },
  });
  await button(page, 'Save to library').click();
  await button(page, 'Save as a copy').click();
  await page.waitForURL((url) => url.searchParams.get('problem') !== id);
  const { problems } = await (await page.request.get('/api/problems')).json();
  expect(problems.map(({ title }) => title)).toEqual(['Mine', 'Theirs']);
});

/** Saves, and holds the request back, until the function that this gives is called. */
async function saveSlowly(page) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/api/problems{,/*}', (route) => released.then(() => route.continue()), {
    times: 1,
  });
  await Promise.all([
    page.waitForRequest(/api\/problems/),
    button(page, 'Save to library').click(),
  ]);
  return release;
}

test('what is typed during a save is kept, also after leaving the page', async ({ page }) => {
  const title = field(page, 'Title');
  await page.goto('/new?example=paper-1');
  await title.fill('Plan');
  let finishSave = await saveSlowly(page);
  await title.fill('Plan for');
  finishSave();
  await page.waitForURL(/problem=/);
  await page.keyboard.type(' May');
  await expect(title).toHaveValue('Plan for May');
  await expect(page.getByText('Changes are kept as a draft')).toBeVisible();
  await page.reload();
  await expect(title).toHaveValue('Plan for May');

  finishSave = await saveSlowly(page);
  await title.fill('Plan for June');
  await page.getByRole('link', { name: 'Problems', exact: true }).click();
  await page.getByRole('list', { name: 'Saved problems' }).waitFor();
  finishSave();
  await page.waitForFunction(() => Object.values(localStorage).join().includes('"version":2'));
  await page.goBack();
  await expect(title).toHaveValue('Plan for June');
  await button(page, 'Save to library').click();
  await expect(page.getByText('Saved in your library.')).toBeVisible();
  const { problems } = await analyst.must('GET', '/api/problems');
  expect(problems).toMatchObject([{ title: 'Plan for June', version: 3 }]);
  expect(await page.evaluate(() => Object.keys(localStorage).join())).not.toContain('draft');
});

test('saving to the library keeps an amendment, and the tie to an earlier negotiation', async ({
  page,
  baseURL,
}) => {
  const { id } = await seatedNegotiation(baseURL, { facilitator: analyst, privateBounds: true });
  const rule = field(group(page, 'Constraint 2'), 'Rule');
  await page.goto(`/new?amend=${id}`);
  await rule.fill('3 x1 + 2 x2 <= 8');
  await button(page, 'Save to library').click();
  await expect(page.getByText('A copy is saved in your library')).toBeVisible();
  await page.reload();
  await button(page, 'Amend the problem…').click();
  await button(page, 'Amend the problem').click();
  await page.waitForURL(/\/n\//);
  expect((await analyst.view(id)).problem.constraints[1].rule).toBe('3 x1 + 2 x2 <= 8');

  await page.goto(`/new?from=${id}`);
  await button(page, 'Save to library').click();
  await expect(page.getByText('Saved in your library.')).toBeVisible();
  await button(page, 'Start negotiation…').click();
  await expect(page.getByRole('checkbox', { name: 'bounds private' })).toBeChecked();
});

test('the spreadsheet template is previewed and started, and a bad cell is named', async ({
  page,
}) => {
  await page.goto('/new');
  await group(page, 'Head office and plant').waitFor();
  await upload(page, 'bad.csv', ',x\nCap,1,<=,lots');
  await expect(page.getByRole('alert').filter({ hasText: 'wasn’t read' })).toContainText(
    'Cell D2: “lots” is not a number',
  );

  const [template] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Excel' }).click(),
  ]);
  await upload(page, template.suggestedFilename(), readFileSync(await template.path()));
  await expect(page.getByRole('dialog', { name: 'Head office and plant' })).toContainText(
    'Planned maintenance',
  );
  await expectWcag(page);
  await button(page, 'Start negotiation…').click();
  await button(page, 'Start negotiation').click();
  await page.waitForURL(/\/n\//);
});

test('a model with 200 variables gets its owners in bulk, and an unbounded one is refused by name', async ({
  page,
}) => {
  const names = ['make', 'ship'].flatMap((word) =>
    Array.from({ length: 100 }, (_, i) => `${word}${i}`),
  );
  await paste(
    page,
    `Maximize\n ${names.join(' + ')}\nSubject To\n cap: ${names.slice(1).join(' + ')} <= 50\nEnd`,
  );
  await expect(page.getByRole('dialog')).toContainText('needs owners for 200 variables');
  await expect(page.getByRole('dialog')).toContainText(/unbounded.*make0/);
  await button(page, 'Finish it in the editor').click();

  async function give(selection, party) {
    await button(page, selection).click();
    await page.getByLabel('Give the 100 selected to').selectOption(party);
    await button(page, 'Set owner').click();
  }
  await page.getByLabel('Find variables').fill('ship');
  await give('Select the 100 found', 'Lower level');
  await give('Select the 100 without an owner', 'Upper level');
  await field(group(page, 'Lower level'), 'Objective').fill('ship0');
  await button(page, 'Preview the payoffs').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(/unbounded.*make0/);
  await button(page, 'Back to the editor').click();

  await page.getByLabel('Find variables').fill('make0');
  await field(group(page, 'Variable 1'), 'Max').fill('7');
  await button(page, 'Preview the payoffs').click();
  await expect(page.getByRole('table', { name: 'Payoff matrix' })).toContainText('57');
});

test('next quarter’s plan starts from an earlier negotiation, on a phone', async ({
  page,
  baseURL,
}) => {
  const { id } = await seatedNegotiation(baseURL, { facilitator: analyst });

  await page.setViewportSize({ width: 375, height: 700 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(`/new?from=${id}`);
  await expect(field(group(page, 'Constraint 2'), 'Rule')).toHaveValue('3 x1 + 2 x2 <= 9');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await expectWcag(page);
});

test('starting anew keeps private bounds private', async ({ page, baseURL }) => {
  const { id } = await seatedNegotiation(baseURL, { facilitator: analyst, privateBounds: true });

  await page.goto(`/new?from=${id}`);
  await page.getByRole('button', { name: 'Start negotiation…' }).click();
  await expect(page.getByRole('checkbox', { name: 'bounds private' })).toBeChecked();
  await page.getByRole('dialog').getByRole('button', { name: 'Start negotiation' }).click();
  await page.waitForURL(/\/n\//);
  const view = await analyst.view(page.url().split('/').at(-1));
  expect(view.negotiationId).not.toBe(id);
  expect(view.privateBounds).toBe(true);
});

test('typing goes on while a check is under way, and the check catches up', async ({ page }) => {
  const starting = page.waitForEvent('worker');
  await page.goto('/new?example=paper-1');
  const rule = field(group(page, 'Constraint 2'), 'Rule');
  await expect(rule).toHaveValue('3 x1 + 2 x2 <= 9');

  // Holds the worker's answers back, as a large problem would.
  const worker = await starting;
  await worker.evaluate(() => {
    const post = self.postMessage;
    const held = [];
    self.postMessage = (...answer) => held.push(answer);
    self.heldCount = () => held.length;
    self.release = () => {
      self.postMessage = post;
      for (const answer of held) self.postMessage(...answer);
    };
  });
  await rule.fill('3 x1 + 2 x3 <= 9');
  await expect.poll(() => worker.evaluate(() => self.heldCount())).toBe(1);
  await rule.fill('3 x1 + 2 x4 <= 9');
  await expect(page.getByText('Ready to start')).toBeVisible();
  await worker.evaluate(() => self.release());
  await expect(button(page, 'Add “x4” as a variable')).toBeVisible();
});

test('a long start shows its progress, and can be cancelled', async ({ page }) => {
  const names = Array.from({ length: 90 }, (_, i) => `x${i}`);
  const rugged = names.flatMap((a, i) =>
    names.slice(i).map((b, j) => `${Math.round(50 * Math.sin(i * 91 + j * j))} ${a} ${b}`),
  );
  const parties = [
    { id: 'a', level: 'upper', maximize: rugged.join(' + ') },
    { id: 'b', level: 'lower', maximize: 'x0' },
  ];
  await paste(
    page,
    JSON.stringify({ parties, variables: names.map((name) => ({ name, owner: 'a', max: 1 })) }),
  );
  await button(page, 'Start negotiation…').click();
  await button(page, 'Start negotiation').click();
  await expect(page.getByRole('dialog').getByRole('status')).toContainText(/best outcome/);
  await button(page, 'Cancel').click();
  await expect(button(page, 'Start negotiation')).toBeEnabled();
  expect((await analyst.must('GET', '/api/negotiations')).negotiations).toEqual([]);
});
