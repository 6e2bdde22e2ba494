// PostgreSQL ends its process when it can't write its log, and recovers at the next start. PGlite
// swallows that ending and carries on with the locks still held, so its next query spins for ever.
// This rests on PGlite's internals, hence its pinned version.
import type { PGlite } from '@electric-sql/pglite';

/** How PGlite signals an ordinary error in a statement. */
const STATEMENT_ERROR_STATUS = 100;

export class DatabaseDown extends Error {
  override readonly name = 'DatabaseDown';
}

/** Once PostgreSQL has crashed, `onCrash` is called, and that query and every later one throw DatabaseDown. */
export function guardAgainstCrashes(pglite: PGlite, onCrash: () => void): void {
  const wasm = pglite.Module;
  const refuse = (): never => {
    throw new DatabaseDown();
  };
  for (const entry of ['_PostgresMainLoopOnce', '_PostgresMainLongJmp'] as const) {
    const run = wasm[entry];
    wasm[entry] = () => {
      try {
        run();
      } catch (error) {
        if ((error as { status?: number }).status === STATEMENT_ERROR_STATUS) throw error;
        // PGlite calls these two when it catches this. They are the only way out of its loop.
        Object.assign(wasm, {
          stackRestore: refuse,
          _PostgresSendReadyForQueryIfNecessary: refuse,
        });
        pglite.execProtocolRawSync = refuse;
        onCrash();
        refuse();
      }
    };
  }
}
