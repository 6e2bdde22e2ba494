// Whose view a report takes, and what it shows of the history. It reads no more than that.
import { LIMITS } from '../common/limits';
import { makeWay } from '../common/make-way';
import {
  ENTRY_PAGES,
  findRound,
  ofType,
  readAcceptances,
  readEntries,
  readSummaries,
} from '../negotiation/storage/event-queries';
import { readLateChanges } from '../negotiation/late-changes';
import { OBSERVER, type Role, type Snapshot } from '../negotiation/model';
import type { HistoryEntry } from '../negotiation/kept';
import { madeRound } from '../negotiation/rules/entry-kinds';
import type { ShownEntry } from '../negotiation/types';
import { entryFor, roundFor, summaryFor, visibilityIn } from '../negotiation/privacy/view';
import type { Queries } from '../store/database';
import { pagesOf, type Span } from '../store/events';
import { hasHadDemands } from './record-page';
import { readOffers } from './report-offers';
import type { ReportEntry, ReportHistory } from './report-types';
import { goalsIn } from '../problem/goals';

/** Of a long history: how it began, and how it ended. Past the full report's limits, there are the exports. */
const SHOWN = {
  short: { first: 40, last: 160, changes: 5, setAside: 20, offers: 20 },
  full: { first: 400, last: 1600, changes: 50, setAside: 200, offers: 200 },
};
const MOST_CHARTED = 500;

export const AS_OBSERVER: Role = { seat: OBSERVER, facilitator: false };

/** Whether this member's copy has figures that an observer's lacks. A brief is in no report, and can't be guessed. */
export function seesSecrets({
  negotiation,
  storedState,
  role,
}: Snapshot & { role: Role }): boolean {
  const [own, common] = [role, AS_OBSERVER].map((viewer) => visibilityIn(negotiation, viewer));
  const hasWalkAway = negotiation.versions.some(({ problem }) =>
    goalsIn(problem).some(({ party, walkAway }) => party === role.seat && walkAway !== undefined),
  );
  return (
    own.hiddenBounds.length < common.hiddenBounds.length ||
    own.hiddenObjectives.length < common.hiddenObjectives.length ||
    hasWalkAway ||
    storedState.secretsEnteredBy.some((party) => party === role.seat)
  );
}

export async function readReportHistory(
  db: Queries,
  snapshot: Snapshot & { role: Role },
  full: boolean,
): Promise<ReportHistory> {
  const { negotiation, latest, round, role } = snapshot;
  const shown = SHOWN[full ? 'full' : 'short'];
  const count = latest.seq + 1;
  const leftOut = Math.max(0, count - shown.first - shown.last);
  const read = (span: Span): Promise<ReportEntry[]> => readShown(db, snapshot, span, shown.changes);
  const summaries = await readSummaries(db, negotiation.id, {
    first: round.number - MOST_CHARTED + 1,
    last: round.number,
  });
  const hasDemands = hasHadDemands(snapshot);
  const setAside = hasDemands
    ? await readLast(db, snapshot, 'set-aside', shown.setAside)
    : { last: [], before: 0 };
  const offers = await readLast(db, snapshot, 'propose', shown.offers, (each) => !each.takenBack);
  return {
    hasDemands,
    setAside: setAside.last
      .map((entry) => entryFor(negotiation, role, entry))
      .filter((entry) => entry.type === 'set-aside'),
    moreSetAside: setAside.before > 0,
    offers: await readOffers(db, snapshot, offers.last),
    earlierOffers: offers.before,
    opening: await read({ first: 0, last: Math.min(shown.first, count) - 1 }),
    leftOut,
    failedTries: LIMITS.sealedTries - snapshot.storedState.seals.triesLeft,
    ending: await read({ first: shown.first + leftOut, last: latest.seq }),
    accepts: (await readAcceptances(db, negotiation.id, snapshot)).map((entry) =>
      entryFor(negotiation, role, entry),
    ),
    lateChanges: await readLateChanges(db, snapshot),
    summaries: summaries
      .filter(({ version }) => version === round.version)
      .map((summary) => summaryFor(negotiation, role, summary)),
  };
}

/** The last `most` entries of a type that `counts`, oldest first, and how many came before them. */
async function readLast<Type extends HistoryEntry['type']>(
  db: Queries,
  { negotiation, latest }: Snapshot,
  type: Type,
  most: number,
  counts: (entry: HistoryEntry & { type: Type }) => boolean = () => true,
): Promise<{ last: (HistoryEntry & { type: Type })[]; before: number }> {
  let last: (HistoryEntry & { type: Type })[] = [];
  let count = 0;
  const whole = { first: 0, last: latest.seq };
  for await (const page of pagesOf(db, negotiation.id, whole, ENTRY_PAGES)) {
    const read = await readEntries(db, negotiation.id, page, 'seq', ofType(type));
    const inPage = (read as typeof last).filter(counts);
    count += inPage.length;
    last = [...last, ...inPage].slice(-most);
  }
  return { last, before: count - last.length };
}

async function readShown(
  db: Queries,
  { negotiation, role }: Snapshot & { role: Role },
  span: Span,
  mostChanges: number,
): Promise<ReportEntry[]> {
  const entries: ReportEntry[] = [];
  for await (const page of pagesOf(db, negotiation.id, span, ENTRY_PAGES)) {
    for (const stored of await readEntries(db, negotiation.id, page)) {
      const entry = shortened(entryFor(negotiation, role, stored), mostChanges);
      if ('round' in entry && madeRound(entry) && entry.round.status === 'deadlock') {
        await makeWay();
        const round = (await findRound(db, negotiation.id, entry.round.number))!;
        const { deadlock, deadlockParties } = roundFor(negotiation, role, round);
        entry.clash = {
          parties: deadlockParties?.clashing ?? [],
          constraints: deadlock?.constraints ?? [],
          demands: deadlock?.demands,
        };
      }
      entries.push(entry);
    }
  }
  return entries;
}

/** "And 1 more" would take the room of the change itself. */
function shortened(entry: ShownEntry, most: number): ReportEntry {
  if (entry.type !== 'set-bounds' || !entry.changes || entry.changes.length <= most + 1)
    return entry;
  return {
    ...entry,
    changes: entry.changes.slice(0, most),
    moreChanges: entry.changes.length - most,
  };
}
