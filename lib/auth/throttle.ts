// Every rate limit, and the counting of uses against it.
import {
  type RateLimiterAbstract,
  RateLimiterMemory,
  RateLimiterPostgres,
  RateLimiterRes,
} from 'rate-limiter-flexible';
import { isParleyError, ParleyError } from '../common/errors';
import { LIMITS, megabytes } from '../common/limits';
import type { Connections } from '../store/database';
import { hashToken } from './tokens';

const MINUTE = 60;
const HOUR = 60 * MINUTE;

// Limits by address are wide, because a whole workshop may share one.
const RULES = {
  command: {
    points: LIMITS.commandsPerSecond,
    duration: 1,
    cause: `A seat may send ${LIMITS.commandsPerSecond} commands a second`,
  },
  signInByAccount: {
    points: 8,
    duration: 10 * MINUTE,
    cause: 'Too many failed sign-ins for this account',
  },
  signInByAddress: {
    points: 300,
    duration: 10 * MINUTE,
    cause: 'Too many failed sign-ins from this network',
  },
  newAccount: {
    points: 1000,
    duration: 10 * MINUTE,
    cause: 'Too many new accounts from this network',
  },
  newName: { points: 10, duration: 24 * HOUR, cause: 'A name may be changed 10 times a day' },
  wrongCodeByPerson: { points: 8, duration: MINUTE, cause: 'Too many wrong codes' },
  wrongCode: {
    points: 300,
    duration: 10 * MINUTE,
    cause: 'Too many wrong codes from this network',
  },
  /** Never spent: it only remembers that an address has shown a workshop's code. */
  knownCode: { points: 1, duration: 12 * HOUR, cause: '' },
  newTable: {
    points: LIMITS.newTablesPerHour,
    duration: HOUR,
    cause: `One person may start ${LIMITS.newTablesPerHour} negotiations or workshop tables an hour`,
  },
  newKilobyte: {
    points: LIMITS.newBytesPerHour / 1024,
    duration: HOUR,
    cause: `One person may start negotiations of ${megabytes(LIMITS.newBytesPerHour)} in all in an hour`,
  },
  mailByPerson: {
    points: 100,
    duration: 24 * HOUR,
    cause: 'One person may have 100 mails sent a day',
  },
  /** Enough to invite 64 parties and 50 observers twice, and to remind every party twice. */
  mailToMany: {
    points: 400,
    duration: 24 * HOUR,
    cause: 'One person may have 400 mails sent a day by lists and reminders',
  },
  mailByAddress: {
    points: 100,
    duration: HOUR,
    cause: 'Too many reset links were asked for from this network',
  },
  /** For each kind of mail, and for each sender of invitations. */
  mailToOne: {
    points: 5,
    duration: HOUR,
    cause: 'That address has been sent 5 such mails in the last hour',
  },
  newsToOne: {
    points: 20,
    duration: 24 * HOUR,
    cause: 'Nobody gets more than 20 mails of news a day',
  },
  observersNewsToOne: {
    points: 5,
    duration: 24 * HOUR,
    cause: 'Nobody gets more than 5 mails a day for observers’ messages alone',
  },
  heavyWork: {
    points: 240,
    duration: MINUTE,
    cause: 'One person may start 240 analyses, imports and exports a minute',
  },
} as const;

type Rule = keyof typeof RULES;

function refusal(rule: Rule, { msBeforeNext }: RateLimiterRes): ParleyError {
  const seconds = Math.max(1, Math.ceil(msBeforeNext / 1000));
  const wait =
    seconds > 2 * HOUR
      ? `${Math.ceil(seconds / HOUR)} hours`
      : seconds > 90
        ? `${Math.ceil(seconds / MINUTE)} minutes`
        : seconds > 1
          ? `${seconds} seconds`
          : 'a second';
  return new ParleyError('rate-limited', `${RULES[rule].cause}. Try again in ${wait}.`);
}

/** Counts in PostgreSQL where nodes share one, and otherwise in memory. */
export class Throttle {
  private readonly limiters = new Map<Rule, RateLimiterAbstract>();

  constructor(enabled: boolean, pool: Connections | null) {
    if (!enabled) return;
    for (const rule of Object.keys(RULES) as Rule[]) {
      const { points, duration } = RULES[rule];
      const options = { keyPrefix: rule, points, duration };
      // A flood of commands is turned away in memory, without reaching the database.
      const shield = rule === 'command' ? { inMemoryBlockOnConsumed: points + 1 } : {};
      const shared = {
        ...options,
        ...shield,
        storeClient: pool,
        storeType: 'pool',
        tableName: 'Throttle',
        tableCreated: true,
      };
      this.limiters.set(
        rule,
        pool ? new RateLimiterPostgres(shared) : new RateLimiterMemory(options),
      );
    }
  }

  /** Counts the uses, and refuses them if they are too many. */
  async spend(rule: Rule, key: string, uses = 1): Promise<void> {
    const limiter = this.limiters.get(rule);
    try {
      await limiter?.consume(hashToken(key), uses);
    } catch (error) {
      if (!(error instanceof RateLimiterRes)) throw error;
      // A large request that is refused leaves room for smaller ones.
      if (uses > 1) await limiter?.reward(hashToken(key), uses);
      throw refusal(rule, error);
    }
  }

  /** As `spend`, for where a refusal is nobody's to hear. */
  allows(rule: Rule, key: string): Promise<boolean> {
    return this.spend(rule, key).then(
      () => true,
      (error) => (isParleyError(error) ? false : Promise.reject(error)),
    );
  }

  async remember(rule: Rule, key: string): Promise<void> {
    await this.limiters.get(rule)?.set(hashToken(key), 1, RULES[rule].duration);
  }

  async remembers(rule: Rule, key: string): Promise<boolean> {
    return Boolean(await this.limiters.get(rule)?.get(hashToken(key)));
  }

  async refuseIfSpent(rule: Rule, key: string): Promise<void> {
    const used = await this.limiters.get(rule)?.get(hashToken(key));
    if (used && used.remainingPoints <= 0 && used.msBeforeNext > 0) throw refusal(rule, used);
  }

  async refund(rule: Rule, key: string): Promise<void> {
    await this.limiters.get(rule)?.reward(hashToken(key));
  }

  async reset(rule: Rule, key: string): Promise<void> {
    await this.limiters.get(rule)?.delete(hashToken(key));
  }
}
