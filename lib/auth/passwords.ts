import { hash, verify } from '@node-rs/argon2';
import { z } from 'zod';
import { LIMITS } from '../common/limits';
import { newToken } from './tokens';

// Argon2id at OWASP's recommended cost.
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };
const TOO_SHORT = `Choose a password of at least ${LIMITS.passwordLength} characters.`;

export const passwordSchema = z
  .string(TOO_SHORT)
  .max(1024, 'Keep the password to 1,024 characters.')
  .refine((password) => [...password].length >= LIMITS.passwordLength, TOO_SHORT);

/** Normalised, because keyboards differ in how they write the same accented letter. */
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize('NFKC'), COST);
}

let decoy: Promise<string> | undefined;

/** Takes as long without a hash as with one, so that timing doesn't tell who has an account. */
export async function passwordMatches(
  password: string,
  passwordHash: string | null | undefined,
): Promise<boolean> {
  decoy ??= hashPassword(newToken());
  return (
    (await verify(passwordHash ?? (await decoy), password.normalize('NFKC'))) &&
    Boolean(passwordHash)
  );
}
