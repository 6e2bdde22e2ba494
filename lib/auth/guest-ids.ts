// A guest has no account, so the first half of their id stands for their browser. That outlasts signing out, and coming
// back under another name.
import { hashToken, newId } from './tokens';

const HALF = 24;

/** The same for the same browser and `occasion`. With no key, the browser counts as a new one. */
export function guestId(browserKey: string | undefined, occasion: string): string {
  return [browserKey ?? newId(), occasion].map((part) => hashToken(part).slice(0, HALF)).join('-');
}

/** The same account, or guests in the same browser. */
export function isSamePerson(id: string, otherId: string): boolean {
  return id.slice(0, HALF) === otherId.slice(0, HALF);
}
