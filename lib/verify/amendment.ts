// How the problem may change from one round to the next, and what becomes of the demands when it does.
import { isDeepStrictEqual } from 'node:util';
import { own } from '../common/own-keys';
import { nameKey } from '../language/names';
import { outlineOf } from '../language/outline';
import { namesIn } from '../language/tokens';
import type { ShownRound } from '../negotiation/types';
import { goalsIn } from '../problem/goals';
import { quantityReader } from '../problem/quantities';
import { namesScope } from '../problem/rename';
import { respelled } from '../problem/spelling';
import type { Demand, ProblemFile, WrittenGoal } from '../problem/types';
import { type RecordFile, versionIn } from '../records/record-file';
import { carried, type RoundEntry } from './bounds';
import { ensure } from './findings';

type Amendment = RoundEntry & { type: 'amended' };
type Renaming = Record<string, string>;

/**
 * Gives what no renaming changes of a formula. An entry doesn't say which parameters and measures it renamed, so each is
 * known by where it first stands, unless its key is among the `fixed`.
 */
function outlinerFor(
  problem: ProblemFile,
  renamed: Renaming = {},
  fixed = new Set<string>(),
): (formula: string) => string {
  const scope = namesScope(problem);
  const newNames = new Map(Object.entries(renamed).map(([was, is]) => [nameKey(was), nameKey(is)]));
  return (formula) => {
    const places = new Map<string, string>();
    function name(key: string): string {
      if (!scope.parameters.has(key)) return newNames.get(key) ?? key;
      if (fixed.has(key)) return key;
      if (!places.has(key)) places.set(key, `#${places.size}`);
      return places.get(key)!;
    }
    return outlineOf(formula, scope, { name });
  };
}

function checkRenaming(what: string, renamed: Renaming, [had, has]: string[][]): void {
  const [earlier, later] = [new Set(had), new Set(has)];
  const successors = Object.values(renamed);
  ensure(
    Object.entries(renamed).every(([was, is]) => earlier.has(was) && later.has(is)) &&
      new Set(successors).size === successors.length,
    `The ${what} that it says it renames are not those of the problem.`,
  );
}

/** A goal of these parties may be renamed, and a blank one added. Its stated levels go if they are out of reach. */
function keepsObjectives(
  versions: ProblemFile[],
  { renamed, renamedGoals }: Amendment,
  isFixed: (party: string) => boolean,
): boolean {
  const [from, to] = versions.map((problem) => respelled(problem, 'stored'));
  const [asItWas, asItIs] = [outlinerFor(from, renamed), outlinerFor(to)];
  const earlier = carried(
    Object.fromEntries(goalsIn(from).map((goal) => [goal.id, goal])),
    renamedGoals,
  );
  function isKept(is: WrittenGoal): boolean {
    const was = own(earlier, is.id);
    if (!was) return is.formula === '';
    return (
      was.sense === is.sense &&
      asItWas(was.formula) === asItIs(is.formula) &&
      (is.worst === undefined || (is.worst === was.worst && is.target === was.target))
    );
  }
  const measuresOf = ({ measures = [] }: ProblemFile, outline: typeof asItIs): string[] =>
    measures.flatMap(({ owner, formula }) =>
      owner !== undefined && isFixed(owner) ? `${owner} ${outline(formula)}` : [],
    );
  const measures = new Set(measuresOf(to, asItIs));
  return (
    goalsIn(to).every((goal) => !isFixed(goal.party) || isKept(goal)) &&
    measuresOf(from, asItWas).every((measure) => measures.has(measure))
  );
}

/** All that a party's entering its own objective must leave as it is. */
function groundOf(problem: ProblemFile): unknown {
  const { variables, measures, constraints, parties } = problem;
  const weights = [...parties, ...goalsIn(problem)].map(({ id, weight }) => [id, weight]);
  return [variables, measures, constraints, weights];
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
  const versions = [version - 1, version].map((each) => versionIn(record, each).problem);
  const [from, to] = versions;
  const sides = ({ parties }: ProblemFile): unknown =>
    parties.map(({ id, level, confidential }) => [id, level, confidential]);
  ensure(isDeepStrictEqual(sides(from), sides(to)), 'The amendment changes the parties.');

  const { objectiveOf: party, renamed = {}, renamedGoals = {} } = entry;
  const isConfidential = (id: string): boolean =>
    to.parties.some((each) => each.id === id && each.confidential);
  ensure(
    party === undefined || (party === entry.seat && isConfidential(party)),
    'Only the holder of a confidential objective can replace it.',
  );
  const decisions = versions.map(({ variables }) => variables.map(({ name }) => name));
  checkRenaming('decisions', renamed, decisions);
  const goals = versions.map((problem) => goalsIn(problem).map(({ id }) => id));
  checkRenaming('goals', renamedGoals, goals);
  const isFixed = (id: string): boolean =>
    id !== entry.seat && (party !== undefined || isConfidential(id));
  ensure(
    keepsObjectives(versions, entry, isFixed),
    'The amendment changes an objective that was not its maker’s to change.',
  );
  ensure(
    party === undefined || isDeepStrictEqual(groundOf(from), groundOf(to)),
    'A party’s own amendment changes more than its objective.',
  );
}

/** Each parameter's value and each measure's entry, by key. */
function definitionsIn({ parameters = {}, measures = [] }: ProblemFile): Map<string, unknown> {
  const all = [
    ...Object.entries(parameters),
    ...measures.map((each) => [each.name, each] as const),
  ];
  return new Map(all.map(([name, definition]) => [nameKey(name), definition]));
}

/**
 * Gives the test of whether one party's demands were carried over. An amendment may drop a demand or write it in new
 * names, but changes neither its figures nor what it is on.
 */
export function carriedDemandsTest(
  record: RecordFile,
  { round: { version = 0 }, renamed }: Amendment,
): (were: Demand[], are: Demand[]) => boolean {
  const [from, to] = [version - 1, version].map((each) => versionIn(record, each).problem);
  const [earlier, later] = [from, to].map(definitionsIn);
  const unchanged = new Set(
    [...earlier.keys()].filter((key) => isDeepStrictEqual(earlier.get(key), later.get(key))),
  );
  const [asItWas, asItIs] = [outlinerFor(from, renamed, unchanged), outlinerFor(to, {}, unchanged)];
  const isSame = (was: Demand, is: Demand): boolean =>
    was.min === is.min && was.max === is.max && asItWas(was.on) === asItIs(is.on);
  const hasSameNames = isDeepStrictEqual([from.variables, earlier], [to.variables, later]);
  const read = quantityReader(from);
  const parameters = new Set(Object.keys(from.parameters ?? {}).map(nameKey));
  /** With the same names, a divisor may yet turn negative, a max lose its limits, or a parameter become secret. */
  function mayLapse({ on }: Demand): boolean {
    if (!hasSameNames || [...namesIn([on])].some((key) => parameters.has(key))) return true;
    const { ratio, extremes } = read(on);
    return Boolean(ratio.divisor) || extremes.length > 0;
  }
  return (were, are) => {
    let next = 0;
    for (const was of were) {
      if (next < are.length && isSame(was, are[next])) next++;
      else if (!mayLapse(was)) return false;
    }
    return next === are.length;
  };
}
