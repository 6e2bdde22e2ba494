import { EventEmitter } from 'node:events';
import { LRUCache } from 'lru-cache';
import { hashToken, newId } from '../../auth/tokens';
import type { Throttle } from '../../auth/throttle';
import { isRefusal, nullIfRefused, ParleyError } from '../../common/errors';
import { LIMITS } from '../../common/limits';
import type { Log } from '../../common/log';
import type { Stackelberg } from '../../fgp/types';
import type { Database, Queries } from '../../store/database';
import { parseStored } from '../../store/stored-json';
import { dropUnusedStudies } from '../../store/studies';
import { ownersIn, roundCharacters, type Study } from '../model';
import type { Analysed, People, Solver, Watch } from '../solver';
import { analysisSchema, problemSchema, stackelbergSchema } from './solver-schemas';

const CACHED_CHARACTERS = 20_000_000;
/**
 * Part of a study's id. A study keeps the no-agreement outcome that was first found for it, so raise this whenever that
 * search is corrected, and new negotiations will search again.
 */
const SEARCH_VERSION = 2;

function stackelbergIn(
  { stackelberg }: { stackelberg: string | null },
  subject: string,
): Stackelberg | null {
  return stackelberg ? parseStored(stackelbergSchema, stackelberg, subject, 'stackelberg') : null;
}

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
  private readonly db: Queries;

  constructor(
    private readonly database: Database,
    private readonly solver: Solver,
    private readonly throttle: Throttle,
    private readonly log: Log,
  ) {
    super();
    this.db = database.prisma;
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
    await this.throttle.spend('heavyWork', userId);
    const key = hashToken(text);
    const known = this.analysed.get(key);
    if (known) return known;
    const result = await this.solver.analyse(problem, { ...watch, people: [userId] });
    // Each goal's ideal and slopes take about half a round.
    const rounds = 1 + result.analysis.payoff.length / 2;
    this.analysed.set(key, result, {
      size: Math.ceil(text.length + rounds * roundCharacters(result)),
    });
    return result;
  }

  /** Counts the study, and an opening round for each of its `tables`, against what the user may store. */
  async store(
    userId: string,
    { problem, analysis, exposure }: Omit<Analysed, 'openingRound'>,
    tables: number,
  ): Promise<Study> {
    if (exposure) throw new ParleyError('invalid', exposure.message, exposure.field);
    const row = { problem: JSON.stringify(problem), analysis: JSON.stringify(analysis) };
    const characters =
      row.problem.length + row.analysis.length + tables * roundCharacters({ problem });
    await this.throttle.spend('newTable', userId, tables);
    await this.throttle.spend('newKilobyte', userId, Math.ceil(characters / 1024));
    const storeAs = async (id: string): Promise<Study> => {
      // Even if it is in memory, since it may have been deleted with its last negotiation.
      await this.db.study.createMany({ data: { id, ...row }, skipDuplicates: true });
      return this.load(id, 'The problem');
    };
    const sharedId = hashToken(SEARCH_VERSION + row.problem + row.analysis);
    // The row that it would share with other negotiations may be damaged.
    const study = (await storeAs(sharedId).catch(nullIfRefused)) ?? (await storeAs(newId()));
    this.requestStackelberg(study, [userId]);
    return study;
  }

  /** Waits for the write that puts a stored study to use. If that is refused, nobody's problem is left behind. */
  async takeUp<T>({ id }: Study, write: Promise<T>): Promise<T> {
    const { database } = this;
    try {
      return await write;
    } catch (error) {
      if (isRefusal(error))
        await database.prisma.$transaction((db) => dropUnusedStudies(database, db, [id]));
      throw error;
    }
  }

  /** `subject` names it in the error if it is damaged. */
  async load(id: string, subject: string): Promise<Study> {
    const cached = this.loaded.get(id);
    if (cached) return cached;
    const row = await this.db.study.findUniqueOrThrow({ where: { id } });
    const problem = parseStored(problemSchema, row.problem, subject, 'problem');
    const study: Study = {
      id,
      problem,
      analysis: parseStored(analysisSchema, row.analysis, subject, 'analysis'),
      stackelberg: stackelbergIn(row, subject),
      owners: ownersIn(problem),
      characters: row.problem.length + row.analysis.length,
    };
    // One that counted for more than the whole cache would be parsed again for each of its tables.
    this.loaded.set(id, study, { size: Math.min(study.characters, CACHED_CHARACTERS) });
    return study;
  }

  /** Returns at once. Asked on every view, so work that a restart interrupted is picked up again. */
  requestStackelberg(study: Study, people: People): void {
    if (study.stackelberg) return;
    const pending = this.pendingStackelberg.get(study.id) ?? this.findStackelberg(study, people);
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

  private async findStackelberg(study: Study, people: People): Promise<Stackelberg> {
    const where = { id: study.id };
    const row = await this.db.study.findUniqueOrThrow({ where, select: { stackelberg: true } });
    const stored = stackelbergIn(row, `Study ${study.id}`);
    if (stored) return stored;
    const outcome = await this.solver.stackelberg(study, people).catch(() => null);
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
