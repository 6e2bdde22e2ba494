// The codes that people type to join a workshop, or to take one seat.
import { randomInt } from 'node:crypto';
import { hashToken } from '../auth/tokens';

/** Nothing that is mistaken for something else on a projector or too wide for it, and no vowels to spell words with. */
const ALPHABET = '23456789BCDFGHJKNPQRSTVXYZ';

export const WORKSHOP_CODE_LENGTH = 6;
export const SEAT_CODE_LENGTH = 8;

export function newCode(length: number): string {
  return Array.from({ length }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
}

/** As phones type it: any letter case, with spaces or dashes. */
export function normaliseCode(typed: string): string {
  return typed
    .slice(0, 100)
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, '');
}

export const SEAT_CODE_PREFIX = 'code:';

/** Prefixed, so that a short code can't be guessed through the invitation route, which isn't throttled. */
export function seatCodeHash(code: string): string {
  return SEAT_CODE_PREFIX + hashToken(code);
}
