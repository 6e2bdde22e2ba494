import type { AnyEntry } from '../types';

const PARTYS_OWN: AnyEntry['type'][] = [
  'set-bounds',
  'set-demands',
  'set-priorities',
  'set-walk-away',
  'propose',
  'accept',
  'object',
  'decide',
  'seal',
  'sealed-agreement',
  'withdraw',
  'message',
];

/** Whether the actor did it for the party whose seat they held, and not as the facilitator. Browser-safe. */
export function isPartysOwn(entry: AnyEntry): boolean {
  if (entry.seat === null || entry.seat === 'observer') return false;
  if (entry.type === 'amended') return entry.objectiveOf !== undefined;
  return PARTYS_OWN.includes(entry.type);
}

/** Whether the next entry is part of the same round. */
export function isContinued(entry: AnyEntry): boolean {
  return 'continued' in entry && entry.continued === true;
}

/** True of one entry for each round: its only one, or its last. */
export function madeRound<Entry extends AnyEntry>(
  entry: Entry,
): entry is Extract<Entry, { round: unknown }> {
  return 'round' in entry && !isContinued(entry);
}

export function isObserversMessage({ type, seat }: AnyEntry): boolean {
  return type === 'message' && seat === 'observer';
}

export function makesAgreement(entry: AnyEntry): boolean {
  if (entry.type === 'accept') return entry.agreed;
  return entry.type === 'sealed-agreement' || entry.type === 'decide';
}

/** Whether it is part of the conversation: a message, an announcement, or anything that came with a reason. */
export function hasWords(entry: AnyEntry): boolean {
  return 'text' in entry || ('reason' in entry && Boolean(entry.reason));
}
