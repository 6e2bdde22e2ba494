// Checks what shows only once a problem's entries are single things, with their figures worked out.
import { plainNumber } from '../common/format';
import { LIMITS } from '../common/limits';
import { quote, wholeNumber } from '../common/wording';
import type { Cell } from '../language/cells';
import { nameKey } from '../language/names';
import type { Path, Report } from './faults';
import { goalsOf } from './goals';
import { cellCount, cellLabel, setCalled } from './sets';
import type {
  Expansion,
  ProblemFile,
  SingleParty,
  SingleVariable,
  VariableEntry,
  WrittenGoal,
} from './types';
import { limitsOf } from './whole-numbers';

type ReportAt = (at: Cell | undefined, path: Path, message: string) => void;

/** A fault that holds for one cell of an entry says which. */
function atCell(file: ProblemFile, at: Cell | undefined, message: string): string {
  const label = cellLabel(file, at);
  return label ? `For ${quote(label)}: ${message}` : message;
}

/** Of the parties, or of one party's goals. Only how they compare matters. */
function checkWeights(
  entries: { weight?: number; at?: Cell; path: Path }[],
  report: ReportAt,
): void {
  const largest = Math.max(...entries.map(({ weight = 1 }) => weight));
  for (const { weight = 1, at, path } of entries) {
    if (weight <= 0)
      report(at, [...path, 'weight'], 'A weight must be above 0. It is 1 unless you give another.');
    else if (largest / weight > LIMITS.weightRatio)
      report(
        at,
        [...path, 'weight'],
        `One weight can be at most ${wholeNumber(LIMITS.weightRatio)} times another, and this one is ${weight} beside ${largest}.`,
      );
  }
}

function checkVotes({ votes = 0, at, entry }: SingleParty, report: ReportAt): void {
  if (votes >= 0 && votes <= LIMITS.votes) return;
  report(
    at,
    ['parties', entry, 'votes'],
    `A party’s votes must be from 0 to ${wholeNumber(LIMITS.votes)}. They are its weight unless you give them.`,
  );
}

function checkTarget(
  { target, worst, formula, sense, at, path }: WrittenGoal,
  report: ReportAt,
): void {
  // Until there is a formula, its direction may still change.
  if (target === undefined || worst === undefined || !formula) return;
  if (sense === 'maximize' ? target > worst : target < worst) return;
  const [side, done] = sense === 'maximize' ? ['above', 'maximised'] : ['below', 'minimised'];
  report(
    at,
    [...path, 'target'],
    `This is ${done}, so its target, ${plainNumber(target)}, must be ${side} its worst, ${plainNumber(worst)}.`,
  );
}

/** Results are keyed by a goal's full id, and an id may itself hold a full stop. */
function checkFullIds(parties: SingleParty[], goals: WrittenGoal[], report: Report): void {
  const holders = new Map(parties.map(({ id }) => [nameKey(id), id]));
  for (const { id, party, path } of goals) {
    const holder = holders.get(nameKey(id)) ?? party;
    holders.set(nameKey(id), holder);
    if (nameKey(holder) === nameKey(party)) continue;
    const namesake = nameKey(holder) === nameKey(id) ? 'a party' : `a goal of ${quote(holder)}`;
    report(
      [...path, 'id'],
      `Its full id, ${quote(id)}, is that of ${namesake} too. Change one of them.`,
    );
  }
}

function checkLimits(variable: SingleVariable, report: ReportAt): void {
  const { min = 0, max = null, type, at, entry } = variable;
  // A negative max with no min is a question about the min.
  const needsMin = variable.min === undefined && type !== 'binary' && max !== null && max < 0;
  const limits = limitsOf(variable);
  if (min !== null && max !== null && min > max) {
    const hint = min === 0 ? ' The minimum is 0 unless you give another.' : '';
    if (!needsMin)
      report(
        at,
        ['variables', entry, 'max'],
        `No value is possible: the maximum, ${max}, is below the minimum, ${min}.${hint}`,
      );
  } else if (limits.min > limits.max) {
    const values = type === 'binary' ? 'neither 0 nor 1 is' : 'no whole number is';
    report(
      at,
      ['variables', entry, max === null ? 'min' : 'max'],
      `No value is possible: ${values} within its limits.`,
    );
  }
}

/** A set can own only what has a cell for each of its members. */
export function checkOwners(file: ProblemFile, singles: Expansion, report: Report): void {
  if (!file.sets) return;
  for (const section of ['variables', 'measures', 'constraints'] as const)
    for (const { entry, at = {} } of singles[section]) {
      const { owner = '' } = file[section]![entry];
      const isParty = (): boolean => singles.parties.some(({ id }) => id === owner);
      if (Object.hasOwn(at, owner) || setCalled(file, owner) !== owner || isParty()) continue;
      report(
        [section, entry, 'owner'],
        `This isn’t over ${quote(owner)}, so nothing says which member is its owner. Name one party.`,
      );
    }
}

function checkRuleNames({ constraints }: Expansion, report: Report): void {
  const ofCells = new Set(constraints.flatMap(({ name, at }) => (at ? nameKey(name!) : [])));
  for (const { name, at, entry } of constraints)
    if (!at && ofCells.has(nameKey(name!)))
      report(
        ['constraints', entry, 'name'],
        `A row of a constraint over sets is called ${quote(name!)} too. Rename one.`,
      );
}

export function checkSingles(file: ProblemFile, singles: Expansion, report: Report): void {
  const reportAt: ReportAt = (at, path, message) => report(path, atCell(file, at, message));
  const { parties, variables } = singles;
  const goals = goalsOf(parties);
  for (const goal of goals) checkTarget(goal, reportAt);
  for (const party of parties) checkWeights(goalsOf([party]), reportAt);
  checkWeights(
    parties.map((party) => ({ ...party, path: ['parties', party.entry] })),
    reportAt,
  );
  for (const party of parties) checkVotes(party, reportAt);
  checkFullIds(parties, goals, report);
  for (const variable of variables) checkLimits(variable, reportAt);
  const hasCells = ({ over = [] }: VariableEntry): boolean => cellCount(file, over) > 0;
  if (variables.length === 0 && file.variables.some(hasCells))
    report(['variables'], 'No decision is left, since every “where” is 0.');

  checkRuleNames(singles, report);
}
