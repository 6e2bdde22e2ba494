import { isParleyError, ParleyError, type ErrorBody } from '@/lib/common/errors';
import type { Progress } from '@/lib/fgp/types';

interface RequestOptions {
  /** POST if there is a body, and otherwise GET. */
  method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Sent as JSON, unless it is a Blob, a File or a form's URLSearchParams. */
  body?: unknown;
  signal?: AbortSignal;
  /** Lets it finish after the page is closed. */
  keepalive?: boolean;
}

const unreachable = (): ParleyError =>
  new ParleyError('unavailable', 'Parley can’t be reached. Check your connection and try again.');

const signInNews = new EventTarget();

/** Calls `listener` whenever a request is refused for want of a sign-in. */
export function onSignedOut(listener: () => void, signal: AbortSignal): void {
  signInNews.addEventListener('ended', listener, { signal });
}

function asSent(body: unknown): { type: string; content: BodyInit } {
  if (body instanceof Blob) return { type: 'application/octet-stream', content: body };
  if (body instanceof URLSearchParams)
    return { type: 'application/x-www-form-urlencoded', content: body };
  return { type: 'application/json', content: JSON.stringify(body) };
}

async function request(
  path: string,
  { method, body, signal, keepalive }: RequestOptions,
  accept = '*/*',
): Promise<Response> {
  const { type, content } = asSent(body);
  const response = await fetch(path, {
    method: method ?? (body === undefined ? 'GET' : 'POST'),
    headers: { accept, 'content-type': type },
    body: content,
    signal,
    keepalive,
  }).catch((error: unknown) => {
    throw signal?.aborted ? error : unreachable();
  });
  // next-auth answers a wrong password with 401, and an address that names the cause.
  if (response.ok || (response.status === 401 && body instanceof URLSearchParams)) return response;
  const answer: { error?: ErrorBody } | null = await response.json().catch(() => null);
  if (answer?.error?.code === 'unauthenticated') signInNews.dispatchEvent(new Event('ended'));
  throw answer?.error?.message ? ParleyError.from(answer.error) : unreachable();
}

/** Throws ParleyError for a refusal or a lost connection, and the signal's reason once aborted. */
export async function api<T = unknown>(path: string, options: RequestOptions = {}): Promise<T> {
  const text = await (await request(path, options)).text();
  return JSON.parse(text || 'null');
}

/** For the long requests, which report progress a line at a time. Aborting cancels the work. */
export async function apiWithProgress<T>(
  path: string,
  options: RequestOptions & { onProgress: (progress: Progress) => void },
): Promise<T> {
  const response = await request(path, options, 'application/x-ndjson');
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + chunk.value).split('\n');
    unfinished = lines.pop()!;
    for (const line of lines.filter(Boolean)) {
      const message: { progress: Progress } | { result: T } | { error: ErrorBody } =
        JSON.parse(line);
      if ('result' in message) return message.result;
      if ('error' in message) throw ParleyError.from(message.error);
      options.onProgress(message.progress);
    }
  }
  throw unreachable();
}

/** Saves the answer as a file, under the name that the server gives it. */
export async function download(path: string, options: RequestOptions = {}): Promise<void> {
  const response = await request(path, options);
  const disposition = response.headers.get('content-disposition') ?? '';
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  const name = encoded
    ? decodeURIComponent(encoded)
    : (/filename="([^"]+)"/.exec(disposition)?.[1] ?? '');
  saveFile(await response.blob(), name);
}

export function saveFile(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function errorMessage(error: unknown): string {
  return isParleyError(error) ? error.message : 'Something went wrong. Please try again.';
}
