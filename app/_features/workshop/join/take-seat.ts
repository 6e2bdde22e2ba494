import { signIn } from 'next-auth/react';
import { api } from '@/app/_shared/client/api';
import { ParleyError } from '@/lib/common/errors';

const join = (code: string): Promise<unknown> => api('/api/workshops/join', { body: { code } });

async function becomeGuest(code: string, name: string): Promise<void> {
  const answer = await signIn('guest', { code, name, redirect: false });
  if (!answer?.ok || answer.error)
    throw new ParleyError('unauthenticated', answer?.error ?? 'Joining failed. Please try again.');
}

/** With no name, as the signed-in person. Otherwise as a guest: the server keeps a browser that has a seat in it. */
export async function takeSeat(code: string, name: string | null): Promise<void> {
  if (name !== null) {
    // This fails in place when the phone is offline, where next-auth would leave for its own error page.
    await api('/api/auth/session');
    await becomeGuest(code, name);
  }
  await join(code);
}
