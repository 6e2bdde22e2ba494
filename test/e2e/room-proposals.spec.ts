import { example, seatedNegotiation } from '../support/negotiation';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';

const MODELS = 'Models I and II';

const accept = (party, id, round, proposal = 'balanced') =>
  party.do(id, { type: 'accept', round, proposal });

/** Presses Tab until the control has the focus, and Enter once it will answer. */
async function reachAndPress(page, control) {
  await expect(control).toBeEnabled();
  const isFocused = () => control.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 80 && !(await isFocused()); presses++)
    await page.keyboard.press('Tab');
  await expect(control).toBeFocused();
  await page.keyboard.press('Enter');
}

test('plans are compared, an offer is shown and accepted, and a double click accepts once', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL);
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2, 3] } });
  const room = await enterRoom(upper, id);
  const { offers } = room;

  await test.step('the comparison gives each plan against no deal', async () => {
    await expect(offers.model('Model I')).toContainText(/least satisfied \d+%L2 0\.0\d+/);
    await offers.compare();
    // At (2, 1.5) the outcomes are 10.25 and 7.25, and no deal gives 10.56 and 6.422.
    await expect(await offers.cells(MODELS, /level/)).toHaveText([
      /^10\.250\.31 worseμ\s83% · ξ\s100%$/,
      /^7\.250\.828 better/,
    ]);
    await expect(await offers.cells('No deal', /level/)).toHaveText([/^10\.56/, /^6\.422/]);
    await expect(await offers.cells(MODELS, 'Achievement')).toHaveText(/Model I: .*Model II: /s);
    await expectAccessible(room.page);
    await offers.closeComparison();
  });

  await test.step('a what-if can’t be accepted, and leads to the real round and back', async () => {
    await room.asks.field('x1: at least').fill('2.2');
    await expect(offers.region).toContainText(
      /Not sent: only you see this.*Against round 1: x1 \+0\.2/,
    );
    await expect(offers.acceptButton).toBeHidden();
    await room.button('Look at round 1').click();
    await expect(offers.region).toHaveAccessibleName('Suggested plan');
    await room.button('Back to my what-if').click();
    await expect(offers.region).toHaveAccessibleName('What if I send this?');
    await room.asks.discard();
  });

  await test.step('a double click accepts once, and keeps the focus', async () => {
    await offers.acceptButton.dblclick({ delay: 100 });
    await expect(offers.withdrawButton).toBeEnabled();
    await expect(offers.withdrawButton).toBeFocused();
    expect((await upper.view(id)).latest).toMatchObject({ type: 'accept', proposal: 'balanced' });
  });

  await test.step('an offer says what it gives me, in the card and in the comparison', async () => {
    await lower.do(id, { type: 'propose', point: { x1: 2, x2: 1 } });
    // There, 6 x1 + 3 x2 - x1^2 - x2^2 is 10.
    await expect(offers.offer).toContainText(
      /Lower level offers a plan.*Gives you 10 \(0\.25 worse than suggested\).*x2 −0\.5/,
    );
    await expect(offers.acceptButton).toHaveText('Accept it again');
    await offers.expectFigures('Lower level’s plan', 'Outcomes', { 'Upper level': '10' });
    await offers.offer.getByRole('button', { name: /^Show/ }).click();
    await expect(offers.region).toHaveAccessibleName('Not the suggested plan');
    await expect(offers.name).toHaveText('Lower level’s plan');
    await expect(offers.region).toBeFocused();
    await expectAccessible(room.page);
    await room.button('Back to the suggested plan').click();
  });

  await test.step('the last acceptance is confirmed, and the agreed plan is shown and read out', async () => {
    await accept(lower, id, 2, 'plan-lldm');
    await expect(offers.offer).toContainText('Lower level offers a plan, and has accepted it');
    await offers.show('Lower level’s plan');
    await offers.acceptButton.dblclick({ delay: 100 });
    // Balanced is better for both.
    const confirm = room.dialog.getByRole('button', { name: /^Accept Lower.* anyway$/ });
    await expect(confirm).toBeEnabled();
    await expect(room.dialog).toContainText('that is final');
    expect((await upper.view(id)).status).toBe('open');
    await confirm.click();
    await expect(offers.conclusion).toContainText(/Agreement reached.*Lower level’s plan/);
    await expect(room.history.announced).toContainText(/\b10\b(?!\.\d)/);
    await expect(room.history.announced).not.toContainText('10.25');
    await expectAccessible(room.page);
  });
});

test('accepting a plan that Improved beats brings a warning, and the last acceptance a question', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL, {
    problem: example('head-office-and-plant'),
  });
  const room = await enterRoom(lower, id, PHONE);
  const { offers } = room;
  const { proposals } = (await lower.view(id)).round;
  const cost = (proposal) =>
    Math.round(proposals.find(({ id }) => id === proposal).values.plant)
      .toString()
      .replace(/(\d{3})$/, '\\s$1');
  await expect(offers.region).toContainText(new RegExp(`Gives you ${cost('balanced')}`));
  await expect(offers.model('Model II')).toContainText('closer');
  await expectAccessible(room.page);

  await offers.compare();
  await expectAccessible(room.page);
  await room.button('Accept Model I').click();
  const warning = room.page.getByRole('dialog', { name: 'There is a better plan on the table' });
  await expect(warning).toContainText(
    new RegExp(`From Model I to Improved.*${cost('model-1')}\\sk€ cost → ${cost('improved')}`),
  );
  await expect(warning).toContainText(
    new RegExp(`Model I gives you ${cost('model-1')}.*worse than your walk-away of 2\\s700`),
  );
  await expect(warning).not.toContainText('Improved gives you');
  await room.button('Accept Improved instead').click();
  await expect(offers.card('Improved')).toContainText('Accepted by you');
  await offers.withdrawButton.click();
  await expect(offers.region).not.toContainText('Accepted by');

  await accept(upper, id, 0, 'improved');
  await expect(offers.region).toContainText('Accepted by Head office');
  await offers.accept('Improved');
  await expect(room.dialog).toContainText('that is final');
  await upper.do(id, { type: 'set-bounds', bounds: { premium: [20, 30] } });
  await expect(room.dialog).toBeHidden();
  expect(await lower.view(id)).toMatchObject({ status: 'open', acceptances: {} });
});

test('four parties agree on the water plan, each in a browser of their own', async ({
  baseURL,
  enterRoom,
}) => {
  const problem = example('water-authority');
  const { id, parties } = await seatedNegotiation(baseURL, { problem });
  const rooms = await Promise.all(parties.map((party) => enterRoom(party, id)));
  for (const [index, room] of rooms.entries()) {
    await room.asks.sendBounds();
    await Promise.all(rooms.map((other) => other.expectRound(index + 1)));
  }

  for (const [index, room] of rooms.entries()) {
    await room.offers.accept('Balanced');
    // It is worse than the valley's walk-away.
    if (index === 2) await room.button('Accept this plan').click();
    if (index < 3)
      await expect(rooms[3].offers.region.getByText('Accepted by')).toHaveAttribute(
        'title',
        new RegExp(problem.parties[index].name),
      );
  }
  await rooms[3].button('Accept and agree').click();
  await Promise.all(
    rooms.map((room) => expect(room.offers.conclusion).toContainText('All 4 parties accepted')),
  );
});

test('with an offer from every other party the card stays short, and the keyboard alone agrees', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, parties } = await seatedNegotiation(baseURL, {
    problem: example('sales-and-operations'),
  });
  const [me, ...others] = parties;
  const { proposals } = (await me.view(id)).round;
  const [from, to] = ['balanced', 'model-1'].map(
    (wanted) => proposals.find((proposal) => proposal.id === wanted).point,
  );
  for (const [index, party] of others.entries()) {
    const between = Object.entries(from).map(([name, value]) => [
      name,
      value + ((to[name] - value) * (index + 1)) / 10,
    ]);
    await party.do(id, { type: 'propose', point: Object.fromEntries(between) });
  }
  const room = await enterRoom(me, id);
  const { page, offers } = room;
  await expect(offers.offer).toContainText(/Poznań offers a plan.*4 more in Compare/);
  await expect(offers.model('Model II')).toBeInViewport({ ratio: 1 });
  const bottomOf = async (part) => {
    const { y, height } = await part.boundingBox();
    return y + height;
  };
  expect((await bottomOf(offers.offer)) - (await offers.region.boundingBox()).y).toBeLessThan(270);
  await expect(offers.region.getByRole('button')).toHaveCount(4);

  const { round } = await me.view(id);
  const turins = round.proposals.find((proposal) => /^plan-.*turin/.test(proposal.id)).id;
  for (const party of others) await accept(party, id, round.number, turins);
  await expect(offers.offer).toContainText('5 parties have accepted Turin’s plan');
  await reachAndPress(page, offers.offer.getByRole('button'));
  await reachAndPress(page, offers.acceptButton);
  await expect(room.dialog.getByRole('grid').first()).toBeVisible();
  await expectAccessible(page);
  await reachAndPress(
    page,
    room.dialog.getByRole('button', { name: /^Accept (and agree|.* anyway)/ }),
  );
  await expect(offers.conclusion).toContainText('Turin’s plan');
  await expect(offers.conclusion).toBeFocused();
  expect((await me.view(id)).agreement.proposal).toBe(turins);
});

test('what is queued offline can be dropped, and a queued acceptance makes no agreement unconfirmed', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL);
  const room = await enterRoom(upper, id);
  const { page } = room;
  const queue = page.getByRole('list', { name: 'Waiting to be sent' });

  await page.context().setOffline(true);
  await expect(room.offline).toBeVisible();
  await room.offers.accept('Balanced');
  await room.history.write('Back soon');
  await expect(queue.getByRole('listitem')).toHaveText([
    /^Your acceptance of Balanced/,
    /^Your message “Back soon”/,
  ]);
  await expectAccessible(page);
  await room.button('Drop: Your acceptance of Balanced').click();
  await expect(page.getByText('It was never sent.')).toBeVisible();
  await expect(queue.getByRole('listitem')).toHaveCount(1);

  await room.offers.accept('Balanced');
  await accept(lower, id, 0);
  await page.context().setOffline(false);
  await expect(room.dialog).toContainText('Make this the agreement?');
  expect(await lower.view(id)).toMatchObject({ status: 'open', latest: { type: 'message' } });
  await room.button('Accept and agree').click();
  await expect(room.offers.conclusion).toContainText('Agreement reached');
});

test('accepting a plan again is checked against my new bounds, also in a deadlock', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL);
  await lower.do(id, { type: 'propose', point: { x1: 2, x2: 1.5 } });
  await accept(upper, id, 1, 'plan-lldm');
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.5, 3] } });
  await lower.do(id, { type: 'set-bounds', bounds: { x2: [2, 3] } });
  await accept(lower, id, 3, 'plan-lldm');
  const room = await enterRoom(upper, id);
  const { offers } = room;

  await expect(offers.deadlock.getByRole('listitem')).toHaveText([
    'Upper level wants x1 to be at least 2.5.',
    'Lower level wants x2 to be at least 2.',
    /^The constraint .* must hold\.$/,
  ]);
  await expect(offers.deadlock).toContainText('The way out is up to Lower level.');
  await expect(offers.model('Model I')).toContainText('No plan');
  await room.button('Details…').click();
  await expect(room.dialog).toContainText(/Lower level’s part.*0\.75 to 3/);
  await expectAccessible(room.page);
  await room.page.keyboard.press('Escape');

  await offers.offer.getByRole('button').click();
  await expect(offers.region).toContainText('Outside your bounds');
  await room.button('Accept it again').click();
  await expect(room.dialog).toContainText(
    /that is final.*Lower level’s plan is outside your bounds on x1/,
  );
  expect((await upper.view(id)).status).toBe('open');
});

test('200 decisions can be searched in my bounds and in the comparison, and are all shown before an acceptance', async ({
  baseURL,
  enterRoom,
}) => {
  const names = Array.from({ length: 200 }, (_, index) => `q${index}`);
  const gains = (half) =>
    names
      .slice(100 * half, 100 * half + 100)
      .map((name) => `20 ${name} - ${name}^2`)
      .join(' + ');
  const problem = {
    title: 'Many products',
    parties: ['upper', 'lower'].map((level, half) => ({ id: level, level, maximize: gains(half) })),
    variables: names.map((name, index) => ({
      name,
      label: `Product ${index}`,
      owner: index < 100 ? 'upper' : 'lower',
      max: 10,
    })),
    constraints: [{ rule: `${names.join(' + ')} <= 1200` }],
  };
  const { id, upper } = await seatedNegotiation(baseURL, { problem });
  const room = await enterRoom(upper, id);
  const { asks } = room;

  await asks.open('My bounds');
  await expect(asks.dialog).toContainText('1–8 of 100');
  await asks.dialog.getByRole('searchbox').fill('product 87');
  await expect(asks.bounds.getByRole('group')).toHaveCount(1);
  await asks.sendBounds({ 'Product 87: at least': '3,25', 'Product 87: at most': '3.25' });
  await room.expectRound(1);

  await room.offers.compare('Decisions');
  await room.dialog.getByRole('searchbox').fill('q87');
  await expect(
    room.dialog.getByRole('row', { name: 'Product 87' }).getByRole('cell'),
  ).toContainText(['exactly 3.25', '3.25']);
  await room.offers.closeComparison();

  await room.offers.accept('Balanced');
  await expect(room.dialog.getByRole('rowheader', { name: /^Product/ })).toHaveCount(200);
});

test('a round beyond tolerance, a party with no conflict and an unknown outcome without a deal are explained', async ({
  baseURL,
  enterRoom,
}) => {
  const problem = example();
  problem.parties.push({ id: 'depot', name: 'Depot', level: 'lower', maximize: 'constructor^2' });
  problem.variables.push({ name: 'constructor', owner: 'depot', max: 5 });
  const { id, upper, lower } = await seatedNegotiation(baseURL, { problem });
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [0, 0.5] } });
  await lower.do(id, { type: 'set-bounds', bounds: { x2: [0, 0.5] } });
  const { offers } = await enterRoom(upper, id);
  await expect(offers.region).toContainText(
    'Beyond tolerance: the suggested plan leaves Upper level and Lower level worse off',
  );
  await offers.compare();
  await expect(offers.noDeal).toContainText(/can’t be worked out.*Depot/);
  await offers.comparison.getByRole('tab', { name: 'About' }).click();
  await expect(offers.comparison).toContainText('Nobody is in conflict with Depot');
});
