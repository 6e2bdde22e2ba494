// Short texts that the card and the comparison share.
import { greatestBy } from '@/lib/common/arithmetic';
import { formatNumber } from '@/lib/common/format';
import { list } from '@/lib/common/wording';
import type { DisplayParty } from '@/lib/display/display-model';
import { partySatisfactionOf, partySatisfactionText } from '@/lib/display/party-satisfaction';
import { proposalName } from '@/lib/fgp/proposals/names';
import type { ByGoal } from '@/lib/fgp/types';
import type { KnownOutcomes, ShownProposal } from '@/lib/negotiation/types';

const MOST_NAMED = 2;

/** Up to two names, or else a count, so that a line stays one line with 49 parties. */
export function fewNamesOf(parties: DisplayParty[], me?: DisplayParty): string {
  const others = parties.filter((party) => party !== me).map(({ name }) => name);
  const isMine = others.length < parties.length;
  const names =
    others.length > MOST_NAMED ? [`${others.length} ${isMine ? 'others' : 'parties'}`] : others;
  return list(isMine ? ['you', ...names] : names);
}

/** The satisfaction of the party that a plan serves worst. */
export function leastSatisfactionText(
  parties: DisplayParty[],
  plan: KnownOutcomes,
  priorities: ByGoal | undefined,
): string {
  const worst = greatestBy(parties, (party) => -partySatisfactionOf(party, plan, priorities))!;
  return partySatisfactionText(worst, plan, priorities);
}

/** "Model I 0.25". A plan has `satisfactions` only where its figures are rough. */
export function achievementText({ id, achievement = 0, satisfactions }: ShownProposal): string {
  return `${proposalName(id, [])}: ${satisfactions ? 'about ' : ''}${formatNumber(achievement)}`;
}
