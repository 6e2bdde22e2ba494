// History entries and rounds in words, for the workbook and the CSV file.
import { PROPOSAL_NAMES } from '../../fgp/names';
import type { HistoryEntry, Round } from '../../negotiation/types';
import type { RecordPage } from '../record-page';
import { personName, placeName, privacyNote } from '../participation';
import type { Cell } from '../../spreadsheet/sheet';

export interface EventFacts {
  /** The party it concerns. */
  party?: string;
  /** The person seated or removed, or the proposal accepted. */
  subject?: string;
  text?: string;
}

export function factsOf(record: RecordPage, entry: HistoryEntry): EventFacts {
  const party =
    entry.seat === null || entry.seat === 'observer' ? undefined : placeName(record, entry.seat);
  switch (entry.type) {
    case 'seated':
    case 'unseated':
      return { party: placeName(record, entry.place), subject: personName(entry.person) };
    case 'accept':
      return { party, subject: PROPOSAL_NAMES[entry.proposal] };
    case 'set-bounds':
      return { party, subject: entry.changes ? undefined : 'Bounds hidden', text: entry.reason };
    case 'withdraw':
      return { party };
    case 'message':
      return { party, text: entry.text };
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
  { deadlock, deadlockParties, pastLimit }: Round,
): string | undefined {
  const names = (ids: string[]): string => ids.map((id) => placeName(record, id)).join(', ');
  if (!deadlock) return pastLimit && `Past their limit: ${names(pastLimit)}`;
  const side = ({ variable, side, value }: (typeof deadlock.bounds)[number]): string =>
    `${variable} ${side === 'low' ? '>=' : '<='} ${value}`;
  const hidden = deadlockParties?.clashing.filter((id) => record.hiddenBounds.includes(id)) ?? [];
  const clash = [
    ...deadlock.constraints,
    ...deadlock.limits.map((limit) => `limit ${side(limit)}`),
    ...deadlock.bounds.map((bound) => `bound ${side(bound)}`),
    ...(hidden.length > 0 ? [`hidden bounds of ${names(hidden)}`] : []),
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
    ['Agreed proposal', agreement && PROPOSAL_NAMES[agreement.proposal]],
    ['Agreed in round', agreement?.round],
    ['Agreed at (UTC)', agreement && new Date(agreement.at)],
    ['Last round', record.lastRound],
    ['Suggested plan', suggested && PROPOSAL_NAMES[suggested.id]],
    ['Bounds', privacyNote(record)],
    [
      'No-agreement outcome',
      stackelberg?.status === 'found' ? null : (stackelberg?.reason ?? 'Not available'),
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
