// Walk-aways, own plans, confidential objectives and amendments, in the room.
import { signUp } from '../support/client';
import { seatedNegotiation } from '../support/negotiation';
import { CONFIDENTIAL_PUMPS, PUMPS, pumpsWith } from '../support/pumps';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';

const WITH_TODAY = pumpsWith(({ variables }) =>
  variables.forEach((variable, j) => (variable.current = [560, 1, 30][j])),
);

test('a walk-away marks my cards alone, and meets the other’s in a sealed settlement', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL, { problem: WITH_TODAY });
  const [office, plant] = [await enterRoom(upper, id), await enterRoom(lower, id, PHONE)];
  await expect(office.outcomes).toContainText(/€ \([\d.]+%\) better than today/);
  await expect(plant.outcomes).toContainText('lower is better');
  await expect(office.walkAway).toContainText('45 050 €, as today');

  await office.page.getByRole('button', { name: 'Set my walk-away' }).click();
  await office.dialog.getByRole('textbox').fill('99000');
  await office.dialog.getByRole('button', { name: 'Set my walk-away' }).click();
  await expect(office.dialog).toContainText('beyond the best');
  await expectAccessible(office.page);
  await office.dialog.getByRole('button', { name: /^Set it to my no-deal outcome/ }).click();
  await office.setWalkAway('70120');

  await expect(office.offers.card('Balanced')).toContainText('Worse than your walk-away');
  await expect(office.walkAway).toContainText('Walk-away not met: 70 120 €');
  await office.walkAway.getByRole('button', { name: /or find a plan$/ }).click();
  await office.button('Find a plan that I could live with').click();
  await expect(office.dialog).toContainText('the fairest plan that Parley found');
  await office.page.keyboard.press('Escape');
  await expect(office.walkAway.getByRole('button')).toBeFocused();
  await office.offers.accept('Balanced');
  await expect(office.dialog).toContainText('worse than your walk-away of 70 120 €');
  await office.button('Accept this plan').click();
  await expect(plant.seat('Head office')).toContainText('Accepted Balanced');
  await plant.expectRound(0);
  await expect(plant.page.getByRole('main')).not.toContainText('70 120');
  await expect(plant.offers.card('Balanced')).not.toContainText('Worse than your');

  await upper.do(id, { type: 'set-bounds', bounds: {} });
  await office.offers.answer(/^Try a sealed/);
  await expect(office.dialog).toContainText('The worst that you can get is 70 120 €');
  await expectAccessible(office.page);
  await office.button('Seal, and agree in advance').click();
  await expect(office.page.getByRole('button', { name: 'Change my walk-away' })).toBeDisabled();
  await expect(plant.seat('Head office')).toContainText('Sealed');
  await plant.offers.seal();
  for (const room of [office, plant])
    await expect(room.offers.region).toContainText(
      /No plan within the bounds meets.*2 tries are left/,
    );

  await office.setWalkAway('51000');
  await plant.offers.seal();
  await office.offers.seal();
  await expect(plant.offers.conclusion).toContainText('reached a sealed settlement');
  await plant.page.goto(`/n/${id}/report`);
  const report = plant.page.getByRole('main');
  await expect(report).toContainText(/reached a sealed settlement.*One try at a.*that used a try/);
  await expect(report).not.toContainText(/70\s120|51\s000/);
});

test('a plan of my own is scored in private, mended, put on the table and accepted again', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL, { problem: PUMPS });
  await lower.do(id, { type: 'set-bounds', bounds: { overtime: [0, 5] } });
  const [office, plant] = [await enterRoom(upper, id), await enterRoom(lower, id, PHONE)];
  const score = office.dialog.getByRole('status', { name: 'How it scores' });

  await office.offers.propose();
  await office.dialog.getByLabel('Lease').selectOption('No');
  await office.dialog.getByRole('textbox', { name: 'Pumps' }).fill('700');
  await expect(score).toContainText('This plan breaks the constraint “Line”');
  await expect(office.button('Put it on the table')).toBeDisabled();
  await office.button('Use the nearest possible plan').click();
  await expect(office.button('Put it on the table')).toBeEnabled();
  await office.dialog.getByRole('textbox', { name: 'Pumps' }).fill('600');
  await office.dialog.getByRole('textbox', { name: 'Overtime' }).fill('10');
  await expect(score).toContainText('53 550 €');
  await expectAccessible(office.page);
  await plant.expectRound(1);
  await office.button('Put it on the table').click();

  await plant.offers.show('Head office’s plan');
  await expect(plant.offers.card('Head office’s plan')).toContainText('Outside your bounds');
  await expect(plant.wants).toContainText('Head office’s plan');
  await expect(plant.outcomes).toContainText('18 200 €');
  await expect(office.offers.region).not.toContainText('Outside your bounds');
  await lower.do(id, { type: 'accept', round: 2, proposal: 'plan-office' });
  await upper.do(id, { type: 'set-bounds', bounds: { pumps: [400, 900] } });
  await upper.do(id, { type: 'accept', round: 3, proposal: 'plan-office' });
  await expect(plant.offers.region).toContainText('is the very plan that you had accepted');
  await expectAccessible(plant.page);
  await plant.offers.acceptButton.click();
  await expect(plant.dialog).toContainText('outside your bounds');
  await plant.dialog.getByRole('button', { name: /^Accept/ }).click();
  await expect(office.offers.conclusion).toContainText('Agreement reached');
  await office.page.goto(`/n/${id}/report`);
  await expect(office.page.getByRole('main')).toContainText('Head office’s plan');
});

test('a confidential objective is entered in the room, and the other side gets satisfaction alone', async ({
  baseURL,
  enterRoom,
}) => {
  const problem = pumpsWith(({ parties }) =>
    Object.assign(parties[1], { confidential: true, minimize: undefined, unit: 'CHF' }),
  );
  const { id, upper, lower } = await seatedNegotiation(baseURL, { problem });
  const [office, plant] = [await enterRoom(upper, id), await enterRoom(lower, id)];
  await expect(plant.nextStep).toContainText('Enter your objective');
  await plant.page.getByRole('button', { name: 'Set my objective' }).click();
  await plant.dialog.getByRole('radio', { name: 'Lower is better' }).click();
  await plant.dialog.getByRole('textbox').fill('2 overtme^2');
  await plant.button('Use this objective').click();
  await expect(plant.dialog).toContainText('overtme');
  await plant.dialog.getByRole('textbox').fill('2 overtime^2 + 31.7 pumps');
  await expectAccessible(plant.page);
  await plant.button('Use this objective').click();

  await office.expectRound(1);
  await expect(plant.outcomes).toContainText('CHF');
  await plant.button('My objective').click();
  await expect(plant.dialog.getByRole('textbox')).toHaveValue('2 overtime^2 + 31.7 pumps');
  for (const tab of await office.page.getByRole('tab').all()) {
    await tab.click();
    await expect(office.page.getByRole('tabpanel').locator('.animate-spin')).toHaveCount(0);
    await expect(office.page.getByRole('main')).not.toContainText(/\d\s*CHF|31\.7|NaN|undefined/);
  }
  await expect(office.shares('Plant').first()).toHaveText(/^about\s\d*0%$/);
  await office.offers.propose();
  await expect(office.dialog).toContainText('without the confidential goal of Plant');
  await expect(office.dialog).not.toContainText(/NaN|undefined/);
  await office.page.goto(`/n/${id}/report`);
  await expect(office.page.getByRole('main')).toContainText(/confidential/i);
  await expect(office.page.getByRole('main')).not.toContainText(/\d\s*CHF|31\.7|NaN|undefined/);
});

test('the facilitator changes one parameter, and everyone sees what that did', async ({
  baseURL,
  enterRoom,
}) => {
  // With one decision, Head office has its fields in the card.
  const problem = pumpsWith(({ variables }) => (variables[1].owner = 'plant'));
  const { id, upper, lower, ...people } = await seatedNegotiation(baseURL, { problem });
  await lower.do(id, { type: 'set-bounds', bounds: { overtime: [0, 5] } });
  await upper.do(id, { type: 'accept', round: 1, proposal: 'balanced' });
  const [facilitator, office] = [
    await enterRoom(people.facilitator, id),
    await enterRoom(upper, id),
  ];
  const before = await office.outcomes.textContent();

  await facilitator.facilitate('Amend the problem');
  await facilitator.page.getByLabel('Value of line_hours').fill('150');
  await facilitator.button('Amend the problem…').click();
  await expect(facilitator.dialog.getByRole('list', { name: 'Changes' })).toHaveText(
    'Line hours: 170 → 150',
  );
  await facilitator.dialog.getByLabel('Reason').fill('A press is out of service.');
  await expectAccessible(facilitator.page);
  await facilitator.dialog.getByRole('button', { name: 'Amend the problem' }).click();
  await facilitator.expectRound(2);

  const notice = office.page.getByRole('region', { name: 'Amendment' });
  await notice.getByRole('button', { name: 'See what changed' }).click();
  await expect(office.dialog).toContainText(
    /A press is out of service.*Line hours: 170 → 150.*The suggested plan now gives you/,
  );
  await expectAccessible(office.page);
  await office.button('Close').click();
  await expect(office.outcomes).not.toHaveText(before);

  // What I am typing belongs to the present, whichever version I look at.
  const least = office.asks.field('Pumps: at least');
  await least.fill('410');
  const typedIn = await least.elementHandle();
  await office.history.openRound(1);
  await expect(office.offers.region).toContainText('The problem has been amended since');
  await expect(office.outcomes).toContainText(/[\d\s]+€/.exec(before)![0]);
  await expect(office.wants).toContainText('Round 1');
  await office.button('Back to the present').click();
  expect(await typedIn.evaluate((field) => field.isConnected && field.value)).toBe('410');
  await office.button('Discard').click();

  await office.page.getByRole('button', { name: 'Set my walk-away' }).click();
  await office.dialog.getByRole('textbox').fill('15.500');
  await office.button('Use 15500').click();
  await office.dialog.getByRole('button', { name: 'Set my walk-away' }).click();
  await expect(office.walkAway).toContainText('15 500 €');
  const inThousands = structuredClone(problem);
  const [head] = inThousands.parties;
  Object.assign(head, { maximize: `(${head.maximize}) / 1000`, unit: 'k€' });
  await people.facilitator.do(id, { type: 'amend', problem: inThousands });
  await notice.getByRole('button', { name: 'See what changed' }).click();
  await expect(office.dialog).toContainText(
    /doesn’t compare with before.*in force: your walk-away/,
  );
  await office.button('Close').click();
  await expect(office.page.getByRole('main')).not.toContainText(/k€ (better|worse) than before/);
  await expect(office.page.getByRole('img', { name: /than before/ })).toHaveCount(0);
  await office.page.goto(`/n/${id}/report`);
  await expect(office.page.getByRole('main')).toContainText('Line hours: 170 → 150');
});

test('a facilitator’s open room follows them into a confidential seat, and out of it', async ({
  baseURL,
  enterRoom,
}) => {
  const facilitator = await signUp(baseURL, 'Facilitator');
  const { id, invitations } = await facilitator.must('POST', '/api/negotiations', {
    problem: CONFIDENTIAL_PUMPS,
  });
  const room = await enterRoom(facilitator, id);
  await expect(room.seat('Plant')).toContainText('Confidential');
  const { token } = invitations.find(({ seat }) => seat === 'plant');
  await facilitator.must('POST', `/api/invitations/${token}`);
  await expect(room.seat('Plant')).toContainText('Plant (you)');
  await expect(room.seat('Plant')).not.toContainText('Confidential');
  await facilitator.do(id, { type: 'unseat', seat: 'plant' });
  await expect(room.seat('Plant')).toContainText('Confidential');
});
