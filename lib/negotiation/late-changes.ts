// What was changed shortly before a decision, and may have made it possible.
import type { Queries } from '../store/database';
import type { Snapshot, Study } from './model';
import { votersIn } from './rules/deciding';
import { readEntries, readEntriesOfTypes } from './storage/event-queries';
import type { LateChange } from './types';

const SHORTLY_MS = 24 * 60 * 60 * 1000;

const votesIn = ({ problem }: Study): string =>
  JSON.stringify(
    votersIn(problem)
      .map(({ id, votes }) => `${id} ${votes}`)
      .sort(),
  );

async function lastChangeOfVotes(db: Queries, { negotiation }: Snapshot): Promise<LateChange[]> {
  const { id, versions, versionSeqs } = negotiation;
  const votes = versions.map(votesIn);
  const version = votes.findLastIndex((each, k) => k > 0 && each !== votes[k - 1]);
  if (version < 0) return [];
  const seq = versionSeqs[version];
  const [{ at }] = await readEntries(db, id, { first: seq, last: seq });
  return [{ change: 'votes', at }];
}

async function lastChangeOfDeadline(
  db: Queries,
  { negotiation, latest }: Snapshot,
): Promise<LateChange[]> {
  const whole = { first: 0, last: latest.seq };
  const entries = await readEntriesOfTypes(db, negotiation.id, ['deadline'], whole);
  const last = entries.at(-1);
  // Having no deadline never lets anyone decide.
  if (last?.type !== 'deadline' || last.deadline === null) return [];
  return [{ change: entries.length > 1 ? 'deadline-moved' : 'deadline-set', at: last.at }];
}

/** Every member may see them. There are none unless the agreement has dissent. */
export async function readLateChanges(db: Queries, snapshot: Snapshot): Promise<LateChange[]> {
  const { agreement } = snapshot.storedState;
  if (!agreement?.dissent?.length) return [];
  const changes = [
    ...(await lastChangeOfDeadline(db, snapshot)),
    ...(await lastChangeOfVotes(db, snapshot)),
  ];
  return changes.filter(({ at }) => Date.parse(agreement.at) - Date.parse(at) <= SHORTLY_MS);
}
