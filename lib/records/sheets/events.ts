// History entries and rounds in words, for the workbook and the CSV file.
import { unmetWalkAways } from '../../fgp/caveats';
import { suggestedIn } from '../../fgp/proposals/suggested';
import { proposalName } from '../../fgp/proposals/names';
import { failedTry } from '../../negotiation/failed-try';
import type { FiledEntry, ShownRound } from '../../negotiation/types';
import type { Demand } from '../../problem/types';
import type { RecordPage } from '../record-page';
import {
  isFiledAsObservers,
  personName,
  placeName,
  PRIVATE_DEMANDS,
  privacyNote,
} from '../participation';
import { decisionFacts } from './decision';
import type { Cell } from '../../spreadsheet/sheet';
import type { ByGoal, Side } from '../../fgp/types';
import { own } from '../../common/own-keys';
import { goalsIn } from '../../problem/goals';
import { expanded } from '../../problem/expanded';

export interface EventFacts {
  /** The party it concerns. */
  party?: string;
  /** The person seated or removed, or the proposal accepted. */
  subject?: string;
  text?: string;
}

const sideText = (on: string, side: Side, value: number): string =>
  `${on} ${side === 'low' ? '>=' : '<='} ${value}`;

function demandText({ on, min, max }: Demand): string {
  if (min === undefined) return sideText(on, 'high', max!);
  return max === undefined ? sideText(on, 'low', min) : `${min} <= ${on} <= ${max}`;
}

function changeOfDemands({ added, removed }: Record<'added' | 'removed', Demand[]>): string {
  return [
    ...removed.map((demand) => `Removed ${demandText(demand)}`),
    ...added.map((demand) => `Added ${demandText(demand)}`),
  ].join('; ');
}

function prioritiesText({ problem }: RecordPage, weights: ByGoal): string {
  const named = goalsIn(problem).filter(({ id }) => Object.hasOwn(weights, id));
  return named.map(({ id, name, ownName = name }) => `${ownName} ${own(weights, id)}`).join('; ');
}

export const namesOf = (record: RecordPage, parties: string[]): string =>
  parties.map((id) => placeName(record, id)).join(', ');

function takenBack({ seal, objection }: FiledEntry & { type: 'withdraw' }): string | undefined {
  if (seal && objection) return 'Its seal and its objection';
  return seal ? 'Its seal' : objection && 'Its objection';
}

export function factsOf(record: RecordPage, entry: FiledEntry): EventFacts {
  const party =
    entry.seat === null || entry.seat === 'observer' ? undefined : placeName(record, entry.seat);
  switch (entry.type) {
    case 'seated':
      return {
        party: placeName(record, entry.place),
        subject: personName(entry.person),
        text: entry.beside && `Beside ${namesOf(record, entry.beside)}, by the facilitator’s leave`,
      };
    case 'unseated':
      return { party: placeName(record, entry.place), subject: personName(entry.person) };
    case 'object':
      return { party, text: entry.reason };
    case 'accept':
    case 'decide':
      return { party, subject: proposalName(entry.proposal, expanded(record.problem).parties) };
    case 'set-bounds':
      return { party, subject: entry.changes ? undefined : 'Bounds hidden', text: entry.reason };
    case 'set-demands':
      return { party, subject: changeOfDemands(entry) || undefined, text: entry.reason };
    case 'set-priorities':
      return { party, subject: prioritiesText(record, entry.weights), text: entry.reason };
    case 'set-aside':
      return {
        party: placeName(record, entry.party),
        subject: entry.demand ? demandText(entry.demand) : 'Demand hidden',
        text: entry.reason,
      };
    case 'set-walk-away':
      return {
        party,
        subject: entry.value === undefined ? 'Hidden' : String(entry.value ?? 'None'),
      };
    case 'propose':
      return { party, subject: entry.takenBack ? 'Taken back' : undefined, text: entry.reason };
    case 'amended':
      return {
        party: entry.objectiveOf && party,
        subject: entry.objectiveOf
          ? 'Its confidential objective'
          : `Version ${entry.round.version}`,
        text: [...(entry.reason ? [entry.reason] : []), ...entry.changes].join('\n') || undefined,
      };
    case 'handed-over':
      return { subject: personName(entry.person) };
    case 'seal':
      return { party, text: entry.failed && failedTry(entry.failed) };
    case 'sealed-agreement':
      return { party, subject: proposalName('sealed', expanded(record.problem).parties) };
    case 'name-changed':
      return { subject: `Formerly ${entry.from}` };
    case 'withdraw':
      return { party, subject: takenBack(entry) };
    case 'message':
      return {
        party: party ?? (isFiledAsObservers(record, entry) ? 'Observer' : undefined),
        text: entry.text,
      };
    case 'announcement':
      return { text: entry.text };
    case 'deadline':
      return { subject: entry.deadline ?? 'None' };
    case 'closed':
      return { text: entry.reason };
    default:
      return {};
  }
}

/** What a deadlock or a round beyond tolerance is down to. */
export function causeOfStatus(
  record: RecordPage,
  { deadlock, deadlockParties, pastLimit, meetsWalkAways, proposals, recommended }: ShownRound,
): string | undefined {
  if (!deadlock) {
    const past = goalsIn(record.problem).filter(({ id }) => pastLimit?.includes(id));
    const notes = [
      pastLimit && `Past their limit: ${past.map(({ name }) => name).join(', ')}.`,
      meetsWalkAways === false &&
        unmetWalkAways(suggestedIn({ proposals, recommended })?.proved ?? false),
    ];
    return notes.filter(Boolean).join(' ') || undefined;
  }
  const side = ({ variable, side, value }: (typeof deadlock.bounds)[number]): string =>
    sideText(variable, side, value);
  const hidden = deadlockParties?.clashing.filter((id) => record.hiddenBounds.includes(id)) ?? [];
  const unseen = record.layout.hasDemands ? 'any hidden bounds or demands' : 'hidden bounds';
  const clash = [
    ...deadlock.constraints,
    ...deadlock.limits.map((limit) => `limit ${side(limit)}`),
    ...deadlock.bounds.map((bound) => `bound ${side(bound)}`),
    ...(deadlock.demands ?? []).map(
      ({ party, on, at, side, value }) =>
        `demand ${sideText(on, side, value)}${at ? ` at [${Object.values(at).join()}]` : ''} of ${placeName(record, party)}`,
    ),
    ...(hidden.length > 0 ? [`${unseen} of ${namesOf(record, hidden)}`] : []),
  ];
  return `These clash: ${clash.join(', ')}`;
}

const RESULTS = { agreed: 'Agreed', open: 'No agreement yet', closed: 'Closed without agreement' };

export function summaryOf(record: RecordPage): [item: string, value: Cell][] {
  const { problem, agreement, workshop, stackelberg } = record;
  const suggested = agreement ? undefined : record.plan;
  const facts: [string, Cell][] = [
    ['Title', problem.title],
    ['Description', problem.description],
    ['Result', RESULTS[record.status]],
    [
      'Agreed proposal',
      agreement && proposalName(agreement.proposal, expanded(record.problem).parties),
    ],
    ['Agreed in round', agreement?.round],
    ['Agreed at (UTC)', agreement && new Date(agreement.at)],
    ['Agreement’s fingerprint', agreement?.fingerprint],
    ...decisionFacts(record),
    ['Last round', record.lastRound],
    ['Amendments', record.earlierVersions?.length || null],
    ['Suggested plan', suggested && proposalName(suggested.id, expanded(record.problem).parties)],
    ['Bounds', privacyNote(record)],
    ['Demands', record.layout.hasDemands && record.privateBounds ? PRIVATE_DEMANDS : null],
    [
      'No-agreement outcome',
      stackelberg?.status === 'found'
        ? stackelberg.today && 'Today’s plan'
        : (stackelberg?.reason ?? 'Not available'),
    ],
    ['Facilitator', record.facilitator.name],
    ['Workshop', workshop && `${workshop.title}, table ${workshop.table}`],
    ['Started at (UTC)', new Date(record.createdAt)],
    ['Exported at (UTC)', new Date(record.exportedAt)],
    ['Exported by', record.exportedBy.name],
    ['Negotiation', record.negotiationId],
    ['Fingerprint', record.fingerprint],
  ];
  return facts.filter(([, value]) => value != null);
}
