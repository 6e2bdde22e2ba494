import { signUp } from '../support/client';
import { PLANTS } from '../support/plants';
import { sheetXml, workbook } from '../support/workbooks';
import { expectAccessible, expectWcag } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';

const CLIPBOARD = { permissions: ['clipboard-read', 'clipboard-write'] };

const button = (within, name) => within.getByRole('button', { name, exact: true });
const cells = (within, name) =>
  within.getByRole('grid', { name, exact: true }).getByRole('gridcell');

/** Its facilitator holds the office's seat. */
async function plantsNegotiation(url) {
  const office = await signUp(url);
  const { id, invitations } = await office.must('POST', '/api/negotiations', { problem: PLANTS });
  await office.must(
    'POST',
    `/api/invitations/${invitations.find(({ seat }) => seat === 'office').token}`,
  );
  return { id, office };
}

async function paste(page, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('Control+v');
}

test('tables are typed into, pasted into and read from a file, and say first what will change', async ({
  baseURL,
  newBrowser,
}) => {
  const { id, office } = await plantsNegotiation(baseURL);
  const page = await newBrowser(office, CLIPBOARD);
  const dialog = page.getByRole('dialog');
  await page.goto(`/new?amend=${id}`);
  for (const name of ['margin', 'forecast', 'capacity', 'wage'])
    await page.getByRole('button', { name: new RegExp(`^${name} for each`) }).click();

  await cells(page, 'capacity').first().click();
  await page.keyboard.type('1,200\n');
  await button(page, 'Use 1200').click();
  await cells(page, 'capacity').first().click();
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Control+c');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^1200\s+400$/);

  await cells(page, 'forecast').nth(1).click();
  await paste(page, '250\t290\r\n410\tsoon\r\n');
  await expect(page.getByText('Nothing was changed.')).toBeVisible();
  await paste(page, '250\t290\r\n410\t490\r\n');

  await expect(cells(page, 'forecast')).toHaveText(['200', '250', '290', '400', '410', '490']);

  await cells(page, 'margin').first().click();
  await paste(page, 'Product\tMargin\r\nVALVE\t€1.250\r\nHose\t5\r\n');
  await button(dialog, 'It marks decimals').click();
  await expect(dialog).toContainText(/New: Hose.*Missing from your data: Pump.*30 → 1\.25/);
  await expectWcag(page);
  await dialog.getByLabel(/^Leave it out/).check();
  await button(dialog, 'Use this data').click();
  await expect(cells(page, 'margin')).toHaveText(['90', '1.25']);

  const rows = [
    ['Turin', 'Lille'],
    [10, 13],
  ];
  await page.getByLabel('File for wage').setInputFiles({
    name: 'wages.xlsx',
    mimeType: 'application/octet-stream',
    buffer: Buffer.from(workbook({ Wages: sheetXml(rows) })),
  });
  await button(dialog, 'Use this data').click();
  await expect(cells(page, 'wage')).toHaveText(['13', '10']);
  await expect(page.getByText('Ready to amend')).toBeVisible();
});

test('on a phone, a plan over sets is read and changed as a grid', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, office } = await plantsNegotiation(baseURL);
  const room = await enterRoom(office, id, { ...PHONE, ...CLIPBOARD });
  const { page, dialog } = room;
  await room.offers.propose();
  await dialog.getByRole('combobox', { name: 'month' }).selectOption('feb');
  const [pump, valve] = [0, 1].map((row) => cells(dialog, 'Sales (units)').nth(row));
  await pump.tap();
  await pump.tap();
  await dialog.getByRole('textbox', { name: /^Pump/ }).fill('55');
  await page.keyboard.press('Enter');
  await expect(pump).toHaveText('55, changed');
  await paste(page, 'Hose\t1');
  await expect(dialog.getByRole('alert')).toContainText(
    'This problem has no product called “Hose”.',
  );
  await paste(page, 'VALVE\t210,5');
  await expect(valve).toHaveText('210.5, changed');
  await expect(button(dialog, 'Put it on the table')).toBeEnabled();
  await expectAccessible(page);
  await button(dialog, 'Put it on the table').click();
  await expect(dialog).toBeHidden();
  const lastPlan = async () => (await office.view(id)).round.proposals.at(-1).point;
  await expect.poll(lastPlan).toMatchObject({
    'sales[pump,feb]': 55,
    'sales[valve,feb]': 210.5,
  });
});
