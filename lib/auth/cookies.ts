// Reads and writes next-auth's sealed cookies, for code that runs outside its routes.
import { parse, serialize } from 'cookie';
import { decode, encode } from 'next-auth/jwt';

type CookieHeader = string | null | undefined;

const LINK_REQUEST = { name: 'link-request', seconds: 600 };

const isSecure = (origin: string): boolean => origin.startsWith('https:');

/** Over HTTPS next-auth prefixes its cookies' names, and browsers then keep them off plain HTTP. */
function cookieName(origin: string, name: string): string {
  return `${isSecure(origin) ? '__Secure-' : ''}next-auth.${name}`;
}

export function readAuthCookie(
  header: CookieHeader,
  origin: string,
  name: string,
): string | undefined {
  return parse(header ?? '')[cookieName(origin, name)];
}

/** Whether the browser was signed in, though that may have ended. */
export function hasSignInCookie(header: CookieHeader, origin: string): boolean {
  return readAuthCookie(header, origin, 'session-token') !== undefined;
}

export async function signInIdFrom(
  header: CookieHeader,
  origin: string,
  secret: string,
): Promise<string | null> {
  const sealed = readAuthCookie(header, origin, 'session-token');
  const token = await decode({ token: sealed, secret }).catch(() => null);
  return typeof token?.signInId === 'string' ? token.signInId : null;
}

/** Carries the wish to link an identity to the provider and back. It is good for one sign-in alone. */
export async function linkRequestCookie(
  signInId: string,
  origin: string,
  secret: string,
): Promise<string> {
  const { name, seconds: maxAge } = LINK_REQUEST;
  const sealed = await encode({ token: { linkTo: signInId }, secret, salt: name, maxAge });
  return serialize(cookieName(origin, name), sealed, {
    maxAge,
    path: '/',
    httpOnly: true,
    sameSite: 'lax',
    secure: isSecure(origin),
  });
}

/** The sign-in that asked to link an identity, if any did. */
export async function linkRequestFrom(
  header: CookieHeader,
  origin: string,
  secret: string,
): Promise<unknown> {
  const { name } = LINK_REQUEST;
  const sealed = readAuthCookie(header, origin, name);
  const token = await decode({ token: sealed, secret, salt: name }).catch(() => null);
  return token?.linkTo;
}
