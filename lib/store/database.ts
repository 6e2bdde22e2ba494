import type { Pool } from 'pg';
import type { PrismaClient } from './generated/client';

export type Queries = Omit<PrismaClient, '$connect' | '$disconnect' | '$on' | '$transaction' | '$extends'>;

export interface Database {
  prisma: PrismaClient;
  /** Set for a PostgreSQL server, which other nodes may be writing to. */
  pool: Pool | null;
  close(): Promise<void>;
}

const UNIQUE_VIOLATION = '23505';

export function isUniqueViolation(error: unknown): boolean {
  const { code, meta } = (error ?? {}) as { code?: string; meta?: { driverAdapterError?: { cause?: object } } };
  const cause: { kind?: string; originalCode?: string } = meta?.driverAdapterError?.cause ?? {};
  return code === 'P2002' || cause.kind === 'UniqueConstraintViolation' || cause.originalCode === UNIQUE_VIOLATION;
}

/** The embedded database runs one transaction at a time, so under load the wait can exceed Prisma's default. */
export const TRANSACTION_OPTIONS = { maxWait: 30_000, timeout: 30_000 };
