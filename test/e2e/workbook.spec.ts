import { signUp } from '../support/client';
import { formula, sheetXml, solver, workbook } from '../support/workbooks';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';
import { MarkingPage } from './pages/marking';

const ROWS = [
  [null, 'Chairs', 'Tables'],
  ['Quantity', 2, 3],
  ['Wood', formula('4*B2+7*C2', 29), 400],
  ['Profit', formula('30*B2+50*C2', 210)],
  ['Cost', formula('B2^2+C2^2', 13)],
  ['Bonus', formula('MAX(B2,C2)', 3)],
];
const file = (bytes) => ({
  name: 'plan.xlsx',
  mimeType: 'application/zip',
  buffer: Buffer.from(bytes),
});

test('a workbook with no Solver model is marked by keyboard alone, and never sent', async ({
  baseURL,
  newBrowser,
}) => {
  const page = await newBrowser(await signUp(baseURL, 'Planner'));
  const sent = [];
  page.on('request', (request) => request.method() !== 'GET' && sent.push(request.url()));
  const marking = await new MarkingPage(page).open(file(workbook({ Plan: sheetXml(ROWS) })));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  await expect(marking.status).toContainText('Select the cells that a party decides');
  await marking.grid.focus();
  await press('1');
  await press('Delete', 'ArrowDown', '1');
  await expect(marking.status).toContainText('These hold text or formulas');
  await press('Shift+ArrowRight', 'Shift+ArrowRight', '1', 'ArrowLeft', 'ArrowRight', '2');
  await expect(marking.cell('B2')).toContainText('decision of Upper level');
  await expect(marking.cell('C2')).toContainText('decision of Lower level');

  await marking.goTo('B4');
  await marking.button('Use selected cell', 'Upper level').press('Enter');
  await marking.goTo('B6');
  await marking.button('Use selected cell', 'Lower level').press('Enter');
  await expect(marking.status).toContainText('Cell B6 of sheet “Plan” uses MAX');
  await expect(marking.button('Continue')).toBeDisabled();
  await marking.goTo('B5');
  await marking.button('Use selected cell', 'Lower level').press('Enter');
  await page.getByLabel('What Lower level wants').press('ArrowDown');
  await marking.goTo('B3');
  await page.getByLabel('Limit: a number, or cells').fill('c3');
  await press('Enter');
  await expect(marking.status).toContainText('Read 2 decisions and 1 constraint');
  await page.getByLabel('Limit: a number, or cells').fill('1,200');
  await expect(marking.button('Add rule')).toBeDisabled();
  await expectAccessible(page);
  await marking.button('Use 1200').press('Enter');
  await marking.button('Add rule').press('Enter');
  await expect(page.getByRole('list', { name: 'Rules' })).toContainText('B3 at most 1200');

  await press('Escape');
  await marking.button('Go on marking').press('Enter');
  await expect(marking.button('Continue')).toBeEnabled();
  await marking.button('Continue').press('Enter');
  await expect(page.getByRole('group', { name: 'Preview' })).toContainText('Wood');
  await expect(marking.button('Start negotiation…')).toBeVisible();

  const table = [
    [null, 'Chairs', 'Tables'],
    ['Profit', 30, 50, 'max'],
    ['Oak', 4, 7, '<=', 400],
  ];
  await marking.open(file(workbook({ Plan: sheetXml(table) })));
  await expect(page.getByRole('group', { name: 'Preview' })).toContainText('Oak');
  expect(sent).toEqual([]);
});

test('with several Solver models it asks which, and what Solver left open, on a phone too', async ({
  baseURL,
  newBrowser,
}) => {
  const defined = [
    ...solver({ adj: '$B$2', opt: '$B$4' }),
    ...solver({ sheet: 1, adj: '$B$2:$C$2', opt: '$B$5', typ: '' }),
  ];
  const bytes = workbook({ Spring: sheetXml(ROWS), Autumn: sheetXml(ROWS) }, { defined });
  const page = await newBrowser(await signUp(baseURL, 'Planner'), PHONE);
  const marking = await new MarkingPage(page).open(file(bytes));
  await marking.button('Autumn').click();
  await expect(marking.status).toContainText('whether to maximise or minimise');
  await marking.button('Lower').click();
  await expect(page.getByLabel('What Upper level wants')).toHaveValue('minimize');
  await expect(marking.status).toContainText('Who decides B2:C2?');
  await expect(marking.party('Upper level')).toContainText('Outcome B5');
  await expectAccessible(page);
});

test('a sheet of 100,000 cells is drawn only where it is in view', async ({
  baseURL,
  newBrowser,
}) => {
  const data = Array.from({ length: 5000 }, (_, row) =>
    Array.from({ length: 20 }, (_, k) => row * 20 + k),
  );
  const page = await newBrowser(await signUp(baseURL, 'Planner'));
  const marking = await new MarkingPage(page).open(
    file(workbook({ Plan: sheetXml([...ROWS, ...data]) })),
  );
  await marking.grid.press('Control+End');
  await expect(marking.selected).toHaveValue('T5006');
  await expect(marking.cell('T5006')).toHaveText(/^99\s999$/);
  await expect(marking.cell('T5006')).toBeInViewport();
  expect(await marking.grid.getByRole('gridcell').count()).toBeLessThan(600);
});
