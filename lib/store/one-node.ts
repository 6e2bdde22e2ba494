import type { Database } from './database';

/** Runs `work` unless another node holds this lock. A node that dies lets go of it with its connection. */
export async function onOneNode(
  { pool }: Database,
  lock: number,
  work: () => Promise<void>,
): Promise<void> {
  if (!pool) return work();
  const client = await pool.connect();
  try {
    const { rows } = await client.query('SELECT pg_try_advisory_lock($1) AS taken', [lock]);
    if (rows[0].taken) await work();
  } finally {
    // Closing the connection is the one release that can't fail.
    client.release(true);
  }
}
