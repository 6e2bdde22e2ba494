// Checks for what arrives in requests and socket messages.
import { z } from 'zod';
import { ParleyError } from './errors';

/** PostgreSQL text can't hold NUL, and no name needs a control character. */
const NO_CONTROL_CHARACTERS = /^[^\p{Cc}\p{Cs}]*$/u;

export function line(what: string, maxLength: number): z.ZodString {
  return z
    .string(`Enter ${what}.`)
    .trim()
    .min(1, `Enter ${what}.`)
    .max(maxLength, `Keep ${what} to ${maxLength} characters.`)
    .regex(NO_CONTROL_CHARACTERS, `Write ${what} on one line, without control characters.`);
}

/** Whether it could name a stored row. Anything else is "not found" without asking the database. */
export function isId(value: unknown): value is string {
  return typeof value === 'string' && /^[\w-]{1,100}$/.test(value);
}

export function parseInput<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [{ message, path }] = result.error.issues;
  const field = path.join('.') || undefined;
  // Our own messages are whole sentences; zod's don't say which field they mean.
  throw new ParleyError(
    'invalid',
    message.endsWith('.') ? message : `${field ?? 'The request'}: ${message}.`,
    field,
  );
}
