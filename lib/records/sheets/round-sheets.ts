// The workbook's sheets on what happened. They grow downwards only, so no problem has too many variables for them.
import { own, pickKeys } from '../../common/own-keys';
import { labelWithUnit } from '../../common/wording';
import { planIdOf, PROPOSAL_NAMES, proposalName } from '../../fgp/proposals/names';
import { samePoint } from '../../fgp/points';
import { suggestedIn } from '../../fgp/proposals/suggested';
import { satisfactionsOf } from '../../negotiation/satisfaction';
import type { ShownProposal, ShownRound } from '../../negotiation/types';
import { leadingPlan, type RecordPage, roundsIn } from '../record-page';
import { figureOf, personName, placeName, roleOf } from '../participation';
import { type Cell, type Field, type Sheet, sheetOf } from '../../spreadsheet/sheet';
import { decisionCells } from './decision-cell';
import { factsOf, causeOfStatus, namesOf } from './events';
import { goalsIn } from '../../problem/goals';
import { partySatisfactions, weightsOf } from '../../fgp/weights';
import type { ByGoal } from '../../fgp/types';
import { columnsOf } from './layout';
import { namesOfGoal } from './statement';
import { expanded } from '../../problem/expanded';

type Offer = { round: ShownRound; proposal: ShownProposal };

/** Each takes two of a sheet's columns. Only goals that many amendments renamed come to more, and Outcomes has them all. */
const MOST_GOAL_COLUMNS = 8000;

const ROUND: Field<{ round: Pick<ShownRound, 'number'> }> = {
  heading: 'Round',
  width: 9,
  cell: ({ round }) => round.number,
};

export function isAgreed({ agreement }: RecordPage, { round, proposal }: Offer): boolean {
  return agreement?.round === round.number && samePoint(agreement.point, proposal.point);
}

export function isSuggested({ round, proposal }: Offer): boolean {
  return proposal.id === suggestedIn(round)?.id;
}

/** Unclipped, for each goal and each party. */
function everySatisfaction(record: RecordPage, { round, proposal }: Offer): ByGoal {
  const ofGoals = satisfactionsOf(record, proposal);
  const worked = partySatisfactions(weightsOf(record.problem, round.priorities), ofGoals);
  // A hidden party's would be worked out from rough figures, and so differ from the one that the room shows.
  const shown = pickKeys(
    proposal.partyMemberships,
    (id) =>
      Boolean(record.hiddenObjectives?.includes(id)) && own(proposal.partyMemberships, id)! > 0,
  );
  return { ...worked, ...shown, ...ofGoals };
}

function history(record: RecordPage): Sheet {
  const items = record.events.map((item) => ({ ...item, ...factsOf(record, item.entry) }));
  return sheetOf('History', items, [
    { heading: 'Entry', width: 9, cell: ({ entry }) => entry.seq },
    { heading: 'Time (UTC)', width: 20, cell: ({ entry }) => new Date(entry.at) },
    { heading: 'Round', width: 9, cell: ({ roundNumber }) => roundNumber },
    { heading: 'Event', width: 15, cell: ({ entry }) => entry.type },
    { heading: 'Person', width: 30, cell: ({ entry }) => personName(entry.actor) },
    { heading: 'Automated', cell: ({ entry }) => Boolean(entry.actor.automated) },
    { heading: 'Seat', width: 24, cell: ({ entry, party }) => party ?? roleOf(record, entry) },
    { heading: 'Subject', width: 30, cell: ({ subject }) => subject },
    { heading: 'Text', width: 70, look: 'wrap', cell: ({ text }) => text },
  ]);
}

function rounds(record: RecordPage): Sheet {
  const items = record.events.flatMap(({ entry, round }) => {
    if (!round || !('round' in entry)) return [];
    const plan = leadingPlan(record, round);
    return {
      entry,
      round,
      plan,
      satisfactions: plan && everySatisfaction(record, { round, proposal: plan }),
    };
  });
  type Item = (typeof items)[number];
  return sheetOf<Item>('Rounds', items, [
    ROUND,
    { heading: 'Time (UTC)', width: 20, cell: ({ round }) => new Date(round.at) },
    {
      heading: 'Party',
      width: 24,
      cell: ({ round: { by, makers } }) => by && namesOf(record, makers ?? [by]),
    },
    // A batch has several people and reasons, which History gives.
    {
      heading: 'Person',
      width: 30,
      cell: ({ entry, round }) => (round.makers ? null : personName(entry.actor)),
    },
    { heading: 'Status', width: 18, cell: ({ round }) => round.status },
    {
      heading: 'Recommended',
      cell: ({ round }) => round.recommended && PROPOSAL_NAMES[round.recommended],
    },
    { heading: 'Distance (L2)', cell: ({ entry }) => entry.round.outcome?.l2 },
    {
      heading: 'Reason',
      width: 50,
      look: 'wrap',
      cell: ({ round }) => (round.makers ? null : round.reason),
    },
    { heading: 'Note', width: 50, look: 'wrap', cell: ({ round }) => causeOfStatus(record, round) },
    {
      heading: 'Plan',
      cell: ({ plan }) => plan && proposalName(plan.id, expanded(record.problem).parties),
    },
    { heading: 'Plan agreed', cell: ({ round }) => record.agreement?.round === round.number },
    ...columnsOf(record)
      .goals.slice(0, MOST_GOAL_COLUMNS)
      .flatMap(({ id, name, unit, hasOutcome }) => {
        const outcome: Field<Item> = {
          heading: labelWithUnit(`Plan outcome: ${name}`, unit),
          cell: ({ plan }) => figureOf(plan?.values, id),
        };
        const satisfaction: Field<Item> = {
          heading: `Plan satisfaction: ${name}`,
          look: 'percent',
          cell: ({ satisfactions }) => figureOf(satisfactions, id),
        };
        return hasOutcome ? [outcome, satisfaction] : [satisfaction];
      }),
    ...(record.version > 1
      ? [{ heading: 'Version', cell: ({ round }: Item) => round.version }]
      : []),
  ]);
}

function boundChanges(record: RecordPage): Sheet {
  const items = record.events.flatMap(({ entry }) =>
    entry.type === 'set-bounds'
      ? (entry.changes ?? [null]).map((change) => ({ ...entry, change }))
      : [],
  );
  type Item = (typeof items)[number];
  const cellOf = decisionCells(record.problem);
  const bound = (heading: string, when: 'from' | 'to', side: 0 | 1): Field<Item> => ({
    heading,
    cell: ({ change }) => cellOf(change?.variable, change?.[when][side]),
  });
  return sheetOf<Item>('Bound changes', items, [
    ROUND,
    { heading: 'Party', width: 24, cell: ({ seat }) => seat && placeName(record, seat) },
    { heading: 'Hidden', cell: ({ change }) => change === null },
    { heading: 'Variable', width: 18, cell: ({ change }) => change?.variable },
    bound('Low before', 'from', 0),
    bound('High before', 'from', 1),
    bound('Low after', 'to', 0),
    bound('High after', 'to', 1),
  ]);
}

function offersIn(record: RecordPage): Offer[] {
  return roundsIn(record).flatMap((round) =>
    round.proposals.map((proposal) => ({ round, proposal })),
  );
}

function whichOffer(record: RecordPage): Field<Offer>[] {
  return [
    ROUND,
    {
      heading: 'Proposal',
      cell: ({ proposal }) => proposalName(proposal.id, expanded(record.problem).parties),
    },
    { heading: 'Recommended', cell: ({ round, proposal }) => proposal.id === round.recommended },
    { heading: 'Agreed', cell: (offer) => isAgreed(record, offer) },
  ];
}

const SUGGESTED: Field<Offer> = { heading: 'Suggested', cell: isSuggested };

function proposals(record: RecordPage): Sheet {
  return sheetOf('Proposals', offersIn(record), [
    ...whichOffer(record),
    { heading: 'Distance (L2)', cell: ({ proposal }) => proposal.l2 },
    { heading: 'Achievement', cell: ({ proposal }) => proposal.achievement },
    { heading: 'Tied', cell: ({ proposal }) => proposal.tied },
    { heading: 'Proved', cell: ({ proposal }) => proposal.proved },
    SUGGESTED,
  ]);
}

function outcomes(record: RecordPage): Sheet {
  const goals = goalsIn(record.problem).map((goal) => ({
    ...goal,
    names: namesOfGoal(record.problem, goal),
  }));
  const shares = offersIn(record).flatMap((offer) => {
    const satisfactions = satisfactionsOf(record, offer.proposal);
    return goals.map(({ id, party, names, unit }) => ({
      ...offer,
      satisfactions,
      id,
      party,
      names,
      unit,
    }));
  });
  type Share = (typeof shares)[number];
  const ofParty: Field<Share>[] = [
    { heading: 'Goal', width: 24, cell: ({ names }) => names.goal },
    {
      heading: 'Party’s satisfaction',
      look: 'percent',
      cell: ({ proposal, party }) => own(proposal.partyMemberships, party),
    },
  ];
  return sheetOf<Share>('Outcomes', shares, [
    ...whichOffer(record),
    { heading: 'Party', width: 24, cell: ({ names }) => names.party },
    { heading: 'Outcome', cell: ({ proposal, id }) => own(proposal.values, id) },
    { heading: 'Unit', cell: ({ unit }) => unit },
    {
      heading: 'Satisfaction',
      look: 'percent',
      cell: ({ proposal, id }) => own(proposal.memberships, id),
    },
    {
      heading: 'Linear estimate',
      look: 'percent',
      cell: ({ proposal, id }) => own(proposal.linearMemberships, id),
    },
    SUGGESTED,
    {
      heading: 'Satisfaction, unclipped',
      look: 'percent',
      cell: ({ satisfactions, id }) => own(satisfactions, id),
    },
    ...(record.layout.hasGoals ? ofParty : []),
  ]);
}

function decisions(record: RecordPage): Sheet {
  type Item = { round: ShownRound; name: string; owner: string; unit?: string };
  function* items(): Iterable<Item> {
    for (const round of roundsIn(record))
      for (const { name, owner, unit } of expanded(record.problem).variables)
        yield { round, name, owner, unit };
  }
  const cellOf = decisionCells(record.problem);
  const bound = ({ round, name }: Item, side: 0 | 1): Cell =>
    cellOf(name, own(round.bounds, name)?.[side]);
  const wayOut = ({ round, name }: Item, side: 0 | 1): Cell =>
    cellOf(name, own(round.deadlock?.suggestedBounds ?? {}, name)?.[side]);
  const valuesIn = (id: string, heading: string): Field<Item> => ({
    heading,
    cell: ({ round, name }) =>
      cellOf(name, figureOf(round.proposals.find((proposal) => proposal.id === id)?.point, name)),
  });
  const ownPlans =
    record.version > 1 ? expanded(record.problem).parties.map(({ id }) => planIdOf(id)) : [];
  return sheetOf('Decisions', items(), [
    ROUND,
    { heading: 'Variable', width: 18, cell: ({ name }) => name },
    { heading: 'Owner', width: 24, cell: ({ owner }) => placeName(record, owner) },
    { heading: 'Unit', cell: ({ unit }) => unit },
    { heading: 'Bounds hidden', cell: ({ owner }) => record.hiddenBounds.includes(owner) },
    { heading: 'Low bound', cell: (item) => bound(item, 0) },
    { heading: 'High bound', cell: (item) => bound(item, 1) },
    ...Object.entries(PROPOSAL_NAMES).map(([id, heading]) => valuesIn(id, heading)),
    { heading: 'Way out: low', cell: (item) => wayOut(item, 0) },
    { heading: 'Way out: high', cell: (item) => wayOut(item, 1) },
    ...(record.agreement?.proposal === 'sealed'
      ? [valuesIn('sealed', proposalName('sealed', expanded(record.problem).parties))]
      : []),
    ...ownPlans.map((id) => valuesIn(id, proposalName(id, expanded(record.problem).parties))),
  ] satisfies Field<Item>[]);
}

export const roundSheets = { history, rounds, boundChanges, proposals, outcomes, decisions };
