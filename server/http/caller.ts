// Who is calling, and at which address they reached us.
import type { IncomingMessage } from 'node:http';
import type { Settings } from '../settings';

export interface Caller {
  /** Parley's own origin, as the caller sees it. */
  origin: string;
  address: string;
}

/** The gate sets these on every request, replacing whatever the caller sent. */
export const ORIGIN_HEADER = 'x-parley-origin';
export const ADDRESS_HEADER = 'x-parley-address';

function listIn(request: IncomingMessage, header: string): string[] {
  return String(request.headers[header] ?? '')
    .split(',')
    .map((part) => part.trim())
    .filter(Boolean);
}

/** Null if the host name is malformed. */
export function callerOf(
  request: IncomingMessage,
  { trustedProxies, publicOrigin }: Settings,
): Caller | null {
  // Each proxy appends to these lists, so the entries before theirs are the caller's own claims.
  const forwarded = (header: string): string | undefined => {
    const values = trustedProxies > 0 ? listIn(request, header) : [];
    return values.at(-trustedProxies) ?? values[0];
  };
  const scheme = forwarded('x-forwarded-proto') === 'https' ? 'https' : 'http';
  const own =
    publicOrigin ?? `${scheme}://${forwarded('x-forwarded-host') ?? request.headers.host}`;
  if (!URL.canParse(own)) return null;
  return {
    origin: new URL(own).origin,
    address: forwarded('x-forwarded-for') ?? request.socket.remoteAddress ?? '',
  };
}

/** Scripts send no Origin. A browser sends the page's, which must be ours. */
export function isForeign({ headers }: IncomingMessage, caller: Caller): boolean {
  return headers.origin !== undefined && headers.origin !== caller.origin;
}
