// What the facilitator is told of a pasted list, of who has come and answered, and of a reminder. Types alone.
import type { MailProgress } from '../types';

/** One person for one place. Lines count from 1. */
export interface ListRow {
  line: number;
  /** A party's id, or `observer`. */
  seat: string;
  email: string;
  /** The line's other cells, such as the person's name. */
  others: string[];
}

interface ListFault {
  line: number;
  message: string;
}

export interface ReadList {
  rows: ListRow[];
  faults: ListFault[];
  /** Lines that name nobody, such as a title or a header. */
  skipped: { line: number; text: string }[];
}

export interface CheckedRow extends ListRow {
  seatName: string;
  /** Only an `invite` changes anything. The others were done by an earlier request. */
  step: 'invite' | 'already-invited' | 'already-seated';
  /** The address whose invitation to that seat it ends. */
  replaces?: string;
  /** Where the server has no mail, once the list has been sent. */
  url?: string;
}

export interface CheckedList extends ReadList {
  rows: CheckedRow[];
  /** The addresses that would get more than one seat, with those seats' names. They need `severalSeats`. */
  several: { email: string; seatNames: string[] }[];
  canMail: boolean;
}

export type Stage = 'not-invited' | 'invited' | 'not-looked' | 'not-answered' | 'answered';

export interface SeatAttendance {
  seat: string;
  stage: Stage;
  /** These three are for a seat that is `invited`. */
  email?: string;
  delivery?: MailProgress | 'by-hand';
  expired?: true;
  answer?: 'accepted' | 'objected' | 'sealed';
}

export type Unreachable =
  'no-mail' | 'mail-off' | 'unconfirmed' | 'reminded' | 'on-its-way' | 'mail-failed' | 'link-lost';

/** One person, however many seats they have. */
export interface Awaited {
  /** The address of someone who hasn't come. */
  name: string;
  seats: string[];
  wanted: 'come' | 'answer';
  /** Why Parley can't mail them now. */
  why?: Unreachable;
}

export interface Attendance {
  seats: SeatAttendance[];
  awaited: Awaited[];
}

export interface Reminded {
  mailed: Awaited[];
  /** `text` is what the facilitator could send them. */
  unreached: (Awaited & { why: Unreachable; text: string })[];
}
