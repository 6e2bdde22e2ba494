// Who held which place, as the history is followed.
import { quote } from '../common/wording';
import type { FiledEntry, Person } from '../negotiation/types';
import { ensure, sameSet } from './findings';

export type Entry<Type> = FiledEntry & { type: Type };

const isSame = (a?: Person | null, b?: Person | null): boolean =>
  a?.id === b?.id && a?.automated === b?.automated;

export class Places {
  readonly seats: Map<string, Person | null>;
  observers: Person[] = [];

  constructor(
    parties: string[],
    public facilitator: Person,
  ) {
    this.seats = new Map(parties.map((id) => [id, null]));
  }

  /** Parties' ids, or `observer`, or none. */
  heldBy(person: Person): string[] {
    if (this.observers.some((observer) => isSame(observer, person))) return ['observer'];
    return [...this.seats].flatMap(([party, holder]) => (isSame(holder, person) ? party : []));
  }

  seat({ place, person, beside }: Entry<'seated'>): void {
    const held = this.heldBy(person);
    const name = quote(person.name);
    if (place === 'observer') {
      ensure(held.length === 0, `${name} already had a seat.`);
      return void this.observers.push(person);
    }
    const others = held.filter((each) => each !== 'observer');
    ensure(
      beside || others.length === 0,
      `${name} already had a seat, and had no leave from the facilitator to hold another.`,
    );
    ensure(sameSet(beside ?? [], others), `It is wrong about the other seats that ${name} held.`);
    ensure(this.seats.get(place) === null, `${quote(place)} was not an empty seat.`);
    this.seats.set(place, person);
    this.observers = this.observers.filter(({ id }) => id !== person.id);
  }

  unseat({ place, person }: Entry<'unseated'>): void {
    ensure(this.heldBy(person).includes(place), `${quote(person.name)} was not in that seat.`);
    this.observers = this.observers.filter(({ id }) => id !== person.id);
    if (place !== 'observer') this.seats.set(place, null);
  }

  rename({ actor, from }: Entry<'name-changed'>): void {
    const members = [this.facilitator, ...this.seats.values(), ...this.observers];
    ensure(
      members.some((member) => isSame(member, actor) && member?.name === from),
      `${quote(actor.name)} was not a member called ${quote(from)}.`,
    );
    const renamed = (member: Person): Person => (isSame(member, actor) ? actor : member);
    for (const [party, holder] of this.seats) this.seats.set(party, holder && renamed(holder));
    this.observers = this.observers.map(renamed);
    this.facilitator = renamed(this.facilitator);
  }

  handOver({ person, from }: Entry<'handed-over'>): void {
    ensure(from.id === this.facilitator.id, `${quote(from.name)} was not the facilitator.`);
    if (this.heldBy(from).length === 0) this.observers.push(from);
    this.facilitator = person;
  }
}
