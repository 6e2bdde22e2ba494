// What a private trial may be solved with. Every party's worst, and so every scale, comes from the others' ideals, so
// it isn't enough to strike a hidden goal out of the answer: the problem is analysed afresh without it.
import { LRUCache } from 'lru-cache';
import { hashToken } from '../../auth/tokens';
import type { ByGoal, ByParty, Proposal } from '../../fgp/types';
import type { PlanCheck, ScoredPlan } from '../../fgp/proposals/own-plans';
import type { KnownStudy, Negotiation, Study } from '../model';
import type { People, Solver } from '../solver';
import type {
  LeftOut,
  Preview,
  Shown,
  ShownAskCost,
  ShownFrontier,
  ShownHoldingBack,
  ShownPlanCheck,
  ShownRound,
  ShownWhy,
  TrialPlan,
  TrialProposal,
} from '../types';
import { visibilityIn } from './view';
import type { Viewer, Visibility } from './visibility';
import { goalsIn } from '../../problem/goals';
import type { Demand } from '../../problem/types';
import { shownDemand, shownDemandSide } from './demands';
import { show } from './field-rules';
import type { Frontier, HoldingBack } from '../../fgp/advice/types';
import type { AskCost } from '../../fgp/advice/ask-cost';
import type { Way, Why } from '../../fgp/advice/why/types';
import { onlyFor, PlanFilter, shownFrontier } from './plans';
import type { Round } from '../kept';
import { shownRound } from './rounds';
import { expanded } from '../../problem/expanded';

const CACHED_CHARACTERS = 40_000_000;

export class Trials {
  /** By study and the parties left out. */
  private readonly partial = new LRUCache<string, Promise<KnownStudy>>({
    max: 200,
    maxSize: CACHED_CHARACTERS,
  });

  constructor(private readonly solver: Pick<Solver, 'analyseWithout'>) {}

  /** The problem and its analysis as this viewer may know them. With no `version`, the present one. */
  async studyFor(
    negotiation: Negotiation,
    viewer: Viewer,
    people: People,
    version = negotiation.versions.length - 1,
  ): Promise<KnownStudy> {
    const study = negotiation.versions[version];
    const leftOut = visibilityIn(negotiation, viewer).hiddenObjectives;
    if (leftOut.length === 0) return { ...study, leftOut };

    const key = JSON.stringify([study.id, leftOut]);
    let known = this.partial.get(key);
    if (!known) {
      known = this.without(study, leftOut, people);
      this.partial.set(key, known, { size: Math.min(study.characters, CACHED_CHARACTERS) });
      known.catch(() => this.partial.delete(key));
    }
    return known;
  }

  private async without(study: Study, leftOut: string[], people: People): Promise<KnownStudy> {
    const { problem, analysis } = await this.solver.analyseWithout(study, leftOut, people);
    const text = JSON.stringify([problem, analysis]);
    return {
      id: hashToken(text),
      problem,
      analysis,
      stackelberg: null,
      owners: study.owners,
      characters: text.length,
      leftOut,
    };
  }
}

/**
 * What the asker is shown of a trial's answers. Where a goal was left out, only outcomes in their own units are true of
 * the negotiation. The scores are on the trial's own scale, so they go, and the room works satisfaction out from outcomes.
 */
export class TrialFilter {
  /** Goes into every answer. */
  readonly leftOut: LeftOut;
  private readonly isScored: boolean;
  private readonly open: Set<string>;
  private readonly parties: Set<string>;

  constructor({ problem, leftOut }: KnownStudy) {
    this.isScored = leftOut.length === 0;
    this.leftOut = this.isScored ? {} : { leftOut };
    this.parties = new Set(expanded(problem).parties.map(({ id }) => id));
    this.open = new Set(
      goalsIn(problem).flatMap(({ id, party }) => (leftOut.includes(party) ? [] : id)),
    );
  }

  plan(plan: ScoredPlan): TrialPlan {
    const { values, scores, isScored } = this;
    return show(plan, {
      point: true,
      values,
      memberships: scores,
      linearMemberships: scores,
      partyMemberships: this.partyScores,
      l2: isScored,
    });
  }

  proposal(proposal: Proposal): TrialProposal {
    const { values, scores, isScored } = this;
    return show(proposal, {
      id: true,
      point: true,
      proved: true,
      tied: true,
      values,
      memberships: scores,
      linearMemberships: scores,
      partyMemberships: this.partyScores,
      l2: isScored,
      achievement: isScored,
      gap: isScored,
    });
  }

  check(check: PlanCheck): ShownPlanCheck {
    if ('plan' in check) return { plan: this.plan(check.plan), ...this.leftOut };
    return { broken: check.broken, nearest: this.plan(check.nearest), ...this.leftOut };
  }

  frontier(frontier: Frontier): ShownFrontier & LeftOut {
    const rules = { values: this.values, memberships: this.scores, point: true } as const;
    return { ...shownFrontier(frontier, (point) => show(point, rules)), ...this.leftOut };
  }

  holdingBack(advice: HoldingBack): ShownHoldingBack {
    const { values } = this;
    const demands = (own: Demand[]): Demand[] => own.map(shownDemand);
    const remedy = { bounds: true, demands, values } as const;
    const end = { side: true, value: true, loosenTo: true, ...remedy } as const;
    const shown = show(advice, {
      now: values,
      held: (held) => held.map((bound) => show(bound, { variable: true, ...end })),
      heldDemands: (held) => held.map((demand) => show(demand, { on: true, ...end })),
      together: (several) => show(several, remedy),
      untried: true,
      others: (others) =>
        show(others, {
          parties: true,
          demands: (sides) => sides.map(shownDemandSide),
          withMine: true,
          values,
        }),
    });
    return { ...shown, ...this.leftOut };
  }

  askCost(cost: AskCost): ShownAskCost {
    const { values, isScored } = this;
    // A goal that was left out may be of any shape.
    const convex = (isSo: boolean): boolean => isSo && isScored;
    return {
      ...show(cost, { convex, now: values, without: values, proved: true }),
      ...this.leftOut,
    };
  }

  why(answer: Why): ShownWhy {
    return { ...show(answer, { value: true, higher: shownWay, lower: shownWay }), ...this.leftOut };
  }

  private readonly values = (figures: ByGoal): ByGoal => onlyFor(this.open, figures);

  private readonly scores = (figures: ByGoal): ByGoal =>
    this.isScored ? this.values(figures) : {};

  private readonly partyScores = (figures: ByParty): ByParty =>
    this.isScored ? onlyFor(this.parties, figures) : {};
}

function shownWay(way: Way): Way {
  const named = { kind: true, names: true, side: true, reached: true, distance: true } as const;
  const demand = { party: true, on: true, cells: true, value: true } as const;
  return show(way, {
    verdict: true,
    step: true,
    holds: (holds) => holds.map((hold) => show(hold, { ...named, ...demand })),
    goals: true,
    firstToLose: true,
    to: true,
    withSameWholes: shownWay,
  });
}

/** For rounds that were solved with this study, and with no bounds or demands but those that the asker may see. */
export function previewOf(
  study: KnownStudy,
  visibility: Visibility,
  round: Round,
  baseline?: Round,
): Preview {
  const { leftOut } = study;
  // So there are none to take out, and the way out of a deadlock can be exact.
  const seesAllBounds = { ...visibility, hiddenBounds: [] };
  const shownWith = <Plan extends Shown>(
    filter: { proposal(proposal: Proposal): Plan },
    solved: Round,
  ): ShownRound<Plan> =>
    shownRound(study, seesAllBounds, solved, (proposal) => filter.proposal(proposal));
  if (leftOut.length > 0) {
    const trial = new TrialFilter(study);
    return { round: shownWith(trial, round), baseline: shownWith(trial, baseline!), leftOut };
  }
  const plans = new PlanFilter(study, []);
  return { round: shownWith(plans, round), baseline: baseline && shownWith(plans, baseline) };
}
