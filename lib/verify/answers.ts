// Which acceptances and objections stand, and whether they let the upper party decide.
import { isDeepStrictEqual } from 'node:util';
import { sum } from '../common/arithmetic';
import { list, quote } from '../common/wording';
import type { Analysis, Proposal } from '../fgp/types';
import type { DecisionRule, Dissent, ShownRound } from '../negotiation/types';
import type { Point, SingleParty } from '../problem/types';
import { ensure, figure } from './findings';
import { decisionApart } from './kept-plans';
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

/** To three decimals or more, a rounded third or sixth stands for that fraction: 0.667 is two thirds. */
function shareIn({ share }: { share: number }): number {
  const decimals = String(share).length - '0.'.length;
  const fraction = [1 / 6, 1 / 3, 2 / 3, 5 / 6].find(
    (each) => decimals >= 3 && each.toFixed(decimals) === String(share),
  );
  return fraction ?? share;
}

export class Answers {
  readonly acceptances = new Map<string, Proposal>();
  /** Each with its reason. */
  readonly objections = new Map<string, string>();
  /** For parties that haven't answered since. It only explains a failure. */
  private readonly lapses = new Map<string, string>();
  private roundNumber = 0;
  /** By party, the round of its last acceptance. */
  private readonly acceptedIn = new Map<string, number>();
  /** Where acceptances are kept: the present plans, each with the round since which it has been on the table. */
  private plans: { point: Point; since: number }[] = [];

  constructor(private readonly areKept: boolean) {}

  accept(party: string, plan: Proposal): void {
    this.takeBack(party);
    this.acceptances.set(party, plan);
    this.acceptedIn.set(party, this.roundNumber);
  }

  object(party: string, reason: string): void {
    this.takeBack(party);
    this.objections.set(party, reason);
  }

  takeBack(party: string): void {
    for (const answers of [this.acceptances, this.objections, this.lapses]) answers.delete(party);
  }

  /** A kept acceptance is of the proposal of the same name if that has its plan, or else of the first that has. */
  carryInto(
    { number, proposals }: ShownRound,
    ranges: Analysis['ranges'],
    isAmendment: boolean,
  ): void {
    this.roundNumber = number;
    if (this.areKept)
      this.plans = proposals.map(({ point }) => {
        const forms = this.plans.filter((was) => !decisionApart(was.point, point, ranges));
        return { point, since: Math.min(number, ...forms.map(({ since }) => since)) };
      });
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
    ensure(
      rule.type !== 'unanimous',
      'Nobody can decide where the rule asks for every party’s acceptance.',
    );
    if (rule.type === 'consult') {
      const silent = parties.filter(({ id }) => !this.hasAnswered(id, point));
      return ensure(
        isLate || silent.length === 0,
        `The rule was not met: ${namesOf(silent)} had neither accepted nor objected since that plan came, and no deadline had passed.${this.lapseAmong(silent)}`,
      );
    }
    const against = this.against(point, parties);
    const share = shareIn(rule);
    const all = sum(parties.map(votesOf));
    const given = sum(parties.filter((party) => !against.includes(party)).map(votesOf));
    ensure(
      given > 0 && given >= (share - QUORUM_TOLERANCE) * all,
      `The quorum was not met: that plan had ${figure(given)} of ${figure(all)} votes, and needed ${figure(share * all)}.${this.lapseAmong(against)}`,
    );
  }

  /** An acceptance that was kept is no answer to a plan that came after it. */
  private hasAnswered(party: string, point: Point): boolean {
    if (!this.acceptances.has(party)) return this.objections.has(party);
    const plan = this.plans.find((each) => isDeepStrictEqual(each.point, point));
    return this.acceptedIn.get(party)! >= (plan?.since ?? this.roundNumber);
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
