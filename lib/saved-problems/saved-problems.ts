import { z } from 'zod';
import { newId } from '../auth/tokens';
import { requireAccount, type User } from '../auth/user';
import { ParleyError } from '../common/errors';
import { isId, parseInput } from '../common/input';
import { KeyedQueue } from '../common/keyed-queue';
import { LIMITS, megabytes } from '../common/limits';
import { savedWithMeaningStated } from '../problem/stored';
import type { Queries } from '../store/database';
import type { SavedProblem } from '../store/generated/client';
import { parseStored } from '../store/stored-json';

export interface SavedProblemListing {
  id: string;
  title: string;
  version: number;
  updatedAt: Date;
}

const saveRequestSchema = z.object({
  // Not checked as a problem, so that unfinished work can be saved.
  problem: z.custom<string | { title?: unknown }>(
    (value) =>
      typeof value === 'string' ||
      (typeof value === 'object' && value !== null && !Array.isArray(value)),
    'Send a problem: an object, or YAML text.',
  ),
  /** The editor's text, which keeps the author's comments. */
  yaml: z.string().optional(),
  /** The negotiation that it is a copy of, whose people and privacy it can be started with. */
  after: z.custom<string>(isId, '“after” is the id of a negotiation.').optional(),
});

type SaveRequest = z.infer<typeof saveRequestSchema>;

/** A row with no format was saved when a variable's min of 0 went without saying. */
const FORMAT = 2;
const draftSchema = saveRequestSchema.extend({ format: z.literal(FORMAT).optional() });

function contentOf({ problem, yaml, after }: SaveRequest): {
  title: string;
  draft: string;
  updatedAt: Date;
} {
  const found =
    typeof problem === 'string'
      ? /^title:[ \t]*["']?(.{0,200}?)["']?$/m.exec(problem)?.[1]
      : problem.title;
  const tidy =
    typeof found === 'string'
      ? found
          .slice(0, 200)
          .replace(/[\p{Cc}\p{Cs}]/gu, ' ')
          .trim()
      : '';
  return {
    title: tidy || 'Untitled problem',
    draft: JSON.stringify({ problem, yaml, after, format: FORMAT }),
    updatedAt: new Date(),
  };
}

/** Each person's own problems. Negotiations keep a copy, so revising one changes none of them. */
export class SavedProblems {
  /** By owner, so that saves sent together can't each find the same room. */
  private readonly saves = new KeyedQueue();

  constructor(private readonly db: Queries) {}

  list(user: User): Promise<SavedProblemListing[]> {
    requireAccount(user);
    const select = { id: true, title: true, version: true, updatedAt: true };
    return this.db.savedProblem.findMany({
      where: { ownerId: user.id },
      select,
      orderBy: { updatedAt: 'desc' },
    });
  }

  async add(user: User, input: unknown): Promise<{ id: string; version: number }> {
    requireAccount(user);
    const content = contentOf(parseInput(saveRequestSchema, input));
    const data = { id: newId(), ownerId: user.id, version: 1, ...content };
    return this.saves.run(user.id, async () => {
      await this.requireRoom(user, data.id, data.draft);
      return this.db.savedProblem.create({ data, select: { id: true, version: true } });
    });
  }

  async open(user: User, id: string): Promise<SavedProblemListing & SaveRequest> {
    const row = await this.find(user, id);
    const { format, ...saved } = parseStored(
      draftSchema,
      row.draft,
      `Saved problem ${id}`,
      'draft',
    );
    return {
      id,
      title: row.title,
      version: row.version,
      updatedAt: row.updatedAt,
      ...(format ? saved : savedWithMeaningStated(saved)),
    };
  }

  async revise(user: User, id: string, input: unknown): Promise<SavedProblemListing & SaveRequest> {
    const { after } = await this.open(user, id);
    const { version, ...draft } = parseInput(
      saveRequestSchema.extend({ version: z.int32() }),
      input,
    );
    const content = contentOf({ after, ...draft });
    const { count } = await this.saves.run(user.id, async () => {
      await this.requireRoom(user, id, content.draft);
      const data = { ...content, version: { increment: 1 } };
      return this.db.savedProblem.updateMany({ where: { id, version }, data });
    });
    if (count === 0) {
      throw new ParleyError(
        'stale',
        'This problem was saved from another window since you opened it. Save yours as a copy.',
        'version',
      );
    }
    return {
      id,
      title: content.title,
      version: version + 1,
      updatedAt: content.updatedAt,
      ...draft,
    };
  }

  async remove(user: User, id: string): Promise<void> {
    await this.find(user, id);
    await this.db.savedProblem.deleteMany({ where: { id } });
  }

  private async find(user: User, id: string): Promise<SavedProblem> {
    requireAccount(user);
    const row =
      isId(id) && (await this.db.savedProblem.findFirst({ where: { id, ownerId: user.id } }));
    if (!row) throw new ParleyError('not-found', 'There is no such problem in your library.');
    return row;
  }

  /** For saving `draft` under `id`. A library that is already over a limit can still be made smaller. */
  private async requireRoom(user: User, id: string, draft: string): Promise<void> {
    const sizes = await this.db.$queryRaw<{ id: string; bytes: number }[]>`
      SELECT id, octet_length(draft) AS bytes FROM "SavedProblem" WHERE "ownerId" = ${user.id}`;
    const replaced = sizes.find((saved) => saved.id === id);
    if (!replaced && sizes.length >= LIMITS.libraryProblems) {
      throw new ParleyError(
        'too-large',
        `A library holds ${LIMITS.libraryProblems} problems. Delete one first.`,
      );
    }
    const growth = Buffer.byteLength(draft) - (replaced?.bytes ?? 0);
    if (
      growth > 0 &&
      sizes.reduce((total, { bytes }) => total + bytes, growth) > LIMITS.libraryBytes
    ) {
      throw new ParleyError(
        'too-large',
        `A library holds ${megabytes(LIMITS.libraryBytes)} of problems, and yours is full. Delete one first, or download this one.`,
      );
    }
  }
}
