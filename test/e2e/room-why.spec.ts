// Why a figure is as it is, what my asks cost, and what holds the plan back.
import { seatedNegotiation } from '../support/negotiation';
import { expectAccessible } from './pages/accessibility';
import { expect, test } from './pages/fixtures';

test('a party learns what its ask costs and what holds a figure, and tries loosening', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL);
  const { page, asks } = await enterRoom(upper, id);
  const trials = [];
  page.on(
    'request',
    (request) => request.url().includes('ask-cost?') && trials.push(request.url()),
  );
  const advice = page.getByRole('region', { name: 'What holds the plan back' });

  await asks.discard();
  await asks.open('My asks');
  await page.getByRole('button', { name: 'What holds the plan back?' }).click();
  await expect(advice).toContainText('Nothing of yours, since you have asked for nothing.');

  const list = asks.dialog.getByRole('list', { name: 'My asks' });
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [1.5, 3] } });
  await expect(list).toContainText('costs nothing');
  await expect(advice).toContainText('loosening your asks would not make');

  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.2, 3] } });
  await expect(list).toContainText(/gains me [\d.]+ points, costs Lower level [\d.]+ points/);
  expect(trials).toEqual([expect.stringContaining('round=2&variable=x1')]);
  const remedy = advice.getByRole('listitem');
  await expect(remedy.getByRole('heading')).toHaveText(
    'Lower your minimum for x1 from 2.2 to 1.93',
  );
  await expect(remedy).toContainText(/Upper level.*worse.*Lower level.*better.*→ 75%/);
  await expectAccessible(page);
  await remedy.getByRole('button', { name: 'Try it' }).click();
  await expect(asks.field('x1: at least')).toHaveValue('1.93');

  const { page: theirs } = await enterRoom(lower, id);
  const row = theirs.getByRole('tabpanel', { name: 'Plan' }).getByRole('row', { name: /x2/ });
  await row.getByRole('gridcell').first().click();
  await theirs.getByRole('button', { name: 'Why is it so?' }).click();
  await expect(theirs.getByText(/^It can’t be higher/)).toHaveText(
    'It can’t be higher: “Resource B” is at its limit, and Upper level asked for x1 to be at least 2.2.',
  );
  await expectAccessible(theirs);
});
