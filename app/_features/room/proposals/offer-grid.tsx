import clsx from 'clsx';
import { useState, type CSSProperties, type ReactNode } from 'react';
import { own } from '@/lib/common/own-keys';
import type { Proposal } from '@/lib/fgp/types';
import type { Round } from '@/lib/negotiation/types';
import type { DisplayVariable } from '@/app/_shared/display/display-model';
import { useRoom, type RoomState } from '../context';
import { AllFigures } from './all-figures';
import { decisionLine, distanceLine, outcomeLines, type Baseline } from './lines';
import { LabelColumn, OfferCard } from './offer-card';
import { recommendedIn, type Offer } from '@/app/_shared/display/offers';

const MOST_DECISIONS = 6;
const DECISIONS_IN_BRIEF = 4;
const MOST_PARTIES_IN_FULL = 4;

/** All the decisions if they fit on a card. Otherwise a few: mine first, and those on which the offers differ most. */
function worthShowing({ variables, me }: RoomState, proposals: Proposal[]): DisplayVariable[] {
  if (variables.length <= (proposals.length === 1 ? 2 : 1) * MOST_DECISIONS) return variables;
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
  round: Round | undefined;
}

function baselinesFor({ view }: RoomState, since: Since | undefined): Baseline[] {
  const baselines: Baseline[] = [];
  const recommended = since?.round && recommendedIn(since.round);
  if (recommended) {
    const namesake = ({ id }: Proposal): Proposal =>
      since.round!.proposals.find((earlier) => earlier.id === id) ?? recommended;
    baselines.push({ label: since.label, valuesFor: (proposal) => namesake(proposal).values });
  }
  const noDeal = view.stackelberg?.values;
  if (noDeal) baselines.push({ label: 'Against no deal', valuesFor: () => noDeal });
  return baselines;
}

interface OfferGridProps {
  round: Round;
  offers: Offer[];
  since?: Since;
  unsent?: boolean;
  footer?: (offer: Offer) => ReactNode;
}

export function OfferGrid({ round, offers, since, unsent, footer }: OfferGridProps): ReactNode {
  const room = useRoom();
  const { parties, me, variables } = room;
  const [showingAll, setShowingAll] = useState(false);
  const [expanded, setExpanded] = useState(false);

  const proposals = offers.map(({ lead }) => lead);
  const baselines = baselinesFor(room, since);
  const crowded = parties.length > MOST_PARTIES_IN_FULL;
  const outcomes = parties.flatMap((party) =>
    outcomeLines(
      party,
      party === me ? `${party.name} (you)` : party.name,
      proposals,
      !crowded || expanded || party === me ? baselines : [],
    ),
  );
  const decisions = worthShowing(room, proposals).map((variable) =>
    decisionLine(variable, proposals),
  );
  const groups = [[...outcomes, distanceLine(proposals)], decisions];
  const aligned = offers.length > 1;

  return (
    <div className="@container pt-1">
      <div
        style={{ '--offers': offers.length } as CSSProperties}
        className={clsx(
          'grid grid-cols-1 gap-x-2 gap-y-4',
          aligned &&
            '@lg:grid-cols-2 @2xl:grid-cols-[fit-content(14rem)_repeat(var(--offers),minmax(0,1fr))] @2xl:gap-y-0',
        )}
      >
        {aligned && <LabelColumn groups={groups} />}
        {offers.map((offer) => (
          <OfferCard
            key={offer.proposals[0].id}
            offer={offer}
            groups={groups}
            aligned={aligned}
            unsent={unsent}
            footer={footer?.(offer)}
          />
        ))}
      </div>
      <div className="flex flex-wrap gap-x-5 px-1 text-[13px] *:mt-1.5 *:min-h-6">
        {decisions.length < variables.length && (
          <button type="button" className="link" onClick={() => setShowingAll(true)}>
            Show all {variables.length} decisions
          </button>
        )}
        {crowded && baselines.length > 0 && (
          <button type="button" className="link" onClick={() => setExpanded(!expanded)}>
            {expanded ? 'Hide' : 'Show'} everyone’s gains and losses
          </button>
        )}
      </div>
      {showingAll && (
        <AllFigures
          round={round}
          unsent={unsent}
          decisionsFirst
          onClose={() => setShowingAll(false)}
        />
      )}
    </div>
  );
}
