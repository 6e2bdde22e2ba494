import { EventEmitter } from 'node:events';
import { LRUCache } from 'lru-cache';
import { hashToken } from '../auth/tokens';
import type { Throttle } from '../auth/throttle';
import { ParleyError } from '../common/errors';
import { LIMITS } from '../common/limits';
import type { Log } from '../common/log';
import type { Stackelberg } from '../fgp/types';
import type { ProblemFile } from '../problem/types';
import type { Queries } from '../store/database';
import type { Study } from './model';
import type { Analysed, Solver, Watch } from './solver';

const CACHED_CHARACTERS = 20_000_000;

/** Analyses problems, stores them, and works out in the background what happens with no agreement. */
export class AnalysisStore extends EventEmitter<{
  stackelberg: [studyId: string, outcome: Stackelberg];
}> {
  private readonly loaded = new LRUCache<string, Study>({ max: 500, maxSize: CACHED_CHARACTERS });
  /** So that starting a negotiation doesn't repeat the analysis that the editor just showed. */
  private readonly analysed = new LRUCache<string, Analysed>({
    max: 50,
    maxSize: CACHED_CHARACTERS,
  });
  private readonly pendingStackelberg = new Map<string, Promise<Stackelberg>>();

  constructor(
    private readonly db: Queries,
    private readonly solver: Solver,
    private readonly throttle: Throttle,
    private readonly log: Log,
  ) {
    super();
  }

  async analyse(userId: string, problem: unknown, watch: Watch): Promise<Analysed> {
    if (problem == null)
      throw new ParleyError(
        'invalid',
        'Send a problem: an object, or YAML or JSON text.',
        'problem',
      );
    const text = JSON.stringify(problem);
    if (typeof problem !== 'string' && Buffer.byteLength(text) > LIMITS.fileBytes) {
      throw new ParleyError(
        'too-large',
        'The problem is larger than the limit of 5 MB.',
        'problem',
      );
    }
    const key = hashToken(text);
    const known = this.analysed.get(key);
    if (known) return known;
    await this.throttle.spend('heavyWork', userId);
    const result = await this.solver.analyse(problem, watch);
    this.analysed.set(key, result, { size: text.length });
    return result;
  }

  async store({ problem, analysis }: Analysed): Promise<Study> {
    const row = { problem: JSON.stringify(problem), analysis: JSON.stringify(analysis) };
    const id = hashToken(row.problem + row.analysis);
    if (!this.loaded.has(id))
      await this.db.study.createMany({ data: { id, ...row }, skipDuplicates: true });
    const study = await this.load(id);
    this.requestStackelberg(study);
    return study;
  }

  async load(id: string): Promise<Study> {
    const cached = this.loaded.get(id);
    if (cached) return cached;
    const row = await this.db.study.findUniqueOrThrow({ where: { id } });
    const problem: ProblemFile = JSON.parse(row.problem);
    const study: Study = {
      id,
      problem,
      analysis: JSON.parse(row.analysis),
      stackelberg: row.stackelberg ? JSON.parse(row.stackelberg) : null,
      owners: new Map(problem.variables.map(({ name, owner }) => [name, owner])),
    };
    this.loaded.set(id, study, { size: row.problem.length + row.analysis.length });
    return study;
  }

  /** Returns at once. Asked on every view, so work that a restart interrupted is picked up again. */
  requestStackelberg(study: Study): void {
    if (study.stackelberg) return;
    const pending = this.pendingStackelberg.get(study.id) ?? this.findStackelberg(study);
    this.pendingStackelberg.set(study.id, pending);
    pending.then(
      (outcome) => {
        study.stackelberg = outcome;
        if (this.pendingStackelberg.delete(study.id)) this.emit('stackelberg', study.id, outcome);
      },
      (error) => {
        if (this.pendingStackelberg.delete(study.id))
          this.log.warn({ error, studyId: study.id }, 'No Stackelberg outcome yet');
      },
    );
  }

  private async findStackelberg(study: Study): Promise<Stackelberg> {
    const where = { id: study.id };
    const row = await this.db.study.findUniqueOrThrow({ where, select: { stackelberg: true } });
    if (row.stackelberg) return JSON.parse(row.stackelberg);
    const outcome = await this.solver.stackelberg(study).catch(() => null);
    // A solver failure isn't stored, so the next start tries again.
    if (!outcome)
      return { status: 'unavailable', reason: 'The solver could not finish this calculation.' };
    await this.db.study.updateMany({
      where: { ...where, stackelberg: null },
      data: { stackelberg: JSON.stringify(outcome) },
    });
    return outcome;
  }
}
