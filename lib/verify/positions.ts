// How walk-aways, own plans and the problem itself may change from one round to the next.
import { isDeepStrictEqual } from 'node:util';
import { own } from '../common/own-keys';
import { quote } from '../common/wording';
import { authorOf } from '../fgp/proposals/names';
import type { ShownRound } from '../negotiation/types';
import { nameKey } from '../language/names';
import { outlineOf } from '../language/outline';
import { goalsIn } from '../problem/goals';
import { namesScope } from '../problem/rename';
import { respelled } from '../problem/spelling';
import type { Point, ProblemFile } from '../problem/types';
import { type RecordFile, versionIn } from '../records/record-file';
import { carried, type RoundEntry } from './bounds';
import { ensure } from './findings';

export function checkWalkAways(
  record: RecordFile,
  entry: RoundEntry,
  round: ShownRound,
  before: ShownRound | undefined,
): void {
  ensure(round.method || !before?.method, 'It goes back to the rules of an earlier release.');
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
  entry: RoundEntry,
  round: ShownRound,
  before: ShownRound | undefined,
  gone: string[],
): void {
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
  const proposer = entry.type === 'propose' ? entry.seat! : undefined;
  if (entry.type === 'propose')
    ensure(
      plans.has(proposer!) !== entry.takenBack,
      'The history differs on whether its party’s plan is on the table.',
    );
  for (const party of new Set([...earlier.keys(), ...plans.keys()])) {
    const mayDiffer = party === proposer || (entry.type === 'amended' && !plans.has(party));
    ensure(
      mayDiffer || isDeepStrictEqual(earlier.get(party), plans.get(party)),
      `The plan of ${quote(party)} is not the one that it put forward.`,
    );
  }
}

/** What no renaming changes of these parties' objectives. A parameter is known by where it first stands. */
function objectivesOf(
  problem: ProblemFile,
  counts: (party: string) => boolean,
  renamed: Record<string, string>,
): unknown {
  const scope = namesScope(problem);
  const newNames = new Map(Object.entries(renamed).map(([was, is]) => [nameKey(was), nameKey(is)]));
  const goals = goalsIn(respelled(problem, 'stored')).filter(({ party }) => counts(party));
  return goals.map(({ id, sense, formula }) => {
    const parameters = new Map<string, string>();
    function name(key: string): string {
      if (!scope.parameters.has(key)) return newNames.get(key) ?? key;
      if (!parameters.has(key)) parameters.set(key, `#${parameters.size}`);
      return parameters.get(key)!;
    }
    return [id, sense, outlineOf(formula, scope, { name })];
  });
}

export function checkAmendment(
  record: RecordFile,
  entry: RoundEntry,
  round: ShownRound,
  before: ShownRound | undefined,
): void {
  const version = (before?.version ?? 0) + Number(entry.type === 'amended');
  ensure(
    (round.version ?? 0) === version && version <= (record.earlierVersions?.length ?? 0),
    'It is of another version of the problem than the history says.',
  );
  if (entry.type !== 'amended') return;
  const [from, to] = [version - 1, version].map((each) => versionIn(record, each).problem);
  const sides = ({ parties }: ProblemFile): unknown =>
    parties.map(({ id, level, confidential }) => [id, level, confidential]);
  ensure(isDeepStrictEqual(sides(from), sides(to)), 'The amendment changes the parties.');

  const { objectiveOf: party } = entry;
  const isConfidential = (id: string): boolean =>
    to.parties.some((each) => each.id === id && each.confidential);
  ensure(
    party === undefined || (party === entry.seat && isConfidential(party)),
    'Only the holder of a confidential objective can replace it.',
  );
  const { renamed = {} } = entry;
  const [had, has] = [from, to].map(({ variables }) => new Set(variables.map(({ name }) => name)));
  const successors = Object.values(renamed);
  ensure(
    Object.entries(renamed).every(([was, is]) => had.has(was) && has.has(is)) &&
      new Set(successors).size === successors.length,
    'The decisions that it says it renames are not those of the problem.',
  );
  const isFixed = (id: string): boolean =>
    id !== entry.seat && (party !== undefined || isConfidential(id));
  ensure(
    isDeepStrictEqual(objectivesOf(from, isFixed, renamed), objectivesOf(to, isFixed, {})),
    'The amendment changes an objective that was not its maker’s to change.',
  );
  const region = ({ variables, constraints }: ProblemFile): unknown => [variables, constraints];
  ensure(
    party === undefined || isDeepStrictEqual(region(from), region(to)),
    'A party’s own amendment changes more than its objective.',
  );
}
