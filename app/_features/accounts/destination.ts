const HERE = 'http://parley.invalid';

/** Where to go after signing in: `next` if it stays on this site, and otherwise home. */
export function safeDestination(next: unknown): string {
  if (typeof next !== 'string' || !next.startsWith('/') || !URL.canParse(next, HERE)) return '/';
  const { origin, pathname, search } = new URL(next, HERE);
  return origin === HERE && !pathname.startsWith('//') ? pathname + search : '/';
}

export function withDestination(page: string, next: string): string {
  return next === '/' ? page : `${page}?next=${encodeURIComponent(next)}`;
}

/** The token of the invitation that someone is on their way to accept. */
export function invitationIn(next: string): string | undefined {
  return /^\/invite\/([^/?]+)/.exec(next)?.[1];
}
