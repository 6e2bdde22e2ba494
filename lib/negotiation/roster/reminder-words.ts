// Whose answer is wanted, and how a reminder puts that: alike in a mail, in the text to copy and in the room. Browser-safe.
import { list } from '../../common/wording';
import { type Ballot, decidablePlans, hasAnswered, upperAmong } from '../rules/deciding';
import type { SeatAttendance } from './types';

export const REMINDER_PAUSE_HOURS = 12;
export const LONGEST_NOTE = 1000;

export function answerOf(ballot: Ballot, sealed: string[], seat: string): SeatAttendance['answer'] {
  const { rule, round, acceptances, objections } = ballot;
  if (Object.hasOwn(objections, seat)) return 'objected';
  // Where acceptances stand, a consultation still waits for an answer to each plan that is new.
  const isCurrent =
    rule.type !== 'consult' || round.proposals.every((plan) => hasAnswered(ballot, seat, plan));
  if (Object.hasOwn(acceptances, seat) && isCurrent) return 'accepted';
  return sealed.includes(seat) ? 'sealed' : undefined;
}

const decides = ({ rule, voters }: Ballot, seat: string): boolean =>
  rule.type !== 'unanimous' && upperAmong(voters).id === seat;

/** A party that decides is waited for only once it may. */
export function isWaitedFor(ballot: Ballot, sealed: string[], seat: string): boolean {
  if (decides(ballot, seat)) return decidablePlans(ballot).length > 0;
  return !ballot.timeIsUp && answerOf(ballot, sealed, seat) === undefined;
}

export function askToCome(facilitator: string, title: string, seatNames: string[]): string {
  return `${facilitator} reminds you that you are invited to negotiate for ${list(seatNames)} in “${title}”.`;
}

export function askToAnswer(facilitator: string, ballot: Ballot, seats: string[]): string {
  const { voters, round } = ballot;
  const names = voters.filter(({ id }) => seats.includes(id)).map(({ name }) => name);
  const lead = `${facilitator} is waiting for your answer for ${list(names)} in round ${round.number}.`;
  if (seats.every((seat) => decides(ballot, seat))) return `${lead} You may now decide for a plan.`;
  return round.proposals.length === 0
    ? `${lead} There is no plan yet, so look at what clashes, or object and say why.`
    : `${lead} Accept a plan, or object and say why.`;
}
