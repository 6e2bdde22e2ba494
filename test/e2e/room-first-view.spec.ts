// What a laptop shows without scrolling, whatever the size of the plan or the organisation.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { signUp } from '../support/client';
import { example, seatedNegotiation } from '../support/negotiation';
import { PLANTS } from '../support/plants';
import { ROOT } from '../support/server';
import { teams } from '../support/teams';
import { expectAccessible } from './pages/accessibility';
import { expectFewControls, expectFirstView, expectFitsPhone, LAPTOP } from './pages/first-view';
import { expect, test } from './pages/fixtures';
import { RoomPage } from './pages/room';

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

/** Seats the facilitator and one other, and leaves any further seats empty. */
async function startAs(lead, other, problem, place) {
  const { id, invitations } = await lead.must('POST', '/api/negotiations', { problem });
  const seats = invitations.filter(({ seat }) => seat !== 'observer');
  await lead.must('POST', `/api/invitations/${seats[place].token}`);
  return {
    id,
    async offer() {
      await other.must('POST', `/api/invitations/${seats[place === 0 ? 1 : 0].token}`);
      const { proposals } = (await other.view(id)).round;
      const { point } = proposals.find((plan) => plan.id === 'model-2');
      await other.do(id, { type: 'propose', point });
    },
  };
}

test('every example keeps to the number of controls, for a party who facilitates', async ({
  baseURL,
  newBrowser,
}) => {
  test.slow();
  const [lead, other] = await Promise.all(['Lead', 'Other'].map((who) => signUp(baseURL, who)));
  const room = new RoomPage(await newBrowser(lead, { viewport: LAPTOP }));
  for (const file of readdirSync(path.join(ROOT, 'examples')))
    await test.step(file, async () => {
      const { id, offer } = await startAs(lead, other, example(path.parse(file).name), 0);
      await room.open(id);
      await expect(room.nextStep.getByRole('button')).toBeVisible();
      await expectFirstView(room);
      await offer();
      await room.expectRound(1);
      await expectFewControls(room.page);
    });
});

const TWO_OF_MINE = example();
TWO_OF_MINE.variables.push({ name: 'x3', owner: 'uldm', max: 1, prefer: [0, 0.5] });
const CONFIDENTIAL = example();
CONFIDENTIAL.parties[0].confidential = true;

test('an offer, a notice and unsent asks each take the place of other controls', async ({
  baseURL,
  newBrowser,
}) => {
  test.slow();
  const [lead, other] = await Promise.all(['Lead', 'Other'].map((who) => signUp(baseURL, who)));
  const room = new RoomPage(await newBrowser(lead, { viewport: LAPTOP }));
  const { page, asks, offers } = room;
  for (const problem of [example(), TWO_OF_MINE, CONFIDENTIAL]) {
    problem.parties[0].brief = 'An unread brief keeps a button in the line of the next step.';
    const { id, offer } = await startAs(lead, other, problem, 0);
    await room.open(id);
    await asks.field('x1: at least').fill('2.2');
    if (await asks.dialog.isVisible()) await asks.close();
    await expect(asks.whatIf).toBeVisible();
    await expectFewControls(page);
    await offer();
    await offers.region.getByRole('button', { name: 'Look at round 1' }).click();
    await expect(offers.offer).toBeVisible();
    await expectFewControls(page);
    await asks.discard();
    await expect(offers.offer.getByRole('button', { name: /^Show/ })).toBeVisible();
    await expectFewControls(page);
    await offers.offer.getByRole('button', { name: /^Show/ }).click();
    await expect(room.button('Back to the suggested plan')).toBeVisible();
    await expectFewControls(page);
    await expect(room.button('Got it')).toBeVisible();
  }
});

test('in the paper’s example I can point at the other’s outcome, and a draft plan shows', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper } = await seatedNegotiation(baseURL);
  const room = await enterRoom(upper, id, { viewport: LAPTOP });
  await room.asks.discard();
  await room.everyone.getByRole('button', { name: /^Lower level: Gets/ }).click();
  await expect(room.dialog).toHaveAccessibleName(/Lower level/);
  await expect(room.button('Why is it so?')).toBeVisible();
  await room.page.keyboard.press('Escape');

  await room.offers.propose();
  await room.dialog.getByRole('textbox', { name: 'x1' }).fill('2');
  await room.button('Keep for later').click();
  await room.page.reload();
  await expect(room.offers.region).toContainText('Your draft plan is kept');
  await room.offers.propose();
  await room.button('Discard').click();
  await expect(room.offers.region).not.toContainText('Your draft plan');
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
  await expectFewControls(page);
  await expectAccessible(page);

  await test.step('the goals that I trade stay chosen while I look at another tab', async () => {
    await room.showTab('Trade-offs');
    await page.getByLabel('First goal').selectOption('office.g7');
    await room.showTab('Plan');
    await room.showTab('Trade-offs');
    await expect(page.getByLabel('First goal')).toHaveValue('office.g7');
  });
});
