// Wraps a route's handler: finds the caller, and turns results and refusals into responses.
import type { User } from '@/lib/auth/user';
import {
  type ErrorBody,
  errorBody,
  HTTP_STATUS,
  isParleyError,
  ParleyError,
} from '@/lib/common/errors';
import type { Asker } from '@/lib/negotiation/model';
import { ADDRESS_HEADER, type Caller, ORIGIN_HEADER } from '@/server/http/caller';
import type { Services } from '@/server/services';
import { services } from '@/server/services-accessor';
import { type BodyKind, readJson } from './body';
import type { Sendable } from '@/lib/negotiation/privacy/sendable';

export interface Call<Who> extends Caller {
  services: Services;
  request: Request;
  user: Who;
  params: Record<string, string>;
  query: Record<string, string | undefined>;
  body(kind?: BodyKind): Promise<Record<string, unknown>>;
}

type Handler<Who, Answer> = (call: Call<Who>) => Answer & Sendable<Answer>;

type RouteHandler = (request: Request, context: { params: Promise<unknown> }) => Promise<Response>;

export function json<Answer>(value: Answer & Sendable<Answer>, status = 200): Response {
  return Response.json(value, { status, headers: { 'cache-control': 'no-store' } });
}

export function callerOf({ headers }: Request): Caller {
  return { origin: headers.get(ORIGIN_HEADER) ?? '', address: headers.get(ADDRESS_HEADER) ?? '' };
}

export function reported(error: unknown): ErrorBody {
  if (!isParleyError(error)) services().log.error({ error }, 'A request failed');
  return errorBody(error);
}

export function failure(error: unknown): Response {
  const body = reported(error);
  return json({ error: body }, HTTP_STATUS[body.code]);
}

/** For routes that work without a sign-in. */
export function openRoute<Answer>(handle: Handler<User | null, Answer>): RouteHandler {
  return responding(handle);
}

export function route<Answer>(handle: Handler<User & Asker, Answer>): RouteHandler {
  return responding(({ user, ...call }) => {
    if (!user) throw new ParleyError('unauthenticated', 'Sign in first.');
    return handle({ ...call, user: { ...user, actingAs: call.query.seat } });
  });
}

function responding(handle: (call: Call<User | null>) => unknown): RouteHandler {
  return async (request, context) => {
    try {
      const caller = callerOf(request);
      const result = await handle({
        ...caller,
        services: services(),
        request,
        user: await services().authenticate(request.headers.get('cookie'), caller.origin),
        params: (await context.params) as Record<string, string>,
        query: Object.fromEntries(new URL(request.url).searchParams),
        body: (kind = 'form') => readJson(request, kind),
      });
      return result instanceof Response ? result : json(result ?? {});
    } catch (error) {
      return failure(error);
    }
  };
}
