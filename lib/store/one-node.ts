import type { Database } from './database';

/**
 * Runs `work` unless another node holds this lock. The lock goes with its connection, so a node that dies lets go
 * of it, and long work must ask whether it still holds it.
 */
export async function onOneNode(
  { pool }: Database,
  lock: number,
  work: (holdsLock: () => boolean) => Promise<void>,
): Promise<void> {
  if (!pool) return work(() => true);
  const client = await pool.connect();
  let isConnected = true;
  client.once('end', () => (isConnected = false));
  try {
    const { rows } = await client.query('SELECT pg_try_advisory_lock($1) AS taken', [lock]);
    if (rows[0].taken) await work(() => isConnected);
  } finally {
    // Closing the connection is the one release that can't fail.
    client.release(true);
  }
}
