// Previews, frontiers, advice on bounds and LP files. Each is computed from the goals, bounds and demands that the
// asker may see, so none can be used to probe a private one.
import { LRUCache } from 'lru-cache';
import { hashToken } from '../auth/tokens';
import { ParleyError } from '../common/errors';
import { isId } from '../common/input';
import { KeyedQueue } from '../common/keyed-queue';
import type { Frontier, GoalPair } from '../fgp/advice/types';
import type { ByGoal, Positions, RoundResult } from '../fgp/types';
import type { Point } from '../problem/types';
import { parsePoint, parseTried } from './commands';
import { pairIn } from './goal-pair';
import type { History } from './history';
import type { EventLog } from './storage/event-log';
import {
  type KnownStudy,
  type Negotiation,
  positionsIn,
  type Role,
  type RoundPositions,
  roundCharacters,
  type Study,
} from './model';
import { withDemandsOf, withPrioritiesOf } from './rules/asks';
import { toRound } from './rules/rounds';
import {
  requireAdvice,
  requireOpen,
  requireOwnVariables,
  requireParty,
  requireVariable,
} from './rules/guards';
import { type People, peopleBehind, type Solver } from './solver';
import { previewOf, TrialFilter, Trials } from './privacy/trials';
import type {
  LeftOut,
  LiveablePlan,
  Person,
  Preview,
  ShownFrontier,
  ShownHoldingBack,
  ShownPlanCheck,
  ShownProposal,
  Tried,
} from './types';
import { roundFor, visibilityIn } from './privacy/view';
import { walkAwaysOf } from './rules/walk-aways';
import { hidesPositions } from './privacy/visibility';

const CACHED_CHARACTERS = 20_000_000;

/** One round, as the asker may see it. */
interface Asked {
  negotiation: Negotiation;
  study: KnownStudy;
  positions: Positions;
  proposals: ShownProposal[];
  /** The asker's own, as they stand now. */
  walkAways: ByGoal;
  round: number;
  role: Role;
  people: People;
  filter: TrialFilter;
}

function planIn(negotiation: Negotiation, input: unknown): Point {
  const point = parsePoint(input);
  for (const name of Object.keys(point)) requireVariable(negotiation, name, 'point');
  return point;
}

export class Advice {
  /** Everyone at a table asks for the same frontier at the same moment. */
  private readonly answers = new LRUCache<string, Promise<unknown>>({
    max: 300,
    maxSize: CACHED_CHARACTERS,
  });
  /** One job at a time for each person, so nobody can crowd out the others. */
  private readonly turns = new KeyedQueue();
  private readonly newestPreview = new Map<string, object>();
  private readonly trials: Trials;

  constructor(
    private readonly eventLog: EventLog,
    private readonly history: History,
    private readonly solver: Solver,
  ) {
    this.trials = new Trials(solver);
  }

  /** While one is being solved, only the newest of those waiting behind it is worth solving. */
  preview(viewer: Person, id: unknown, input: unknown): Promise<Preview> {
    const key = `preview ${viewer.id} ${isId(id) ? id : ''}`;
    const ticket = {};
    this.newestPreview.set(key, ticket);
    return this.turns.run(key, () => {
      if (this.newestPreview.get(key) !== ticket)
        throw new ParleyError('stale', 'A newer preview has replaced this one.');
      this.newestPreview.delete(key);
      return this.solvePreview(viewer, id, input);
    });
  }

  /** How a plan of my own would score, or what it breaks. */
  async checkPlan(
    viewer: Person,
    id: unknown,
    input: Record<string, unknown>,
  ): Promise<ShownPlanCheck> {
    const { negotiation, role, study, positions, people, filter } = await this.visible(
      viewer,
      id,
      undefined,
    );
    requireParty(role);
    const request = {
      ...positions,
      point: planIn(negotiation, input.point),
      rounded: input.rounded === true,
      modelsOnly: negotiation.workshop?.hideAdvice,
    };
    const checked = await this.turns.run(`plan ${viewer.id}`, () =>
      this.solver.checkPlan(study, request, people),
    );
    return filter.check(checked);
  }

  /** The fairest plan that I could live with, going by my walk-away and nobody else's. */
  async liveablePlan(
    viewer: Person,
    id: unknown,
    input: Record<string, unknown>,
  ): Promise<LiveablePlan> {
    const { negotiation, role, study, positions, walkAways, people, filter } = await this.visible(
      viewer,
      id,
      undefined,
    );
    const party = requireParty(role);
    requireAdvice(negotiation, role);
    const request = {
      party,
      walkAways,
      ...positions,
      leftOut: study.leftOut,
      // From the asker, and not the round, since that was solved with the hidden goals.
      from: input.point === undefined ? undefined : planIn(negotiation, input.point),
    };
    const plan = await this.shared(viewer, study, ['liveable-plan', request], () =>
      this.solver.liveablePlan(study, request, people),
    );
    return { plan: plan && filter.plan(plan), ...filter.leftOut };
  }

  async frontier(
    viewer: Person,
    id: unknown,
    query: Record<string, string | undefined>,
  ): Promise<ShownFrontier & LeftOut> {
    const { negotiation, role, study, positions, proposals, people, filter } = await this.visible(
      viewer,
      id,
      query.round,
    );
    requireAdvice(negotiation, role);
    const pair = pairIn(query, study, proposals);
    return filter.frontier(await this.frontierOf(study, positions, viewer, people, pair));
  }

  /** Unfiltered, for a report. */
  roundWithoutBounds(study: Study, viewer: Person, people: People): Promise<RoundResult> {
    const positions = positionsIn({ bounds: {} });
    return this.shared(viewer, study, ['baseline', positions], () =>
      this.solver.preview(study, positions, people),
    );
  }

  /** Unfiltered, for a report and a workshop's debrief. */
  frontierOf(
    study: Study,
    round: Positions,
    viewer: Person,
    people: People,
    pair?: GoalPair,
  ): Promise<Frontier> {
    const request = { ...positionsIn(round), pair };
    return this.shared(viewer, study, ['frontier', request], () =>
      this.solver.frontier(study, request, people),
    );
  }

  async holdingBack(viewer: Person, id: unknown, roundNumber: unknown): Promise<ShownHoldingBack> {
    const { negotiation, study, positions, role, people, filter } = await this.visible(
      viewer,
      id,
      roundNumber,
    );
    const party = requireParty(role);
    requireAdvice(negotiation, role);
    const advice = await this.shared(viewer, study, ['holding-back', positions, party], () =>
      this.solver.holdingBack(study, positions, party, people),
    );
    return filter.holdingBack(advice);
  }

  async lpFile(
    viewer: Person,
    id: unknown,
    roundNumber: unknown,
    model: string,
  ): Promise<{ text: string; round: number }> {
    const { study, positions, round, people } = await this.visible(viewer, id, roundNumber);
    if (model !== 'model-1' && model !== 'model-2')
      throw new ParleyError('not-found', 'The models are model-1 and model-2.');
    return {
      text: await this.turns.run(viewer.id, () =>
        this.solver.lpFile(study, positions, model, people),
      ),
      round,
    };
  }

  private async solvePreview(viewer: Person, id: unknown, input: unknown): Promise<Preview> {
    const { negotiation, storedState, round, role } = await this.eventLog.readAs(viewer.id, id);
    const by = requireParty(role);
    requireOpen(storedState);
    const people = peopleBehind(negotiation, viewer);
    const current = positionsIn(roundFor(negotiation, role, round));
    const positions = await this.withTried(negotiation, current, by, parseTried(input), people);
    const study = await this.trials.studyFor(negotiation, role, people);
    const visibility = visibilityIn(negotiation, role);
    const origin = { number: round.number + 1, by, at: new Date().toISOString(), ...positions };
    const whatIf = toRound(
      negotiation,
      await this.solver.preview(study, positions, people),
      origin,
    );
    if (study.leftOut.length === 0 && !hidesPositions(visibility, round))
      return previewOf(study, visibility, whatIf);

    const unchanged = await this.remembered(study, ['baseline', current], () =>
      this.solver.preview(study, current, people),
    );
    const baseline = toRound(negotiation, unchanged, {
      number: round.number,
      by: round.by,
      at: round.at,
      ...current,
    });
    return previewOf(study, visibility, whatIf, baseline);
  }

  /** Each part is refused, or takes effect, as its command would. */
  private async withTried(
    negotiation: Negotiation,
    current: RoundPositions,
    party: string,
    { bounds = {}, demands, priorities = {} }: Tried,
    people: People,
  ): Promise<RoundPositions> {
    const { study } = negotiation;
    requireOwnVariables(negotiation, party, bounds);
    return {
      bounds: { ...current.bounds, ...bounds },
      priorities: withPrioritiesOf(
        study.problem,
        current.priorities,
        party,
        priorities,
        'priorities',
      ),
      demands: demands
        ? withDemandsOf(
            current.demands,
            party,
            await this.solver.readTriedDemands(
              study,
              { party, privateBounds: negotiation.privateBounds, demands },
              people,
            ),
          )
        : current.demands,
    };
  }

  private async visible(viewer: Person, id: unknown, roundNumber: unknown): Promise<Asked> {
    const snapshot = await this.eventLog.readAs(viewer.id, id);
    const round = await this.history.round(snapshot, roundNumber);
    const { number, version = 0 } = round;
    const { negotiation, role } = snapshot;
    const people = peopleBehind(negotiation, viewer);
    const study = await this.trials.studyFor(negotiation, role, people, version);
    return {
      negotiation,
      study,
      positions: positionsIn(round),
      proposals: round.proposals,
      walkAways: walkAwaysOf(snapshot, role.seat === null ? [] : [role.seat]),
      round: number,
      role,
      people,
      filter: new TrialFilter(study),
    };
  }

  private shared<T>(
    viewer: Person,
    study: Study,
    question: unknown[],
    compute: () => Promise<T>,
  ): Promise<T> {
    return this.remembered(study, question, () => this.turns.run(viewer.id, compute));
  }

  private remembered<T>(study: Study, question: unknown[], compute: () => Promise<T>): Promise<T> {
    const asked = JSON.stringify([study.id, question]);
    const key = hashToken(asked);
    const known = this.answers.get(key) as Promise<T> | undefined;
    if (known) return known;
    const answer = compute();
    // An answer may repeat the demands that it was asked with.
    this.answers.set(key, answer, { size: roundCharacters(study) + asked.length });
    answer.catch(() => this.answers.delete(key));
    return answer;
  }
}
