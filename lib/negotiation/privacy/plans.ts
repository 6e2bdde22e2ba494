// What a viewer is shown of plans that are on the table. Exact figures, for enough plans, would give a hidden goal's
// formula. So its outcome is left out, and its satisfaction and whatever follows from that are rough.
import type { Study } from '../model';
import type {
  Frontier,
  FrontierPoint,
  FrontierSegments,
  MissedGains,
} from '../../fgp/advice/types';
import type {
  KnownOutcomes,
  ShownFigures,
  ShownFrontier,
  ShownOutcomes,
  ShownProposal,
  ShownStackelberg,
} from '../types';
import { show } from './field-rules';
import { goalsIn } from '../../problem/goals';
import type { ByGoal, ByParty, Outcomes, Proposal, Stackelberg } from '../../fgp/types';
import type { ProposalFigures } from '../kept';
import { keptIn } from '../../common/memo';
import { mapValues, pickKeys } from '../../common/own-keys';
import { satisfactionsOf } from '../satisfaction';

/** Satisfaction is given to the nearest 10 points, and what it goes into, to one decimal. */
export const roughly = (figure: number): number => Math.round(10 * figure) / 10 + 0;

export function shownFrontier(
  frontier: Frontier,
  shownPoint: (point: FrontierPoint) => FrontierPoint & ShownOutcomes,
): ShownFrontier {
  const shownSegments = (segments: FrontierSegments): ShownFrontier['whole'] =>
    segments.map((segment) => segment.map(shownPoint));
  return show(frontier, { whole: shownSegments, allowed: shownSegments, proved: true });
}

/** Copies nothing where there is nothing to leave out, which is the usual case on a command's path. */
export function onlyFor<Figure>(goals: Set<string>, figures: ByGoal<Figure>): ByGoal<Figure> {
  const isListed = (id: string): boolean => goals.has(id);
  return Object.keys(figures).every(isListed) ? figures : pickKeys(figures, isListed);
}

/** For viewers from whom the same goals are hidden, and the plans of one version of the problem. */
export class PlanFilter {
  private readonly all = new Set<string>();
  private readonly open = new Set<string>();
  private readonly hidden = new Set<string>();
  private readonly parties = new Set<string>();
  private readonly shownFigures = new WeakMap<ProposalFigures, ShownFigures>();
  private readonly shownProposals = new WeakMap<Proposal, ShownProposal>();

  constructor(
    private readonly study: Pick<Study, 'problem' | 'analysis'>,
    private readonly hiddenObjectives: string[],
  ) {
    for (const { id, party } of goalsIn(study.problem)) {
      this.all.add(id);
      this.parties.add(party);
      (hiddenObjectives.includes(party) ? this.hidden : this.open).add(id);
    }
  }

  /** Just the outcomes, whatever else the plan has. */
  outcomes(plan: Outcomes): ShownOutcomes {
    return { ...show(plan, { values: this.openOnly }), ...this.satisfactionsAt(plan) };
  }

  figures(plan: ProposalFigures): ShownFigures {
    const rules = {
      values: this.openOnly,
      memberships: this.roughIfHidden,
      partyMemberships: this.byParty,
      l2: this.overall,
    };
    return keptIn(this.shownFigures, plan, () => ({
      ...show(plan, rules),
      ...this.satisfactionsAt(plan),
    }));
  }

  proposal(plan: Proposal): ShownProposal {
    return keptIn(this.shownProposals, plan, () => this.showProposal(plan));
  }

  private showProposal(plan: Proposal): ShownProposal {
    const shown = show(plan, {
      id: true,
      point: true,
      proved: true,
      tied: true,
      values: this.openOnly,
      memberships: this.roughIfHidden,
      linearMemberships: this.openOnly,
      partyMemberships: this.byParty,
      l2: this.overall,
      achievement: this.overall,
      // Upwards, since it promises that nothing is better by more.
      gap: (gap) => (this.hidden.size > 0 ? Math.ceil(10 * gap) / 10 : gap),
    });
    return { ...shown, ...this.satisfactionsAt(plan) };
  }

  frontier(frontier: Frontier): ShownFrontier {
    return shownFrontier(frontier, (point) => ({
      ...show(point, { values: this.openOnly, memberships: this.roughIfHidden, point: false }),
      ...this.satisfactionsAt(point),
    }));
  }

  /** The Stackelberg outcome is every party's exact best reply, so it tells of a hidden goal, and means nothing without it. */
  noAgreement(outcome: Stackelberg): ShownStackelberg {
    const known: Stackelberg =
      outcome.today || this.hidden.size === 0
        ? outcome
        : {
            status: 'unavailable',
            reason:
              'It depends on a confidential objective, and would tell something of it. A plan for today can stand in its place.',
          };
    const shown = show(known, {
      status: true,
      point: true,
      today: true,
      proved: true,
      reason: true,
      values: this.openOnly,
    });
    return { ...shown, ...this.satisfactionsAt(known) };
  }

  missedGains(missed: MissedGains): MissedGains & ShownOutcomes {
    const shownGains = (gains: MissedGains['gains']): MissedGains['gains'] =>
      mapValues(onlyFor(this.all, gains), (gain, id) =>
        show(gain, {
          value: this.open.has(id),
          membership: (rise) => (this.open.has(id) ? rise : roughly(rise)),
        }),
      );
    const shown = show(missed, {
      point: true,
      proved: true,
      values: this.openOnly,
      gains: shownGains,
    });
    return { ...shown, ...this.satisfactionsAt(missed) };
  }

  private readonly openOnly = (figures: ByGoal): ByGoal => onlyFor(this.open, figures);

  private readonly roughIfHidden = (figures: ByGoal): ByGoal =>
    this.hidden.size === 0
      ? onlyFor(this.all, figures)
      : { ...onlyFor(this.all, figures), ...mapValues(this.hiddenIn(figures), roughly) };

  private readonly byParty = (figures: ByParty): ByParty =>
    mapValues(onlyFor(this.parties, figures), (figure, party) =>
      this.hiddenObjectives.includes(party) ? roughly(figure) : figure,
    );

  private hiddenIn(figures: ByGoal): ByGoal {
    const present = [...this.hidden].filter((id) => Object.hasOwn(figures, id));
    return Object.fromEntries(present.map((id) => [id, figures[id]]));
  }

  /** For a figure that every goal has a part in. */
  private readonly overall = (figure: number): number =>
    this.hidden.size > 0 ? roughly(figure) : figure;

  private satisfactionsAt({
    values = {},
  }: Partial<Outcomes>): Pick<KnownOutcomes, 'satisfactions'> {
    const secret = this.hiddenIn(values);
    if (Object.keys(secret).length === 0) return {};
    return { satisfactions: mapValues(satisfactionsOf(this.study, { values: secret }), roughly) };
  }
}
