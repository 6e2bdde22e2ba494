// Only one process can open the embedded database. So while the server runs, the operator's verbs ask it, on a
// loopback port whose number and token are in a file that only the data folder's owner can read.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import {
  createServer,
  type IncomingMessage,
  request as httpRequest,
  type ServerResponse,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { hashToken, newToken } from '@/lib/auth/tokens';
import { type ErrorBody, isParleyError, ParleyError } from '@/lib/common/errors';
import { writeWhole } from '@/lib/common/write-whole';
import { refuse } from '../http/gate';
import type { Services } from '../services';
import { OPERATOR_TASKS, type OperatorTask } from './tasks';

const addressFile = (dataFolder: string): string => path.join(dataFolder, 'operator.json');

/** Gives the function that closes it. */
export async function openOperatorChannel({
  settings: { dataFolder },
  database,
  administration,
  log,
}: Services): Promise<() => Promise<void>> {
  const token = newToken();

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (hashToken(request.headers.authorization ?? '') !== hashToken(token))
      throw new ParleyError('forbidden', 'Wrong operator token.');
    const { task, input } = (await json(request)) as { task: OperatorTask; input: unknown };
    const pieces = OPERATOR_TASKS[task](
      { database, administration: async () => administration },
      input,
    );
    // A refusal comes before the first piece, while it can still set the status.
    response.write((await pieces.next()).value);
    await pipeline(pieces, response);
  }

  const server = createServer((request, response) => {
    serve(request, response).catch((error: unknown) => {
      if (isParleyError(error) && !response.headersSent) return refuse(response, error);
      log.error({ error }, 'An operator task failed');
      response.destroy();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  server.unref();
  await writeWhole(addressFile(dataFolder), JSON.stringify({ port, token }), 0o600);
  return async () => {
    server.close().closeAllConnections();
    // On a disk that has turned read-only it stays, and the next start replaces it.
    await rm(addressFile(dataFolder)).catch(() => undefined);
  };
}

export async function* askRunningServer(
  dataFolder: string,
  task: OperatorTask,
  input: unknown,
): AsyncGenerator<string> {
  const silent = new ParleyError(
    'unavailable',
    `The process that is using ${dataFolder} did not answer in full. Try again shortly.`,
  );
  if (!existsSync(addressFile(dataFolder))) throw silent;
  const { port, token } = JSON.parse(readFileSync(addressFile(dataFolder), 'utf8'));
  const request = httpRequest({
    host: '127.0.0.1',
    port,
    method: 'POST',
    headers: { authorization: token },
    agent: false,
  });
  try {
    const [response] = (await once(request.end(JSON.stringify({ task, input })), 'response')) as [
      IncomingMessage,
    ];
    if (response.statusCode !== 200)
      throw ParleyError.from(((await json(response)) as { error: ErrorBody }).error);
    yield* response.setEncoding('utf8');
  } catch (error) {
    throw isParleyError(error) ? error : silent;
  }
}
