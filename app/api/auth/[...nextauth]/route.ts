import NextAuth from 'next-auth';
import { NextRequest } from 'next/server';
import { readBytes } from '@/app/api/_support/body';
import { failure } from '@/app/api/_support/route';
import { ParleyError } from '@/lib/common/errors';
import { services } from '@/server/services-accessor';
import { authOptions } from '../../_support/auth-options';

type Context = { params: Promise<{ nextauth: string[] }> };

export function GET(request: NextRequest, context: Context): Promise<Response> {
  return NextAuth(request, context, authOptions(services(), request));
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
