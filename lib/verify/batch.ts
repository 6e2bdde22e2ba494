// Changes that were solved together share one round. Each but the last is marked `continued`.
import { isDeepStrictEqual } from 'node:util';
import type { FiledEntry, FiledSummary, ShownRound } from '../negotiation/types';
import { ensure } from './findings';

export type RoundEntry = FiledEntry & { round: FiledSummary };

/** The entries that made one round, oldest first. Most rounds have one. */
export type Batch = RoundEntry[];

const SOLVED_TOGETHER: FiledEntry['type'][] = [
  'set-bounds',
  'set-demands',
  'set-priorities',
  'propose',
];

export const isContinued = (entry: FiledEntry): boolean => 'continued' in entry;

/** That `entry` may follow the entries that still wait for their round. */
export function checkJoins(waiting: Batch, entry: FiledEntry): void {
  if (waiting.length === 0 && !isContinued(entry)) return;
  ensure(
    SOLVED_TOGETHER.includes(entry.type) && 'round' in entry,
    'It is part of a batch, which holds only changes of bounds, demands, priorities and plans.',
  );
  ensure(
    waiting.every(({ at, round }) => at === entry.at && round.number === entry.round.number),
    'It differs from the rest of its batch on their round, or on when that was made.',
  );
}

export function checkMakers(batch: Batch, { makers, method }: ShownRound): void {
  ensure(batch.length === 1 || method === 3, 'By its method, it is no batch’s round.');
  ensure(
    isDeepStrictEqual(
      makers,
      batch.length > 1 ? [...new Set(batch.map(({ seat }) => seat))] : undefined,
    ),
    'Its makers are not the parties of its batch.',
  );
}
