// What a history comes to: who sat where, which acceptances stand, and what was agreed.
import { own } from '../common/own-keys';
import { listAll } from '../common/wording';
import type { AnyEntry, Person, ShownEntry } from '../negotiation/types';
import type { RecordHead } from './record-file';
import { isObserversMessage, isPartysOwn } from '../negotiation/rules/entry-kinds';
import { goalsIn } from '../problem/goals';
import { expanded } from '../problem/expanded';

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

export function tenuresOf(history: ShownEntry[]): Tenure[] {
  const tenures: Tenure[] = [];
  for (const entry of history) {
    const isSeated = ({ id }: Person): boolean =>
      tenures.some(({ person, until }) => person.id === id && until === null);
    if (entry.type === 'handed-over' && !isSeated(entry.from))
      tenures.push({
        person: entry.from,
        place: 'observer',
        from: entry.at,
        until: null,
        replaces: null,
      });
    if (entry.type === 'name-changed')
      for (const tenure of tenures)
        if (tenure.person.id === entry.actor.id) tenure.person = entry.actor;
    if (entry.type !== 'seated' && entry.type !== 'unseated') continue;
    const { person, place, at } = entry;
    // An observer who takes a party's seat stops being an observer. Any other seats of theirs go on.
    const ending = entry.type === 'seated' ? 'observer' : place;
    const held = tenures.findLast(
      (tenure) =>
        tenure.person.id === person.id && tenure.place === ending && tenure.until === null,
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

/** Everyone who has been the facilitator, in turn. */
export function facilitatorsOf(record: RecordHead, seatings: ShownEntry[]): Tenure[] {
  const tenures: Tenure[] = [];
  const handOvers = seatings.flatMap((entry) => (entry.type === 'handed-over' ? entry : []));
  // Each under the name that they had last.
  const people = [...handOvers.map(({ from }) => from), record.facilitator];
  for (const [turn, person] of people.entries()) {
    const at = handOvers[turn - 1]?.at ?? record.createdAt;
    const before = tenures.at(-1);
    if (before) before.until = at;
    tenures.push({
      person,
      place: 'facilitator',
      from: at,
      until: null,
      replaces: before?.person ?? null,
    });
  }
  return tenures;
}

/** Of `accepts`, those that still stand, oldest first. */
export function standingAcceptances(
  { acceptances, agreement }: RecordHead,
  accepts: ShownEntry[],
): ShownEntry[] {
  // A dissenter may have accepted another plan than the agreed one.
  const latest = Object.keys(acceptances)
    .filter((id) => !agreement?.dissent?.some(({ party }) => party === id))
    .flatMap((party) => accepts.findLast(({ seat }) => seat === party) ?? []);
  return latest.sort((a, b) => a.seq - b.seq);
}

export function placeName({ problem }: RecordHead, place: string): string {
  return place === 'observer'
    ? 'Observer'
    : (expanded(problem).parties.find(({ id }) => id === place)?.name ?? place);
}

/** A facilitator may have an observer's place too, and up to version 2 no other observer could send one. */
export function isFiledAsObservers(record: RecordHead, entry: AnyEntry): boolean {
  const isOthers = record.version > 2 && entry.actor.id !== record.facilitator.id;
  return isObserversMessage(entry) && isOthers;
}

/** In what capacity the actor acted. */
export function roleOf(record: RecordHead, entry: AnyEntry): string {
  const { seat, type, actor } = entry;
  const isForSeat =
    isPartysOwn(entry) || isFiledAsObservers(record, entry) || type === 'name-changed';
  if (seat !== null && isForSeat) return placeName(record, seat);
  if ('person' in entry && entry.person.id === actor.id && actor.id !== record.facilitator.id)
    return seat === null ? '' : placeName(record, seat);
  return type === 'handed-over' && entry.from.id !== actor.id ? 'Operator' : 'Facilitator';
}

export function personName({ name, automated }: Person): string {
  return automated ? `${name} (${automated})` : name;
}

export const PRIVATE_DEMANDS =
  'A demand on a party’s own decisions alone is as private as its bounds. Every other demand is shown.';

/** What a reader must know about what is private in this copy. */
export function privacyNote(record: RecordHead): string {
  const briefed = expanded(record.problem)
    .parties.filter(({ brief }) => brief)
    .map(({ id }) => placeName(record, id));
  const briefs =
    briefed.length > 0 ? ` The exports also hold the private brief of ${listAll(briefed)}.` : '';
  return boundsNote(record) + briefs + secretsNote(record);
}

function secretsNote(record: RecordHead): string {
  const { version, hiddenObjectives = [], exportedBy, problem } = record;
  const own = expanded(problem).parties.find(({ id }) => id === exportedBy.seat);
  const hasWalkAway = goalsIn(problem).some(
    ({ party, walkAway }) => party === own?.id && walkAway !== undefined,
  );
  const hidden = listAll(hiddenObjectives.map((id) => placeName(record, id)));
  const ownName = own && placeName(record, own.id);
  return [
    hidden &&
      ` The objective and outcomes of ${hidden} are confidential, and this copy shows only their satisfaction, to the nearest 10 points. Distances are to one decimal.`,
    own?.confidential &&
      !hiddenObjectives.includes(own.id) &&
      ` This copy holds the confidential objective and outcomes of ${ownName}: keep it from the others.`,
    own && version === 2 && ` The exports hold any walk-away of ${ownName}, and nobody else’s.`,
    hasWalkAway &&
      version > 2 &&
      ` The exports hold the walk-away that came with the role of ${ownName}.`,
  ]
    .filter(Boolean)
    .join('');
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
