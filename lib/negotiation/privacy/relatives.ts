// Negotiations that share secrets: copies of one another, and the tables of a workshop's games. Each remembers what
// people could have seen in it, and this asks them all.
import { isSamePerson } from '../../auth/guest-ids';
import { nullIfRefused, ParleyError } from '../../common/errors';
import { KeyedQueue } from '../../common/keyed-queue';
import { own } from '../../common/own-keys';
import type { Queries } from '../../store/database';
import { readSeenInDeleted } from '../storage/deleted-copies';
import type { EventLog, PendingEvent } from '../storage/event-log';
import { withLatestEvents } from '../storage/list-queries';
import { readCopyIds, readGames } from '../storage/knowledge-queries';
import {
  idsIn,
  insightIn,
  insightOf,
  joined,
  mergedPeople,
  peopleIn,
  remembering,
  sidesInSightOf,
} from './knowledge';
import {
  type Heading,
  type Knowledge,
  type Negotiation,
  OBSERVER,
  seatName,
  type Snapshot,
} from '../model';
import { requireUnbarred, seat } from '../rules/seating';
import { requireNobodyElsesInCopy, seatsTogetherWith } from '../rules/several-seats';
import type { Person } from '../types';

export function hasSameParties(one: Heading, other: Heading): boolean {
  const [ids, otherIds] = [idsIn(one), idsIn(other)];
  return ids.length === otherIds.length && ids.every((id) => otherIds.includes(id));
}

export class Relatives {
  /** By person, who could otherwise sit down on two sides at the same moment. */
  private readonly turns = new KeyedQueue();

  constructor(
    private readonly db: Queries,
    private readonly eventLog: EventLog,
  ) {}

  /** The others that it follows or that follow it, however far. A workshop's table has none. */
  async copiesOf({ id, workshop }: Negotiation): Promise<Snapshot[]> {
    return workshop ? [] : this.readAll(await readCopyIds(this.db, id));
  }

  /** Gives what adds to a snapshot of this negotiation whatever a person could have seen in its copies. */
  async recall(
    negotiation: Negotiation,
    personId: string,
  ): Promise<(snapshot: Snapshot) => Snapshot> {
    const people = mergedPeople(
      peopleIn(await this.copiesOf(negotiation), negotiation.heading),
      await readSeenInDeleted(this.db, negotiation.id),
    );
    const insight = own(people, personId);
    return (snapshot) =>
      insight
        ? { ...snapshot, storedState: remembering(snapshot.storedState, personId, insight) }
        : snapshot;
  }

  /** The roles whose secrets these people could have seen at a workshop, or in another of its games with the same parties. */
  async rolesSeenBy(personIds: string[], workshopId: string, heading: Heading): Promise<string[]> {
    if (personIds.length === 0) return [];
    const theirIds = ({ people }: Knowledge): string[] =>
      Object.keys(people).filter((id) => personIds.some((other) => isSamePerson(id, other)));
    const tables = await this.db.negotiation.findMany({
      where: { workshopId: { in: await readGames(this.db, workshopId) } },
      select: { id: true, heading: true },
    });
    const { readable } = await withLatestEvents(this.db, tables);
    const visited = readable
      .filter((table) => hasSameParties(table.heading, heading))
      .flatMap(({ id, storedState: { knowledge } }) =>
        !knowledge || theirIds(knowledge).length > 0 ? id : [],
      );
    const insights = (await this.readAll(visited)).flatMap((table) =>
      theirIds(table.storedState.knowledge).map((id) => insightOf(table, id)),
    );
    return joined(...insights).sides;
  }

  /** Refuses a seat that would show a person a second side's secrets, beyond what the facilitator has given leave for. */
  async requireOwnSide(
    snapshot: Snapshot,
    person: Person,
    place: string,
    hasLeave = false,
  ): Promise<void> {
    if (place === OBSERVER) return;
    const { negotiation } = snapshot;
    const { heading, workshop } = negotiation;
    const refuse = (known: string): never => {
      throw new ParleyError(
        'forbidden',
        `Someone who could see what is private to ${seatName(heading, known)} can’t take the seat of ${seatName(heading, place)}. Ask the facilitator.`,
        'seat',
      );
    };
    if (workshop) {
      requireUnbarred(snapshot, person, place);
      const roles = await this.rolesSeenBy([person.id], workshop.id, heading);
      if (roles.length > 0 && !roles.includes(place)) refuse(roles[0]);
      return;
    }
    const together = hasLeave ? seatsTogetherWith(snapshot, person.id, place) : [];
    const refuseAnother = (sides: string[]): void => {
      const other = sides.find((side) => side !== place && !together.includes(side));
      if (other !== undefined) refuse(other);
    };
    for (const copy of await this.copiesOf(negotiation)) {
      const watched = { sides: sidesInSightOf(copy, person.id), partisan: false };
      const seen = joined(watched, insightOf(copy, person.id));
      const { sides } = insightIn(idsIn(heading), idsIn(copy.negotiation.heading), seen);
      refuseAnother(sides);
      if (together.length > 0) requireNobodyElsesInCopy(snapshot, copy, person, place);
    }
    refuseAnother(own(await readSeenInDeleted(this.db, negotiation.id), person.id)?.sides ?? []);
  }

  /** This negotiation's own refusals come first, since they say more. */
  async requireSeatable(
    snapshot: Snapshot,
    person: Person,
    place: string,
    hasLeave = false,
  ): Promise<void> {
    seat(snapshot, person, place, snapshot.latest.at, hasLeave);
    await this.requireOwnSide(snapshot, person, place, hasLeave);
  }

  /** Runs what stores the seating, while that person sits down nowhere else. */
  ifSeatable(
    negotiationId: string,
    person: Person,
    place: string,
    hasLeave: boolean,
    store: () => Promise<number>,
  ): Promise<number> {
    return this.turns.run(person.id, async () => {
      await this.requireSeatable(await this.eventLog.read(negotiationId), person, place, hasLeave);
      return store();
    });
  }

  /** For someone who sits down of their own accord. `hasLeave` is the facilitator's, to hold it beside other seats. */
  seat(
    negotiationId: string,
    person: Person,
    place: string,
    alongside: PendingEvent['alongside'],
    hasLeave = false,
  ): Promise<number> {
    return this.ifSeatable(negotiationId, person, place, hasLeave, () =>
      this.eventLog.append(negotiationId, {
        actor: person,
        decide: (snapshot, at) => seat(snapshot, person, place, at, hasLeave),
        alongside,
      }),
    );
  }

  /** Without any that have just been deleted, or are damaged. */
  private async readAll(ids: string[]): Promise<Snapshot[]> {
    const snapshots: (Snapshot | null)[] = [];
    for (const id of ids) snapshots.push(await this.eventLog.read(id).catch(nullIfRefused));
    return snapshots.filter((snapshot) => snapshot !== null);
  }
}
