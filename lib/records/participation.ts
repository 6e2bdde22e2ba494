// What a history comes to: who sat where, which acceptances stand, and what was agreed.
import { own } from '../common/own-keys';
import { listAll } from '../common/wording';
import type { HistoryEntry, Person } from '../negotiation/types';
import type { RecordHead } from './record-file';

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

export function tenuresOf(history: HistoryEntry[]): Tenure[] {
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

/** Of the last round's `accepts`, those that still stand, oldest first. */
export function standingAcceptances(
  { acceptances }: RecordHead,
  accepts: HistoryEntry[],
): Acceptance[] {
  const latest = Object.keys(acceptances).flatMap(
    (party) =>
      accepts.findLast(
        (entry): entry is Acceptance => entry.type === 'accept' && entry.seat === party,
      ) ?? [],
  );
  return latest.sort((a, b) => a.seq - b.seq);
}

export function placeName({ problem }: RecordHead, place: string): string {
  return place === 'observer'
    ? 'Observer'
    : (problem.parties.find(({ id }) => id === place)?.name ?? place);
}

/** In what capacity the actor acted. */
export function roleOf(record: RecordHead, { seat, type, actor }: HistoryEntry): string {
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

/** What a reader must know about what is private in this copy. */
export function privacyNote(record: RecordHead): string {
  const briefed = record.problem.parties
    .filter(({ brief }) => brief)
    .map(({ id }) => placeName(record, id));
  const briefs =
    briefed.length > 0 ? ` The exports also hold the private brief of ${listAll(briefed)}.` : '';
  return boundsNote(record) + briefs;
}

function boundsNote(record: RecordHead): string {
  if (!record.privateBounds) return 'Bounds were open to every member, and all are included.';
  if (record.hiddenBounds.length === 0)
    return 'Bounds were private. This is the facilitator’s copy, which includes every party’s: keep it from the parties.';
  const names = listAll(record.hiddenBounds.map((id) => placeName(record, id)));
  return `Bounds were private, and those of ${names} are hidden in this copy. A plan that is held back by a hidden bound shows that bound’s exact value.`;
}

export function figureOf(
  figures: Record<string, number> | undefined,
  key: string,
): number | undefined {
  return figures && own(figures, key);
}
