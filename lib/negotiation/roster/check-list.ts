// Holds a list against the seats and the invitations as they are, and says which links are to be made.
// What an earlier request did is left alone, so a list can be sent again, whole or corrected.
import { groupBy } from '../../common/group-by';
import { own } from '../../common/own-keys';
import { quote } from '../../common/wording';
import type { Invitation } from '../../store/generated/client';
import { OBSERVER, seatName, type Snapshot } from '../model';
import { MAX_OBSERVERS } from '../rules/seating';
import { isShared, linkKeyOf } from './shared-links';
import type { CheckedList, CheckedRow, ListRow, ReadList } from './types';

export interface Seating {
  snapshot: Snapshot;
  /** Those that can still be used, and that reached their address or may yet. */
  open: Invitation[];
  /** By person, the addresses that the facilitator knows them by. */
  addressesOf(personId: string): string[];
}

export interface NewLink {
  email: string;
  seats: string[];
  /** Its seats are held beside each other, or beside one that the person has already. */
  isShared: boolean;
}

function placesHeldBy({ snapshot, addressesOf }: Seating, email: string): string[] {
  const { seats, observers } = snapshot.storedState;
  const places = [...Object.entries(seats), ...observers.map((each) => [OBSERVER, each] as const)];
  return places.flatMap(([place, person]) =>
    person && addressesOf(person.id).includes(email) ? place : [],
  );
}

function faultOf(row: ListRow, earlier: ListRow[], seating: Seating): string | undefined {
  const { seat, email } = row;
  const { negotiation, storedState } = seating.snapshot;
  const name = seatName(negotiation.heading, seat);
  const held = placesHeldBy(seating, email);
  const twice = earlier.find(
    (other) => other.seat === seat && (seat !== OBSERVER || other.email === email),
  );
  if (twice) return `${quote(seat === OBSERVER ? email : name)} is on line ${twice.line} too.`;
  const bothWays = earlier.find(
    (other) => other.email === email && (other.seat === OBSERVER) !== (seat === OBSERVER),
  );
  if (bothWays)
    return `${quote(email)} is on line ${bothWays.line} too, and can’t both hold a seat and observe.`;
  if (held.includes(seat)) return undefined;
  if (seat === OBSERVER)
    return held.length > 0 ? `${quote(email)} holds a seat, and so can’t observe.` : undefined;
  if (storedState.status !== 'open')
    return 'The negotiation has ended, so only observers can be invited.';
  const holder = own(storedState.seats, seat);
  return holder
    ? `The seat of ${quote(name)} is taken by ${holder.name}. Delete the line, or empty the seat first.`
    : undefined;
}

/** Undefined if the address has it already. `rows` are all the list's. */
function partyLinkFor(email: string, rows: ListRow[], seating: Seating): NewLink | undefined {
  const held = placesHeldBy(seating, email).filter((place) => place !== OBSERVER);
  const listed = rows.flatMap((row) =>
    row.email === email && row.seat !== OBSERVER && !held.includes(row.seat) ? row.seat : [],
  );
  if (listed.length === 0) return undefined;
  const kept = seating.open.filter(
    (sent) =>
      sent.email === email &&
      sent.seat !== OBSERVER &&
      !rows.some((row) => row.seat === sent.seat && row.email !== email),
  );
  const seats = [...new Set([...listed, ...kept.map(({ seat }) => seat)])];
  const link = { email, seats, isShared: seats.length + held.length > 1 };
  const isSent =
    kept.length === seats.length &&
    kept.every(
      ({ id }) => linkKeyOf(id) === linkKeyOf(kept[0].id) && (isShared(id) || !link.isShared),
    );
  return isSent ? undefined : link;
}

function linksFor(rows: ListRow[], seating: Seating): NewLink[] {
  return [...groupBy(rows, ({ email }) => email)].flatMap(([email, [{ seat }]]) => {
    if (seat !== OBSERVER) return partyLinkFor(email, rows, seating) ?? [];
    const isDone =
      placesHeldBy(seating, email).includes(OBSERVER) ||
      seating.open.some((sent) => sent.seat === OBSERVER && sent.email === email);
    return isDone ? [] : { email, seats: [OBSERVER], isShared: false };
  });
}

export function checkList(
  read: ReadList,
  seating: Seating,
): Omit<CheckedList, 'canMail'> & { links: NewLink[] } {
  const { negotiation, storedState } = seating.snapshot;
  const nameOf = (seat: string): string => seatName(negotiation.heading, seat);
  const faults = [...read.faults];
  const sound: ListRow[] = [];
  let observers = storedState.observers.length;
  for (const [index, row] of read.rows.entries()) {
    let message = faultOf(row, read.rows.slice(0, index), seating);
    const isNewObserver = row.seat === OBSERVER && placesHeldBy(seating, row.email).length === 0;
    if (!message && isNewObserver && ++observers > MAX_OBSERVERS)
      message = `A negotiation can have ${MAX_OBSERVERS} observers, and this is one too many.`;
    if (message) faults.push({ line: row.line, message });
    else sound.push(row);
  }

  const links = linksFor(sound, seating);
  const rows = sound.map((row): CheckedRow => {
    const { seat, email } = row;
    const named = { ...row, seatName: nameOf(seat) };
    if (placesHeldBy(seating, email).includes(seat)) return { ...named, step: 'already-seated' };
    if (!links.some((link) => link.email === email)) return { ...named, step: 'already-invited' };
    const ended = seating.open.find((sent) => seat !== OBSERVER && sent.seat === seat);
    return { ...named, step: 'invite', replaces: ended?.email ?? undefined };
  });
  const several = links
    .filter((link) => link.isShared)
    .map(({ email, seats }) => ({
      email,
      seatNames: [...placesHeldBy(seating, email), ...seats]
        .filter((place) => place !== OBSERVER)
        .map(nameOf),
    }));
  faults.sort((one, other) => one.line - other.line);
  return { rows, faults, skipped: read.skipped, several, links };
}
