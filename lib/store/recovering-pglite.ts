// The embedded database, started again after a crash as soon as its disk allows.
import type { PGlite, Transaction } from '@electric-sql/pglite';
import type { Log } from '../common/log';
import { DatabaseDown } from './crash-guard';
import { databaseIn, testedDiskFault, visibleDiskFault } from './disk';
import { codeOf, Failures } from './failures';
import { Housekeeping } from './housekeeping';
import { openSyncedPglite } from './synced-pglite';

/** A start holds up the whole process, so one that failed is not tried again for this many times as long. */
const REST_FACTOR = 5;
const LEAST_REST_MS = 250;

/** SQLSTATEs with which PostgreSQL may report that a file could not be written. */
const FILE_ERRORS = /^(53100|58|42501|XX000)/;

export class RecoveringPglite {
  readonly failures: Failures;
  private readonly housekeeping: Housekeeping;
  private pglite: PGlite | undefined;
  private closed = false;
  /** Why the disk last refused something, until a test shows that it works. */
  private diskFault: string | undefined;
  private recovery: Promise<void> | undefined;
  private restUntil = 0;

  constructor(
    private readonly dataFolder: string,
    /** Run at every start, before anything else. */
    private readonly prepare: (pglite: PGlite) => Promise<void>,
    private readonly log: Log,
  ) {
    this.housekeeping = new Housekeeping(log);
    this.failures = new Failures(log, (error) => {
      if (error instanceof DatabaseDown) return this.diskFault ?? 'it has crashed';
      return FILE_ERRORS.test(codeOf(error)) ? this.diskFault : undefined;
    });
  }

  async start(): Promise<void> {
    const pglite = await openSyncedPglite(databaseIn(this.dataFolder), {
      onWrite: (bytes) => this.housekeeping.noteWrite(bytes),
      onFault: (cause) => (this.diskFault = cause),
      onCrash: () => (this.pglite = undefined),
    });
    try {
      await this.prepare(pglite);
    } catch (error) {
      await pglite.close();
      throw error;
    }
    this.pglite = pglite;
    this.housekeeping.start(pglite);
  }

  /** Why the disk can't be written to, as far as is known without trying. */
  knownDiskFault(): string | undefined {
    return this.diskFault ?? visibleDiskFault(this.dataFolder);
  }

  /** Throws unless it can store things. */
  async check(): Promise<void> {
    if (this.diskFault) await this.recover();
    await this.exec('SELECT 1').catch(this.failures.explain);
    const fault = this.knownDiskFault();
    if (fault) throw this.failures.outage(fault);
    this.failures.recovered();
  }

  query: PGlite['query'] = async (...args) => (await this.running()).query(...args);

  exec: PGlite['exec'] = async (...args) => (await this.running()).exec(...args);

  transaction = async <T>(work: (transaction: Transaction) => Promise<T>): Promise<T> =>
    (await this.running()).transaction((transaction) => {
      // Prisma's adapter doesn't wait for its rollback, whose failure would then end the process.
      const { rollback } = transaction;
      transaction.rollback = () => rollback().catch(() => undefined);
      return work(transaction);
    });

  async close(): Promise<void> {
    this.closed = true;
    await this.recovery;
    await this.housekeeping.stop();
    await this.pglite?.close();
  }

  private async running(): Promise<PGlite> {
    if (!this.pglite) await this.recover();
    if (!this.pglite) throw new DatabaseDown();
    return this.pglite;
  }

  /** Callers share one attempt. */
  private async recover(): Promise<void> {
    if (this.closed || performance.now() < this.restUntil) return;
    this.recovery ??= this.attemptRecovery().finally(() => (this.recovery = undefined));
    await this.recovery;
  }

  private async attemptRecovery(): Promise<void> {
    const startedAt = performance.now();
    try {
      this.diskFault = await testedDiskFault(this.dataFolder);
      if (!this.diskFault && !this.pglite) await this.start();
    } catch (error) {
      this.log.warn({ error }, 'Could not start the database again');
    }
    if (this.pglite && !this.diskFault) return this.failures.recovered();
    const now = performance.now();
    this.restUntil = now + Math.max(LEAST_REST_MS, REST_FACTOR * (now - startedAt));
  }
}
