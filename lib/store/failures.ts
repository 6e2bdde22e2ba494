// What a failure of either database means to the person who met it. Every query's error passes
// through here, so no service has to know about full disks, lost connections or lost races.
import { isParleyError, ParleyError } from '../common/errors';
import type { Log } from '../common/log';

const REPEAT_LOG_MS = 60_000;

const DELETED = 'Something that this needs was deleted at the same moment.';

/** By SQLSTATE, or by Prisma's code where the database itself had no objection. */
const LOST_RACES: Record<string, ['not-found' | 'stale', string]> = {
  // A foreign key, from either end; and a row that was there a moment ago.
  '23503': ['not-found', DELETED],
  P2025: ['not-found', DELETED],
  '23001': ['stale', 'Someone began to use this at the same moment. Try again.'],
  // A deadlock.
  '40P01': ['stale', 'Someone else changed this at the same moment. Try again.'],
  // From the triggers that guard a deleted account.
  PA001: ['not-found', 'That account has just been deleted.'],
};

/** By the same codes. */
const OUTAGES: Record<string, string> = {
  '25006': 'it is read-only',
  '53100': 'its disk is full',
  '53200': 'it has run out of memory',
  '53300': 'it has too many connections',
  '55P03': 'another connection is holding a lock',
  '57014': 'it cancelled a query',
  '58030': 'its disk has failed',
  // A transaction that could not start or finish in time.
  P2028: 'it is too busy',
};

interface AdapterError {
  cause?: { originalCode?: string; kind?: string };
}

interface DriverFailure extends AdapterError {
  code?: unknown;
  meta?: { driverAdapterError?: AdapterError };
}

/** The database's own code, however Prisma has wrapped it. Failing that, its adapter's, Prisma's or Node's. */
export function codeOf(error: unknown): string {
  const { code, meta, cause } = (error ?? {}) as DriverFailure;
  const { originalCode, kind } = meta?.driverAdapterError?.cause ?? cause ?? {};
  return String(originalCode ?? kind ?? code ?? '');
}

export class Failures {
  private logged: { cause: string; at: number } | undefined;

  constructor(
    private readonly log: Log,
    /** Why this kind of database is out of order, if that is what the error shows. */
    private readonly causeOf: (error: unknown) => string | undefined,
  ) {}

  /** For a promise's `catch`. An error that is neither an outage nor a lost race goes on as it is. */
  explain = (error: unknown): never => {
    if (isParleyError(error)) throw error;
    const race = LOST_RACES[codeOf(error)];
    throw this.note(error) ?? (race ? new ParleyError(...race) : error);
  };

  /** Gives the outage that the error shows, if it shows one. */
  note(error: unknown): ParleyError | undefined {
    const cause = this.causeOf(error) ?? OUTAGES[codeOf(error)];
    return cause === undefined ? undefined : this.outage(cause);
  }

  /** An outage fails every request, so the log gets it only once a minute. */
  outage(cause: string): ParleyError {
    const message = `Parley can’t use its database: ${cause}.`;
    if (this.logged?.cause !== cause || Date.now() - this.logged.at > REPEAT_LOG_MS) {
      this.logged = { cause, at: Date.now() };
      this.log.error({}, message);
    }
    return new ParleyError('unavailable', message);
  }

  recovered(): void {
    if (this.logged) this.log.info({}, 'The database works again');
    this.logged = undefined;
  }
}
