import clsx from 'clsx';
import { useState, type CSSProperties, type ReactNode } from 'react';
import { type DisplayVariable, hasSeveralGoals, MOST_IN_FULL } from '@/lib/display/display-model';
import { measuresOf, nearestMeasures } from '@/lib/display/measures';
import { betterOffers, type Offer } from '@/lib/display/offers';
import { useNarrowerThan } from '@/app/_shared/client/use-screen';
import { own } from '@/lib/common/own-keys';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { Proposal } from '@/lib/fgp/types';
import type { ShownProposal, ShownRound } from '@/lib/negotiation/types';
import { formatCount } from '@/lib/common/format';
import { useRoom, type RoomState } from '../context';
import { AllFigures, type FiguresTab } from './all-figures';
import {
  type Baseline,
  decisionLine,
  DISTANCE_LINE,
  measureLine,
  partyLines,
  restLine,
} from './lines';
import { LabelColumn, OfferCard, OfferColumn } from './offer-card';
import { OfferHeading } from './offer-heading';
import { noDealIn, todayIn } from '@/lib/display/outcomes';
import { inBrief, partiesByNeed } from '@/lib/display/foremost';

/** A longer plan is searched in a table, and the cards have just a few of its decisions. */
const LONGEST_PLAN = 24;
const DECISIONS_IN_BRIEF = 8;
/** On a phone, a longer plan is one tap away. */
const LONGEST_PLAN_ON_PHONE = 6;
const MOST_GOALS_IN_FULL = 3;

/** Mine first, and those on which the proposals differ most. */
function mostTelling({ variables, me }: RoomState, proposals: Proposal[]): DisplayVariable[] {
  const ranked = variables.map((variable) => {
    const values = proposals.map(({ point }) => own(point, variable.name)!);
    const spread =
      (Math.max(...values) - Math.min(...values)) / (variable.range[1] - variable.range[0] || 1);
    return { variable, interest: spread + (variable.owner === me ? 1 : 0) };
  });
  const chosen = ranked
    .sort((a, b) => b.interest - a.interest)
    .slice(0, DECISIONS_IN_BRIEF)
    .map(({ variable }) => variable);
  return variables.filter((variable) => chosen.includes(variable));
}

/** The round to measure change from. */
export interface Since {
  label: string;
  round: ShownRound | undefined;
}

/** Each proposal is measured from its namesake in that round. */
function baselineOf(since: Since | undefined): Baseline | undefined {
  const suggested = since?.round && suggestedIn(since.round);
  if (!suggested) return undefined;
  const namesake = ({ id }: Proposal): ShownProposal =>
    since.round!.proposals.find((earlier) => earlier.id === id) ?? suggested;
  return { label: since.label, planFor: namesake };
}

interface OfferGridProps {
  round: ShownRound;
  offers: Offer[];
  since?: Since;
  unsent?: boolean;
  /** The agreed plan is shown whole on a phone too. */
  agreed?: boolean;
  /** `inFull` says whether the card has every decision of the plan. */
  footer?: (offer: Offer, inFull: boolean) => ReactNode;
}

export function OfferGrid({
  round,
  offers,
  since,
  unsent,
  agreed,
  footer,
}: OfferGridProps): ReactNode {
  const room = useRoom();
  const { view, parties, goals, me, variables } = room;
  const phone = useNarrowerThan('sm');
  const [searching, setSearching] = useState<FiguresTab>();
  const measures = measuresOf(view, room);
  const listedMeasures = nearestMeasures(measures, me);
  const [allGains, setAllGains] = useState(false);
  const [unfolded, setUnfolded] = useState(false);

  const before = baselineOf(since);
  const noDeal = noDealIn(view);
  const baselines = [
    ...(before ? [before] : []),
    ...(noDeal
      ? [
          {
            label: view.stackelberg?.today ? 'Against today' : 'Against no deal',
            planFor: () => noDeal,
          },
        ]
      : []),
  ];
  const crowded = !agreed && (phone || goals.length > MOST_GOALS_IN_FULL);
  // The first offer is the suggested one, or the agreed one.
  const foremost = inBrief(partiesByNeed(parties, me?.id, offers[0].lead, round.priorities));
  const hasAllGoals = goals.length <= MOST_IN_FULL;
  const outcomes = foremost.flatMap((party, place) => {
    const name = party === me ? `${party.name} (you)` : party.name;
    const detailed = !crowded || allGains || (party === me && !phone && !hasSeveralGoals(party));
    const comparisons = detailed ? { baselines } : { baselines: [], trend: before };
    return partyLines(party, name, comparisons, round.priorities, {
      isFirst: place === 0,
      withGoals: hasAllGoals || party === me,
    });
  });

  const long = variables.length > LONGEST_PLAN;
  const foldable = phone && variables.length > (agreed ? LONGEST_PLAN : LONGEST_PLAN_ON_PHONE);
  const listed = long
    ? mostTelling(
        room,
        offers.map(({ lead }) => lead),
      )
    : variables;
  const decisions = foldable && (long || !unfolded) ? [] : listed;
  const plan = [
    ...listedMeasures.map((measure) => measureLine(measure, todayIn(view))),
    ...decisions.map(decisionLine),
  ];
  const rest = parties.filter((party) => !foremost.includes(party));
  if (rest.length > 0) outcomes.push(restLine(rest, round.priorities));
  const groups = [[...outcomes, DISTANCE_LINE], plan].filter((lines) => lines.length > 0);

  const cardOf = (offer: Offer): Parameters<typeof OfferCard>[0] => ({
    offer,
    groups,
    unsent,
    heading: (
      <OfferHeading
        offer={offer}
        better={agreed ? undefined : betterOffers(offer, round, room)[0]}
        round={round}
        isLive={view.status === 'open' && round.number >= view.round.number}
      />
    ),
    footer: footer?.(offer, decisions.length === variables.length),
  });
  return (
    <div className="pt-1.5">
      {offers.length === 1 ? (
        <OfferCard {...cardOf(offers[0])} />
      ) : (
        <div
          style={{ '--offers': offers.length } as CSSProperties}
          className={clsx(
            'grid grid-cols-[repeat(var(--offers),minmax(0,1fr))] [--first-column:1] [--rows-per-line:2] max-sm:rounded-xl max-sm:border max-sm:bg-surface',
            'sm:grid-cols-[fit-content(min(15rem,30%))_repeat(var(--offers),minmax(0,1fr))] sm:gap-x-2 sm:[--first-column:2] sm:[--rows-per-line:1]',
            unsent && 'border-dashed border-warn',
          )}
        >
          <LabelColumn groups={groups} />
          {offers.map((offer, place) => (
            <OfferColumn key={offer.lead.id} place={place} {...cardOf(offer)} />
          ))}
        </div>
      )}
      <div className="flex flex-wrap gap-x-5 px-1 text-[13px] *:mt-1.5 *:min-h-6">
        {!hasAllGoals && (
          <button type="button" className="link" onClick={() => setSearching('outcomes')}>
            {rest.length > 0
              ? `Show all ${parties.length} parties`
              : `Show all ${formatCount(goals.length, 'goal')}`}
          </button>
        )}
        {(long || foldable) && (
          <button
            type="button"
            className="link"
            onClick={() => (long ? setSearching('decisions') : setUnfolded(!unfolded))}
          >
            {unfolded && !long
              ? 'Hide the decisions'
              : `Show all ${formatCount(variables.length, 'decision')}`}
          </button>
        )}
        {measures.length > listedMeasures.length && (
          <button type="button" className="link" onClick={() => setSearching('measures')}>
            Show all {formatCount(measures.length, 'measure')}
          </button>
        )}
        {crowded && baselines.length > 0 && (
          <button type="button" className="link" onClick={() => setAllGains(!allGains)}>
            {allGains ? 'Hide' : 'Show'} gains and losses
          </button>
        )}
      </div>
      {searching && (
        <AllFigures
          round={round}
          unsent={unsent}
          first={searching}
          onClose={() => setSearching(undefined)}
        />
      )}
    </div>
  );
}
