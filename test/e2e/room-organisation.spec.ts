// The room of an organisation: a tree of many parties, and a plan over sets.
import { signUp } from '../support/client';
import { teams } from '../support/teams';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';

/** Eleven parties and 96 decisions, which is past what a view has in full. */
const PROBLEM = teams(2, 4);

test('a team finds its place in a tree, its own figures and the working', async ({
  baseURL,
  enterRoom,
}) => {
  const [facilitator, team, neighbour] = await Promise.all(
    ['Facilitator', 'Lead', 'Neighbour'].map((name) => signUp(baseURL, name)),
  );
  const { id, invitations } = await facilitator.must('POST', '/api/negotiations', {
    problem: PROBLEM,
  });
  const tokenFor = (place) => invitations.find(({ seat }) => seat === place).token;
  await team.must('POST', `/api/invitations/${tokenFor('t8')}`);
  await neighbour.must('POST', `/api/invitations/${tokenFor('t2')}`);
  await neighbour.do(id, { type: 'set-bounds', bounds: { 'hours[t2,m1]': [0, 1] } });
  await neighbour.do(id, { type: 'accept', round: 1, proposal: 'balanced' });
  const room = await enterRoom(team, id);
  const { page } = room;

  await test.step('the card has my branch, and sums up the rest', async () => {
    const rows = room.everyone.getByRole('rowheader');
    await expect(rows).toHaveCount(6);
    await expect(rows).toContainText(['Office', 'South', 'Team 8 (you)', /\+ \d more/]);
    await expect(room.everyone).toContainText(/Worst of \d, 1 accepted/);
    const { proposals } = (await team.view(id)).round;
    const shares = ['balanced', 'model-1', 'model-2'].map((plan) => {
      const { partyMemberships } = proposals.find(({ id }) => id === plan);
      return `${Math.round(100 * partyMemberships.t8)}%`;
    });
    await expect(room.shares('Team 8')).toHaveText(shares);
    await expect(room.outcomes).toHaveText([new RegExp(`^Year .* ${shares[0]} satisfied$`)]);
  });

  await test.step('the whole tree opens by keyboard, and another’s outcome can be pointed at', async () => {
    await room.button('All 11 parties').press('Enter');
    const tree = page.getByRole('table', { name: 'Parties and goals' });
    const north = tree.getByRole('button', { name: 'The branch of North' });
    await expect(north).toHaveAttribute('aria-expanded', 'false');
    await north.press('Enter');
    await expect(tree.getByRole('row', { name: 'Team 2', exact: true })).toContainText(
      /Neighbour.*Accepted/,
    );
    await expectAccessible(page);
    await tree.getByRole('button', { name: /^Team 2:/ }).press('Enter');
    await expect(tree).toBeHidden();
    await expect(room.asks.form).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(room.button('All 11 parties')).toBeFocused();
  });

  // Its ideal is 10 hours, which the view must have for a tolerance to mean anything.
  await room.asks.open('My bounds');
  await room.asks.useTolerances();
  await room.asks.sendBounds({ 'Hours, Team 8, m1: below ideal': '2' });
  await room.expectRound(2);
  expect((await team.view(id)).round.bounds['hours[t8,m1]']).toEqual([8, null]);

  await team.do(id, { type: 'set-bounds', bounds: { 'hours[t8,m2]': [11, null] } });
  await expect(room.offers.deadlock).toContainText('Room, Team 8, m2');
  await expect(room.shares('Team 8')).toHaveText(['–', '–', '–']);

  await page.setViewportSize(PHONE.viewport);
  await room.showTab('Working');
  await page.reload();
  const working = page.getByRole('list', { name: 'The working' });
  await expect(working).toContainText('Room, for each team and month');
  await expect(working.getByRole('grid', { name: 'Payoff matrix' })).toContainText('Team 8');
  await working.getByText('Each slope in full').click();
  await expect(working.getByRole('row', { name: /Hours, Team 1, m1 / })).toContainText('0.0020833');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});
