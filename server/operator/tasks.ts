// What the operator's verbs ask of the database, whichever process has it open. Each gives text, in pieces.
import { issuePasswordReset } from '@/lib/auth/password-resets';
import { backupLines } from '@/lib/store/backup';
import type { Administration } from '@/lib/lifecycle/administration';
import type { Database } from '@/lib/store/database';

interface OperatorContext {
  database: Database;
  administration(): Promise<Administration>;
}

export const OPERATOR_TASKS = {
  backup: ({ database }: OperatorContext): AsyncGenerator<string> => backupLines(database),
  async *'reset-link'({ database }: OperatorContext, input: unknown): AsyncGenerator<string> {
    yield await issuePasswordReset(database.prisma, input);
  },
  async *administer(context: OperatorContext, input: unknown): AsyncGenerator<string> {
    const { verb, args } = input as { verb: keyof Administration; args: unknown[] };
    const administration = await context.administration();
    yield JSON.stringify(await Reflect.apply(administration[verb], administration, args));
  },
};

export type OperatorTask = keyof typeof OPERATOR_TASKS;
