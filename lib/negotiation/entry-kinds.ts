import type { HistoryEntry } from './types';

/** Whether the actor did it for the party whose seat they held, and not as the facilitator. Browser-safe. */
export function isPartysOwn(entry: HistoryEntry): boolean {
  if (entry.seat === null || entry.seat === 'observer') return false;
  if (entry.type === 'amended') return entry.objectiveOf !== undefined;
  return ['set-bounds', 'set-walk-away', 'propose', 'accept', 'withdraw', 'message'].includes(
    entry.type,
  );
}
