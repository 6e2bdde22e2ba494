import type { Pool } from 'pg';
import type { Event, PrismaClient } from './generated/client';

export type Queries = Omit<
  PrismaClient,
  '$connect' | '$disconnect' | '$on' | '$transaction' | '$extends'
>;

export interface Database {
  prisma: PrismaClient;
  /** Set for a PostgreSQL server, which other nodes may be writing to. */
  pool: Pool | null;
  /** One committed insert, as a prepared statement. Every command waits for this, and Prisma would triple its cost. */
  insertEvent(row: Event, newsDueAt?: Date): Promise<void>;
  close(): Promise<void>;
}

const UNIQUE_VIOLATION = '23505';

/** As Prisma reports it, or as the database itself does. */
export function isUniqueViolation(error: unknown): boolean {
  const { code } = (error ?? {}) as { code?: string };
  return code === 'P2002' || code === UNIQUE_VIOLATION;
}

/** The embedded database runs one transaction at a time, so under load the wait can exceed Prisma's default. */
export const TRANSACTION_OPTIONS = { maxWait: 30_000, timeout: 30_000 };
