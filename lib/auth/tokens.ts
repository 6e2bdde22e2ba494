import { createHash, createHmac, randomBytes } from 'node:crypto';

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

/** One that the server can make again from its subject, so that it needn't be stored. */
export function derivedToken(secret: string, subject: string): string {
  return createHmac('sha256', secret).update(subject).digest('base64url').slice(0, 32);
}

export function hoursFromNow(hours: number): Date {
  return new Date(Date.now() + hours * 3_600_000);
}
