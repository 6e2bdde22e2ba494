// A rule for deciding, from the choice of it to the report.
import { signUp } from '../support/client';
import { example, seatedNegotiation } from '../support/negotiation';
import { teams } from '../support/teams';
import { expectAccessible } from './pages/accessibility';
import { expectFirstView, expectFitsPhone, LAPTOP } from './pages/first-view';
import { expect, test } from './pages/fixtures';
import { RoomPage } from './pages/room';

const FINAL = 'Decide, and make it final';
const part = (within, name) => within.getByRole('region', { name });

/** Presses Tab until the focus is on the control, and then Enter once that is ready. */
async function pressByKeyboard(control) {
  const { keyboard } = control.page();
  await expect(control).toBeEnabled();
  for (let k = 0; k < 60 && !(await control.evaluate((it) => it.matches(':focus'))); k++)
    await keyboard.press('Tab');
  await expect(control).toBeFocused();
  await keyboard.press('Enter');
}

test('a quorum decides over an objection, and the report names the dissent', async ({
  baseURL,
  newBrowser,
}) => {
  test.slow();
  const [lead, north, first, second, third] = await Promise.all(
    ['Director', 'Nora', 'Ada', 'Ben', 'Cy'].map((who) => signUp(baseURL, who)),
  );
  const problem = teams(1, 4, 1);
  const earlier = await lead.must('POST', '/api/negotiations', { problem });
  const office = new RoomPage(await newBrowser(lead, { viewport: LAPTOP }));
  const { page, dialog, offers } = office;
  const REASON = 'Our hours were never discussed. <b>Ask us first.</b>';
  let id, team;

  await test.step('the rule is chosen, with what it means for these parties', async () => {
    await page.goto(`/new?from=${earlier.id}`);
    await office.button('Start negotiation…').click();
    await expect(dialog.getByLabel('Share of the votes')).toHaveCount(0);
    await dialog.getByLabel('How it is decided').selectOption('A share of the votes is enough');
    await expect(dialog).toContainText('any 4 of the 6, with Office among them');
    await dialog.getByLabel('Share of the votes').fill('120');
    await expect(dialog.getByRole('alert')).toContainText('above 0 and up to 100');
    await expect(office.button('Start negotiation')).toBeDisabled();
    await dialog.getByLabel('Share of the votes').fill('2/3');
    await dialog.getByLabel('Let acceptances stand').check();
    await expectAccessible(page);
    await office.button('Start negotiation').click();
    await expect(office.header).toContainText('0% of the votes, 67% needed');
    id = page.url().split('/').at(-1);
  });

  await test.step('an invitation says it', async () => {
    const { invitations } = await lead.must('GET', `/api/negotiations/${id}/invitations`);
    const tokenFor = (place) => invitations.find(({ seat }) => seat === place).token;
    const seats = { office: lead, north, t2: second, t3: third };
    for (const [seat, who] of Object.entries(seats))
      await who.must('POST', `/api/invitations/${tokenFor(seat)}`);
    team = new RoomPage(await newBrowser(first, { viewport: LAPTOP }));
    await team.page.goto(`/invite/${tokenFor('t1')}`);
    await expect(team.page.getByRole('main')).toContainText(/Office may decide.*two thirds/);
    await expect(team.page.getByText('Nothing is agreed until you accept it')).toHaveCount(0);
    await team.button('Take the seat').click();
    await team.menu('What the terms mean');
    await expect(team.dialog).toContainText(/Quorum of two thirds.*All 6 parties have the same/);
    await team.page.keyboard.press('Escape');
  });

  await test.step('whoever accepts is told what may follow, and the acceptance stands', async () => {
    await team.offers.accept('Balanced');
    await expect(team.dialog).toContainText('Office may decide for it without asking you again');
    await team.button('Accept this plan').click();
    await expect(office.header).toContainText('17% of the votes, 67% needed');
    await third.do(id, { type: 'set-bounds', bounds: { 'hours[t3,m1]': [1, 39] } });
    await team.expectRound(1);
    await expect(team.offers.region).toContainText('Your acceptance stands from round 0');
    await expect(offers.region).toContainText('That stands from round 0');
  });

  await test.step('a party objects, takes it back, and objects again', async () => {
    await team.offers.object('Not yet.');
    await expect(office.seat('Team 1')).toContainText('Objected');
    await expect(office.header).toContainText('0% of the votes');
    await team.offers.answer('Take my objection back');
    await expect(office.seat('Team 1')).toContainText('To answer');
    await team.offers.answer('Object…');
    await expect(team.dialog).toContainText('It is no veto');
    await team.dialog.getByLabel('Reason').fill(REASON);
    await team.page.reload();
    await team.offers.answer('Object…');
    await expect(team.dialog.getByLabel('Reason')).toHaveValue(REASON);
    await expectAccessible(team.page);
    await team.button('Object').click();
    await office.everyone.getByRole('button', { name: /objections/ }).click();
    await expect(part(dialog, 'Answers in round 1')).toContainText(REASON);
    await expect(part(dialog, 'Answers in round 1')).toContainText(/Still to answer.*Team 2/);
    await page.keyboard.press('Escape');
  });

  await test.step('deciding is offered once the votes are there', async () => {
    const accept = (who) => who.do(id, { type: 'accept', round: 1, proposal: 'balanced' });
    await accept(north);
    await accept(second);
    await expect(offers.region).toContainText(
      'It has 50% of the votes with yours. With two thirds',
    );
    await expect(offers.decideButton).toHaveCount(0);
    await accept(third);
    await expect(team.offers.region).toContainText(
      /You objected.*Office may now decide for it, even over objections/,
    );
    await expect(team.offers.decideButton).toHaveCount(0);
    await expect(offers.acceptButton).toHaveCount(0);
    for (const room of [office, team]) await expectFirstView(room);
    await expectAccessible(page);
  });

  await test.step('it waits for a connection, and for a look at any changed answer', async () => {
    await offers.decideButton.click();
    await expect(part(dialog, 'Who has not accepted it')).toContainText(REASON);
    await expect(part(dialog, 'Who has not accepted it')).toContainText('in the seat: Team 4');
    await expect(part(dialog, 'Bounds and demands that it breaks')).toContainText('None.');
    await page.context().setOffline(true);
    await expect(dialog).toContainText('A decision is never kept to be sent later');
    await office.button(FINAL).click({ force: true });
    await first.do(id, { type: 'object', reason: `${REASON} We mean it.` });
    await page.context().setOffline(false);
    await expect(dialog).toContainText('The answer of Team 1 has changed');
    await office.button(FINAL).click({ force: true });
    await expectAccessible(page);
    expect((await lead.view(id)).status).toBe('open');
    await office.button('I have read it').click();
    await office.button(FINAL).click();
  });

  await test.step('the room, the list and the report name the dissent', async () => {
    await expect(team.offers.conclusion).toContainText(
      /Office \(Director, also the facilitator\) decided under a quorum of two thirds, with 67% of the votes.*Dissent from Team 1 \(you\) and Team 4.*We mean it/,
    );
    await expect(team.seat('Team 1')).toContainText('Dissented');
    await expectAccessible(team.page);
    await team.page.getByRole('link', { name: 'Open the report' }).click();
    const summary = part(team.page, 'Summary');
    await expect(summary).toContainText(
      /By Director.*quorum of two thirds in round 1, with 67% of the votes\. 2 of the 6 parties had not/,
    );
    await expect(part(summary, 'Who dissented')).toContainText(REASON);
    await expect(part(summary, 'Who agreed')).not.toContainText('Team 1');
    await expectAccessible(team.page);
    await team.page.goto('/');
    await expect(team.page.getByText('Decided in round 1, 2 dissenting')).toBeVisible();
  });

  await test.step('negotiating it again starts from the same choices', async () => {
    await page.getByRole('link', { name: 'Negotiate this again' }).click();
    await office.button('Start negotiation…').click();
    await expect(dialog.getByLabel('Share of the votes')).toHaveValue('two thirds');
    await expect(dialog.getByLabel('Let acceptances stand')).toBeChecked();
  });
});

test('the upper party consults, and decides by keyboard once time is up', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, facilitator, upper, lower } = await seatedNegotiation(baseURL, {
    rule: { type: 'consult' },
  });
  const [top, unit] = await Promise.all(
    [upper, lower].map((who) => enterRoom(who, id, { viewport: LAPTOP })),
  );
  const deadlineIn = (ms) =>
    facilitator.do(id, { type: 'set-deadline', deadline: new Date(Date.now() + ms).toISOString() });

  await test.step('an objection is an answer', async () => {
    await deadlineIn(3_600_000);
    await expect(unit.header).toContainText('0 of 1 have answered');
    await expect(top.offers.region).toContainText(
      'Once Lower level has answered or time is up, you may decide',
    );
    for (const room of [top, unit]) await expectFirstView(room);
    await expectFitsPhone(unit);
    await pressByKeyboard(unit.button('Object…'));
    await unit.page.keyboard.type('Too little for us.');
    await pressByKeyboard(unit.button('Object'));
    await expect(unit.button('Take my objection back')).toBeFocused();
    await expect(top.header).toContainText('1 of 1 has answered');
    await expect(top.seat('Lower level')).toContainText(/Objected.*Too little for us/);
    for (const room of [top, unit]) await expectFirstView(room);
  });

  await test.step('a new round ends the question, and the answers', async () => {
    await pressByKeyboard(top.offers.decideButton);
    await expect(top.dialog).toContainText('Too little for us.');
    await lower.do(id, { type: 'set-bounds', bounds: { x2: [0.25, 1] } });
    await expect(top.dialog).toContainText('Nothing was decided');
    await pressByKeyboard(top.button('Look at round 1'));
    await expect(top.offers.decideButton).toHaveCount(0);
    await expect(top.seat('Lower level')).toContainText('To answer');
  });

  await test.step('with time up, the last look names the asks that its own plan breaks', async () => {
    await lower.do(id, { type: 'set-demands', demands: [{ on: 'x1', min: 1.75 }] });
    await lower.do(id, { type: 'set-walk-away', value: 7.4321 });
    await upper.do(id, { type: 'propose', point: { x1: 1.5, x2: 1.5 } });
    await deadlineIn(1000);
    await expect(unit.nextStep).toContainText('Time is up. Upper level may now decide');
    await top.offers.show('Upper level’s plan');
    await pressByKeyboard(top.offers.decideButton);
    await expect(part(top.dialog, 'Who has not accepted it')).toContainText(
      'No answer: Lower level',
    );
    await expect(top.dialog.getByRole('list', { name: 'Broken asks' })).toContainText(
      /Lower level x2: 0\.25 to 1, and the plan has 1\.5.*x1 at least 1\.75/,
    );
    await expect(top.dialog).not.toContainText(/walk-away|7\.43/);
    await expectAccessible(top.page);
    await pressByKeyboard(top.button(FINAL));
    const ending =
      /consult, then decide.*50% of the votes.*The deadline was moved less than a minute before/;
    await expect(unit.offers.conclusion).toContainText(ending);
    await pressByKeyboard(unit.page.getByRole('link', { name: 'Open the report' }));
    await expect(part(unit.page, 'Summary')).toContainText(ending);
    await expect(part(unit.page, 'Who dissented')).toContainText(
      'No answer. It had objected in round 0: “Too little for us.”',
    );
  });
});

test('with private bounds the last look can’t tell, and a late change of votes is told', async ({
  baseURL,
  enterRoom,
}) => {
  const problem = example();
  const { id, facilitator, upper, lower } = await seatedNegotiation(baseURL, {
    problem,
    privateBounds: true,
    rule: { type: 'quorum', share: 0.75 },
  });
  await lower.do(id, { type: 'set-bounds', bounds: { x2: [0.3719, 1] } });
  problem.parties[0].votes = 3;
  await facilitator.do(id, { type: 'amend', problem });
  await upper.do(id, { type: 'propose', point: { x1: 1.5, x2: 1.5 } });
  await lower.do(id, { type: 'accept', round: 3, proposal: 'balanced' });
  const top = await enterRoom(upper, id);
  await top.offers.show('Upper level’s plan');
  await top.offers.decideButton.click();
  await expect(top.dialog).toContainText(/Accepted Balanced instead: Lower level.*can’t tell you/);
  await expect(top.dialog).not.toContainText('0.3719');
  await top.button(FINAL).click();

  await expect(top.offers.conclusion).toContainText('The votes were amended less than a minute');
  await expect(top.seat('Lower level')).toContainText('Dissented');
  await expect(top.everyone.getByTitle(/^Accepted/)).toHaveCount(1);
  await top.page.getByRole('link', { name: 'Open the report' }).click();
  await expect(part(top.page, 'Summary')).toContainText('The votes were amended');
  await expect(part(top.page, 'Who agreed')).not.toContainText('Lower level');
  await expect(top.page.getByRole('table', { name: 'Participants' })).toContainText('Dissented');
});

test('a workshop’s tables take the rule from its form, and its debrief marks dissent', async ({
  baseURL,
  newBrowser,
}) => {
  const lead = await signUp(baseURL, 'Lecturer');
  const page = await newBrowser(lead);
  await page.goto('/workshops/new');
  await page.getByLabel('Tables', { exact: true }).fill('1');
  await page.getByLabel('How it is decided').selectOption('quorum');
  await expect(page.getByText('That takes both parties')).toBeVisible();
  await page.getByLabel('Share of the votes').fill('50%');
  await expect(page.getByText('alone has this many')).toBeVisible();
  await page.getByRole('button', { name: 'Create workshop' }).click();
  await expect(page.getByText('Quorum of 50%')).toBeVisible();

  const { code } = await lead.must('GET', `/api/workshops/${page.url().split('/').at(-1)}`);
  const [upper, lower] = [await signUp(baseURL, 'Una'), await signUp(baseURL, 'Lou')];
  const { negotiationId: id } = await upper.must('POST', '/api/workshops/join', { code });
  await lower.must('POST', '/api/workshops/join', { code });
  await lower.do(id, { type: 'object', reason: 'No.' });
  await page.getByRole('tab', { name: 'Tables' }).click();
  await expect(page.getByRole('img', { name: 'has objected' })).toBeVisible();
  await upper.do(id, { type: 'decide', round: 0, proposal: 'balanced' });
  await expect(page.getByRole('listitem', { name: 'Table 1' })).toContainText('Decided');
  await page.getByRole('tab', { name: 'Debrief' }).click();
  await expect(page.getByRole('table', { name: 'Results by table' })).toContainText(/LouDissented/);
});
