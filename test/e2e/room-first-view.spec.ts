// What a laptop shows without scrolling, whatever the size of the plan or the organisation.
import { signUp } from '../support/client';
import { example, seatedNegotiation } from '../support/negotiation';
import { PLANTS } from '../support/plants';
import { teams } from '../support/teams';
import { expectAccessible } from './pages/accessibility';
import { expectFirstView, expectFitsPhone, LAPTOP } from './pages/first-view';
import { expect, test } from './pages/fixtures';

const LONG = 'Produktionsplanungskoordinationsabteilungsleitungsstellvertretung';

const CASES = [
  {
    name: 'the paper’s example',
    problem: example(),
    seats: ['uldm', 'lldm'],
    asks: [{ x1: [1.5, 3] }, { x2: [0.25, 2] }],
  },
  {
    name: 'a plan over sets, with several goals and a long name',
    problem: { ...PLANTS, sets: { ...PLANTS.sets, plant: { lille: LONG, turin: 'Turin' } } },
    seats: ['office', 'lille'],
    asks: [{ 'sales[pump,jan]': [60, null] }, { 'make[lille,valve,feb]': [120, null] }],
  },
  {
    name: '49 parties',
    problem: teams(6, 7, 2),
    seats: ['t20', 'office'],
    asks: [{ 'hours[t20,m1]': [30, null] }, undefined],
  },
];

for (const { name, problem, seats, asks } of CASES)
  test(`the first view of ${name} fits a laptop and a phone`, async ({ baseURL, enterRoom }) => {
    const [lead, other, auditor] = await Promise.all(
      ['Lead', LONG.slice(0, 40), 'Auditor'].map((who) => signUp(baseURL, who)),
    );
    const { id, invitations } = await lead.must('POST', '/api/negotiations', { problem });
    const seat = (who, place) =>
      who.must('POST', `/api/invitations/${invitations.find((each) => each.seat === place).token}`);
    const leading = await enterRoom(lead, id, { viewport: LAPTOP });

    await test.step('a facilitator with no seat, and then with one', async () => {
      await expect(leading.button('Invite or automate…')).toBeVisible();
      await expectFirstView(leading);
      await seat(lead, seats[0]);
      await expect(leading.wants).toBeVisible();
      await expectFirstView(leading);
    });

    await seat(other, seats[1]);
    const { token } = await lead.must('POST', `/api/negotiations/${id}/invitations`, {
      seat: 'observer',
    });
    await auditor.must('POST', `/api/invitations/${token}`);
    const party = await enterRoom(other, id, { viewport: LAPTOP });
    const observer = await enterRoom(auditor, id, { viewport: LAPTOP });
    await test.step('a party and an observer, who have just come', async () => {
      await expectFirstView(party);
      await expectFirstView(observer);
    });

    await test.step('after asks, an offer, acceptances and an announcement', async () => {
      await lead.do(id, { type: 'set-bounds', bounds: asks[0] });
      await other.do(id, { type: 'set-bounds', bounds: asks[1] ?? {} });
      const { proposals } = (await other.view(id)).round;
      await other.do(id, { type: 'propose', point: proposals[0].point });
      await other.do(id, { type: 'accept', round: 3, proposal: `plan-${seats[1]}` });
      await lead.do(id, { type: 'announce', text: 'We decide at noon.' });
      await expect(party.nextStep).toContainText('We decide at noon.');
      for (const room of [leading, party, observer]) {
        await expect(room.header).toContainText(
          /Round 3: .* offered a plan.*1 of \d+ has accepted/,
        );
        await expectFirstView(room);
      }
      await expect(observer.everyone).toContainText(/Accepted .*’s plan/);
    });

    await expectAccessible(leading.page);
    await expectFitsPhone(leading);
  });

/** Twenty goals, of which every other one is minimised. The figures are illustrative. */
const MANY_GOALS = {
  title: 'Twenty goals',
  parties: [
    {
      id: 'office',
      level: 'upper',
      goals: Array.from({ length: 20 }, (_, k) => ({
        id: `g${k}`,
        name: `Goal ${k}`,
        [k % 2 ? 'minimize' : 'maximize']: `${100 * (k + 1)} x + ${2000 - 70 * k} y`,
        unit: '€',
      })),
    },
    { id: 'valley', name: 'Valley irrigation district', level: 'lower', maximize: 'y' },
    { id: 'hills', name: 'Hill farms and orchards co-operative', level: 'lower', maximize: 'z' },
    { id: 'city', name: 'City water works', level: 'lower', maximize: 'w' },
  ],
  variables: Object.entries({ x: 'office', y: 'valley', z: 'hills', w: 'city' }).map(
    ([name, owner]) => ({ name, owner, max: 10, current: 3 }),
  ),
  constraints: [{ rule: 'x + y + z + w <= 12' }],
};

test('twenty goals are one control, and a what-if shows each outcome now and if sent', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper } = await seatedNegotiation(baseURL, { problem: MANY_GOALS });
  const room = await enterRoom(upper, id, { viewport: LAPTOP });
  const { page, outcomes } = room;
  await expectFirstView(room);
  for (const { name } of MANY_GOALS.parties.slice(1)) {
    const isCut = await room.everyone
      .getByTitle(name!, { exact: true })
      .evaluate(
        (text) => text.scrollWidth > text.clientWidth || text.scrollHeight > text.clientHeight,
      );
    expect(isCut, name).toBe(false);
  }

  await expect(outcomes).toHaveText([
    /^Goal 0\s+6\s300\s€ Same as today/,
    /Goal 1/,
    /Goal 2/,
    /17 more/,
  ]);
  await outcomes.first().press('End');
  await page.keyboard.press('Enter');
  await expect(outcomes).toHaveCount(21);
  await expect(outcomes.last()).toBeFocused();
  await page.keyboard.press('Enter');
  await page.keyboard.press('Home');
  await page.keyboard.press('Enter');
  await room.asks.choose('At least', '8000');
  await room.asks.keep();

  await expect(room.wants).toContainText('If sent');
  await expect(outcomes.first()).toContainText(
    /6\s300 →.*8\s000\s€ 1\s700\s€ \(27%\) better than today/,
  );
  await expect(outcomes.nth(1)).toContainText(/worse than today/);
  await expect(room.everyone.getByRole('columnheader', { name: 'If sent' })).toBeVisible();
  await expectAccessible(page);
});
