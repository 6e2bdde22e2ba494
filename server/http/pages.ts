// Next, which serves the pages and the API's routes.
import { createServer, type RequestListener, type Server } from 'node:http';
import { DEVELOPMENT } from '../development';
import { PACKAGE_ROOT } from '../paths';
import type { Settings } from '../settings';

export interface Pages {
  serve: RequestListener;
  /** In development, lets Next tell open pages that their code has changed. */
  attachReloading(http: Server): void;
}

export async function loadPages({ publicOrigin, host }: Settings): Promise<Pages> {
  Object.assign(process.env, {
    NODE_ENV: DEVELOPMENT ? 'development' : 'production',
    NEXT_TELEMETRY_DISABLED: '1',
    // Makes next-auth use the host name that the gate has settled on.
    AUTH_TRUST_HOST: '1',
  });
  if (publicOrigin) process.env.NEXTAUTH_URL = publicOrigin;
  else delete process.env.NEXTAUTH_URL;

  const { default: next } = await import('next');
  // Next takes every WebSocket on the server that it is given, and socket.io needs its own.
  const nextSockets = createServer();
  const development = DEVELOPMENT && { dev: true, hostname: host };
  const app = next({ dir: PACKAGE_ROOT, httpServer: nextSockets, ...development });
  await app.prepare();

  return {
    serve: app.getRequestHandler(),
    attachReloading(http) {
      if (!DEVELOPMENT) return;
      http.on('upgrade', (request, socket, head) => {
        if (request.url?.startsWith('/_next/')) nextSockets.emit('upgrade', request, socket, head);
      });
    },
  };
}
