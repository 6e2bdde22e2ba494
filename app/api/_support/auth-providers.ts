import type { User } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import type { Provider } from 'next-auth/providers/index';
import { readAuthCookie } from '@/lib/auth/cookies';
import type { IdentityClaims } from '@/lib/auth/single-sign-on';
import type { ErrorBody } from '@/lib/common/errors';
import { callerOf } from './route';
import type { Services } from '@/server/services';

/** next-auth swallows what its callbacks throw, so they note it. Gives what the caller may be told. */
export type NoteFailure = (error: unknown) => ErrorBody;

export function providers(
  { accounts, workshopJoining, settings, authenticate }: Services,
  request: Request,
  noteFailure: NoteFailure,
): Provider[] {
  /** next-auth shows a thrown error's message to the user, so a fault's own message must not escape. */
  async function signedIn(userId: Promise<string | null>): Promise<User | null> {
    try {
      const id = await userId;
      return id === null ? null : { id };
    } catch (error) {
      throw new Error(noteFailure(error).message, { cause: error });
    }
  }
  const { address, origin } = callerOf(request);
  const cookies = request.headers.get('cookie');
  const admitGuest = async (given?: Record<string, string>): Promise<string> => {
    const user = await authenticate(cookies, origin);
    // next-auth has checked this token against the browser's cookie.
    return workshopJoining.admitGuest(given, { address, user, browserKey: given?.csrfToken });
  };
  const list: Provider[] = [
    Credentials({
      credentials: { email: { type: 'email' }, password: { type: 'password' } },
      authorize: (given) =>
        signedIn(accounts.checkCredentials(given?.email, given?.password, address)),
    }),
    Credentials({
      id: 'guest',
      name: 'Workshop guest',
      credentials: { code: { type: 'text' }, name: { type: 'text' } },
      authorize: (given) => signedIn(admitGuest(given)),
    }),
  ];
  if (!settings.singleSignOn) return list;

  const { issuer, clientId, clientSecret, name } = settings.singleSignOn;
  return list.concat({
    id: 'oidc',
    type: 'oauth',
    name,
    clientId,
    clientSecret,
    wellKnown: `${issuer}/.well-known/openid-configuration`,
    authorization: { params: { scope: 'openid email profile' } },
    idToken: true,
    checks: ['pkce', 'state', 'nonce'],
    // Some providers put the name and email in the ID token, and others only at their userinfo endpoint.
    userinfo: {
      async request({ client, tokens }) {
        const tokenSet = tokens as Parameters<typeof client.userinfo>[0] & {
          claims(): IdentityClaims;
        };
        const more = client.issuer.metadata.userinfo_endpoint
          ? await client.userinfo(tokenSet)
          : {};
        return { ...tokenSet.claims(), ...more } as object;
      },
    },
    profile: ({ sub }: IdentityClaims) => ({ id: sub }),
  });
}

/** The page that the person is on their way back to from the provider. */
export function pendingDestination(request: Request): string {
  const { origin } = callerOf(request);
  return readAuthCookie(request.headers.get('cookie'), origin, 'callback-url') ?? origin;
}

/** The token of the invitation on that page, if any. */
export function pendingInvitation(request: Request): string | undefined {
  return /\/invite\/([\w-]+)/.exec(pendingDestination(request))?.[1];
}
