import { parse } from 'cookie';
import { decode } from 'next-auth/jwt';

/** Over HTTPS next-auth prefixes its cookies' names, and browsers then keep them off plain HTTP. */
export function readAuthCookie(
  header: string | null | undefined,
  origin: string,
  name: string,
): string | undefined {
  return parse(header ?? '')[`${origin.startsWith('https:') ? '__Secure-' : ''}next-auth.${name}`];
}

export async function signInIdFrom(
  header: string | null | undefined,
  origin: string,
  secret: string,
): Promise<string | null> {
  const token = await decode({
    token: readAuthCookie(header, origin, 'session-token'),
    secret,
  }).catch(() => null);
  return typeof token?.signInId === 'string' ? token.signInId : null;
}
