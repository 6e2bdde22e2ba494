import { signIn } from '@/app/_shared/client/auth';

/** Signs in and loads `next` afresh, so that the server renders it for this person. */
export async function signInAndGo(email: string, password: string, next: string): Promise<void> {
  await signIn('credentials', { email, password });
  location.assign(next);
}
