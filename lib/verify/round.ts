// Parley's step 5 to step 10, for each round.
import { isDeepStrictEqual } from 'node:util';
import { own } from '../common/own-keys';
import { quote } from '../common/wording';
import { authorOf, isOwnPlan, proposalName } from '../fgp/proposals/names';
import { AT_BEST, WORTH_IMPROVING } from '../fgp/tolerances';
import type { Analysis, Demands, RoundSolver } from '../fgp/types';
import type { ShownProposal, ShownRound } from '../negotiation/types';
import { sum } from '../common/arithmetic';
import type { RecordFile } from '../records/record-file';
import type { Analysed } from './analysis';
import { checkClash, checkDeadlockClaims } from './deadlock';
import { type Narrowed, narrowedBy } from './demands';
import { ensureFeasible, type Shape, shapeOf, todaysPoint } from './space';
import { satisfactionOf, signOf, weightsIn } from './figures';
import { attempt, ensure, type NoteUnchecked } from './findings';
import { isPlanOf, KeptPlans, leewayOf } from './kept-plans';
import { checkOptimality } from './optimality';
import { certainBounds, rivalsFor, type Unseen } from './rivals';
import { checkPartySatisfactions, checkScores, score, type Scored } from './scored';
import { floorOf } from './sharing';
import { LP_TOLERANCE } from './tolerances';
import { checkSmallest, checkWayOut } from './way-out';

const ORDER = ['model-1', 'model-2', 'balanced', 'improved'];

/** Checks the mathematics of one version's rounds, taking their bounds, demands and priorities as given. */
export class RoundChecker {
  private readonly shape: Shape;
  private readonly noise: number;
  private readonly sameRanges: boolean;
  /** For each decision of a kept plan, and for its satisfactions. */
  private readonly leeway: number[];
  private readonly drift: number;
  /** These two only where acceptances are kept. */
  private readonly keptPlans?: KeptPlans;
  private before?: ShownRound;
  /** Most rounds have the demands of the round before. */
  private last?: { demands?: Demands; narrowed: Narrowed };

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
    this.shape = shapeOf(analysed);
    this.sameRanges = isDeepStrictEqual(JSON.parse(JSON.stringify(analysis.ranges)), statedRanges);
    this.leeway = analysed.problem.variables.map(({ name }) => leewayOf(statedRanges, name));
    this.drift = sum(
      yardsticks.flatMap((each) =>
        each.slopes.map((slope, j) => Math.abs(slope) * (this.leeway[j] ?? 0)),
      ),
    );
    if (record.keepAcceptances) this.keptPlans = new KeptPlans(statedRanges);
  }

  check(whole: ShownRound, noteUnchecked: NoteUnchecked): void {
    const ids = this.analysed.problem.parties.map(({ id }) => id);
    for (const plan of whole.proposals.filter(isOwnPlan)) {
      ensure(ids.includes(authorOf(plan.id)!), 'It holds a plan of no party.');
      this.checkProposal(plan, whole);
    }
    const sealed = whole.proposals.find(({ id }) => id === 'sealed');
    const round = {
      ...whole,
      proposals: whole.proposals.filter((proposal) => !isOwnPlan(proposal) && proposal !== sealed),
    };
    if (sealed) this.checkSealed(sealed, round, noteUnchecked);
    if (round.status === 'deadlock') this.checkDeadlock(round, noteUnchecked);
    else this.checkProposals(round, noteUnchecked);
    if (this.keptPlans) this.before = whole;
  }

  private narrowedIn({ demands }: ShownRound): Narrowed {
    if (!this.last || !isDeepStrictEqual(this.last.demands, demands))
      this.last = { demands, narrowed: narrowedBy(this.analysed, demands) };
    return this.last.narrowed;
  }

  /** That it is feasible and scored rightly. A party's own plan needn't keep to the bounds or the demands. */
  private checkProposal(proposal: ShownProposal, round: ShownRound): Scored {
    const { analysed } = this;
    const { problem } = analysed;
    const name = proposalName(proposal.id, problem.parties);
    const leeway = isPlanOf(this.before, proposal.point) ? this.leeway : undefined;
    if (isOwnPlan(proposal)) ensureFeasible(analysed, name, proposal.point);
    else ensureFeasible(this.narrowedIn(round), name, proposal.point, round.bounds, leeway);
    const scored = checkScores(analysed, proposal);
    if (round.method === 3)
      checkPartySatisfactions(analysed, weightsIn(problem, round.priorities), proposal);
    return scored;
  }

  /** No copy has the walk-aways. But a plan that gives every goal more would meet them too, and be fairer. */
  private checkSealed(plan: ShownProposal, round: ShownRound, noteUnchecked: NoteUnchecked): void {
    const { satisfactions } = this.checkProposal(plan, round);
    noteUnchecked('That the sealed plan meets the walk-aways, which no copy shows');
    if (!plan.proved || !this.analysed.isComplete) return;
    const better = round.proposals
      .map((rival) => score(this.analysed, rival))
      .find((rival) =>
        rival.satisfactions.every((mu, i) => mu > satisfactions[i] + WORTH_IMPROVING),
      );
    ensure(!better, `The sealed plan is not the fairest: ${better?.name} gives every party more.`);
  }

  private checkProposals(round: ShownRound, noteUnchecked: NoteUnchecked): void {
    const { analysed, solver, noise, shape, unseen } = this;
    const { problem } = analysed;
    const { proposals } = round;
    ensure(!round.deadlock, 'It describes a deadlock, but its status is not one.');
    ensure(
      (this.record.workshop?.hideAdvice ? proposals.length === 2 : proposals.length >= 3) &&
        proposals.every(({ id }, i) => id === ORDER[i]),
      'Its proposals are not Model I, Model II, Balanced and perhaps Improved.',
    );
    const stated = proposals.map((proposal) => this.checkProposal(proposal, round));

    if (!solver)
      return noteUnchecked(
        'The confidential parties’ satisfaction, the distances, and that each proposal is the best of its kind',
      );

    const floors = this.floorsIn(round);
    const fresh = rivalsFor(round, solver, {
      analysed,
      narrowed: this.narrowedIn(round),
      bounds: certainBounds(problem, round, unseen),
      floors,
    });
    const isWhole = unseen.bounds.size + unseen.demands.size === 0;
    this.keptPlans?.check(stated, isWhole ? fresh : []);
    const drift = stated.some(({ point }) => isPlanOf(this.before, point)) ? this.drift : 0;
    checkOptimality({
      round,
      stated,
      fresh,
      goalIds: problem.goals.map(({ id }) => id),
      weights: weightsIn(problem, round.priorities).overall,
      noise: noise + drift,
      drift,
      shape,
      floors,
      hidesWalkAways: !round.method && unseen.walkAways.size > 0,
      noteUnchecked,
    });

    const unconfirmed = (id: string): boolean =>
      !fresh.some((rival) => rival.id === id && rival.proved);
    if (!isWhole)
      noteUnchecked(
        `That the proposals keep to ${this.whatIsHidden()}, and are the best within them`,
      );
    else if (stated.some(({ id, proved }) => proved && id !== 'improved' && unconfirmed(id)))
      noteUnchecked(
        'That no better proposal exists: none was found, but the search proved nothing',
      );
  }

  private whatIsHidden(): string {
    return this.unseen.demands.size > 0 ? 'any hidden bounds and demands' : 'the hidden bounds';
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

  private checkDeadlock(round: ShownRound, noteUnchecked: NoteUnchecked): void {
    const { analysed, record } = this;
    const narrowed = this.narrowedIn(round);
    const unseen = [...this.unseen.bounds, ...this.unseen.demands];
    const members = checkDeadlockClaims(narrowed, round, unseen);
    if (round.deadlockParties!.clashing.some((id) => unseen.includes(id)))
      noteUnchecked(`That ${this.whatIsHidden()} really clash`);
    else checkClash(narrowed, members, noteUnchecked);

    // With private bounds, the exporter sees the way out for its own positions only.
    if (record.hiddenBounds.length > 0)
      return noteUnchecked('The way out of a deadlock, which is partly hidden');
    checkWayOut(analysed, round);
    const { bounds, demands } = round;
    const fresh = attempt(() => this.solver?.solve(bounds, { demands }))?.deadlock;
    const isChecked =
      fresh && this.sameRanges && checkSmallest(narrowed, analysed.analysis.ranges, round, fresh);
    if (!isChecked) noteUnchecked('That the way out of a deadlock is the smallest');
  }
}
