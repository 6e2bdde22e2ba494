import type { NextAuthOptions } from 'next-auth';
import { linkRequestFrom } from '@/lib/auth/cookies';
import { SIGN_IN_DAYS } from '@/lib/auth/sign-ins';
import type { IdentityClaims } from '@/lib/auth/single-sign-on';
import type { User } from '@/lib/auth/user';
import { callerOf, reported } from './route';
import type { Services } from '@/server/services';
import {
  type NoteFailure,
  pendingDestination,
  pendingInvitation,
  providers,
} from './auth-providers';

/** Being signed in is not enough: on a shared computer, the identity may be the next person's. */
async function userAskingToLink(services: Services, request: Request): Promise<User | null> {
  const cookies = request.headers.get('cookie');
  const { origin } = callerOf(request);
  const user = await services.authenticate(cookies, origin);
  const asking = await linkRequestFrom(cookies, origin, services.secret);
  return user && user.signInId === asking ? user : null;
}

export function authOptions(
  services: Services,
  request: Request,
  noteFailure: NoteFailure,
): NextAuthOptions {
  const { secret, settings, signIns, singleSignOn, log } = services;
  const noteAndThrow = (error: unknown): never => {
    noteFailure(error);
    throw error;
  };
  return {
    secret,
    providers: providers(services, request, noteFailure),
    session: { strategy: 'jwt', maxAge: SIGN_IN_DAYS * 24 * 3600 },
    pages: { signIn: '/sign-in', error: '/sign-in' },
    callbacks: {
      async signIn({ user, account, profile }) {
        if (account?.provider !== 'oidc' || !settings.singleSignOn) return true;
        const { issuer } = settings.singleSignOn;
        const claims = profile as IdentityClaims;
        const linker = await userAskingToLink(services, request);
        try {
          if (linker) await singleSignOn.link(linker, issuer, claims);
          user.id = await singleSignOn.userIdFor(issuer, claims, pendingInvitation(request));
          return true;
        } catch (error) {
          const { code } = reported(error);
          if (linker) return `/account?error=${code}`;
          return `/sign-in?error=${code}&callbackUrl=${encodeURIComponent(pendingDestination(request))}`;
        }
      },
      // The cookie names a revocable record, and holds nothing else.
      jwt: async ({ token, user }) => ({
        signInId: user ? await signIns.start(user.id).catch(noteAndThrow) : token.signInId,
      }),
      async session({ session, token }) {
        const user = await signIns.userOf(String(token.signInId)).catch(noteAndThrow);
        // next-auth reads an empty object as signed out.
        return user
          ? { expires: session.expires, user: { id: user.id, name: user.name, email: user.email } }
          : ({} as typeof session);
      },
    },
    events: { signOut: ({ token }) => signIns.end([String(token?.signInId)]).catch(noteAndThrow) },
    // Its metadata can hold tokens, so only the code and the error are logged.
    logger: {
      error: (code, metadata) =>
        log.warn(
          { code, error: metadata instanceof Error ? metadata : metadata.error },
          'A sign-in failed',
        ),
      warn: (code) => log.debug({ code }, 'next-auth warning'),
      debug: () => undefined,
    },
  };
}
