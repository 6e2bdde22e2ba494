// How the debrief words a table's result, on screen and in the workbook. Browser-safe.
import { sum } from '../common/arithmetic';
import type { DebriefTable } from './types';

export function resultOf({ status, deadlocked }: DebriefTable): string {
  if (status === 'agreed') return 'Agreed';
  if (status === 'open') return deadlocked ? 'Still deadlocked' : 'Still negotiating';
  return deadlocked ? 'No agreement, in deadlock' : 'No agreement';
}

export function hasAutomatedSeat({ seats }: DebriefTable): boolean {
  return seats.some((seat) => seat?.automated);
}

/** The satisfaction that the parties could have gained between them. 0 on the frontier, and null with no agreement. */
export function leftOnTable({ agreement }: DebriefTable): number | null {
  if (!agreement) return null;
  return sum(Object.values(agreement.forgone?.gains ?? {}).map(({ membership }) => membership));
}
