// next-auth's forms. Its own client leaves for an error page when the network is down, so these are posted here.
import { ParleyError } from '@/lib/common/errors';
import { api } from './api';

/** Gives the address that the form leads to. */
async function submit(form: string, fields: Record<string, string> = {}): Promise<URL> {
  const { csrfToken } = await api<{ csrfToken: string }>('/api/auth/csrf');
  const { url } = await api<{ url: string }>(`/api/auth/${form}`, {
    body: new URLSearchParams({ ...fields, csrfToken, json: 'true' }),
  });
  const next = new URL(url, location.href);
  if (next.searchParams.has('csrf'))
    throw new ParleyError('forbidden', 'Allow cookies for this site, and try again.');
  return next;
}

export async function signIn(
  provider: 'credentials' | 'guest',
  fields: Record<string, string>,
): Promise<void> {
  const error = (await submit(`callback/${provider}`, fields)).searchParams.get('error');
  if (error === null) return;
  throw new ParleyError(
    'unauthenticated',
    error === 'CredentialsSignin' ? 'That email and password don’t match.' : error,
  );
}

/** Signs in and loads `next` afresh, so that the server renders it for this person. */
export async function signInAndGo(email: string, password: string, next: string): Promise<void> {
  await signIn('credentials', { email, password });
  location.assign(next);
}

/** Leaves for the identity provider, which sends the person back to `next`. */
export async function startSingleSignOn(next: string): Promise<void> {
  const url = await submit('signin/oidc', { callbackUrl: next });
  if (url.searchParams.has('error'))
    throw new ParleyError('unavailable', 'Single sign-on can’t be reached. Try again in a moment.');
  location.assign(url);
}

export async function signOut(next = '/'): Promise<void> {
  await submit('signout');
  location.assign(next);
}
