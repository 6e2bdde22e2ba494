import { createHash, randomBytes } from 'node:crypto';

export function newId(): string {
  return randomBytes(12).toString('hex');
}

export function newToken(): string {
  return randomBytes(24).toString('base64url');
}

/** Only hashes are stored, so a copy of the database holds no working link. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

export function hoursFromNow(hours: number): Date {
  return new Date(Date.now() + hours * 3_600_000);
}
