// Starts the database, the workers, the pages and the sockets, and stops them in order.
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { generatedSecret } from '@/lib/auth/secret';
import { ParleyError } from '@/lib/common/errors';
import { AutomatedSeats } from '@/lib/negotiation/automated/driver';
import { admit } from './http/gate';
import { answeredWithOutage } from './http/outage-page';
import { loadPages } from './http/pages';
import { createMailSender } from './mail-sender';
import { openDatabase } from './open-database';
import { openOperatorChannel } from './operator/channel';
import { createServices } from './services';
import { shareServices } from './services-accessor';
import type { Settings } from './settings';
import { attachSockets } from './sockets/transport';
import { WorkerSolver } from './workers/solver';

export interface RunningServer {
  url: string;
  /** Finishes the commands under way, then lets go of everything. */
  stop(): Promise<void>;
}

const GRACE_MS = 8000;

async function listen(http: Server, { port, host }: Settings): Promise<string> {
  try {
    await once(http.listen(port, host), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE')
      throw new ParleyError(
        'taken',
        `Port ${port} is already in use. Stop what is using it, or set PORT to another.`,
      );
    if (code === 'EACCES')
      throw new ParleyError(
        'forbidden',
        // Windows reserves ranges of higher ports too.
        `This user may not listen on port ${port}. Set PORT to another, above 1023.`,
      );
    throw new ParleyError(
      'invalid',
      `HOST is "${host}", which is not an address of this machine (${code}).`,
    );
  }
  const shownHost = ['0.0.0.0', '::'].includes(host)
    ? 'localhost'
    : host.includes(':')
      ? `[${host}]`
      : host;
  return `http://${shownHost}:${(http.address() as AddressInfo).port}`;
}

export async function startServer(settings: Settings, log: Logger): Promise<RunningServer> {
  const database = await openDatabase(settings, log, { create: true });
  const secret = settings.secret ?? (await generatedSecret(database, settings.dataFolder));
  const solver = new WorkerSolver(log);
  const services = createServices({ settings, secret, log, database, solver });
  shareServices(services);
  const automatedSeats = new AutomatedSeats(
    services.eventLog,
    services.negotiations,
    log,
    services.history,
    solver,
  );
  services.eventLog.on('written', ({ negotiation, together = [], latest }) => {
    for (const { seq, type } of [...together, latest])
      log.info({ negotiationId: negotiation.id, seq, type }, 'Stored');
  });

  const pages = await loadPages(settings);
  // Longer than proxies keep idle connections, so that they never reuse one that is closing.
  const http = createServer({ keepAliveTimeout: 65_000 }, async (request, response) => {
    if (!admit(request, response, settings)) return;
    if (!(await answeredWithOutage(request, response, database))) pages.serve(request, response);
  });
  pages.attachReloading(http);
  let closeSockets: (() => Promise<void>) | undefined;
  let closeOperatorChannel: (() => Promise<void>) | undefined;
  const mailSender = createMailSender(services);

  async function stop(): Promise<void> {
    automatedSeats.stop();
    await closeOperatorChannel?.();
    const finished = Promise.all([services.eventLog.close(), mailSender?.stop()]);
    await Promise.race([finished, sleep(GRACE_MS, null, { ref: false })]);
    const closed = closeSockets?.();
    await Promise.race([closed, sleep(1000, null, { ref: false })]);
    http.closeAllConnections();
    await solver.close();
    await database.close();
  }

  try {
    if (!database.pool) closeOperatorChannel = await openOperatorChannel(services);
    const url = await listen(http, settings);
    closeSockets = attachSockets(http, services);
    mailSender?.start();
    return { url, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
