// How the problem may change from one round to the next, and what becomes of the demands when it does.
import { isDeepStrictEqual } from 'node:util';
import { own } from '../common/own-keys';
import { nameKey } from '../language/names';
import { outlineOf } from '../language/outline';
import { namesUsedIn } from '../language/words';
import type { ShownRound } from '../negotiation/types';
import { demandReaderOf } from '../problem/demands';
import { goalAt } from '../problem/draft-parts';
import { expanded } from '../problem/expanded';
import { goalsIn } from '../problem/goals';
import { namesScope } from '../problem/rename';
import { membersOf } from '../problem/sets';
import { respelled } from '../problem/spelling';
import type { Demand, GoalFields, ProblemFile, WrittenGoal } from '../problem/types';
import { type RecordFile, versionIn } from '../records/record-file';
import type { RoundEntry } from './batch';
import { carried } from './bounds';
import { ensure } from './findings';

type Amendment = RoundEntry & { type: 'amended' };
type Renaming = Record<string, string>;

/** How often each name of a set, and each id of a member, stands in a problem's sets. */
function wordsOfSets(problem: ProblemFile): Map<string, number> {
  const counts = new Map<string, number>();
  for (const set of Object.keys(problem.sets ?? {}))
    for (const word of [set, ...membersOf(problem, set).map(({ id }) => id)])
      counts.set(nameKey(word), (counts.get(nameKey(word)) ?? 0) + 1);
  return counts;
}

/**
 * Gives what no renaming changes of a formula, for each of two versions. An entry says only which decisions it renamed.
 * So a parameter or a measure is known by where it first stands, unless its key is among the `fixed`, and a set or a
 * member counts only if both versions have it.
 */
function outlinersFor(
  versions: ProblemFile[],
  renamed: Renaming = {},
  fixed = new Set<string>(),
): ((formula: string) => string)[] {
  const variableOf = (decision: string): string => nameKey(decision.split('[')[0]);
  const newNames = new Map(
    Object.entries(renamed).map(([was, is]) => [variableOf(was), variableOf(is)]),
  );
  const words = versions.map(wordsOfSets);
  const ofSets = (key: string): string => (words[0].get(key) === words[1].get(key) ? key : '');
  return versions.map((problem, version) => {
    const scope = namesScope(problem);
    return (formula) => {
      const places = new Map<string, string>();
      function name(key: string): string {
        if (scope.indexByKey.has(key)) return (version === 0 && newNames.get(key)) || key;
        if (fixed.has(key)) return key;
        if (!places.has(key)) places.set(key, `#${places.size}`);
        return places.get(key)!;
      }
      return outlineOf(formula, scope, { name, ofSets });
    };
  });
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
  const [asItWas, asItIs] = outlinersFor([from, to], renamed);
  const earlier = carried(
    Object.fromEntries(goalsIn(from).map((goal) => [goal.id, goal])),
    renamedGoals,
  );
  /** As they were written, since an amendment may change a figure that they rest on. */
  function levelsOf(problem: ProblemFile, { path }: WrittenGoal, outline: typeof asItIs): string {
    const { target, worst } = goalAt<GoalFields>(problem, path);
    return [target, worst]
      .map((level) => (typeof level === 'string' ? outline(level) : level))
      .join();
  }
  function isKept(is: WrittenGoal): boolean {
    const was = own(earlier, is.id);
    if (!was) return is.formula === '';
    return (
      was.sense === is.sense &&
      asItWas(was.formula) === asItIs(is.formula) &&
      (is.worst === undefined || levelsOf(from, was, asItWas) === levelsOf(to, is, asItIs))
    );
  }
  function measuresOf(problem: ProblemFile, outline: typeof asItIs): string[] {
    const held = expanded(problem).measures.flatMap(({ owner, entry }) =>
      owner !== undefined && isFixed(owner)
        ? [[`${owner} ${entry}`, { owner, entry }] as const]
        : [],
    );
    return [...new Map(held).values()].map(
      ({ owner, entry }) => `${owner} ${outline(problem.measures![entry].formula)}`,
    );
  }
  const measures = new Set(measuresOf(to, asItIs));
  return (
    goalsIn(to).every((goal) => !isFixed(goal.party) || isKept(goal)) &&
    measuresOf(from, asItWas).every((measure) => measures.has(measure))
  );
}

/** All that a party's entering its own objective must leave as it is. */
function groundOf(problem: ProblemFile): unknown {
  const { sets, variables, measures, constraints } = problem;
  const { parties } = expanded(problem);
  const weights = [...parties, ...goalsIn(problem)].map(({ id, weight }) => [id, weight]);
  return [
    sets,
    variables,
    measures,
    constraints,
    weights,
    parties.map(({ reportsTo, votes }) => [reportsTo, votes]),
  ];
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
  const sides = (problem: ProblemFile): unknown =>
    expanded(problem).parties.map(({ id, level, confidential }) => [id, level, confidential]);
  ensure(isDeepStrictEqual(sides(from), sides(to)), 'The amendment changes the parties.');

  const { objectiveOf: party, renamed = {}, renamedGoals = {} } = entry;
  const isConfidential = (id: string): boolean =>
    expanded(to).parties.some((each) => each.id === id && each.confidential);
  ensure(
    party === undefined || (party === entry.seat && isConfidential(party)),
    'Only the holder of a confidential objective can replace it.',
  );
  const decisions = versions.map((problem) => expanded(problem).variables.map(({ name }) => name));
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
): (party: string, were: Demand[], are: Demand[]) => boolean {
  const [from, to] = [version - 1, version].map((each) => versionIn(record, each).problem);
  const [earlier, later] = [from, to].map(definitionsIn);
  const unchanged = new Set(
    [...earlier.keys()].filter((key) => isDeepStrictEqual(earlier.get(key), later.get(key))),
  );
  const [asItWas, asItIs] = outlinersFor([from, to], renamed, unchanged);
  const isSame = (was: Demand, is: Demand): boolean =>
    was.min === is.min && was.max === is.max && asItWas(was.on) === asItIs(is.on);
  const hasSameNames = isDeepStrictEqual(
    [from.sets, from.variables, earlier],
    [to.sets, to.variables, later],
  );
  const parameters = new Set(Object.keys(from.parameters ?? {}).map(nameKey));
  /** With the same names, a divisor may yet turn negative, a max lose its limits, or a parameter become secret. */
  function mayLapse(party: string, demand: Demand): boolean {
    const used = namesUsedIn([demand.on], namesScope(from));
    if (!hasSameNames || [...used].some((key) => parameters.has(key))) return true;
    const { cells } = demandReaderOf(from).read(demand, party);
    return cells.some(({ quantity }) => quantity.ratio.divisor || quantity.extremes.length > 0);
  }
  return (party, were, are) => {
    let next = 0;
    for (const was of were) {
      if (next < are.length && isSame(was, are[next])) next++;
      else if (!mayLapse(party, was)) return false;
    }
    return next === are.length;
  };
}
