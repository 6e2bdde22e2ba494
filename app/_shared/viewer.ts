// Who is looking at a page, for server components.
import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { cache } from 'react';
import type { SignUpPolicies } from '@/lib/auth/accounts';
import { hasSignInCookie } from '@/lib/auth/cookies';
import type { User } from '@/lib/auth/user';
import { ORIGIN_HEADER } from '@/server/http/caller';
import { services } from '@/server/services-accessor';

export interface Viewer {
  id: string;
  name: string;
  email: string | null;
  emailConfirmed: boolean;
  pendingEmail: string | null;
  wantsNews: boolean;
  guest: boolean;
  hasPassword: boolean;
  hasSingleSignOn: boolean;
}

/** For calling services. It names the sign-in, so never pass it to a client component. */
export const signedInUser = cache(async (): Promise<User | null> => {
  const request = await headers();
  return services().authenticate(request.get('cookie'), request.get(ORIGIN_HEADER) ?? '');
});

export async function viewer(): Promise<Viewer | null> {
  const user = await signedInUser();
  return (
    user && {
      id: user.id,
      name: user.name,
      email: user.email,
      emailConfirmed: user.emailConfirmed,
      pendingEmail: user.pendingEmail,
      wantsNews: user.wantsNews,
      guest: user.guestOf !== null,
      hasPassword: user.hasPassword,
      hasSingleSignOn: user.hasSingleSignOn,
    }
  );
}

/** For someone who is not signed in: whether this browser was. */
export async function signInHasEnded(): Promise<boolean> {
  const request = await headers();
  return hasSignInCookie(request.get('cookie'), request.get(ORIGIN_HEADER) ?? '');
}

export async function requireViewer(returnTo: string): Promise<Viewer> {
  return (await viewer()) ?? redirect(`/sign-in?next=${encodeURIComponent(returnTo)}`);
}

/** A workshop's guest goes back to their seat. */
export async function requireAccount(returnTo: string): Promise<Viewer> {
  const person = await requireViewer(returnTo);
  return person.guest ? redirect('/join') : person;
}

export function signInOptions(): { signUp: SignUpPolicies; singleSignOn: string | null } {
  const { signUp, singleSignOn } = services().settings;
  return { signUp, singleSignOn: singleSignOn?.name ?? null };
}

export function sendsMail(): boolean {
  return services().settings.mail !== undefined;
}
