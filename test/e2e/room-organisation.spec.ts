// The room of an organisation: a tree of many parties, and a plan over sets.
import { signUp } from '../support/client';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';

const TEAMS = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'];

/** Eleven parties and 96 decisions, which is past what a view has in full. The figures are illustrative. */
const PROBLEM = {
  title: 'Hours for eight teams',
  sets: {
    division: { north: 'North', south: 'South' },
    team: Object.fromEntries(TEAMS.map((id) => [id, `Team ${id.toUpperCase()}`])),
    month: Array.from({ length: 12 }, (_, k) => `m${k + 1}`),
  },
  parameters: { room: { over: ['team'], values: { h: 10 }, default: 40 } },
  parties: [
    { id: 'office', name: 'Office', minimize: 'sum(hours)', worst: 4000 },
    { each: 'division', reportsTo: 'office', maximize: 'sum(hours)', worst: 0 },
    {
      each: 'team',
      reportsTo: Object.fromEntries(TEAMS.map((id, k) => [id, k < 4 ? 'north' : 'south'])),
      maximize: 'year',
      worst: 0,
    },
  ],
  variables: [{ name: 'hours', label: 'Hours', over: ['team', 'month'], owner: 'team' }],
  measures: [
    { name: 'year', label: 'Year', formula: 'sum(hours, month)' },
    { name: 'monthly', label: 'All teams', formula: 'sum(hours, team)' },
  ],
  constraints: [{ name: 'Room', rule: 'hours <= room' }],
};

test('a team finds its place in a tree, its own figures and the working', async ({
  baseURL,
  enterRoom,
}) => {
  const [facilitator, team] = await Promise.all(
    ['Facilitator', 'Lead'].map((name) => signUp(baseURL, name)),
  );
  const { id, invitations } = await facilitator.must('POST', '/api/negotiations', {
    problem: PROBLEM,
  });
  await team.must('POST', `/api/invitations/${invitations.find(({ seat }) => seat === 'h').token}`);
  const room = await enterRoom(team, id);
  const { page } = room;

  const seats = page.getByRole('list', { name: 'Seats' }).getByRole('listitem');
  await expect(seats).toHaveText([
    /^ Team H.*Reports to South/,
    /^ South/,
    /^ Office/,
    /Team E/,
    /Team F/,
    /Team G/,
  ]);
  await room.button('Show all 11 seats').click();
  await expect(seats).toHaveCount(11);
  await expect(room.offers.card('Balanced').locator('dt').first()).toContainText('Team H (you)');
  await expect(room.offers.card('Balanced')).toContainText('Year, Team H');
  await expect(room.offers.card('Balanced')).not.toContainText('Year, Team A');
  await expect(room.offers.figures('Balanced', 'Lowest of the other 5')).toHaveText(/^\d+%, /);
  await expectAccessible(page);

  // Its ideal is 10 hours, which the view must have for a tolerance to mean anything.
  await room.asks.bounds.getByText('Tolerances').click();
  await room.asks.sendBounds({ 'Hours, Team H, m1: below ideal': '2' });
  await room.expectRound(1);
  expect((await team.view(id)).round.bounds).toEqual({ 'hours[h,m1]': [8, null] });

  await team.do(id, { type: 'set-bounds', bounds: { 'hours[h,m2]': [11, null] } });
  await expect(room.offers.deadlock).toContainText('The constraint “Room, Team H, m2” must hold.');

  await page.setViewportSize(PHONE.viewport);
  await page.getByRole('tab', { name: 'Show the working' }).click();
  const working = page.getByRole('list', { name: 'The working' });
  await expect(working).toContainText('Room, for each team and month');
  await expect(working.getByRole('grid', { name: 'Payoff matrix' })).toContainText('Team H');
  await working.getByText('Each slope in full').click();
  await expect(working.getByRole('row', { name: /Hours, Team A, m1 / })).toContainText('0.0020833');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});
