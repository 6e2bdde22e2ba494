// Previews, frontiers, advice on bounds and LP files. Each is computed from the goals, bounds and demands that the
// asker may see, so none can be used to probe a private one.
import { LRUCache } from 'lru-cache';
import { hashToken } from '../auth/tokens';
import { ParleyError } from '../common/errors';
import { isId } from '../common/input';
import { KeyedQueue } from '../common/keyed-queue';
import type { Frontier, GoalPair } from '../fgp/advice/types';
import { type SuggestedOutcomes, withoutAsk } from '../fgp/advice/ask-cost';
import { suggestedIn } from '../fgp/proposals/suggested';
import type { ByGoal, Positions, RoundResult } from '../fgp/types';
import type { Point } from '../problem/types';
import { parseAsk, parseSubject } from './advice-questions';
import { parsePoint, parseTried } from './commands';
import { pairIn } from './goal-pair';
import type { History } from './history';
import type { EventLog } from './storage/event-log';
import {
  type Asker,
  type KnownStudy,
  type Negotiation,
  positionsIn,
  type Role,
  type RoundPositions,
  roundCharacters,
  type Study,
  withSeatIn,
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
  Preview,
  ShownAskCost,
  ShownFrontier,
  ShownHoldingBack,
  ShownPlanCheck,
  ShownRound,
  ShownWhy,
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
  /** The asker's own, as they stand now. */
  walkAways: ByGoal;
  round: ShownRound;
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
  private readonly newest = new Map<string, object>();
  private readonly trials: Trials;

  constructor(
    private readonly eventLog: EventLog,
    private readonly history: History,
    private readonly solver: Solver,
  ) {
    this.trials = new Trials(solver);
  }

  preview(viewer: Asker, id: unknown, input: unknown): Promise<Preview> {
    const asker = withSeatIn(viewer, input);
    return this.unlessReplaced('preview', asker, id, () => this.solvePreview(asker, id, input));
  }

  /** How a plan would score, or what it breaks. Any member may ask. */
  async checkPlan(
    viewer: Asker,
    id: unknown,
    input: Record<string, unknown>,
  ): Promise<ShownPlanCheck> {
    const { negotiation, study, positions, people, filter } = await this.visible(
      withSeatIn(viewer, input),
      id,
      undefined,
    );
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
    viewer: Asker,
    id: unknown,
    input: Record<string, unknown>,
  ): Promise<LiveablePlan> {
    const { negotiation, role, study, positions, walkAways, people, filter } = await this.visible(
      withSeatIn(viewer, input),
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
    viewer: Asker,
    id: unknown,
    query: Record<string, string | undefined>,
  ): Promise<ShownFrontier & LeftOut> {
    const { negotiation, role, study, positions, round, people, filter } = await this.visible(
      viewer,
      id,
      query.round,
    );
    requireAdvice(negotiation, role);
    const pair = pairIn(query, study, round.proposals);
    return filter.frontier(await this.frontierOf(study, positions, viewer, people, pair));
  }

  /** Unfiltered, for a report. */
  roundWithoutBounds(study: Study, viewer: Asker, people: People): Promise<RoundResult> {
    const positions = positionsIn({ bounds: {} });
    return this.shared(viewer, study, ['baseline', positions], () =>
      this.solver.preview(study, positions, people),
    );
  }

  /** Unfiltered, for a report and a workshop's debrief. */
  frontierOf(
    study: Study,
    round: Positions,
    viewer: Asker,
    people: People,
    pair?: GoalPair,
  ): Promise<Frontier> {
    const request = { ...positionsIn(round), pair };
    return this.shared(viewer, study, ['frontier', request], () =>
      this.solver.frontier(study, request, people),
    );
  }

  async holdingBack(viewer: Asker, id: unknown, roundNumber: unknown): Promise<ShownHoldingBack> {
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

  /** What holds a figure where it is, in a round's suggested plan or in the asker's `point`. */
  async why(viewer: Asker, id: unknown, input: Record<string, unknown>): Promise<ShownWhy> {
    const asker = withSeatIn(viewer, input);
    const asked = await this.visible(asker, id, input.round);
    const { negotiation, study, positions, round, role, people, filter } = asked;
    requireAdvice(negotiation, role);
    const subject = parseSubject(study, input);
    const point = input.point === undefined ? suggestedIn(round)?.point : parsePoint(input.point);
    if (!point)
      throw new ParleyError(
        'invalid',
        `Round ${round.number} is a deadlock: it has no plan.`,
        'round',
      );
    const request = { positions, point, subject, visibility: visibilityIn(negotiation, role) };
    const answer = await this.unlessReplaced('question', asker, id, () =>
      this.remembered(study, ['why', request], () => this.solver.why(study, request, people)),
    );
    return filter.why(answer);
  }

  /** The suggested plan's outcomes with one of my asks, and without it. */
  async askCost(viewer: Asker, id: unknown, query: Record<string, unknown>): Promise<ShownAskCost> {
    const asked = await this.visible(viewer, id, query.round);
    const { negotiation, study, positions, round, role, people, filter } = asked;
    const party = requireParty(role);
    requireAdvice(negotiation, role);
    const ask = parseAsk(study, positions, party, query);
    const convex = await this.remembered(study, ['convex'], () =>
      this.solver.isConvex(study, people),
    );
    if (!ask) return filter.askCost({ convex });

    const solved = (tried: Positions): Promise<SuggestedOutcomes | null> =>
      this.remembered(study, ['suggested', tried], () =>
        this.solver.suggestedOutcomes(study, tried, people),
      );
    const seesAll =
      study.leftOut.length === 0 && !hidesPositions(visibilityIn(negotiation, role), round);
    const cost = await this.unlessReplaced('trial', viewer, id, async () => {
      const now = seesAll ? suggestedIn(round) : await solved(positions);
      const without = await solved(withoutAsk(positions, party, ask));
      const proved = now?.proved !== false && without?.proved !== false;
      return { convex, now: now?.values ?? null, without: without?.values ?? null, proved };
    });
    return filter.askCost(cost);
  }

  async lpFile(
    viewer: Asker,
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
      round: round.number,
    };
  }

  /** While one of a kind is being solved, only the newest of those waiting behind it is worth solving. */
  private unlessReplaced<T>(
    kind: string,
    viewer: Asker,
    id: unknown,
    compute: () => Promise<T>,
  ): Promise<T> {
    const turn = `${kind} ${viewer.id} ${isId(id) ? id : ''}`;
    // What is asked for one seat doesn't replace what is asked for another.
    const key = `${turn} ${typeof viewer.actingAs === 'string' ? viewer.actingAs : ''}`;
    const ticket = {};
    this.newest.set(key, ticket);
    return this.turns.run(turn, () => {
      if (this.newest.get(key) !== ticket)
        throw new ParleyError('stale', `A newer ${kind} has replaced this one.`);
      this.newest.delete(key);
      return compute();
    });
  }

  private async solvePreview(viewer: Asker, id: unknown, input: unknown): Promise<Preview> {
    const { negotiation, storedState, round, role } = await this.eventLog.readAs(
      viewer.id,
      id,
      viewer.actingAs,
    );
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

  private async visible(viewer: Asker, id: unknown, roundNumber: unknown): Promise<Asked> {
    const snapshot = await this.eventLog.readAs(viewer.id, id, viewer.actingAs);
    const round = await this.history.round(snapshot, roundNumber);
    const { version = 0 } = round;
    const { negotiation, role } = snapshot;
    const people = peopleBehind(negotiation, viewer);
    const study = await this.trials.studyFor(negotiation, role, people, version);
    return {
      negotiation,
      study,
      positions: positionsIn(round),
      walkAways: walkAwaysOf(snapshot, role.seat === null ? [] : [role.seat]),
      round,
      role,
      people,
      filter: new TrialFilter(study),
    };
  }

  private shared<T>(
    viewer: Asker,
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
