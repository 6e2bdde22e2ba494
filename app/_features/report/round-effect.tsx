// What a round came to, and what an offer was.
import type { ReactNode } from 'react';
import { formatCount } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import { list, listAll } from '@/lib/common/wording';
import { sideTexts } from '@/lib/display/demands';
import {
  type DisplayModel,
  type DisplayParty,
  hasSeveralGoals,
  MOST_IN_FULL,
  namesOf,
} from '@/lib/display/display-model';
import { decisionText, outcomeAndSatisfaction, outcomeText } from '@/lib/display/figures';
import { partiesByNeed } from '@/lib/display/foremost';
import { partySatisfactionText } from '@/lib/display/party-satisfaction';
import { changesText, planChanges } from '@/lib/display/plan-changes';
import type { ByGoal, Deadlock } from '@/lib/fgp/types';
import type { ShownFigures, ShownSummary } from '@/lib/negotiation/types';
import type { ReportEntry, ReportOffer } from '@/lib/records/report-types';
import { PartyMark } from '@/app/_shared/ui/party';
import { featuredOffer } from './featured';
import type { SectionProps } from './parts';

const MOST_CLASHING = 6;
const WORST_SERVED = 3;

/** All of a few, or the worst served of many. */
function partiesToShow(
  parties: DisplayParty[],
  plan: ShownFigures,
  priorities?: ByGoal,
): DisplayParty[] {
  if (parties.length <= MOST_IN_FULL) return parties;
  return partiesByNeed(parties, null, plan, priorities).slice(0, WORST_SERVED);
}

function ClashingDemands({
  demands = [],
  display,
}: {
  demands: Deadlock['demands'];
  display: DisplayModel;
}): ReactNode {
  const sides = sideTexts(demands, display);
  if (sides.length === 0) return null;
  return (
    <ul className="text-muted">
      {sides.slice(0, MOST_CLASHING).map(({ party, text }, k) => (
        <li key={k}>
          <bdi>{display.party(party).name}</bdi>: <bdi>{text}</bdi>
        </li>
      ))}
      {sides.length > MOST_CLASHING && <li>and {sides.length - MOST_CLASHING} more</li>}
    </ul>
  );
}

export function Effect({
  summary: { suggested, status, priorities },
  clash,
  hasDemands,
  display,
}: {
  summary: ShownSummary;
  clash: ReportEntry['clash'];
  hasDemands: boolean;
  display: DisplayModel;
}): ReactNode {
  if (!suggested) {
    const clashing = clash?.parties.map(display.party) ?? [];
    const constraints = clash?.constraints ?? [];
    const against =
      constraints.length > 3 ? formatCount(constraints.length, 'constraint') : listAll(constraints);
    return (
      <>
        <strong className="font-semibold">Deadlock.</strong> The{' '}
        {hasDemands ? 'positions' : 'bounds'} of <bdi>{namesOf(clashing)}</bdi> clash
        {(against || !hasDemands) && (
          <>
            {' '}
            with <bdi>{against || 'a limit'}</bdi>
          </>
        )}
        .
        <ClashingDemands demands={clash?.demands} display={display} />
      </>
    );
  }
  const { parties } = display;
  const shown = partiesToShow(parties, suggested, priorities);
  return (
    <>
      {shown.map((party) => (
        <div key={party.id} className="flex items-baseline gap-1.5">
          <PartyMark index={party.mark} className="translate-y-px" />{' '}
          <bdi className="mr-auto">{party.name}</bdi>{' '}
          <span className="whitespace-nowrap tabular-nums">
            {partySatisfactionText(party, suggested, priorities)}
          </span>
        </div>
      ))}
      {shown.length < parties.length && (
        <div className="text-muted">
          The other {parties.length - shown.length} have as much or more.
        </div>
      )}
      {status === 'beyond-tolerance' && <strong className="font-semibold">Beyond tolerance</strong>}
    </>
  );
}

function whatWasOffered({ record, display }: SectionProps, { point, entry }: ReportOffer): string {
  if (!point) return '';
  if (display.variables.length <= MOST_IN_FULL) {
    const each = display.variables.map(
      (decision) => `${decision.label}: ${decisionText(decision, own(point, decision.name)!)}`,
    );
    return `${each.join('; ')}.`;
  }
  const isOfLastVersion = (entry.round.version ?? 0) === (record.earlierVersions?.length ?? 0);
  const last = isOfLastVersion && featuredOffer(record, display)?.lead.point;
  if (!last) return '';
  const name = record.agreement ? 'the agreed plan' : 'the last suggested plan';
  const changes = changesText(planChanges(record, display, last, point));
  return changes ? `Against ${name}: ${changes}.` : `It is ${name}.`;
}

/** The plan itself, and what it gave each party. Of many, that is its author, the upper party and the least satisfied. */
export function Offered({
  entry: { seq, seat, offered, round },
  ...section
}: SectionProps & { entry: ReportOffer['entry'] }): ReactNode {
  if (!offered) return null;
  const { record, display, full } = section;
  const offer = record.offers.find(({ entry }) => entry.seq === seq);
  const { parties } = display;
  const shown = full
    ? parties
    : [
        ...new Set([
          ...parties.filter(
            ({ id, upper }) => parties.length > MOST_IN_FULL && (upper || id === seat),
          ),
          ...partiesToShow(parties, offered, round.priorities),
        ]),
      ];
  const gifts = shown.map((party) => {
    if (!hasSeveralGoals(party))
      return `${party.name} ${outcomeAndSatisfaction(party.goals[0], offered)}`;
    const satisfaction = partySatisfactionText(party, offered, round.priorities);
    if (party.goals[0].kind === 'hidden') return `${party.name} ${satisfaction}`;
    const outcomes = party.goals.map((goal) => `${goal.shortName} ${outcomeText(goal, offered)}`);
    return `${party.name} ${list(outcomes)} (${satisfaction})`;
  });
  const rest = parties.length - shown.length;
  return (
    <p className="text-xs text-muted">
      <bdi>
        {offer && whatWasOffered(section, offer)} It gave {gifts.join('; ')}.
        {rest > 0 && ` The least satisfied are among these, and ${rest} more are not listed.`}
      </bdi>
    </p>
  );
}
