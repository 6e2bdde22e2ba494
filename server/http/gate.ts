// What every HTTP request passes before Next sees it.
import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { errorBody, HTTP_STATUS, ParleyError } from '@/lib/common/errors';
import { DEVELOPMENT } from '../development';
import type { Settings } from '../settings';
import { ADDRESS_HEADER, callerOf, isForeign, ORIGIN_HEADER } from './caller';

function contentSecurityPolicy(nonce: string, origin: string): string {
  return [
    "default-src 'self'",
    // In development React evaluates text to rebuild the server's stack traces.
    `script-src 'self' 'nonce-${nonce}'${DEVELOPMENT ? " 'unsafe-eval'" : ''}`,
    // Charts, sliders and typeset mathematics position themselves with style attributes.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    `connect-src 'self' ${origin.replace(/^http/, 'ws')}`,
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}

const SECURITY_HEADERS = {
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  // Invitation and reset links carry their token in the path.
  'referrer-policy': 'same-origin',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'permissions-policy': 'camera=(), microphone=(), geolocation=()',
};

export function refuse(response: ServerResponse, error: ParleyError): false {
  response.writeHead(HTTP_STATUS[error.code], { 'content-type': 'application/json' });
  response.end(JSON.stringify({ error: errorBody(error) }));
  return false;
}

/** False if the request has been refused. */
export function admit(
  request: IncomingMessage,
  response: ServerResponse,
  settings: Settings,
): boolean {
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
  const caller = callerOf(request, settings);
  if (!caller)
    return refuse(response, new ParleyError('invalid', 'The Host header is not a host name.'));
  if (isForeign(request, caller)) {
    const advice = 'Behind a proxy, set NEXTAUTH_URL and PARLEY_TRUST_PROXY.';
    return refuse(
      response,
      new ParleyError(
        'forbidden',
        `This request came from another site than ${caller.origin}. ${advice}`,
      ),
    );
  }

  const { host, protocol } = new URL(caller.origin);
  const nonce = randomBytes(16).toString('base64');
  const policy = contentSecurityPolicy(nonce, caller.origin);
  response.setHeader('content-security-policy', policy);
  if (protocol === 'https:') response.setHeader('strict-transport-security', 'max-age=31536000');

  // next-auth trusts the forwarded headers, and Next takes the nonce from the request's policy.
  Object.assign(request.headers, {
    'x-forwarded-host': host,
    'x-forwarded-proto': protocol.slice(0, -1),
    'x-forwarded-for': caller.address,
    'content-security-policy': policy,
    'x-nonce': nonce,
    [ORIGIN_HEADER]: caller.origin,
    [ADDRESS_HEADER]: caller.address,
  });
  return true;
}
