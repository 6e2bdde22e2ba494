// What an LP or MPS file lacks of its problem, or says in another way.
import { listAll, quote } from '../../common/wording';
import { expanded } from '../../problem/expanded';
import { goalsIn } from '../../problem/goals';
import type { Problem, ProblemFile } from '../../problem/types';
import { exportedGoal } from './plain-program';

function objectiveNote(file: ProblemFile): string {
  const { ownName, formula } = exportedGoal(file);
  if (!formula) return "The objective is 0, since the upper level's is not in the problem.";
  return `The objective is the upper level's${ownName ? ` first goal, ${quote(ownName)}` : ''}.`;
}

function leftOutOf(file: ProblemFile): string[] {
  const { parties, variables } = expanded(file);
  const goals = goalsIn(file);
  const isGiven = {
    owners: true,
    'who reports to whom': parties.some(({ reportsTo }) => reportsTo),
    'the other objectives': true,
    weights: [...parties, ...goals].some(({ weight = 1 }) => weight !== 1),
    votes: parties.some(({ votes }) => votes !== undefined),
    targets: goals.some(({ target }) => target !== undefined),
    'worst outcomes': goals.some(({ worst }) => worst !== undefined),
    'walk-aways': goals.some(({ walkAway }) => walkAway !== undefined),
    'suggested demands': parties.some(({ demands }) => demands),
    'suggested bounds': variables.some(({ prefer }) => prefer),
    "today's plan": variables.some(({ current }) => current !== undefined),
  };
  return Object.entries(isGiven).flatMap(([what, given]) => (given ? what : []));
}

/** Each is short enough for a comment's one line. */
export function solverFileNotes({ file, constraints }: Problem): string[] {
  const { constraints: singles } = expanded(file);
  const ratios = new Set(
    constraints.flatMap(({ divisor }, i) => (divisor ? singles[i].entry : [])),
  );
  return [
    objectiveNote(file),
    `The file leaves out ${listAll(leftOutOf(file))}.`,
    ...(file.sets
      ? ['Sets and tables are written out, with a column for each decision and rows for each rule.']
      : []),
    ...(file.measures
      ? ['Measures are multiplied out where they are used, and have no names.']
      : []),
    ...[...ratios].map(
      (entry) =>
        `${quote(file.constraints[entry].name!)} is multiplied by its divisor, which must never be negative.`,
    ),
  ];
}
