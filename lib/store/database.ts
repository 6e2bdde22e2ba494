// What the services see of either kind of database.
import type { PoolClient, QueryConfig, QueryResult } from 'pg';
import type { Event, PrismaClient } from './generated/client';

export type Queries = Omit<
  PrismaClient,
  '$connect' | '$disconnect' | '$on' | '$transaction' | '$extends'
>;

/** PostgreSQL's connections, for what Prisma can't do. */
export interface Connections {
  query(query: string | QueryConfig, values?: unknown[]): Promise<QueryResult>;
  connect(): Promise<PoolClient>;
}

export interface OpenOptions {
  /** Whether to set up a database where there is none. Otherwise a wrong place would pass for an empty database. */
  create: boolean;
}

/** While it is out of order, every call throws an `unavailable` ParleyError that names the cause. It recovers by itself. */
export interface Database {
  prisma: PrismaClient;
  /** Set for a PostgreSQL server, which other nodes may be writing to. */
  pool: Connections | null;
  /** Counted for the embedded database alone, which keeps no snapshot for them. */
  backupsUnderWay: number;
  /** One committed insert, as a prepared statement. Every command waits for this, and Prisma would triple its cost. */
  insertEvent(row: Event, newsDueAt?: Date): Promise<void>;
  /** Throws unless it can be read and written. */
  check(): Promise<void>;
  close(): Promise<void>;
}

const UNIQUE_VIOLATION = '23505';

/** As Prisma reports it, or as the database itself does. */
export function isUniqueViolation(error: unknown): boolean {
  const { code } = (error ?? {}) as { code?: string };
  return code === 'P2002' || code === UNIQUE_VIOLATION;
}
