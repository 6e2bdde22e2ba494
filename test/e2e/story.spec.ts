import { startServer } from '../support/server';
import { expectAccessible } from './pages/accessibility';
import { expect, test } from './pages/fixtures';
import { RoomPage } from './pages/room';
import { SitePage } from './pages/site';

let server;
test.beforeAll(async () => void (server = await startServer()));
test.afterAll(() => server.dispose());

test('two people sign up and negotiate to an agreement, through a spell offline and a restart', async ({
  newBrowser,
}) => {
  const pages = [
    await newBrowser(null, { baseURL: server.url }),
    await newBrowser(null, { baseURL: server.url }),
  ];
  const [upper, lower] = pages.map((page) => new RoomPage(page));
  const [upperSite, lowerSite] = pages.map((page) => new SitePage(page));
  const both = (check) => Promise.all([upper, lower].map(check));
  const MODELS = 'Models I and II';
  const expectPlan = ({ offers }, x1, x2) => offers.expectFigures(MODELS, 'Decisions', { x1, x2 });

  await test.step('one signs up, starts from the paper’s first example and takes a seat', async () => {
    await upper.page.goto('/');
    await upperSite.follow('Create an account');
    await upperSite.signUp('Finance director', 'finance@example.com');
    await upperSite.follow('Start from an example');
    await upper.page
      .getByRole('group', { name: 'Example 1' })
      .getByRole('button', { name: 'Start' })
      .click();
    await upper.button('Start negotiation').click();
    await upper.vacancy('Upper level').getByRole('button', { name: 'Take this seat' }).click();
    await expect(upper.seat('Upper level')).toContainText(/\(you\).*Finance director/);
    await expect(upper.nextStep).toContainText('Nobody speaks for Lower level yet');
  });

  await test.step('the other follows the link, by way of signing up', async () => {
    await upper.button('Invite or automate…').click();
    await lower.page.goto(await upper.invitationLink('Lower level').inputValue());
    await expect(
      lower.page.getByText('Finance director invites you to negotiate for Lower level'),
    ).toBeVisible();
    await lowerSite.follow('Create an account');
    await lowerSite.signUp('Plant manager', 'plant@example.com');
    await lowerSite.takeSeat();
    await expect(upper.seat('Lower level')).toContainText('Plant manager');
    await expect(upper.presence('Lower level')).toHaveAccessibleName('here');
  });

  await test.step('both send the paper’s bounds, and see its result', async () => {
    await expect(upper.asks.field('x1: at least')).toHaveValue('1.5');
    await upper.asks.sendBounds();
    await lower.expectRound(1);
    await lower.asks.sendBounds();
    await both(async (room) => {
      await room.expectRound(2);
      await expect(room.offers.card('Balanced')).toContainText('Suggested');
      await expect(room.shares('Upper level')).toHaveText([/%/, '76%', '76%']);
      await expect(room.shares('Lower level')).toHaveText([/%/, '74%', '74%']);
      for (const model of ['Model I', 'Model II'])
        await expect(room.offers.model(model)).toContainText('L2 0.05999');
      await expectPlan(room, '1.938', '1.593');
      await room.offers.expectFigures(MODELS, 'Outcomes', {
        'Upper level': '10.11',
        'Lower level': '7.365',
      });
    });
  });

  await test.step('a change sent offline arrives afterwards, and so does what was missed', async () => {
    await upper.page.context().setOffline(true);
    await expect(upper.offline).toBeVisible();
    await upper.asks.sendBounds({ 'x1: at least': '2,1' });
    await expect(upper.page.getByText('1 change will be sent')).toBeVisible();
    await lower.history.write('Are you still there?');
    await expect(lower.history.conversation).toContainText('Are you still there?');
    await upper.page.context().setOffline(false);
    await both(async (room) => {
      await room.expectRound(3);
      await expectPlan(room, '2.1', '1.35');
      await expect(room.history.timeline).toContainText('Are you still there?');
    });
    await expect(upper.offline).toBeHidden();
  });

  await test.step('an acceptance outlives a restart, and the second makes the agreement', async () => {
    await upper.offers.accept(MODELS);
    await expect(lower.offers.region).toContainText(
      /Upper level has accepted|Accepted by Upper level/,
    );
    await server.stop();
    await expect(lower.offline).toBeVisible();
    await server.start();
    await expect(lower.offline).toBeHidden();
    await lower.offers.accept(MODELS);
    await lower.button('Accept and agree').click();
    await both((room) => expect(room.offers.conclusion).toContainText('Agreement reached'));
    await expectAccessible(upper.page);
  });

  await test.step('after another restart, the agreement and every round are still there', async () => {
    await server.restart('SIGKILL');
    await lower.page.goto('/');
    await expect(lowerSite.group('Finished')).toContainText('Agreed in round 3');
    await lowerSite.follow('Example 1');
    await lower.showTab('Plan');
    await expect(lower.plan.row('x1').first()).toContainText('2.1');
    await expect(lower.plan.row('x2').first()).toContainText('1.35');
    await expect(lower.history.timeline.getByRole('button', { name: 'Open round' })).toHaveText([
      /3/, // The agreement's.
      /3/,
      /2/,
      /1/,
      /0/,
    ]);
    await expect(
      lower.offers.conclusion.getByRole('link', { name: 'Open the report' }),
    ).toHaveAttribute('href', /\/report$/);
  });
});
