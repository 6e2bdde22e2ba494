import type { SqlDriverAdapterFactory } from '@prisma/client/runtime/client';
import type { Failures } from './failures';
import { PrismaClient } from './generated/client';

/** The embedded database runs one transaction at a time, so under load the wait can exceed Prisma's default. */
const TRANSACTION_OPTIONS = { maxWait: 30_000, timeout: 30_000 };
/** For a backup or a restore, which takes as long as the data is large. */
export const LONG_TRANSACTION = { timeout: 86_400_000 };

/** A client whose failures are explained: those of a query, and those of starting or ending a transaction. */
export function createPrisma(
  adapter: SqlDriverAdapterFactory,
  { explain }: Failures,
): PrismaClient {
  const queries = new PrismaClient({ adapter, transactionOptions: TRANSACTION_OPTIONS }).$extends({
    query: { $allOperations: ({ args, query }) => query(args).catch(explain) },
  });
  const $transaction = (...args: Parameters<typeof queries.$transaction>): Promise<unknown> =>
    queries.$transaction(...args).catch(explain);
  return queries.$extends({ client: { $transaction } }) as unknown as PrismaClient;
}
