import type { Watch } from '@/lib/negotiation/solver';
import { json, reported } from './route';
import type { Sendable } from '@/lib/negotiation/privacy/sendable';

/** Proxies cut a response that stays silent, so the last progress is repeated. */
const REPEAT_MS = 10_000;

/** Answers in one piece, or with a line for each step if the caller accepts that. A caller who leaves cancels the work. */
export async function withProgress<Answer extends object>(
  request: Request,
  status: number,
  work: (watch: Watch) => Promise<Answer> & Sendable<Answer>,
): Promise<Response> {
  const { signal, headers } = request;
  if (!headers.get('accept')?.includes('application/x-ndjson'))
    return json<object>(await work({ signal }), status);

  const { readable, writable } = new TextEncoderStream();
  const writer = writable.getWriter();
  const ignoreGoneCaller = (): void => undefined;
  const send = (line: object): void =>
    void writer.write(`${JSON.stringify(line)}\n`).catch(ignoreGoneCaller);

  let progress = { message: 'Waiting for a solver', fraction: 0 };
  send({ progress });
  const repeat = setInterval(() => send({ progress }), REPEAT_MS);
  void work({ signal, onProgress: (update) => send({ progress: (progress = update) }) })
    .then(
      (result) => send({ result }),
      (error: unknown) => send({ error: reported(error) }),
    )
    .finally(() => {
      clearInterval(repeat);
      writer.close().catch(ignoreGoneCaller);
    });
  return new Response(readable, {
    headers: {
      'content-type': 'application/x-ndjson',
      'cache-control': 'no-store, no-transform',
      'x-accel-buffering': 'no',
    },
  });
}
