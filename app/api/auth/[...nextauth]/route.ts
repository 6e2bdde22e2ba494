import NextAuth from 'next-auth';
import { NextRequest } from 'next/server';
import { readBytes } from '@/app/api/_support/body';
import { callerOf, failure, json, reported } from '@/app/api/_support/route';
import { type ErrorBody, HTTP_STATUS, ParleyError } from '@/lib/common/errors';
import { services } from '@/server/services-accessor';
import { authOptions } from '../../_support/auth-options';

type Context = { params: Promise<{ nextauth: string[] }> };

/** next-auth's pages in the browser read a failure from `url`. */
function faultResponse(request: Request, error: ErrorBody): Response {
  const url = `${callerOf(request).origin}/sign-in?error=${encodeURIComponent(error.message)}`;
  return json({ error, url }, HTTP_STATUS[error.code]);
}

/** By itself, next-auth takes a failing database for a bad cookie, and erases it. */
export async function GET(request: NextRequest, context: Context): Promise<Response> {
  const [action] = (await context.params).nextauth;
  let failed: ErrorBody | undefined;
  const options = authOptions(services(), request, (error) => (failed = reported(error)));
  const response: Response | undefined = await NextAuth(request, context, options).catch(
    (error: unknown) => (failed ? undefined : Promise.reject(error)),
  );
  // A person who returns from single sign-on needs a page, which next-auth leads them to.
  const isReturning = action === 'callback' && request.method === 'GET';
  const isFault = failed && HTTP_STATUS[failed.code] >= HTTP_STATUS.internal;
  if (response && (!isFault || isReturning)) return response;

  const fault = faultResponse(request, failed!);
  // The sign-in could not be revoked, but this browser can still forget it.
  if (action === 'signout')
    for (const cookie of response?.headers.getSetCookie() ?? [])
      fault.headers.append('set-cookie', cookie);
  return fault;
}

export async function POST(request: NextRequest, context: Context): Promise<Response> {
  try {
    // next-auth would read a body of any size.
    const body = await readBytes(request, 'form');
    return await GET(
      new NextRequest(request.url, { method: 'POST', headers: request.headers, body }),
      context,
    );
  } catch (error) {
    return failure(
      error instanceof SyntaxError
        ? new ParleyError('invalid', 'The request’s body is not JSON.')
        : error,
    );
  }
}
