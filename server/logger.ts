import { destination, type Logger, pino } from 'pino';

interface DatabaseFailure {
  code?: string;
  meta?: { driverAdapterError?: { cause?: { originalCode?: string } } };
  cause?: { originalCode?: string };
}

/** A database error's message can quote the row it refused, bounds and all, so only its codes are logged. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const { code, meta, cause } = error as DatabaseFailure;
  const sqlState = (meta?.driverAdapterError?.cause ?? cause)?.originalCode;
  const quotesData = 'severity' in error || /^(Prisma|DriverAdapter|SyntaxError)/.test(error.name);
  const stack = error.stack?.split('\n').filter((line) => line.startsWith('    at '));
  return {
    type: error.name,
    code,
    sqlState,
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
    destination(2),
  );
}
