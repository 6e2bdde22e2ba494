// What a history comes to: who sat where, which acceptances stand, and what was agreed.
import { own } from '../common/own-keys';
import { listAll } from '../common/wording';
import { suggestedIn } from '../fgp/suggested';
import type { Proposal } from '../fgp/types';
import type { HistoryEntry, Person, Round } from '../negotiation/types';
import type { RecordContent } from './record-file';

export interface Tenure {
  person: Person;
  /** A party id or `observer`. */
  place: string;
  from: string;
  /** Null for someone who stayed to the end. */
  until: string | null;
  /** Who held the party's seat before. */
  replaces: Person | null;
}

export type Acceptance = HistoryEntry & { type: 'accept' };

export function tenuresOf({ history }: RecordContent): Tenure[] {
  const tenures: Tenure[] = [];
  for (const entry of history) {
    if (entry.type !== 'seated' && entry.type !== 'unseated') continue;
    const { person, place, at } = entry;
    // An observer who takes a party's seat stops being an observer.
    const held = tenures.findLast(
      (tenure) => tenure.person.id === person.id && tenure.until === null,
    );
    if (held) held.until = at;
    if (entry.type === 'unseated') continue;
    const before =
      place === 'observer'
        ? undefined
        : tenures.findLast((tenure) => tenure.place === place)?.person;
    tenures.push({
      person,
      place,
      from: at,
      until: null,
      replaces: before && before.id !== person.id ? before : null,
    });
  }
  return tenures;
}

/** The entries behind the acceptances that still stand, oldest first. */
export function standingAcceptances({ history, acceptances }: RecordContent): Acceptance[] {
  const accepts = history.filter((entry) => entry.type === 'accept');
  const latest = Object.keys(acceptances).flatMap(
    (party) => accepts.findLast(({ seat }) => seat === party) ?? [],
  );
  return latest.sort((a, b) => a.seq - b.seq);
}

export function agreedProposal({ agreement, rounds }: RecordContent): Proposal | undefined {
  return agreement
    ? rounds[agreement.round].proposals.find(({ id }) => id === agreement.proposal)
    : undefined;
}

/** Each entry with the number of the round that was current once it had happened. */
export function withRounds({ history }: RecordContent): { entry: HistoryEntry; round: number }[] {
  let round = 0;
  return history.map((entry) => {
    if ('round' in entry) round = entry.round.number;
    return { entry, round };
  });
}

export function placeName({ problem }: RecordContent, place: string): string {
  return place === 'observer'
    ? 'Observer'
    : (problem.parties.find(({ id }) => id === place)?.name ?? place);
}

/** In what capacity the actor acted. */
export function roleOf(record: RecordContent, { seat, type, actor }: HistoryEntry): string {
  const asParty =
    ['set-bounds', 'accept', 'withdraw'].includes(type) ||
    (type === 'message' && seat !== 'observer');
  if (seat !== null && asParty) return placeName(record, seat);
  if (actor.id === record.facilitator.id) return 'Facilitator';
  return seat === null ? '' : placeName(record, seat);
}

export function personName({ name, automated }: Person): string {
  return automated ? `${name} (${automated})` : name;
}

/** What a reader must know about the bounds in this copy. */
export function privacyNote(record: RecordContent): string {
  if (!record.privateBounds) return 'Bounds were open to every member, and all are included.';
  if (record.hiddenBounds.length === 0)
    return 'Bounds were private. This is the facilitator’s copy, which includes every party’s: keep it from the parties.';
  const names = listAll(record.hiddenBounds.map((id) => placeName(record, id)));
  return `Bounds were private, and those of ${names} are hidden in this copy. A proposal that sits on a bound can still hint at it.`;
}

export function figureOf(
  figures: Record<string, number> | undefined,
  key: string,
): number | undefined {
  return figures && own(figures, key);
}

/** The plan that a round is known by: the agreed one in the round of an agreement, and otherwise the suggested one. */
export function leadingPlan(record: RecordContent, round: Round): Proposal | undefined {
  return record.agreement?.round === round.number ? agreedProposal(record) : suggestedIn(round);
}
