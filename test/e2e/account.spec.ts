import { Client, PASSWORD, signUp } from '../support/client';
import { example, seatedNegotiation } from '../support/negotiation';
import { parley, startServer } from '../support/server';
import { expectAccessible } from './pages/accessibility';
import { expect, PHONE, test } from './pages/fixtures';
import { SitePage } from './pages/site';

test('someone signs in, sees what waits for them, changes their password and signs out', async ({
  baseURL,
  newBrowser,
}) => {
  const { upper, tokenFor } = await seatedNegotiation(baseURL);
  const page = await newBrowser(null, PHONE);
  const site = new SitePage(page);

  await page.goto('/account');
  await site.signIn(upper.email, 'not the password');
  await expect(site.alert).toContainText(/password/i);
  await expectAccessible(page);
  await page.context().setOffline(true);
  await site.signIn(upper.email);
  await expect(site.alert).toContainText('can’t be reached');
  await page.context().setOffline(false);
  await site.signIn(upper.email);
  await expect(site.heading).toHaveText('Account');

  await page.getByRole('button', { name: 'Change: Name' }).click();
  await site.submit('Change my name', { Name: 'Główna księgowa' });
  await expect(page.getByRole('button', { name: 'Account: Główna księgowa' })).toBeVisible();

  await site.submit('Change password', {
    'Current password': PASSWORD,
    'New password': 'a longer pass phrase',
  });
  await expect(page.getByText('Your password is changed')).toBeVisible();
  const elsewhere = new Client(baseURL);
  expect(
    await elsewhere.signIn({ email: upper.email, password: 'a longer pass phrase' }),
  ).toBeNull();

  await elsewhere.must('POST', '/api/account/password', {
    current: 'a longer pass phrase',
    password: PASSWORD,
  });
  await page.getByRole('button', { name: 'Delete my account…' }).click();
  const signedOut = page.getByRole('dialog', { name: 'You are signed out' });
  await signedOut.getByRole('button', { name: 'Sign in', exact: true }).click();
  await expect(page.getByText('You were signed out')).toBeVisible();
  await site.signIn(upper.email);
  await expect(site.heading).toHaveText('Account');

  await site.follow('Negotiations');
  await expect(site.group('Waiting for you')).toContainText(/Example 1.*Set your bounds/);
  await expectAccessible(page);

  await page.goto('/n/unknown');
  await expect(site.heading).toHaveText('Negotiation not found');
  await page.goto('/nowhere');
  await expect(site.heading).toHaveText('Page not found');

  const outsider = await signUp(baseURL);
  await page.context().addCookies(outsider.browserCookies());
  await page.goto(`/invite/${tokenFor('uldm')}`);
  await expect(site.heading).toHaveText('This invitation can’t be opened');

  await page.context().setOffline(true);
  await site.signOut();
  const stillIn = page.getByRole('dialog', { name: 'You are not signed out yet' });
  await expect(stillIn).toContainText('can’t be reached');
  await page.context().setOffline(false);
  await stillIn.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByRole('link', { name: 'Join with a workshop code' })).toBeVisible();
  await expectAccessible(page);
});

test('where sign-up is limited, a reset link or an invitation lets people in', async ({
  newBrowser,
}) => {
  const server = await startServer({ PARLEY_SIGN_UP: 'invited' });
  try {
    const page = await newBrowser(null, { baseURL: server.url });
    const site = new SitePage(page);
    await page.goto('/sign-up');
    await expect(page.getByText('Accounts here are by invitation')).toBeVisible();

    const { stdout } = await parley(
      ['reset-link', 'lead@example.com', '--create', 'Planning lead'],
      server.env,
    );
    await page.goto(new URL(stdout.trim()).pathname);
    await site.submit('Save and sign in', { 'New password': PASSWORD });
    await expect(page.getByText('No negotiations yet')).toBeVisible();

    const created = await page.request.post('/api/negotiations', { data: { problem: example() } });
    const [invitation] = (await created.json()).invitations;
    await page.context().clearCookies();
    await page.goto(invitation.url);
    await site.follow('I already have an account');
    await expect(site.heading).toHaveText('Sign in');
    await site.follow('Create an account');
    await site.signUp('Finance director', 'finance@example.com');
    await site.takeSeat();
    await expect(site.heading).toContainText('Example 1');
    await expect(page).toHaveURL(/\/n\//);
  } finally {
    await server.dispose();
  }
});
