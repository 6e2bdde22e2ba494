import { example, seatedNegotiation } from '../support/negotiation';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';

test('proposals show the change since the last round, and the gain or loss against no deal', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper } = await seatedNegotiation(baseURL);
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2, 3] } });
  const room = await enterRoom(upper, id);

  // At (2, 1.5) the outcomes are 10.25 and 7.25. Balanced had 10.098 and 7.376, and no deal gives 10.558 and 6.422.
  await expect(room.offers.noDeal).toContainText(/Upper level 10\.56.*Lower level 6\.422/);
  await expect(room.offers.figures('Models I and II', 'Since last round')).toHaveText([
    '0.152 better',
    '0.126 worse',
  ]);
  await expect(room.offers.figures('Models I and II', 'Against no deal')).toHaveText([
    '0.308 worse',
    '0.828 better',
  ]);

  await room.button('All figures').click();
  await expect(room.dialog.getByRole('row', { name: 'Upper level' })).toContainText(
    'μ 83% · ξ 100%',
  );
  await expectAccessible(room.page);
});

test('accepting a plan that Improved beats brings a warning, and the last acceptance a question', async ({
  baseURL,
  enterRoom,
}) => {
  const { id, upper, lower } = await seatedNegotiation(baseURL, {
    problem: example('head-office-and-plant'),
  });
  const room = await enterRoom(lower, id, PHONE);
  await expect(room.page.getByRole('region', { name: 'Your brief' })).toContainText(
    'running costs',
  );
  await expectAccessible(room.page);

  const { proposals, recommended } = (await lower.view(id)).round;
  const cost = (proposal) => proposals.find(({ id }) => id === proposal).values.plant;
  await expect(room.page.getByRole('article').first()).toContainText(/Balanced.*Suggested/);
  await expect(room.offers.card('Improved')).toHaveCount(0);
  await room.page
    .getByRole('article')
    .filter({ hasText: 'Closer' })
    .getByRole('button', { name: /^Accept/ })
    .click();
  const gains = room.dialog.getByText('What each gains with Improved').locator('+ ul');
  await expect(gains.getByRole('listitem').last()).toContainText(
    `${Math.round(cost(recommended) - cost('improved'))} k€ cost better`,
  );
  await room.button('Accept Improved instead').click();
  await expect(room.offers.card('Improved')).toContainText('Accepted by you');
  await room.button('Withdraw my acceptance').click();
  await expect(room.history.timeline).toContainText('withdrew their acceptance');

  await upper.do(id, { type: 'accept', round: 0, proposal: 'improved' });
  await expect(room.nextStep).toContainText('Head office has accepted Improved');
  await room.offers.accept('Improved');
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
    await room.button('Got it').click();
    await room.asks.sendBounds();
    await Promise.all(rooms.map((other) => other.expectRound(index + 1)));
  }

  const [first] = rooms;
  await expect(
    first.page.getByRole('list', { name: 'Seats' }).getByText('here', { exact: true }),
  ).toHaveCount(3);
  await first.page.evaluate(() => scrollTo(0, 0));
  for (const answer of [
    first.nextStep,
    first.asks.bounds.getByRole('slider').first(),
    first.offers.figures('Balanced', 'Satisfaction').nth(3),
    first.offers.card('Balanced').getByRole('button', { name: /^Accept/ }),
  ]) {
    await expect(answer).toBeInViewport({ ratio: 1 });
  }
  await expectAccessible(first.page);

  for (const [index, room] of rooms.entries()) {
    await room.offers.accept('Balanced');
    // It is below the valley's walk-away.
    if (index === 2) await room.button('Accept this plan').click();
    if (index < 3)
      await expect(rooms[3].seat(problem.parties[index].name)).toContainText('Accepted');
  }
  await rooms[3].button('Accept and agree').click();
  await Promise.all(
    rooms.map((room) => expect(room.offers.conclusion).toContainText('Agreement reached')),
  );
});

test('200 decisions can be searched, in the bounds and in the proposals', async ({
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

  await expect(room.asks.bounds).toContainText('1–25 of 100');
  await room.asks.bounds.getByRole('searchbox').fill('product 87');
  await expect(room.asks.bounds.getByRole('rowheader')).toHaveCount(1);
  await room.asks.sendBounds({ 'Product 87: at least': '3,25', 'Product 87: at most': '3.25' });
  await room.expectRound(1);

  await room.button('Show all 200 decisions').click();
  await room.dialog.getByRole('searchbox').fill('q87');
  await expect(
    room.dialog.getByRole('row', { name: 'Product 87' }).getByRole('cell'),
  ).toContainText(['exactly 3.25', '3.25']);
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
  const { page, noDeal } = await enterRoom(upper, id);
  await expect(noDeal).toContainText(/can’t be worked out.*Depot/);
  await expect(
    page.getByText(/These bounds leave Upper level and Lower level worse off/),
  ).toBeVisible();
  await expect(page.getByText('Nobody is in conflict with Depot')).toBeVisible();
});
