import { REMINDER_PAUSE_HOURS } from '@/lib/negotiation/roster/reminder-words';
import type { SeatAttendance, Stage, Unreachable } from '@/lib/negotiation/roster/types';

export const people = (count: number): string => (count === 1 ? '1 person' : `${count} people`);

/** In the order of the list. */
export const stageTitles = (round: number): Record<Stage, string> => ({
  'not-invited': 'Not invited',
  invited: 'Invited, and not here yet',
  'not-looked': `Haven’t looked at round ${round}`,
  'not-answered': 'Looked, and haven’t answered',
  answered: 'Answered',
});

export const DELIVERY: Record<NonNullable<SeatAttendance['delivery']>, string> = {
  queued: 'mail queued',
  delayed: 'mail delayed',
  sent: 'mail sent',
  failed: 'mail failed',
  'by-hand': 'link made',
};

export const WHY_UNREACHED: Record<Unreachable, string> = {
  'no-mail': 'This Parley sends no mail',
  'mail-off': 'They have turned mail off',
  unconfirmed: 'They haven’t confirmed their address',
  reminded: `They were reminded in the last ${REMINDER_PAUSE_HOURS} hours`,
  'on-its-way': 'Their invitation is still being mailed',
  'mail-failed': 'Their invitation’s mail failed, so check the address',
  'link-lost': 'Their link can’t be sent again, so invite them afresh',
};
