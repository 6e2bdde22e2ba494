import { z } from 'zod';
import { ParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import type { Queries } from '../store/database';
import { findRound, readEntries, readRounds } from './event-queries';
import type { EventLog } from './event-log';
import type { Role, Snapshot } from './model';
import type { HistoryEntry, NegotiationRecord, Person, Round } from './types';
import { entryFor, roundFor, viewFor } from './view';

const MAX_PAGE = 500;
/** Keeps a page of rounds to a few megabytes, however many variables each has. */
const VARIABLES_PER_PAGE = 50_000;

const wholeNumber = (least: number): z.ZodType<number | undefined> =>
  z.preprocess(
    (text) => (text === '' || text == null ? undefined : Number(text)),
    z.int().min(least).optional(),
  );

const roundsQuery = z.object({ after: wholeNumber(-1), limit: wholeNumber(1) });
const entriesQuery = z.object({
  before: wholeNumber(0),
  limit: wholeNumber(1),
  only: z.literal('rounds').optional(),
});

/** Reads the past, as one member may see it. */
export class History {
  constructor(
    private readonly db: Queries,
    private readonly eventLog: EventLog,
  ) {}

  async rounds(
    viewer: Person,
    id: unknown,
    query: unknown,
  ): Promise<{ rounds: Round[]; next: number | null }> {
    const snapshot = await this.eventLog.readAs(viewer.id, id);
    const { after = -1, limit = 100 } = parseInput(roundsQuery, query);
    return this.roundsPage(snapshot, after, limit);
  }

  /** With no number, the current round. */
  async round(
    { negotiation, round: current, role }: Snapshot & { role: Role },
    number: unknown,
  ): Promise<Round> {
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

  async entries(
    viewer: Person,
    id: unknown,
    query: unknown,
  ): Promise<{ entries: HistoryEntry[]; next: number | null }> {
    const { negotiation, latest, role } = await this.eventLog.readAs(viewer.id, id);
    const { before = Infinity, limit = 50, only } = parseInput(entriesQuery, query);
    const page = {
      before: Math.min(before, latest.seq + 1),
      take: Math.min(limit, MAX_PAGE),
      onlyRounds: Boolean(only),
    };
    const entries = await readEntries(this.db, negotiation.id, page);
    // The oldest entry, seq 0, is also a round, so every listing ends there.
    return {
      entries: entries.map((entry) => entryFor(negotiation, role, entry)),
      next: entries.at(-1)?.seq || null,
    };
  }

  /** Everything up to one moment, read in pages so that other tables' commands get their turn. */
  async record(viewer: Person, id: unknown): Promise<NegotiationRecord> {
    const snapshot = await this.eventLog.readAs(viewer.id, id);
    const { negotiation, role } = snapshot;
    const rounds: Round[] = [];
    for (let after: number | null = -1; after !== null;) {
      const page = await this.roundsPage(snapshot, after, MAX_PAGE);
      rounds.push(...page.rounds);
      after = page.next;
    }
    const history: HistoryEntry[] = [];
    for (let before = snapshot.latest.seq + 1; before > 0; before -= MAX_PAGE) {
      const entries = await readEntries(this.db, negotiation.id, {
        before,
        take: MAX_PAGE,
        onlyRounds: false,
      });
      history.push(...entries.map((entry) => entryFor(negotiation, role, entry)));
    }
    return { view: viewFor(snapshot, role, viewer, []), history: history.reverse(), rounds };
  }

  private async roundsPage(
    { negotiation, round: current, role }: Snapshot & { role: Role },
    after: number,
    limit: number,
  ): Promise<{ rounds: Round[]; next: number | null }> {
    if (after >= current.number) return { rounds: [], next: null };
    const size = Math.min(
      limit,
      MAX_PAGE,
      Math.ceil(VARIABLES_PER_PAGE / negotiation.study.owners.size),
    );
    const last = Math.min(after + size, current.number);
    const rounds = await readRounds(this.db, negotiation.id, after + 1, last);
    return {
      rounds: rounds.map((round) => roundFor(negotiation, role, round)),
      next: last < current.number ? last : null,
    };
  }
}
