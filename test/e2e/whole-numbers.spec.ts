import { signUp } from '../support/client';
import { example, seatedNegotiation } from '../support/negotiation';
import { expectAccessible } from './pages/accessibility';
import { expect, test } from './pages/fixtures';

test('a yes-or-no decision is bounded, deadlocked, agreed and reported in words', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL, {
    problem: example('second-line'),
  });
  const room = await enterRoom(upper, id);
  await room.asks.discard();
  await room.offers.expectFigures('Balanced', 'Decisions', { 'Lease the second line': 'Yes' });

  await room.asks.reveal('Lease the second line');
  await room.asks.bounds.getByRole('radio', { name: 'Must not' }).click();
  await room.asks.sendBounds({ 'Pumps to build: at least': '1200' });
  await room.expectRound(1);
  await room.offers.expectFigures('Balanced', 'Decisions', { 'Lease the second line': 'No' });
  await expect(room.history.timeline).toContainText('Lease the second line: must not');
  await expectAccessible(room.page);

  await lower.do(id, { type: 'set-bounds', bounds: { temps: [2.2, 2.8] } });
  await expect(room.offers.deadlock).toContainText(
    'Only whole numbers are possible for Temporary staff',
  );
  await lower.do(id, { type: 'set-bounds', bounds: { temps: [null, null] } });
  for (const party of [upper, lower])
    await party.do(id, { type: 'accept', round: 3, proposal: 'balanced' });
  await room.page.goto(`/n/${id}/report`);
  await expect(room.page.getByRole('row', { name: /^Lease the second line/ })).toContainText(
    /No.*must not.*yes or no/,
  );
});

test('a type that is typed as a constraint is led to the variable', async ({
  baseURL,
  newBrowser,
}) => {
  const page = await newBrowser(await signUp(baseURL));
  await page.goto('/new?example=paper-1');
  const variable = page.getByRole('group', { name: 'Variable 2' });
  await page.getByRole('group', { name: 'Constraint 1' }).getByLabel('Rule').fill('x2 in {0,1}');
  await page.getByRole('button', { name: 'Make “x2” yes or no' }).click();
  await expect(variable.getByLabel('Type')).toHaveValue('binary');
  await expect(variable.getByLabel('Type')).toBeFocused();
  await expect(page.getByText('Ready to start')).toBeVisible();
});
