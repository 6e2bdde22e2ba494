// Follows the history to see where it leaves the negotiation. The rules are stated here afresh rather than taken from
// the server, so that a fault there is caught, and an old record is judged by the rules of its own version.
import { isDeepStrictEqual } from 'node:util';
import { PROPOSAL_NAMES } from '../fgp/names';
import { samePoint } from '../fgp/same-point';
import type { Proposal } from '../fgp/types';
import type {
  Agreement,
  HistoryEntry,
  NegotiationStatus,
  Person,
  Round,
} from '../negotiation/types';
import { quote } from '../common/wording';
import type { RecordFile } from '../records/record-file';
import { demand } from './findings';

type Entry<Type> = HistoryEntry & { type: Type };

const isSame = (a?: Person | null, b?: Person | null): boolean =>
  a?.id === b?.id && a?.automated === b?.automated;

export class Replay {
  private readonly seats: Map<string, Person | null>;
  private readonly acceptances = new Map<string, Proposal>();
  private observers: Person[] = [];
  private status: NegotiationStatus = 'open';
  private agreement: Agreement | null = null;
  private paused = false;
  private deadline: string | null = null;

  constructor(private readonly record: RecordFile) {
    this.seats = new Map(record.problem.parties.map(({ id }) => [id, null]));
  }

  /** `round` is the current one. */
  apply(entry: HistoryEntry, round: Round): void {
    const { actor, seat, type } = entry;
    demand(this.status === 'open', 'It comes after the negotiation had ended.');
    demand(seat === this.seatOf(actor), `${quote(actor.name)} did not hold that seat at the time.`);
    const party = seat === 'observer' ? null : seat;
    const facilitator = actor.id === this.record.facilitator.id;

    if (type === 'set-bounds' || type === 'accept' || type === 'withdraw') {
      demand(party !== null, `${quote(actor.name)} held no party’s seat.`);
      if (type === 'withdraw') return void this.acceptances.delete(party);
      const late = this.deadline !== null && Date.parse(entry.at) >= Date.parse(this.deadline);
      demand(!this.paused && !late, 'It was made during a pause, or after the deadline.');
      return type === 'accept' ? this.accept(entry, party, round) : this.acceptances.clear();
    }
    const ownRight =
      (type === 'message' && party !== null) || (type === 'seated' && entry.person.id === actor.id);
    demand(facilitator || ownRight, `${quote(actor.name)} was not the facilitator.`);
    if (type === 'seated') this.seat(entry);
    if (type === 'unseated') this.unseat(entry);
    if (type === 'paused' || type === 'resumed') this.paused = type === 'paused';
    if (type === 'deadline') this.deadline = entry.deadline;
    if (type === 'closed') this.status = 'closed';
  }

  /** That the record's own statement of where things stand is where the history leads. */
  checkEnd(): void {
    const { record, agreement } = this;
    demand(
      agreement || !record.agreement,
      'It states an agreement that the acceptances don’t support.',
    );
    demand(
      isDeepStrictEqual(record.agreement, agreement),
      'The agreement is not the one that the parties accepted.',
    );
    const acceptances = Object.fromEntries(
      [...this.acceptances].map(([party, { id }]) => [party, id]),
    );
    const { status, observers, paused, deadline } = this;
    const reached = {
      status,
      acceptances,
      seats: Object.fromEntries(this.seats),
      observers,
      paused,
      deadline,
    };
    for (const [key, value] of Object.entries(reached))
      demand(
        isDeepStrictEqual(record[key as keyof RecordFile], value),
        `“${key}” is not as the history leaves it.`,
      );
  }

  private seatOf(person: Person): string | null {
    const [party] = [...this.seats].find(([, holder]) => isSame(holder, person)) ?? [];
    return (
      party ?? (this.observers.some((observer) => isSame(observer, person)) ? 'observer' : null)
    );
  }

  private accept(
    { roundNumber, proposal, agreed, at }: Entry<'accept'>,
    party: string,
    round: Round,
  ): void {
    demand(
      roundNumber === round.number,
      `It accepts a proposal of round ${roundNumber}, which was not the current one.`,
    );
    const chosen = round.proposals.find(({ id }) => id === proposal);
    demand(chosen, `It accepts ${PROPOSAL_NAMES[proposal]}, which that round doesn’t have.`);
    this.acceptances.set(party, chosen);
    const atThisPoint = [...this.acceptances.values()].filter(({ point }) =>
      samePoint(point, chosen.point),
    );
    const unanimous = atThisPoint.length === this.seats.size;
    demand(
      unanimous || !agreed,
      'It claims agreement, but not every party’s acceptance stood at that point.',
    );
    demand(agreed || !unanimous, 'It made an agreement, which is not recorded.');
    if (!agreed) return;
    this.status = 'agreed';
    this.agreement = { round: round.number, proposal, point: chosen.point, at };
  }

  private seat({ place, person }: Entry<'seated' | 'unseated'>): void {
    const held = this.seatOf(person);
    demand(
      held === null || (held === 'observer' && place !== held),
      `${quote(person.name)} already had a seat.`,
    );
    if (place === 'observer') return void this.observers.push(person);
    demand(this.seats.get(place) === null, `${quote(place)} was not an empty seat.`);
    this.seats.set(place, person);
    this.observers = this.observers.filter(({ id }) => id !== person.id);
  }

  private unseat({ place, person }: Entry<'seated' | 'unseated'>): void {
    demand(this.seatOf(person) === place, `${quote(person.name)} was not in that seat.`);
    this.observers = this.observers.filter(({ id }) => id !== person.id);
    if (place === 'observer') return;
    this.seats.set(place, null);
    this.acceptances.delete(place);
  }
}
