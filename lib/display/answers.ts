// Who has not accepted a plan, and what they answered instead.
import { own } from '../common/own-keys';
import { proposalName } from '../fgp/proposals/names';
import type { ProposalId } from '../fgp/types';
import { votersIn, votesOf } from '../negotiation/rules/deciding';
import type { Dissent, Person, View } from '../negotiation/types';
import type { DisplayParty } from './display-model';

export interface Holdout {
  party: DisplayParty;
  /** Of its objection. */
  reason?: string;
  /** The other plan that it has accepted. */
  instead?: ProposalId;
  hasEmptySeat: boolean;
}

export const upperOf = (parties: DisplayParty[]): DisplayParty =>
  parties.find(({ upper }) => upper)!;

/** Those who objected come first, and those who gave no answer last. */
export function holdoutsOf(
  dissent: Dissent[],
  parties: DisplayParty[],
  { acceptances, seats }: Pick<View, 'acceptances' | 'seats'>,
): Holdout[] {
  const rank = ({ reason, instead }: Holdout): number => (reason ? 0 : instead ? 1 : 2);
  return dissent
    .map(({ party, reason }) => ({
      party: parties.find(({ id }) => id === party)!,
      reason,
      instead: own(acceptances, party),
      hasEmptySeat: !own(seats, party),
    }))
    .sort((a, b) => rank(a) - rank(b));
}

/** Empty unless the upper party decided for a plan that not all had accepted. */
export function dissentersIn(
  ending: Pick<View, 'agreement' | 'acceptances' | 'seats'>,
  parties: DisplayParty[],
): Holdout[] {
  return holdoutsOf(ending.agreement?.dissent ?? [], parties, ending);
}

/** The share of all the votes that the agreement had, with the upper party's. */
export function agreedShare({ problem, agreement }: Pick<View, 'problem' | 'agreement'>): number {
  const voters = votersIn(problem);
  const backers = voters.filter(({ id }) => !agreement?.dissent?.some(({ party }) => party === id));
  return votesOf(backers) / (votesOf(voters) || 1);
}

/** For one that did not object. */
export function answerText(
  { instead, hasEmptySeat }: Holdout,
  parties: DisplayParty[],
  silent = 'No answer',
): string {
  if (instead) return `Accepted ${proposalName(instead, parties)} instead`;
  return hasEmptySeat ? `${silent}, with nobody in the seat` : silent;
}

/** What follows the name of whoever decided. */
export function deciderNote({ id, automated }: Person, facilitator: Person): string {
  if (automated) return ', automated';
  return id === facilitator.id ? ', also the facilitator' : '';
}
