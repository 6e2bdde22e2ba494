import { signIn } from 'next-auth/react';
import { api } from '@/app/_shared/client/api';
import { isParleyError, ParleyError } from '@/lib/common/errors';

const join = (code: string): Promise<unknown> => api('/api/workshops/join', { body: { code } });

async function becomeGuest(code: string, name: string): Promise<void> {
  const answer = await signIn('guest', { code, name, redirect: false });
  if (!answer?.ok || answer.error)
    throw new ParleyError('unauthenticated', answer?.error ?? 'Joining failed. Please try again.');
}

/**
 * With no name, as the signed-in person. Otherwise as a guest: the one this phone already is, if possible, so that a
 * second tab or a second try never takes a second seat.
 */
export async function takeSeat(code: string, name: string | null): Promise<void> {
  if (name === null) return void (await join(code));
  // This also fails in place when the phone is offline, where next-auth would leave for its own error page.
  const { user } = await api<{ user?: { name: string } }>('/api/auth/session');
  if (user?.name === name) {
    try {
      return void (await join(code));
    } catch (error) {
      const ofAnotherWorkshop = isParleyError(error) && error.code === 'forbidden';
      if (!ofAnotherWorkshop) throw error;
    }
  }
  await becomeGuest(code, name);
  await join(code);
}
