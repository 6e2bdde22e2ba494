import {
  ArrowLeftRight,
  CircleDashed,
  CircleSlash,
  Handshake,
  Hourglass,
  OctagonX,
  Pause,
  UserPlus,
} from 'lucide-react';
import type { LucideIcon } from 'lucide-react';
import { shareText } from '@/lib/display/figures';
import type { Board, BoardTable } from '@/lib/workshop/types';
import { upperMayDecide } from '@/lib/display/rule-words';

interface StateLook {
  name: string;
  Icon: LucideIcon;
  /** Classes for the card's border, and for its heading. Only a table that is stuck gets a solid heading. */
  border: string;
  heading: string;
}

export type TableState = BoardTable['state'] | 'paused';

/** Those that need the facilitator come first. */
export const STATES: Record<TableState, StateLook> = {
  deadlocked: {
    name: 'Deadlocked',
    Icon: OctagonX,
    border: 'border-bad',
    heading: 'bg-bad text-surface',
  },
  idle: { name: 'Idle', Icon: Hourglass, border: 'border-warn', heading: 'bg-warn text-surface' },
  waiting: {
    name: 'Seat empty',
    Icon: UserPlus,
    border: 'border-warn',
    heading: 'bg-warn-soft text-warn',
  },
  paused: {
    name: 'Paused',
    Icon: Pause,
    border: 'border-accent',
    heading: 'bg-accent-soft text-accent',
  },
  negotiating: { name: 'Negotiating', Icon: ArrowLeftRight, border: '', heading: 'text-ink' },
  agreed: { name: 'Agreed', Icon: Handshake, border: '', heading: 'bg-good-soft text-good' },
  closed: { name: 'No agreement', Icon: CircleSlash, border: '', heading: 'bg-sunken text-muted' },
  empty: {
    name: 'Unused',
    Icon: CircleDashed,
    border: 'border-dashed border-edge/50',
    heading: 'text-muted',
  },
};

/** An empty seat or a deadlock still needs the facilitator in a pause. */
export function tableState({ state, paused }: BoardTable): TableState {
  return paused && state === 'negotiating' ? 'paused' : state;
}

export function isOpen({ state }: BoardTable): boolean {
  return state !== 'agreed' && state !== 'closed';
}

/** Whole minutes since anyone at the table moved. */
function quietMinutes({ serverTime }: Board, { activeAt }: BoardTable): number {
  return Math.floor((Date.parse(serverTime) - Date.parse(activeAt)) / 60_000);
}

export function stateName(board: Board, table: BoardTable): string {
  const minutes = quietMinutes(board, table);
  if (table.state === 'idle' && minutes < 100) return `Idle ${minutes} min`;
  const isDecided = upperMayDecide(board.rule) && table.seats.some(({ accepted }) => !accepted);
  if (table.state === 'agreed' && isDecided) return 'Decided';
  const state = tableState(table);
  const { name } = STATES[state];
  return table.paused && state !== 'paused' && state !== 'empty' ? `${name}, paused` : name;
}

/** For a table that has a suggested plan. */
export function satisfactionAt(
  { satisfaction }: BoardTable,
  { id, confidential }: Board['parties'][number],
): string {
  return shareText(satisfaction![id], confidential === true);
}
