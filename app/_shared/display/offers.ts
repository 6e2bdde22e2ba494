import { PROPOSAL_NAMES } from '@/lib/fgp/names';
import { samePoint } from '@/lib/fgp/same-point';
import type { ByParty, Proposal, ProposalId, RoundResult } from '@/lib/fgp/types';
import { own } from '@/lib/common/own-keys';
import type { DisplayParty } from './display-model';
import { gain } from './figures';

/** One decision that can be accepted, with all the proposals that arrive at it. */
export interface Offer {
  name: string;
  /** The one that stands for them all: the recommended one if it is among them. */
  lead: Proposal;
  proposals: Proposal[];
  recommended: boolean;
}

export function recommendedIn({ proposals, recommended }: RoundResult): Proposal | undefined {
  return proposals.find(({ id }) => id === recommended);
}

function nameOf(proposals: Proposal[]): string {
  const names = proposals.map(({ id }) => PROPOSAL_NAMES[id]).join(' · ');
  return names.replace('Model I · Model II', 'Models I and II');
}

export function offersIn(round: RoundResult): Offer[] {
  const groups: Proposal[][] = [];
  for (const proposal of round.proposals) {
    const group = groups.find(([first]) => samePoint(first.point, proposal.point));
    if (group) group.push(proposal);
    else groups.push([proposal]);
  }
  return groups.map((proposals) => {
    const recommended = proposals.find(({ id }) => id === round.recommended);
    return {
      name: nameOf(proposals),
      lead: recommended ?? proposals[0],
      proposals,
      recommended: recommended !== undefined,
    };
  });
}

export function includes({ proposals }: Offer, proposalId: ProposalId | undefined): boolean {
  return proposals.some(({ id }) => id === proposalId);
}

export function acceptorsOf(
  offer: Offer,
  parties: DisplayParty[],
  acceptances: ByParty<ProposalId>,
): DisplayParty[] {
  return parties.filter(({ id }) => includes(offer, own(acceptances, id)));
}

/** The Improved offer, if it is better than this one for someone and worse for nobody. */
export function improvementOn(
  offer: Offer,
  offers: Offer[],
  parties: DisplayParty[],
): Offer | undefined {
  const improved = offers.find((other) => includes(other, 'improved'));
  if (!improved) return undefined;
  const gains = parties.map((party) => gain(party, offer.lead.values, improved.lead.values));
  return gains.every((amount) => amount >= 0) && gains.some((amount) => amount > 0)
    ? improved
    : undefined;
}
