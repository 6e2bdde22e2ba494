// What the workshop routes send and receive. Browsers import this file, so it holds types alone.
import type { AutomatedStyle, Person, RoundSummary } from '../negotiation/types';

export interface WorkshopListing {
  id: string;
  title: string;
  code: string;
  tables: number;
  closed: boolean;
  createdAt: string;
}

export interface BoardSeat {
  party: string;
  holder: Person | null;
  online: boolean;
  accepted: boolean;
  /** Empty, but kept for the holder of a reissued code. */
  reserved: boolean;
}

export interface BoardTable {
  number: number;
  negotiationId: string;
  /** `waiting` has an empty seat; `idle` has seen no move for two minutes. */
  state: 'waiting' | 'negotiating' | 'idle' | 'deadlocked' | 'agreed' | 'closed';
  seats: BoardSeat[];
  /** With the recommended proposal's figures, or the agreed one's. */
  round: RoundSummary;
  activeAt: string;
}

export interface JoinAddress {
  /** For the QR code: opens the join page with the code filled in. */
  url: string;
  /** The server listens on this machine alone, so phones can't reach it. */
  loopbackOnly: boolean;
  /** The same page on this machine's other networks. */
  alternatives: string[];
}

export interface Board {
  id: string;
  title: string;
  code: string;
  join: JoinAddress;
  problemTitle: string;
  parties: { id: string; name: string }[];
  privateBounds: boolean;
  paused: boolean;
  deadline: string | null;
  closed: boolean;
  tables: BoardTable[];
  serverTime: string;
}

export type WorkshopCommand = { commandId: string } & (
  | { type: 'pause' | 'resume' | 'close' }
  | { type: 'set-deadline'; deadline: string | null }
  | { type: 'announce'; text: string }
  /** If someone holds the target seat, the two change places. */
  | { type: 'move'; personId: string; table: number; seat: string }
  /** Fills the empty seats at every table where someone is waiting. */
  | { type: 'fill-seats'; style: AutomatedStyle }
);

/** A single-use code that leads to one seat. It works wherever the workshop's code does. */
export interface SeatCode {
  code: string;
  url: string;
}
