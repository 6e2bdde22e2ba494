import { signIn } from 'next-auth/react';
import { ParleyError } from '@/lib/common/errors';

/** Signs in and loads `next` afresh, so that the server renders it for this person. */
export async function signInAndGo(email: string, password: string, next: string): Promise<void> {
  const answer = await signIn('credentials', { email, password, redirect: false });
  if (answer?.ok && !answer.error) return location.assign(next);
  const message =
    answer?.error === 'CredentialsSignin' ? 'That email and password don’t match.' : answer?.error;
  throw new ParleyError('unauthenticated', message ?? 'Signing in failed. Please try again.');
}
