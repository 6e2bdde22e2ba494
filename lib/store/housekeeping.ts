// A PostgreSQL server checkpoints and vacuums in processes of their own. The embedded database has
// none, so without this its log and its tables would only ever grow.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { PGlite } from '@electric-sql/pglite';
import type { Log } from '../common/log';

/** Commands wait while it runs, so little and often. */
const BYTES_BETWEEN_RUNS = 32_000_000;
/** A laptop that is restarted daily might otherwise never reach that. */
const BYTES_BEFORE_FIRST_RUN = 4_000_000;

// The catalogues change too little to need it, except that every table must be frozen now and then.
const TABLES_TO_VACUUM = `
  SELECT oid::regclass::text AS name FROM pg_class
  WHERE relkind = 'r' AND (relnamespace = 'public'::regnamespace OR age(relfrozenxid) > 200000000)`;

export class Housekeeping {
  private pglite: PGlite | undefined;
  private bytesUntilNextRun = BYTES_BEFORE_FIRST_RUN;
  private running: Promise<void> | undefined;

  constructor(private readonly log: Log) {}

  start(pglite: PGlite): void {
    this.pglite = pglite;
  }

  async stop(): Promise<void> {
    this.pglite = undefined;
    await this.running;
  }

  /** Called from inside a query. The work queues behind it, and behind its transaction. */
  noteWrite(bytes: number): void {
    this.bytesUntilNextRun -= bytes;
    if (this.bytesUntilNextRun > 0 || this.running || !this.pglite) return;
    this.running = this.run(this.pglite)
      .catch((error) => this.log.warn({ error }, 'Could not tidy the database'))
      .finally(() => {
        this.bytesUntilNextRun = BYTES_BETWEEN_RUNS;
        this.running = undefined;
      });
  }

  private async run(pglite: PGlite): Promise<void> {
    await nextTurn();
    const { rows } = await pglite.query<{ name: string }>(TABLES_TO_VACUUM);
    for (const statement of [...rows.map(({ name }) => `VACUUM ${name}`), 'CHECKPOINT']) {
      await pglite.exec(statement);
      await nextTurn();
    }
  }
}
