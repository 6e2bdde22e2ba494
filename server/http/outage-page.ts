// Every page needs the database. Where Next would answer 500 and hide the cause, this answers 503 and gives it.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { escapeText } from 'entities/escape';
import { HTTP_STATUS, isOutage } from '@/lib/common/errors';
import type { Database } from '@/lib/store/database';

const RETRY_SECONDS = 5;
/** The API has its own answers, and files need no database. */
const NOT_A_PAGE = /^\/(api\/|_next\/|icon\.svg)/;

const page = (message: string): string => `<!doctype html>
<html lang="en-GB">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta http-equiv="refresh" content="${RETRY_SECONDS}">
<title>Unavailable · Parley</title>
<main style="max-width: 28rem; margin: 25vh auto 0; padding: 1rem; font: 1rem/1.5 system-ui, sans-serif; text-align: center">
  <h1 style="font-size: 1.5rem">Parley is unavailable for now</h1>
  <p>${escapeText(message)}</p>
  <p>Everything that Parley has confirmed is safe. This page comes back by itself. If that takes long, tell whoever runs Parley.</p>
</main>
</html>`;

/** False for a request that can go on to Next. */
export async function answeredWithOutage(
  request: IncomingMessage,
  response: ServerResponse,
  { prisma }: Database,
): Promise<boolean> {
  if (NOT_A_PAGE.test(request.url ?? '')) return false;
  // Only a read is tried, since pages can often still be shown while the disk is full.
  const error = await prisma.$queryRaw`SELECT 1`.catch((failure: unknown) => failure);
  if (!isOutage(error)) return false;
  response.writeHead(HTTP_STATUS.unavailable, {
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-store',
    'retry-after': String(RETRY_SECONDS),
  });
  response.end(page(error.message));
  return true;
}
