import { api } from '@/app/_shared/client/api';
import { signIn } from '@/app/_shared/client/auth';

const join = (code: string): Promise<unknown> => api('/api/workshops/join', { body: { code } });

/** With no name, as the signed-in person. Otherwise as a guest: the server keeps a browser that has a seat in it. */
export async function takeSeat(code: string, name: string | null): Promise<void> {
  if (name !== null) await signIn('guest', { code, name });
  await join(code);
}
