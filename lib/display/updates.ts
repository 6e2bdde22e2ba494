// What a screen reader is told of the entries that have just come in, however many they are.
import { count } from '../common/wording';
import { suggestedIn } from '../fgp/proposals/suggested';
import { makesAgreement } from '../negotiation/rules/entry-kinds';
import type { ShownEntry, ShownProposal, View } from '../negotiation/types';
import { sentenceOf } from './describe-entry';
import type { DisplayModel } from './display-model';
import { dissentText } from './dissent';
import { givesText, offerText } from './effects';
import { inBrief, partiesByNeed } from './foremost';
import { offerOf } from './offers';
import { partySatisfactionText } from './party-satisfaction';

/** Of anyone's own words. */
const MOST_CHARACTERS = 200;
const MOST_TOLD = 2;
/** The newest of each of these is told, whatever came after it. */
const WEIGHTY: ShownEntry['type'][] = ['amended', 'announcement', 'propose', 'object', 'closed'];

function satisfactions(
  { round, you }: View,
  { parties }: DisplayModel,
  plan: ShownProposal,
): string {
  const each = inBrief(partiesByNeed(parties, you.seat, plan, round.priorities)).map(
    (party) => `${party.name} ${partySatisfactionText(party, plan, round.priorities)}`,
  );
  return `${each.join(', ')}${each.length < parties.length ? ', and no less for the rest' : ''}`;
}

function resultOf(view: View, display: DisplayModel, entries: ShownEntry[]): string {
  const { round, agreement, you } = view;
  if (agreement && entries.some(makesAgreement)) {
    const { name, lead } = offerOf(round, display.parties, agreement.proposal);
    const gives = givesText(display, you.seat, { plan: lead, priorities: round.priorities });
    const dissent = dissentText(view, display);
    const verdict = dissent ? `Decided: ${name}. ${dissent}` : `Agreed: ${name}.`;
    return `${verdict} It ${gives}. Satisfaction: ${satisfactions(view, display, lead)}.`;
  }
  // An offer leaves the suggested plan as it was, and those figures would be taken for the offer's.
  if (!entries.some((entry) => 'round' in entry && entry.type !== 'propose')) return '';
  const suggested = suggestedIn(round);
  return suggested
    ? `Satisfaction in round ${round.number}: ${satisfactions(view, display, suggested)}.`
    : `Round ${round.number} is a deadlock.`;
}

/** `entries` are oldest first, and end with the view's latest. */
export function updateText(view: View, display: DisplayModel, entries: ShownEntry[]): string {
  const weighty = WEIGHTY.map((kind) => entries.findLast(({ type }) => type === kind));
  const told = entries.filter(
    (entry) => entries.length <= MOST_TOLD || entry === entries.at(-1) || weighty.includes(entry),
  );
  const untold = entries.length - told.length;
  const clearedRound = view.acceptedBefore?.round;
  const isCleared = entries.some(
    (entry) => 'round' in entry && entry.round.number - 1 === clearedRound,
  );
  return [
    ...told.flatMap((entry) => [
      sentenceOf(entry, display, MOST_CHARACTERS),
      offerText(entry, view, display),
    ]),
    untold > 0 && `The history has ${count(untold, 'more update')}.`,
    resultOf(view, display, entries),
    isCleared && 'Your acceptance was cleared.',
  ]
    .filter(Boolean)
    .join(' ');
}
