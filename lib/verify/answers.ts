// Which acceptances and objections stand, and whether they let the upper party decide.
import { isDeepStrictEqual } from 'node:util';
import { sum } from '../common/arithmetic';
import { list, quote } from '../common/wording';
import type { Proposal } from '../fgp/types';
import type { DecisionRule, Dissent, ShownRound } from '../negotiation/types';
import type { Point, SingleParty } from '../problem/types';
import { ensure, figure } from './findings';
import { QUORUM_TOLERANCE } from './tolerances';

/** Why an acceptance doesn't stand in a later round. */
const LAPSES = {
  notKept: 'acceptances are not kept in this negotiation',
  amended: 'the problem was amended',
  planGone: 'a later round lacked that very plan',
};

const votesOf = ({ votes, weight = 1 }: SingleParty): number => votes ?? weight;
const namesOf = (parties: SingleParty[]): string =>
  list(parties.map(({ id, name = id }) => quote(name)));

export class Answers {
  readonly acceptances = new Map<string, Proposal>();
  /** Each with its reason. */
  readonly objections = new Map<string, string>();
  /** For parties that haven't answered since. It only explains a failure. */
  private readonly lapses = new Map<string, string>();

  constructor(private readonly areKept: boolean) {}

  accept(party: string, plan: Proposal): void {
    this.takeBack(party);
    this.acceptances.set(party, plan);
  }

  object(party: string, reason: string): void {
    this.takeBack(party);
    this.objections.set(party, reason);
  }

  takeBack(party: string): void {
    for (const answers of [this.acceptances, this.objections, this.lapses]) answers.delete(party);
  }

  /** A kept acceptance is of the proposal of the same name if that has its plan, or else of the first that has. */
  carryInto({ proposals }: ShownRound, isAmendment: boolean): void {
    this.objections.clear();
    const cause = !this.areKept ? 'notKept' : isAmendment ? 'amended' : 'planGone';
    for (const [party, { id, point }] of this.acceptances) {
      const same = proposals.filter(
        (each) => cause === 'planGone' && isDeepStrictEqual(each.point, point),
      );
      const successor = same.find((each) => each.id === id) ?? same.at(0);
      if (successor) this.acceptances.set(party, successor);
      else {
        this.acceptances.delete(party);
        this.lapses.set(party, LAPSES[cause]);
      }
    }
  }

  /** Those who have not accepted this very point. */
  against(point: Point, parties: SingleParty[]): SingleParty[] {
    return parties.filter(({ id }) => !isDeepStrictEqual(this.acceptances.get(id)?.point, point));
  }

  dissentFrom(point: Point, parties: SingleParty[]): Dissent[] {
    return this.against(point, parties).map(({ id: party }) => {
      const reason = this.objections.get(party);
      return reason === undefined ? { party } : { party, reason };
    });
  }

  /** A sentence to add to a failure, if one of these parties had an acceptance that lapsed. */
  lapseAmong(parties: SingleParty[]): string {
    const party = parties.find(({ id }) => this.lapses.has(id));
    if (!party) return '';
    return ` The acceptance of ${namesOf([party])} had lapsed, since ${this.lapses.get(party.id)}.`;
  }

  /** `parties` are those of the version in force, and the upper party's own acceptance is already counted. */
  ensureRuleMet(rule: DecisionRule, point: Point, parties: SingleParty[], isLate: boolean): void {
    const against = this.against(point, parties);
    if (rule.type === 'unanimous')
      return ensure(
        against.length === 0 && !isLate,
        `The rule was not met: it asks for every party’s acceptance in time.${this.lapseAmong(against)}`,
      );
    if (rule.type === 'consult') {
      const silent = parties.filter(
        ({ id }) => !this.acceptances.has(id) && !this.objections.has(id),
      );
      return ensure(
        isLate || silent.length === 0,
        `The rule was not met: ${namesOf(silent)} had neither accepted nor objected, and no deadline had passed.${this.lapseAmong(silent)}`,
      );
    }
    const all = sum(parties.map(votesOf));
    const given = sum(parties.filter((party) => !against.includes(party)).map(votesOf));
    ensure(
      given >= (rule.share - QUORUM_TOLERANCE) * all,
      `The quorum was not met: that plan had ${figure(given)} of ${figure(all)} votes, and needed ${figure(rule.share * all)}.${this.lapseAmong(against)}`,
    );
  }
}

/** Names the first party on which the agreement's dissent differs from what the history gives. */
export function checkDissent(stated: Dissent[], worked: Dissent[]): void {
  for (const { party, reason } of worked) {
    const found = stated.find((each) => each.party === party);
    ensure(found, `Its dissent leaves out ${quote(party)}, which had not accepted that plan.`);
    ensure(found.reason === reason, `Its dissent misquotes the reason of ${quote(party)}.`);
  }
  for (const { party } of stated)
    ensure(
      worked.some((each) => each.party === party),
      `Its dissent names ${quote(party)}, which did not dissent.`,
    );
  ensure(isDeepStrictEqual(stated, worked), 'Its dissent doesn’t list each party once, in order.');
}
