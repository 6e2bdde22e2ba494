import { sum } from '../common/arithmetic';
import { own } from '../common/own-keys';
import { authorOf, isOwnPlan, proposalName } from '../fgp/proposals/names';
import { suggestedIn } from '../fgp/proposals/suggested';
import { WORTH_IMPROVING } from '../fgp/tolerances';
import type { ByParty, ProposalId } from '../fgp/types';
import type { ShownProposal, ShownRound, ShownSummary, State } from '../negotiation/types';
import type { DisplayGoal, DisplayModel, DisplayParty } from './display-model';
import { gain } from './outcomes';

/** One plan that can be accepted, with all the proposals that arrive at it. */
export interface Offer {
  name: string;
  /** The one that stands for them all: the suggested one if it is among them. */
  lead: ShownProposal;
  proposals: ShownProposal[];
  suggested: boolean;
  /** Of Models I and II, where they differ, it is the one closer to everyone's ideal. */
  closer: boolean;
}

export function isModel({ id }: ShownProposal): boolean {
  return id === 'model-1' || id === 'model-2';
}

/** Improved is named only where it is a plan of its own. */
function nameOf(proposals: ShownProposal[], parties: DisplayParty[]): string {
  const named = proposals.filter(({ id }, index) => id !== 'improved' || index === 0);
  const names = named.map(({ id }) => proposalName(id, parties)).join(' · ');
  return names.replace('Model I · Model II', 'Models I and II');
}

/** The round's distinct plans, the suggested one first. */
export function offersIn(round: ShownRound, parties: DisplayParty[]): Offer[] {
  const suggested = suggestedIn(round);
  const ordered = round.proposals.toSorted(
    (a, b) => Number(b === suggested) - Number(a === suggested),
  );
  // A round gives proposals that differ by solver noise the very same point. Listing a large plan's names is slow.
  const names = Object.keys(ordered.at(0)?.point ?? {});
  const groups: ShownProposal[][] = [];
  for (const proposal of ordered) {
    const group = groups.find(([first]) =>
      names.every((name) => first.point[name] === proposal.point[name]),
    );
    if (group) group.push(proposal);
    else groups.push([proposal]);
  }
  return groups.map((proposals) => {
    const models = proposals.filter(isModel);
    return {
      name: nameOf(proposals, parties),
      lead: proposals[0],
      proposals,
      suggested: proposals[0] === suggested,
      closer: models.length === 1 && models[0].id === round.recommended,
    };
  });
}

export function includes({ proposals }: Offer, proposalId: ProposalId | undefined): boolean {
  return proposals.some(({ id }) => id === proposalId);
}

export function offerOf(round: ShownRound, parties: DisplayParty[], proposalId: ProposalId): Offer {
  return offersIn(round, parties).find((offer) => includes(offer, proposalId))!;
}

export function proposalIn({ proposals }: ShownRound, proposalId: ProposalId): ShownProposal {
  return proposals.find(({ id }) => id === proposalId)!;
}

export function acceptorsOf(
  offer: Offer,
  parties: DisplayParty[],
  acceptances: ByParty<ProposalId>,
): DisplayParty[] {
  return parties.filter(({ id }) => includes(offer, own(acceptances, id)));
}

/** Why a plan that is not on show needs my attention. */
export interface Bid {
  offer: Offer;
  authors: DisplayParty[];
  acceptors: DisplayParty[];
}

/**
 * The plans that a party has put on the table or accepted. First come those that most of the others have accepted, then
 * one that I have, then another party's newest, and last my own.
 */
export function bidsAmong(
  offers: Offer[],
  { round, acceptances }: Pick<State, 'round' | 'acceptances'>,
  parties: DisplayParty[],
  seat: string | null,
): Bid[] {
  const others = (some: DisplayParty[]): number => some.filter(({ id }) => id !== seat).length;
  const makers = round.makers ?? [round.by];
  const isNew = ({ authors }: Bid): number => Number(authors.some(({ id }) => makers.includes(id)));
  return offers
    .map((offer) => ({
      offer,
      authors: parties.filter((party) =>
        offer.proposals.some(({ id }) => authorOf(id) === party.id),
      ),
      acceptors: acceptorsOf(offer, parties, acceptances),
    }))
    .filter(({ authors, acceptors }) => authors.length + acceptors.length > 0)
    .sort(
      (a, b) =>
        others(b.acceptors) - others(a.acceptors) ||
        b.acceptors.length - a.acceptors.length ||
        others(b.authors) - others(a.authors) ||
        isNew(b) - isNew(a),
    );
}

/** Whether `better` is worse than `offer` for nobody, and better by enough to mention. */
function beats(
  better: Offer,
  offer: Offer,
  { recommended }: ShownRound,
  goals: DisplayGoal[],
): boolean {
  const gains = goals.map((goal) => gain(goal, offer.lead, better.lead));
  if (gains.some((rise) => rise < 0)) return false;
  // The same rough figure can hide a loss, except in Improved, which is made to cost nobody against the closer model.
  const isImprovement = includes(better, 'improved') && includes(offer, recommended ?? undefined);
  if (!isImprovement && goals.some(({ kind }, i) => kind === 'hidden' && gains[i] === 0))
    return false;
  return sum(gains) > WORTH_IMPROVING;
}

/** The round's plans that beat this one, leaving out any that are themselves beaten. */
export function betterOffers(
  offer: Offer,
  round: ShownRound,
  { parties, goals }: DisplayModel,
): Offer[] {
  const better = offersIn(round, parties).filter((other) => beats(other, offer, round, goals));
  return better.filter((other) => !better.some((third) => beats(third, other, round, goals)));
}

/** Improved stays out of sight until someone has accepted it, or a plan that it beats. */
export function offersOnShow(
  round: ShownRound,
  { parties, goals }: DisplayModel,
  acceptances: ByParty<ProposalId> = {},
): Offer[] {
  const offers = offersIn(round, parties);
  const accepted = offers.filter((offer) => acceptorsOf(offer, parties, acceptances).length > 0);
  return offers.filter(
    (offer) =>
      offer.lead.id !== 'improved' ||
      offer.proposals.some(isOwnPlan) ||
      accepted.some((other) => other === offer || beats(offer, other, round, goals)),
  );
}

/** A summary whose `suggested` figures are the agreed plan's, if this is the round that was agreed. */
export function followingAgreement(
  summary: ShownSummary,
  { agreement, round }: Pick<State, 'agreement' | 'round'>,
): ShownSummary {
  if (agreement?.round !== summary.number) return summary;
  return { ...summary, suggested: proposalIn(round, agreement.proposal) };
}
