// A backup is gzipped JSON lines: a header, one line for each row, and a trailer that counts them.
import type { Queries } from './database';

export const BACKUP_FORMAT = 'parley-backup';
/** A migration that changes these tables raises this, and teaches restore.ts to upgrade older rows. */
export const BACKUP_VERSION = 3;

/** Parents before children. Sign-ins, reset links, unsent mail, notes of removal, throttles and the secret are left out on purpose. */
export const BACKUP_TABLES = [
  'study',
  'user',
  'savedProblem',
  'workshop',
  'negotiation',
  'amendment',
  'member',
  'bookmark',
  'invitation',
  'event',
  'walkAway',
] as const;

export type BackupTable = (typeof BACKUP_TABLES)[number];
export type Counts = Record<BackupTable, number>;

export type BackupLine =
  | { format: string; version: number; createdAt: string }
  | { table: BackupTable; row: object }
  | { end: Counts };

export function noRows(): Counts {
  return Object.fromEntries(BACKUP_TABLES.map((table) => [table, 0])) as Counts;
}

interface AnyTable {
  findMany(): Promise<object[]>;
  createMany(args: { data: object[] }): Promise<unknown>;
  deleteMany(): Promise<unknown>;
  count(): Promise<number>;
}

/** Prisma's tables have no common type, but these calls are the same on all. */
export function tableIn(db: Queries, table: BackupTable): AnyTable {
  return db[table] as unknown as AnyTable;
}
