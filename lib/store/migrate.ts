import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ParleyError } from '../common/errors';

/** Runs one or more statements on a single connection, and gives the last one's rows. */
type RunSql = (sql: string) => Promise<Record<string, unknown>[]>;

export const MIGRATION_LOCK = 0x7061726c;

/**
 * Oldest first. macOS and Windows leave files of their own in any folder that has been looked at.
 * @internal Tests keep a migrated database for as long as these stay the same.
 */
export function migrationsIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => /^\d{4}_/.test(name))
    .sort();
}

/** Applies what is missing in one transaction. The lock makes nodes that start together take turns. */
export async function migrate(folder: string, run: RunSql): Promise<void> {
  const known = migrationsIn(folder);
  await run(`BEGIN; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
  try {
    await run(
      'CREATE TABLE IF NOT EXISTS parley_migrations (name TEXT PRIMARY KEY, applied_at TIMESTAMPTZ NOT NULL DEFAULT now())',
    );
    const applied = (await run('SELECT name FROM parley_migrations')).map(({ name }) =>
      String(name),
    );
    const unknown = applied.find((name) => !known.includes(name));
    if (unknown) {
      throw new ParleyError(
        'invalid',
        `A newer Parley has upgraded this database (migration ${unknown}). Upgrade this one too.`,
      );
    }
    for (const name of known.filter((name) => !applied.includes(name))) {
      await run(readFileSync(path.join(folder, name, 'migration.sql'), 'utf8'));
      await run(`INSERT INTO parley_migrations (name) VALUES ('${name}')`);
    }
    await run('COMMIT');
  } catch (error) {
    await run('ROLLBACK');
    throw error;
  }
}
