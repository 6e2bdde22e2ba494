// Parley's step 5 to step 10, for each round. The solver is asked only for rivals, which are then checked and scored here.
import { isDeepStrictEqual } from 'node:util';
import { own } from '../common/own-keys';
import { quote } from '../common/wording';
import { authorOf, isOwnPlan } from '../fgp/proposals/names';
import { AT_BEST, WORTH_IMPROVING } from '../fgp/tolerances';
import type { Analysis, Proposal, RoundSolver } from '../fgp/types';
import type { ShownRound } from '../negotiation/types';
import { sum } from '../common/arithmetic';
import type { Bounds, Interval } from '../problem/types';
import type { RecordFile } from '../records/record-file';
import type { Analysed } from './analysis';
import { checkClash, checkDeadlockClaims, checkSmallest, checkWayOut } from './deadlock';
import { breachAt, isConvexProblem } from './space';
import { floorOf, satisfactionOf, signOf, todaysPoint } from './figures';
import { attempt, ensure, type NoteUnchecked, listed, namesOf } from './findings';
import { checkOptimality } from './optimality';
import { checkProposal, score } from './scored';
import { LP_TOLERANCE, RIVAL_TOLERANCE } from './tolerances';

const ORDER = ['model-1', 'model-2', 'balanced', 'improved'];

/** The hidden parties that have set bounds or a walk-away so far. Until one has, nothing is missing. */
export interface Unseen {
  bounds: Set<string>;
  walkAways: Set<string>;
}

/** Checks the mathematics of one version's rounds, taking their bounds as given. */
export class RoundChecker {
  private readonly convex: boolean;
  private readonly noise: number;
  private readonly sameRanges: boolean;

  constructor(
    private readonly record: RecordFile,
    private readonly analysed: Analysed,
    /** A copy that lacks an objective has none. */
    private readonly solver: RoundSolver | undefined,
    private readonly unseen: Unseen,
    statedRanges: Analysis['ranges'],
  ) {
    const { analysis, scaling, yardsticks } = analysed;
    const slopes = yardsticks.flatMap((each) =>
      each.slopes.map((slope, j) => slope * scaling.unit[j]),
    );
    this.noise = LP_TOLERANCE * sum(slopes.map(Math.abs));
    this.convex = isConvexProblem(analysed);
    this.sameRanges = isDeepStrictEqual(JSON.parse(JSON.stringify(analysis.ranges)), statedRanges);
  }

  check(whole: ShownRound, noteUnchecked: NoteUnchecked): void {
    const ids = this.analysed.problem.parties.map(({ id }) => id);
    for (const plan of whole.proposals.filter(isOwnPlan)) {
      ensure(ids.includes(authorOf(plan.id)!), 'It holds a plan of no party.');
      checkProposal(this.analysed, plan, {});
    }
    const sealed = whole.proposals.find(({ id }) => id === 'sealed');
    const round = {
      ...whole,
      // With a `method`, today's outcomes are its only floors.
      ...(whole.method && { meetsWalkAways: whole.meetsToday }),
      proposals: whole.proposals.filter((proposal) => !isOwnPlan(proposal) && proposal !== sealed),
    };
    if (sealed) this.checkSealed(sealed, round, noteUnchecked);
    if (round.status === 'deadlock') this.checkDeadlock(round, noteUnchecked);
    else this.checkProposals(round, noteUnchecked);
  }

  /** No copy has the walk-aways. But a plan that gives every party more would meet them too, and be fairer. */
  private checkSealed(
    plan: Proposal,
    { bounds, proposals }: ShownRound,
    noteUnchecked: NoteUnchecked,
  ): void {
    const { satisfactions } = checkProposal(this.analysed, plan, bounds);
    noteUnchecked('That the sealed plan meets the walk-aways, which no copy shows');
    if (!plan.proved || !this.analysed.isComplete) return;
    const better = proposals
      .map((rival) => score(this.analysed, rival))
      .find((rival) =>
        rival.satisfactions.every((mu, i) => mu > satisfactions[i] + WORTH_IMPROVING),
      );
    ensure(!better, `The sealed plan is not the fairest: ${better?.name} gives every party more.`);
  }

  private checkProposals(round: ShownRound, noteUnchecked: NoteUnchecked): void {
    const { analysed, solver, noise, convex } = this;
    const { proposals } = round;
    ensure(!round.deadlock, 'It describes a deadlock, but its status is not one.');
    ensure(
      (this.record.workshop?.hideAdvice ? proposals.length === 2 : proposals.length >= 3) &&
        proposals.every(({ id }, i) => id === ORDER[i]),
      'Its proposals are not Model I, Model II, Balanced and perhaps Improved.',
    );
    const stated = proposals.map((proposal) => checkProposal(analysed, proposal, round.bounds));

    if (!solver)
      return noteUnchecked(
        'The confidential parties’ satisfaction, the distances, and that each proposal is the best of its kind',
      );

    const bounds = this.certainBounds(round);
    const { walkAways } = round;
    const names = namesOf(analysed.problem);
    const fresh = (attempt(() => solver.solve(bounds, { walkAways }))?.proposals ?? [])
      .filter(
        ({ point }) =>
          !breachAt(analysed, listed('A rival', point, names), bounds, RIVAL_TOLERANCE),
      )
      .map((proposal) => score(analysed, proposal));
    checkOptimality({
      round,
      stated,
      fresh,
      goalIds: analysed.problem.goals.map(({ id }) => id),
      noise,
      convex,
      floors: this.floorsIn(round),
      hidesWalkAways: !round.method && this.unseen.walkAways.size > 0,
      noteUnchecked,
    });

    const unconfirmed = (id: string): boolean =>
      !fresh.some((rival) => rival.id === id && rival.proved);
    if (this.unseen.bounds.size > 0)
      noteUnchecked('That the proposals keep to the hidden bounds, and are the best within them');
    else if (stated.some(({ id, proved }) => proved && id !== 'improved' && unconfirmed(id)))
      noteUnchecked(
        'That no better proposal exists: none was found, but the search proved nothing',
      );
  }

  private floorsIn({ method, walkAways = {} }: ShownRound): number[] {
    const today = todaysPoint(this.analysed.problem);
    return this.analysed.yardsticks.map((yardstick) => {
      const { goal, stated } = yardstick;
      // A hidden walk-away takes the place of today's outcome, which then says nothing.
      if (!method && this.unseen.walkAways.has(goal.party)) return -Infinity;
      const walkAway = own(walkAways, goal.id);
      const { best, proved, gap = proved ? 0 : Infinity } = stated;
      const most = satisfactionOf(yardstick, best + signOf(goal) * gap) + AT_BEST;
      ensure(
        walkAway === undefined || satisfactionOf(yardstick, walkAway) <= most,
        `The walk-away of ${quote(goal.name)} is beyond the best that any plan gives it.`,
      );
      return floorOf(yardstick, walkAway, today);
    });
  }

  /** Hidden bounds admit every proposal, so they admit everything between the proposals too. */
  private certainBounds({ bounds, proposals }: ShownRound): Bounds {
    const hidden = this.analysed.problem.variables.filter(({ owner }) =>
      this.unseen.bounds.has(owner),
    );
    const spans = hidden.map(({ name }): [string, Interval] => {
      const values = proposals.map(({ point }) => own(point, name)!);
      return [name, [Math.min(...values), Math.max(...values)]];
    });
    return { ...bounds, ...Object.fromEntries(spans) };
  }

  private checkDeadlock(round: ShownRound, noteUnchecked: NoteUnchecked): void {
    const { analysed, record } = this;
    const unseen = this.unseen.bounds;
    const members = checkDeadlockClaims(analysed, round, [...unseen]);
    const { bounds } = round;
    const deadlock = round.deadlock!;
    if (round.deadlockParties!.clashing.some((id) => unseen.has(id)))
      noteUnchecked('That the hidden bounds really clash');
    else checkClash(analysed, members, noteUnchecked);

    // With private bounds, the exporter sees the way out for its own variables only.
    if (record.hiddenBounds.length > 0)
      return noteUnchecked('The way out of a deadlock, which is partly hidden');
    checkWayOut(analysed, bounds, deadlock);
    const fresh = attempt(() => this.solver?.solve(bounds))?.deadlock;
    if (fresh && this.sameRanges)
      checkSmallest(analysed, analysed.analysis.ranges, bounds, deadlock, fresh);
    else noteUnchecked('That the way out of a deadlock is the smallest');
  }
}
