// Follows the history to see where it leaves the negotiation. The rules are stated here afresh rather than taken from
// the server, so that a fault there is caught, and an old record is judged by the rules of its own version.
import { isDeepStrictEqual } from 'node:util';
import { planIdOf, proposalName } from '../fgp/proposals/names';
import type { Proposal } from '../fgp/types';
import type {
  FiledEntry,
  NegotiationStatus,
  Person,
  Shown,
  ShownAgreement,
  ShownRound,
} from '../negotiation/types';
import { quote } from '../common/wording';
import type { RecordFile } from '../records/record-file';
import { ensure } from './findings';
import { expanded } from '../problem/expanded';

type Entry<Type> = FiledEntry & { type: Type };

/** Whoever runs the server, and can give a negotiation a new facilitator. */
const OPERATOR = 'operator';

const SEALED_TRIES = 3;
const PARTYS_MOVES: FiledEntry['type'][] = [
  'set-bounds',
  'set-demands',
  'set-priorities',
  'set-walk-away',
  'propose',
  'accept',
  'seal',
  'sealed-agreement',
  'withdraw',
];

const isSame = (a?: Person | null, b?: Person | null): boolean =>
  a?.id === b?.id && a?.automated === b?.automated;

export class Replay {
  /** The parties whose plan left the table with their automated counterpart, since the last round. */
  readonly plansGone = new Set<string>();
  private readonly sealed = new Set<string>();
  private triesLeft = SEALED_TRIES;
  private readonly seats: Map<string, Person | null>;
  private readonly acceptances = new Map<string, Proposal>();
  private observers: Person[] = [];
  private status: NegotiationStatus = 'open';
  private agreement: Omit<ShownAgreement, keyof Shown> | null = null;
  private paused = false;
  private deadline: string | null = null;
  private facilitator: Person;

  constructor(private readonly record: RecordFile) {
    this.seats = new Map(expanded(record.problem).parties.map(({ id }) => [id, null]));
    this.facilitator = record.history[0].actor;
  }

  /** `round` is the current one. */
  apply(entry: FiledEntry, round: ShownRound): void {
    const { actor, seat, type } = entry;
    const isAboutAccess =
      type === 'unseated' ||
      type === 'handed-over' ||
      (type === 'seated' && entry.place === 'observer');
    const isToTheWorkshop = type === 'announcement' && Boolean(this.record.workshop);
    ensure(
      this.status === 'open' || ((isAboutAccess || isToTheWorkshop) && this.record.version > 1),
      'It comes after the negotiation had ended.',
    );
    ensure(seat === this.seatOf(actor), `${quote(actor.name)} did not hold that seat at the time.`);
    const party = seat === 'observer' ? null : seat;
    const facilitator = actor.id === this.facilitator.id;

    if (type === 'name-changed') return this.rename(entry);
    if (PARTYS_MOVES.includes(type) || (type === 'amended' && entry.objectiveOf !== undefined)) {
      ensure(party !== null, `${quote(actor.name)} held no party’s seat.`);
      if (type === 'withdraw') return this.withdraw(entry, party);
      const late = this.deadline !== null && Date.parse(entry.at) >= Date.parse(this.deadline);
      ensure(!this.paused && !late, 'It was made during a pause, or after the deadline.');
      if (type === 'seal' || type === 'sealed-agreement') return this.seal(entry, party, round);
      return type === 'accept' ? this.accept(entry, party, round) : this.beginRound();
    }
    const ownRight =
      (type === 'message' && party !== null) ||
      (type === 'seated' && entry.person.id === actor.id) ||
      (type === 'unseated' && entry.person.id === actor.id && this.record.version > 1) ||
      (type === 'handed-over' && actor.id === OPERATOR);
    ensure(facilitator || ownRight, `${quote(actor.name)} was not the facilitator.`);
    if (type === 'amended' || type === 'set-aside') this.beginRound();
    if (type === 'handed-over') this.handOver(entry);
    if (type === 'seated') this.seat(entry);
    if (type === 'unseated') this.unseat(entry, round);
    if (type === 'paused' || type === 'resumed') this.paused = type === 'paused';
    if (type === 'deadline') this.deadline = entry.deadline;
    if (type === 'closed') this.status = 'closed';
  }

  /** That the record's own statement of where things stand is where the history leads. */
  checkEnd(): void {
    const { record, agreement } = this;
    ensure(
      agreement || !record.agreement,
      'It states an agreement that the acceptances don’t support.',
    );
    const { fingerprint, ...stated } = record.agreement ?? {};
    ensure(
      isDeepStrictEqual(stated, agreement ?? {}),
      'The agreement is not the one that the parties accepted.',
    );
    const acceptances = Object.fromEntries(
      [...this.acceptances].map(([party, { id }]) => [party, id]),
    );
    ensure(
      record.facilitator.id === this.facilitator.id,
      '“facilitator” is not as the history leaves it.',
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
      ensure(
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

  private beginRound(): void {
    this.acceptances.clear();
    this.sealed.clear();
    this.plansGone.clear();
  }

  private withdraw({ seal }: Entry<'withdraw'>, party: string): void {
    ensure(
      this.sealed.delete(party) === Boolean(seal),
      'It is wrong about whether it took a seal back.',
    );
    this.acceptances.delete(party);
  }

  private seal(entry: Entry<'seal' | 'sealed-agreement'>, party: string, round: ShownRound): void {
    const { version, workshop, rounds } = this.record;
    ensure(version > 2 && !workshop?.hideAdvice, 'This negotiation had no sealed settlements.');
    ensure(this.triesLeft > 0, 'Every try at a sealed settlement had been used.');
    ensure(round.status !== 'deadlock', 'It seals in a deadlock.');
    this.sealed.add(party);
    const isLast = this.sealed.size === this.seats.size;
    if (entry.type === 'seal') {
      ensure(
        entry.roundNumber === round.number,
        `It seals in round ${entry.roundNumber}, which was not the current one.`,
      );
      ensure(isLast || !entry.failed, 'It claims a try, but not every party’s seal stood.');
      ensure(
        entry.failed || !isLast,
        'It was the last seal, and what came of that is not recorded.',
      );
      if (!isLast) return;
      this.triesLeft--;
      return this.sealed.clear();
    }
    ensure(isLast, 'It claims a sealed agreement, but not every party’s seal stood.');
    const plan = rounds[round.number + 1]?.proposals.find(({ id }) => id === 'sealed');
    ensure(plan, 'Its round has no sealed plan.');
    for (const each of this.seats.keys()) this.acceptances.set(each, plan);
    this.status = 'agreed';
    this.agreement = {
      round: round.number + 1,
      proposal: plan.id,
      point: plan.point,
      at: entry.at,
    };
  }

  private accept(
    { roundNumber, proposal, agreed, at }: Entry<'accept'>,
    party: string,
    round: ShownRound,
  ): void {
    ensure(
      roundNumber === round.number,
      `It accepts a proposal of round ${roundNumber}, which was not the current one.`,
    );
    const chosen = round.proposals.find(({ id }) => id === proposal);
    ensure(
      chosen,
      `It accepts ${proposalName(proposal, expanded(this.record.problem).parties)}, which that round doesn’t have.`,
    );
    ensure(
      ![...this.plansGone].some((author) => planIdOf(author) === proposal),
      'It accepts a plan that had left the table.',
    );
    this.acceptances.set(party, chosen);
    const atThisPoint = [...this.acceptances.values()].filter(({ point }) =>
      isDeepStrictEqual(point, chosen.point),
    );
    const unanimous = atThisPoint.length === this.seats.size;
    ensure(
      unanimous || !agreed,
      'It claims agreement, but not every party’s acceptance stood at that point.',
    );
    ensure(agreed || !unanimous, 'It made an agreement, which is not recorded.');
    if (!agreed) return;
    this.status = 'agreed';
    this.agreement = { round: round.number, proposal, point: chosen.point, at };
  }

  private seat({ place, person }: Entry<'seated' | 'unseated'>): void {
    const held = this.seatOf(person);
    ensure(
      held === null || (held === 'observer' && place !== held),
      `${quote(person.name)} already had a seat.`,
    );
    if (place === 'observer') return void this.observers.push(person);
    ensure(this.seats.get(place) === null, `${quote(place)} was not an empty seat.`);
    this.seats.set(place, person);
    this.observers = this.observers.filter(({ id }) => id !== person.id);
  }

  private rename({ actor, from }: Entry<'name-changed'>): void {
    ensure(this.record.version > 2, 'A record of this version has no changes of name.');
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

  private handOver({ person, from }: Entry<'handed-over'>): void {
    ensure(from.id === this.facilitator.id, `${quote(from.name)} was not the facilitator.`);
    if (this.seatOf(from) === null) this.observers.push(from);
    this.facilitator = person;
  }

  private unseat({ place, person, tookPlan }: Entry<'unseated'>, round: ShownRound): void {
    ensure(this.seatOf(person) === place, `${quote(person.name)} was not in that seat.`);
    this.observers = this.observers.filter(({ id }) => id !== person.id);
    if (place === 'observer') return;
    this.seats.set(place, null);
    if (this.status === 'open') this.acceptances.delete(place);
    this.sealed.delete(place);
    if (!tookPlan) return;
    const plan = planIdOf(place);
    ensure(
      person.automated && this.status === 'open' && round.proposals.some(({ id }) => id === plan),
      'It takes a plan from the table that was no automated counterpart’s to take.',
    );
    this.plansGone.add(place);
    for (const [party, { id }] of this.acceptances) if (id === plan) this.acceptances.delete(party);
  }
}
