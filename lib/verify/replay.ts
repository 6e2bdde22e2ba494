// Follows the history to see where it leaves the negotiation. The rules are stated here afresh rather than taken from
// the server, so that a fault there is caught, and an old record is judged by the rules of its own version.
import { isDeepStrictEqual } from 'node:util';
import { planIdOf, proposalName } from '../fgp/proposals/names';
import type { Proposal } from '../fgp/types';
import type {
  Dissent,
  FiledEntry,
  NegotiationStatus,
  Shown,
  ShownAgreement,
  ShownRound,
} from '../negotiation/types';
import { quote } from '../common/wording';
import { type RecordFile, versionIn } from '../records/record-file';
import { Answers, checkDissent } from './answers';
import { ensure, type NoteUnchecked } from './findings';
import { type Entry, Places } from './places';
import { Seals } from './seals';
import { expanded } from '../problem/expanded';
import type { SingleParty } from '../problem/types';

/** Whoever runs the server, and can give a negotiation a new facilitator. */
const OPERATOR = 'operator';

const PARTYS_MOVES: FiledEntry['type'][] = [
  'set-bounds',
  'set-demands',
  'set-priorities',
  'set-walk-away',
  'propose',
  'accept',
  'object',
  'decide',
  'seal',
  'sealed-agreement',
  'withdraw',
];
const FROM_VERSION_3: FiledEntry['type'][] = ['name-changed', 'object', 'decide'];

export class Replay {
  /** The parties whose plan left the table with their automated counterpart, since the last round. */
  readonly plansGone = new Set<string>();
  private readonly seals: Seals;
  private readonly places: Places;
  private readonly answers: Answers;
  private status: NegotiationStatus = 'open';
  private agreement: Omit<ShownAgreement, keyof Shown> | null = null;
  private dissent: Dissent[] = [];
  private paused = false;
  private deadline: string | null = null;

  constructor(
    private readonly record: RecordFile,
    private readonly noteUnchecked: NoteUnchecked,
  ) {
    const parties = expanded(record.problem).parties.map(({ id }) => id);
    this.places = new Places(parties, record.history[0].actor);
    this.seals = new Seals(record, parties.length);
    this.answers = new Answers(Boolean(record.keepAcceptances));
  }

  /** `round` is the current one. If the entry makes another, `begin` follows. */
  apply(entry: FiledEntry, round: ShownRound): void {
    const { actor, seat, type } = entry;
    const { version, workshop } = this.record;
    const isAboutAccess =
      type === 'unseated' ||
      type === 'handed-over' ||
      (type === 'seated' && entry.place === 'observer');
    const isToTheWorkshop = type === 'announcement' && Boolean(workshop);
    ensure(
      this.status === 'open' || ((isAboutAccess || isToTheWorkshop) && version > 1),
      'It comes after the negotiation had ended.',
    );
    ensure(
      version > 2 || !(FROM_VERSION_3.includes(type) || 'beside' in entry),
      `A record of version ${version} has no such entry.`,
    );
    const held = this.places.heldBy(actor);
    ensure(
      seat === null ? held.length === 0 : held.includes(seat),
      `${quote(actor.name)} did not hold that seat at the time.`,
    );
    const party = seat === 'observer' ? null : seat;

    if (type === 'name-changed') return this.places.rename(entry);
    if (PARTYS_MOVES.includes(type) || (type === 'amended' && entry.objectiveOf !== undefined)) {
      ensure(party !== null, `${quote(actor.name)} held no party’s seat.`);
      return this.move(entry, party, round);
    }
    const ownRight =
      (type === 'message' && (party !== null || (seat !== null && version > 2))) ||
      (type === 'seated' && entry.person.id === actor.id) ||
      (type === 'unseated' && entry.person.id === actor.id && version > 1) ||
      (type === 'handed-over' && actor.id === OPERATOR);
    ensure(
      actor.id === this.places.facilitator.id || ownRight,
      `${quote(actor.name)} was not the facilitator.`,
    );
    if (type === 'started') this.start(entry);
    if (type === 'handed-over') this.places.handOver(entry);
    if (type === 'seated') this.seat(entry);
    if (type === 'unseated') this.unseat(entry, round);
    if (type === 'paused' || type === 'resumed') this.paused = type === 'paused';
    if (type === 'deadline') this.deadline = entry.deadline;
    if (type === 'closed') this.status = 'closed';
  }

  /** A new round, with the entry that made it. */
  begin(round: ShownRound, { type, at }: FiledEntry): void {
    const { ranges } = versionIn(this.record, round.version).analysis;
    this.answers.carryInto(round, ranges, type === 'amended');
    this.seals.standing.clear();
    this.plansGone.clear();
    if (type !== 'sealed-agreement') return;
    const plan = round.proposals.find(({ id }) => id === 'sealed');
    ensure(plan, 'It has no sealed plan.');
    for (const party of this.places.seats.keys()) this.answers.accept(party, plan);
    this.agree(round, plan, at);
  }

  /** That the record's own statement of where things stand is where the history leads. */
  checkEnd(): void {
    const { record, agreement, answers, places } = this;
    ensure(
      agreement || !record.agreement,
      'It states an agreement that the acceptances don’t support.',
    );
    const { fingerprint, dissent = [], ...stated } = record.agreement ?? {};
    ensure(
      isDeepStrictEqual(stated, agreement ?? {}),
      'The agreement is not the one that the parties accepted.',
    );
    checkDissent(dissent, this.dissent);
    ensure(
      record.facilitator.id === places.facilitator.id,
      '“facilitator” is not as the history leaves it.',
    );
    const { status, paused, deadline } = this;
    const reached = {
      status,
      acceptances: Object.fromEntries(
        [...answers.acceptances].map(([party, { id }]) => [party, id]),
      ),
      objections: answers.objections.size > 0 ? Object.fromEntries(answers.objections) : undefined,
      seats: Object.fromEntries(places.seats),
      observers: places.observers,
      paused,
      deadline,
    };
    const claimed = expanded(record.problem).parties.filter(({ id }) =>
      Object.hasOwn(record.acceptances, id),
    );
    for (const [key, value] of Object.entries(reached))
      ensure(
        isDeepStrictEqual(record[key as keyof RecordFile], value),
        `“${key}” is not as the history leaves it.${key === 'acceptances' ? answers.lapseAmong(claimed) : ''}`,
      );
  }

  private partiesIn(round: ShownRound): SingleParty[] {
    return expanded(versionIn(this.record, round.version).problem).parties;
  }

  private start({ rule, keepAcceptances }: Entry<'started'>): void {
    const { record } = this;
    ensure(
      record.version > 2 || !(rule || keepAcceptances),
      `A record of version ${record.version} has no rule for deciding, and keeps no acceptances.`,
    );
    ensure(
      isDeepStrictEqual(rule, record.rule),
      'The record’s rule for deciding is not the one that the negotiation began with.',
    );
    ensure(
      keepAcceptances === record.keepAcceptances,
      'It differs from the record on whether acceptances are kept.',
    );
  }

  private move(entry: FiledEntry, party: string, round: ShownRound): void {
    if (entry.type === 'withdraw') return this.withdraw(entry, party);
    const isLate = this.deadline !== null && Date.parse(entry.at) >= Date.parse(this.deadline);
    // The deadline ends the answers, and not the deciding on them.
    ensure(
      !this.paused && (!isLate || entry.type === 'decide'),
      'It was made during a pause, or after the deadline.',
    );
    if (entry.type === 'seal' || entry.type === 'sealed-agreement')
      this.seals.add(entry, party, round);
    if (entry.type === 'accept') this.accept(entry, party, round);
    if (entry.type === 'decide') this.decide(entry, party, round, isLate);
    if (entry.type !== 'object') return;
    ensure(
      entry.roundNumber === round.number,
      `It objects in round ${entry.roundNumber}, which was not the current one.`,
    );
    this.answers.object(party, entry.reason);
  }

  private withdraw({ seal, objection }: Entry<'withdraw'>, party: string): void {
    ensure(
      this.seals.standing.delete(party) === Boolean(seal),
      'It is wrong about whether it took a seal back.',
    );
    ensure(
      this.answers.objections.has(party) === Boolean(objection),
      'It is wrong about whether it took an objection back.',
    );
    this.answers.takeBack(party);
  }

  private chosenIn(round: ShownRound, entry: Entry<'accept' | 'decide'>): Proposal {
    const { roundNumber, proposal } = entry;
    const verb = entry.type === 'accept' ? 'accepts' : 'decides for';
    ensure(
      roundNumber === round.number,
      `It ${verb} a proposal of round ${roundNumber}, which was not the current one.`,
    );
    const chosen = round.proposals.find(({ id }) => id === proposal);
    ensure(
      chosen,
      `It ${verb} ${proposalName(proposal, this.partiesIn(round))}, which that round doesn’t have.`,
    );
    ensure(
      ![...this.plansGone].some((author) => planIdOf(author) === proposal),
      `It ${verb} a plan that had left the table.`,
    );
    return chosen;
  }

  private accept(entry: Entry<'accept'>, party: string, round: ShownRound): void {
    const chosen = this.chosenIn(round, entry);
    this.answers.accept(party, chosen);
    const against = this.answers.against(chosen.point, this.partiesIn(round));
    ensure(
      against.length === 0 || !entry.agreed,
      `It claims agreement, but not every party’s acceptance stood at that point.${this.answers.lapseAmong(against)}`,
    );
    ensure(entry.agreed || against.length > 0, 'It made an agreement, which is not recorded.');
    if (entry.agreed) this.agree(round, chosen, entry.at);
  }

  private decide(entry: Entry<'decide'>, party: string, round: ShownRound, isLate: boolean): void {
    const parties = this.partiesIn(round);
    ensure(
      parties.some(({ id, level }) => id === party && level === 'upper'),
      `Only the upper party can decide, and ${quote(party)} is not that.`,
    );
    const chosen = this.chosenIn(round, entry);
    const { rule = { type: 'unanimous' } } = this.record;
    this.answers.accept(party, chosen);
    this.answers.ensureRuleMet(rule, chosen.point, parties, isLate);
    this.agree(round, chosen, entry.at);
  }

  private agree(round: ShownRound, { id, point }: Proposal, at: string): void {
    this.status = 'agreed';
    this.agreement = { round: round.number, proposal: id, point, at };
    this.dissent = this.answers.dissentFrom(point, this.partiesIn(round));
  }

  private seat(entry: Entry<'seated'>): void {
    const { actor, person, beside } = entry;
    ensure(!beside || !this.record.workshop, 'At a workshop, nobody holds several seats.');
    this.places.seat(entry);
    if (beside && actor.id !== this.places.facilitator.id)
      this.noteUnchecked(
        `That the invitation which gave ${quote(person.name)} a further seat had the facilitator’s leave`,
      );
  }

  private unseat(entry: Entry<'unseated'>, round: ShownRound): void {
    const { place, person, tookPlan } = entry;
    const { answers } = this;
    this.places.unseat(entry);
    if (place === 'observer') return;
    // A person's objection stays with the seat, or else removing them would strike it from the agreement.
    const staysWithSeat = answers.objections.has(place) && !person.automated;
    if (this.status === 'open' && !staysWithSeat) answers.takeBack(place);
    this.seals.standing.delete(place);
    if (!tookPlan) return;
    const plan = planIdOf(place);
    ensure(
      person.automated && this.status === 'open' && round.proposals.some(({ id }) => id === plan),
      'It takes a plan from the table that was no automated counterpart’s to take.',
    );
    this.plansGone.add(place);
    for (const [party, { id }] of answers.acceptances) if (id === plan) answers.takeBack(party);
  }
}
