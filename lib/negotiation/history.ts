import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { ParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import { makeWay } from '../common/make-way';
import { keptIn } from '../common/memo';
import type { Queries } from '../store/database';
import { pageOf } from '../store/events';
import {
  findRound,
  readEntriesBefore,
  readRounds,
  readWordsBefore,
  ROUND_PAGES,
} from './storage/event-queries';
import type { EventLog } from './storage/event-log';
import { type Asker, OBSERVER, type Role, type Snapshot } from './model';
import type { HistoryEntry } from './kept';
import { readLateChanges } from './late-changes';
import type { LateChange, ShownEntry, ProblemVersion, ShownRound } from './types';
import { entryFor, roundFor, studyFor } from './privacy/view';

const wholeNumber = (least: number): z.ZodType<number | undefined> =>
  z.preprocess(
    (text) => (text === '' || text == null ? undefined : Number(text)),
    z.int().min(least).optional(),
  );

const roundsQuery = z.object({ after: wholeNumber(-1), limit: wholeNumber(1) });
const entriesQuery = z.object({
  before: wholeNumber(0),
  limit: wholeNumber(1),
  only: z.literal(['rounds', 'words']).optional(),
});

/** Entries times parties. Writing out such a page for a whole room at once would hold up the next round. */
const COSTLY_FIGURES = 500;

/** Reads the past, as one member may see it. */
export class History {
  /** A whole room asks for the same page at once. Entries never change, so it is read and checked once for them all. */
  private readonly pages = new LRUCache<string, Promise<HistoryEntry[]>>({
    max: 16,
    ttl: 1000,
    ttlAutopurge: true,
  });

  constructor(
    private readonly db: Queries,
    private readonly eventLog: EventLog,
  ) {}

  async rounds(
    viewer: Asker,
    id: unknown,
    query: unknown,
  ): Promise<{ rounds: ShownRound[]; next: number | null }> {
    const {
      negotiation,
      round: current,
      role,
    } = await this.eventLog.readAs(viewer.id, id, viewer.actingAs);
    const { after = -1, limit = 100 } = parseInput(roundsQuery, query);
    if (after >= current.number) return { rounds: [], next: null };
    const asked = { first: after + 1, last: Math.min(after + limit, current.number) };
    const page = await pageOf(this.db, negotiation.id, asked, ROUND_PAGES);
    const rounds = await readRounds(this.db, negotiation.id, page);
    return {
      rounds: rounds.map((round) => roundFor(negotiation, role, round)),
      next: page.last < current.number ? page.last : null,
    };
  }

  /** With no number, the current round. */
  async round(
    { negotiation, round: current, role }: Snapshot & { role: Role },
    number: unknown,
  ): Promise<ShownRound> {
    const { round: wanted = current.number } = parseInput(z.object({ round: wholeNumber(0) }), {
      round: number,
    });
    const round =
      wanted < current.number ? await findRound(this.db, negotiation.id, wanted) : current;
    if (round?.number !== wanted)
      throw new ParleyError(
        'not-found',
        `There is no round ${wanted}; the latest is ${current.number}.`,
      );
    return roundFor(negotiation, role, round);
  }

  async version(viewer: Asker, id: unknown, number: unknown): Promise<ProblemVersion> {
    const { negotiation, role } = await this.eventLog.readAs(viewer.id, id, viewer.actingAs);
    const latest = negotiation.versions.length - 1;
    const { version = latest } = parseInput(z.object({ version: wholeNumber(0) }), {
      version: number,
    });
    if (version > latest)
      throw new ParleyError(
        'not-found',
        `There is no version ${version}; the latest is ${latest}.`,
      );
    return studyFor(negotiation, role, version);
  }

  async entries(
    viewer: Asker,
    id: unknown,
    query: unknown,
  ): Promise<{ entries: ShownEntry[]; next: number | null }> {
    const { negotiation, latest, role } = await this.eventLog.readAs(
      viewer.id,
      id,
      viewer.actingAs,
    );
    const { before = Infinity, limit = 50, only } = parseInput(entriesQuery, query);
    const page = {
      before: Math.min(before, latest.seq + 1),
      take: Math.min(limit, latest.seq + 1),
      onlyRounds: only === 'rounds',
    };
    const filtered = { ...negotiation, planFilters: new Map() };
    const shown = (entry: HistoryEntry): ShownEntry => entryFor(filtered, role, entry);
    if (only === 'words') {
      const { entries, next } = await readWordsBefore(this.db, negotiation.id, page);
      return { entries: entries.map(shown), next };
    }
    const entries = await this.page(negotiation.id, page);
    if (entries.length * negotiation.heading.parties.length >= COSTLY_FIGURES) await makeWay();
    // The oldest entry, seq 0, is also a round, so every listing ends there.
    return { entries: entries.map(shown), next: entries.at(-1)?.seq || null };
  }

  async lateChanges(viewer: Asker, id: unknown): Promise<{ changes: LateChange[] }> {
    const snapshot = await this.eventLog.readAs(viewer.id, id, viewer.actingAs);
    return { changes: await readLateChanges(this.db, snapshot) };
  }

  private page(id: string, page: Parameters<typeof readEntriesBefore>[2]): Promise<HistoryEntry[]> {
    const key = JSON.stringify([id, page]);
    return keptIn<string, Promise<HistoryEntry[]>>(this.pages, key, () => {
      const entries = readEntriesBefore(this.db, id, page);
      entries.catch(() => this.pages.delete(key));
      return entries;
    });
  }

  /** Up to so many of the latest entries, newest first, as an observer is shown them. */
  async publicEntries({ negotiation, latest }: Snapshot, most: number): Promise<ShownEntry[]> {
    const entries: HistoryEntry[] = [];
    for (let before = latest.seq + 1; before > 0 && entries.length < most;) {
      const page = { before, take: Math.min(most - entries.length, before), onlyRounds: false };
      entries.push(...(await readEntriesBefore(this.db, negotiation.id, page)));
      before = entries.at(-1)!.seq;
    }
    const observer = { seat: OBSERVER, facilitator: false };
    return entries.map((entry) => entryFor(negotiation, observer, entry));
  }
}
