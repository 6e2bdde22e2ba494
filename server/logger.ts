import { destination, type Logger, pino } from 'pino';
import { codeOf } from '@/lib/store/failures';

/** A database error's message can quote the row it refused, bounds and all, so only its codes are logged. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const quotesData = 'severity' in error || /^(Prisma|DriverAdapter|SyntaxError)/.test(error.name);
  const stack = error.stack?.split('\n').filter((line) => line.startsWith('    at '));
  return {
    type: error.name,
    code: codeOf(error) || undefined,
    message: quotesData ? undefined : error.message,
    stack,
  };
}

/** JSON lines on stderr. */
export function createLogger(level: string): Logger {
  const formatters = { level: (label: string) => ({ level: label }) };
  return pino(
    {
      level,
      formatters,
      timestamp: pino.stdTimeFunctions.isoTime,
      serializers: { error: describeError },
    },
    // The log may be on the disk that is full. Its lines then wait until there is room.
    destination(2).on('error', () => undefined),
  );
}
