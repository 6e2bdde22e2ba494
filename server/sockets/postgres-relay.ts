// socket.io's PostgreSQL adapter takes a connection to listen on, and another each time that one is
// lost, but never gives the last back. This lends it one at a time, so that it can't drain the pool.
import { createAdapter } from '@socket.io/postgres-adapter';
import type { Pool, PoolClient } from 'pg';
import type { Connections } from '@/lib/store/database';

/** The adapter retries a refusal for ever, even once closed. */
const never = (): Promise<never> => new Promise(() => undefined);

export class PostgresRelay {
  private listening = true;
  private takeBack = (): void => undefined;

  constructor(private readonly pool: Connections) {}

  adapter(errorHandler = (_error: Error): void => undefined): ReturnType<typeof createAdapter> {
    const lender = { query: this.pool.query, connect: () => this.lend() };
    return createAdapter(lender as unknown as Pool, { errorHandler });
  }

  /** It can still send. */
  stopListening(): void {
    this.listening = false;
    this.takeBack();
  }

  private async lend(): Promise<PoolClient> {
    this.takeBack();
    if (!this.listening) return never();
    const client = await this.pool.connect();
    // The adapter asks twice if a connection is lost while it starts to listen.
    this.takeBack();
    const { release } = client;
    const listenersOfOthers = client.listeners('end');
    this.takeBack = () => {
      this.takeBack = () => undefined;
      // Or the adapter would hear this one end, and ask for yet another.
      for (const listener of client.listeners('end'))
        if (!listenersOfOthers.includes(listener)) client.off('end', listener as () => void);
      release(true);
    };
    client.release = () => undefined;
    if (this.listening) return client;
    this.takeBack();
    return never();
  }
}
