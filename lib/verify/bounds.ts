// How an entry that makes a round ties in with that round, and with the one before.
import { isDeepStrictEqual } from 'node:util';
import { own, pickKeys, renameKeys } from '../common/own-keys';
import type { ShownRound } from '../negotiation/types';
import { expanded } from '../problem/expanded';
import type { Bounds, Interval } from '../problem/types';
import { quote } from '../common/wording';
import { type RecordFile, versionIn } from '../records/record-file';
import type { Batch, RoundEntry } from './batch';
import { ensure } from './findings';

const NONE: Interval = [null, null];
const same = (a: Interval, b: Interval): boolean => a[0] === b[0] && a[1] === b[1];

export function checkSummary(entry: RoundEntry, round: ShownRound): void {
  const figures = (id: string | null): object | null => {
    const found = round.proposals.find((proposal) => proposal.id === id);
    if (!found) return null;
    const { values, satisfactions, memberships, l2 } = found;
    return { values, ...(satisfactions && { satisfactions }), memberships, l2 };
  };
  const { number, version, status, recommended } = round;
  const expected = {
    number,
    ...(version ? { version } : {}),
    status,
    recommended,
    outcome: figures(recommended),
    ...('suggested' in entry.round && { suggested: figures('balanced') ?? figures(recommended) }),
  };
  ensure(isDeepStrictEqual(entry.round, expected), 'Its summary in the history doesn’t match it.');
}

/** Under their decisions' new names. A decision that is gone may have left its name to another. */
export function carried<T>(
  byName: Record<string, T>,
  renamed: Record<string, string> = {},
): Record<string, T> {
  const inherited = new Set(Object.values(renamed));
  return renameKeys(
    pickKeys(byName, (name) => Object.hasOwn(renamed, name) || !inherited.has(name)),
    renamed,
  );
}

/** The round's bounds are the last round's, with the changes that each party made to its own variables. */
export function checkBounds(
  record: RecordFile,
  batch: Batch,
  round: ShownRound,
  before: Bounds,
): void {
  const entry = batch.at(-1)!;
  const by =
    entry.type === 'amended'
      ? (entry.objectiveOf ?? null)
      : entry.type === 'started' || entry.type === 'set-aside'
        ? null
        : entry.seat;
  const reason = 'reason' in entry ? entry.reason : undefined;
  ensure(round.by === by && round.at === entry.at, 'The history differs on who made it, or when.');
  ensure(round.reason === reason, 'The history gives another reason for it.');

  const { variables } = expanded(versionIn(record, round.version).problem);
  const owners = new Map(variables.map(({ name, owner }) => [name, owner]));
  // An amendment drops the bounds that no longer apply.
  const expected = new Map(
    Object.entries(entry.type === 'amended' ? carried(before, entry.renamed) : before).filter(
      ([name]) => entry.type !== 'amended' || Object.hasOwn(round.bounds, name),
    ),
  );
  for (const { seat, changes } of batch.filter((each) => each.type === 'set-bounds')) {
    const hidden = record.hiddenBounds.includes(seat!);
    ensure(
      (changes === null) === hidden,
      `Its changes should be ${hidden ? 'hidden' : 'shown'} in this copy.`,
    );
    for (const { variable, from, to } of changes ?? []) {
      ensure(
        owners.get(variable) === seat,
        `It changes the bounds on ${quote(variable)}, which is not that party’s.`,
      );
      ensure(
        same(from, expected.get(variable) ?? NONE),
        `It misquotes the earlier bounds on ${quote(variable)}.`,
      );
      expected.set(variable, to);
    }
  }
  for (const name of new Set([...expected.keys(), ...Object.keys(round.bounds)])) {
    ensure(
      owners.has(name) && same(own(round.bounds, name) ?? NONE, expected.get(name) ?? NONE),
      () => `Its bounds on ${quote(name)} don’t follow from the changes that were made.`,
    );
  }
}
