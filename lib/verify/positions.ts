// How walk-aways and own plans may change from one round to the next.
import { isDeepStrictEqual } from 'node:util';
import { own } from '../common/own-keys';
import { quote } from '../common/wording';
import { authorOf } from '../fgp/proposals/names';
import type { ShownRound } from '../negotiation/types';
import { goalsIn } from '../problem/goals';
import type { Point } from '../problem/types';
import { type RecordFile, versionIn } from '../records/record-file';
import type { Batch, RoundEntry } from './batch';
import { carried } from './bounds';
import { ensure } from './findings';
import { decisionApart, isPlanOf } from './kept-plans';

export function checkWalkAways(
  record: RecordFile,
  entry: RoundEntry,
  round: ShownRound,
  before: ShownRound | undefined,
): void {
  ensure(
    (round.method ?? 1) >= (before?.method ?? 1),
    'It goes back to the rules of an earlier release.',
  );
  if (round.method) {
    ensure(record.version > 2, `A record of version ${record.version} has no such round.`);
    const hasNone = round.walkAways === undefined && round.meetsWalkAways === undefined;
    return ensure(
      hasNone && entry.type !== 'set-walk-away',
      'By its method, no walk-away has a part in it.',
    );
  }
  const { seat } = record.exportedBy;
  const { walkAways = {} } = round;
  // These rounds are from before a party could have several goals.
  const goal = goalsIn(record.problem).find(({ party }) => party === seat)?.id;
  ensure(
    Object.keys(walkAways).every((id) => id === goal),
    'It shows a walk-away that is not its exporter’s.',
  );
  const isOwn = entry.type === 'set-walk-away' && entry.seat === seat;
  if (entry.type === 'set-walk-away')
    ensure(
      (entry.value !== undefined) === isOwn,
      `Its walk-away should be ${isOwn ? 'shown' : 'hidden'} in this copy.`,
    );
  if (goal === undefined) return;
  const stated = own(walkAways, goal);
  const expected = isOwn ? (entry.value ?? undefined) : own(before?.walkAways ?? {}, goal);
  ensure(
    stated === expected || (entry.type === 'amended' && stated === undefined),
    'Its walk-away doesn’t follow from the history.',
  );
}

function plansIn(round: ShownRound | undefined): Map<string, Point> {
  const plans = (round?.proposals ?? []).flatMap(({ id, point }) => {
    const author = authorOf(id);
    return author === null ? [] : [[author, point] as const];
  });
  return new Map(plans);
}

/**
 * Only its author puts a plan forward or changes it. An amendment may take it off the table. `gone`
 * left with their counterparts.
 */
export function checkOwnPlans(
  record: RecordFile,
  batch: Batch,
  round: ShownRound,
  before: ShownRound | undefined,
  gone: string[],
): void {
  const entry = batch.at(-1)!;
  const earlier = plansIn(before);
  for (const party of gone) earlier.delete(party);
  if (entry.type === 'amended')
    for (const [party, point] of earlier) earlier.set(party, carried(point, entry.renamed));
  const plans = plansIn(round);
  ensure(
    new Set(round.proposals.map(({ id }) => id)).size === round.proposals.length,
    'Two of its proposals have one name.',
  );
  ensure(
    round.proposals.some(({ id }) => id === 'sealed') === (entry.type === 'sealed-agreement'),
    'The history differs on whether a sealed settlement made it.',
  );
  const offers = batch.filter((each) => each.type === 'propose');
  const proposers = new Set(offers.map(({ seat }) => seat));
  ensure(proposers.size === offers.length, 'A party puts two plans forward in its batch.');
  for (const { seat, takenBack } of offers)
    ensure(
      plans.has(seat!) !== takenBack,
      'The history differs on whether its party’s plan is on the table.',
    );
  /** Where a set's members change, a plan keeps its figures for the cells that remain. */
  function isCarried(was: Point | undefined, is: Point): boolean {
    if (!was) return false;
    return Object.keys({ ...was, ...is }).every((name) => {
      const figures = [was, is].map((point) => own(point, name));
      return figures.includes(undefined) ? name.includes('[') : figures[0] === figures[1];
    });
  }
  /** It may take the very point of an accepted plan that counts as the same. */
  function isKept(was?: Point, is?: Point): boolean {
    if (!record.keepAcceptances || !was || !is || !isPlanOf(before, is)) return false;
    return decisionApart(was, is, versionIn(record, round.version).analysis.ranges) === undefined;
  }
  for (const party of new Set([...earlier.keys(), ...plans.keys()])) {
    const mayDiffer =
      proposers.has(party) ||
      isKept(earlier.get(party), plans.get(party)) ||
      (entry.type === 'amended' &&
        (!plans.has(party) || isCarried(earlier.get(party), plans.get(party)!)));
    ensure(
      mayDiffer || isDeepStrictEqual(earlier.get(party), plans.get(party)),
      `The plan of ${quote(party)} is not the one that it put forward.`,
    );
  }
}
