// Previews, frontiers, advice on bounds and LP files. Each is computed from the bounds that the asker may see,
// so none can be used to probe a private bound.
import { LRUCache } from 'lru-cache';
import { hashToken } from '../auth/tokens';
import { ParleyError } from '../common/errors';
import { isId } from '../common/input';
import { KeyedQueue } from '../common/keyed-queue';
import type { Frontier, HoldingBack, Sensitivity } from '../fgp/advice/types';
import type { Bounds } from '../problem/types';
import { parseBounds } from './commands';
import type { History } from './history';
import type { EventLog } from './event-log';
import { type Role, roundCharacters, type Study } from './model';
import { toRound } from './rounds';
import { requireOpen, requireOwnVariables, requireParty } from './guards';
import { type People, peopleBehind, type Solver } from './solver';
import type { Person, Preview } from './types';
import { roundFor, visibilityIn } from './view';

const CACHED_CHARACTERS = 20_000_000;

export class Advice {
  /** Everyone at a table asks for the same frontier at the same moment. */
  private readonly answers = new LRUCache<string, Promise<unknown>>({
    max: 300,
    maxSize: CACHED_CHARACTERS,
  });
  /** One job at a time for each person, so nobody can crowd out the others. */
  private readonly turns = new KeyedQueue();
  private readonly newestPreview = new Map<string, object>();

  constructor(
    private readonly eventLog: EventLog,
    private readonly history: History,
    private readonly solver: Solver,
  ) {}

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

  async frontier(viewer: Person, id: unknown, roundNumber: unknown): Promise<Frontier> {
    const { study, bounds, people } = await this.visible(viewer, id, roundNumber);
    return this.shared(viewer, study, ['frontier', bounds], () =>
      this.solver.frontier(study, bounds, people),
    );
  }

  async sensitivity(viewer: Person, id: unknown, roundNumber: unknown): Promise<Sensitivity> {
    const { study, bounds, role, people } = await this.visible(viewer, id, roundNumber);
    const party = requireParty(role);
    return this.shared(viewer, study, ['sensitivity', bounds, party], () =>
      this.solver.sensitivity(study, bounds, party, people),
    );
  }

  async holdingBack(viewer: Person, id: unknown, roundNumber: unknown): Promise<HoldingBack> {
    const { study, bounds, role, people } = await this.visible(viewer, id, roundNumber);
    const party = requireParty(role);
    return this.shared(viewer, study, ['holding-back', bounds, party], () =>
      this.solver.holdingBack(study, bounds, party, people),
    );
  }

  async lpFile(
    viewer: Person,
    id: unknown,
    roundNumber: unknown,
    model: string,
  ): Promise<{ text: string; round: number }> {
    const { study, bounds, round, people } = await this.visible(viewer, id, roundNumber);
    if (model !== 'model-1' && model !== 'model-2')
      throw new ParleyError('not-found', 'The models are model-1 and model-2.');
    return {
      text: await this.turns.run(viewer.id, () => this.solver.lpFile(study, bounds, model, people)),
      round,
    };
  }

  private async solvePreview(viewer: Person, id: unknown, input: unknown): Promise<Preview> {
    const { negotiation, storedState, round, role } = await this.eventLog.readAs(viewer.id, id);
    const by = requireParty(role);
    requireOpen(storedState);
    const tried = parseBounds(input);
    requireOwnVariables(negotiation, by, tried);
    const { study } = negotiation;
    const current = roundFor(negotiation, role, round).bounds;
    const bounds = { ...current, ...tried };
    const origin = { number: round.number + 1, by, at: new Date().toISOString(), bounds };
    const people = peopleBehind(negotiation, viewer);
    const whatIf = toRound(study, await this.solver.preview(study, bounds, people), origin);
    if (visibilityIn(negotiation, role).hiddenBounds.length === 0) return { round: whatIf };

    const unchanged = await this.remembered(study, ['baseline', current], () =>
      this.solver.preview(study, current, people),
    );
    const baseline = toRound(study, unchanged, {
      number: round.number,
      by: round.by,
      at: round.at,
      bounds: current,
    });
    return { round: whatIf, baseline };
  }

  private async visible(
    viewer: Person,
    id: unknown,
    roundNumber: unknown,
  ): Promise<{ study: Study; bounds: Bounds; round: number; role: Role; people: People }> {
    const snapshot = await this.eventLog.readAs(viewer.id, id);
    const { bounds, number } = await this.history.round(snapshot, roundNumber);
    const { negotiation, role } = snapshot;
    return {
      study: negotiation.study,
      bounds,
      round: number,
      role,
      people: peopleBehind(negotiation, viewer),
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
    const key = hashToken(JSON.stringify([study.id, question]));
    const known = this.answers.get(key) as Promise<T> | undefined;
    if (known) return known;
    const answer = compute();
    this.answers.set(key, answer, { size: roundCharacters(study) });
    answer.catch(() => this.answers.delete(key));
    return answer;
  }
}
