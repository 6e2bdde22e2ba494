// What the operator's verbs ask of the database, whichever process has it open. Each gives text, in pieces.
import { issuePasswordReset } from '@/lib/auth/password-resets';
import { backupLines } from '@/lib/store/backup';
import type { Database } from '@/lib/store/database';

export const OPERATOR_TASKS = {
  backup: backupLines,
  async *'reset-link'(database: Database, input: unknown): AsyncGenerator<string> {
    yield await issuePasswordReset(database.prisma, input);
  },
};

export type OperatorTask = keyof typeof OPERATOR_TASKS;
