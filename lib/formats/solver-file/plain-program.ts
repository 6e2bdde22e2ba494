// The part of a problem that an LP or MPS file can hold: one polynomial objective, and linear rows.
import { ParleyError } from '../../common/errors';
import type { Quadratic } from '../../common/quadratic';
import { quote } from '../../common/wording';
import { impliedBox } from '../../optimize';
import { checkStoredProblem } from '../../problem/check';
import {
  choiceRowsOf,
  type Multipliers,
  ownLimitsOf,
  plainRowsOf,
} from '../../problem/extreme-rows';
import { expanded } from '../../problem/expanded';
import { fieldName } from '../../problem/faults';
import { goalsIn } from '../../problem/goals';
import {
  decisionsIn,
  needsChoice,
  type Range,
  rangeOf,
  withExtremeRanges,
} from '../../problem/hidden-columns';
import { ruleRowsOf } from '../../problem/rules';
import type { Constraint, Problem, ProblemFile, Variable, WrittenGoal } from '../../problem/types';
import { hiddenLabelsOf } from '../lp/hidden-labels';

export type Column = Pick<Variable, 'name' | 'type' | 'min' | 'max'>;

interface PlainProgram {
  goal: WrittenGoal;
  objective: Quadratic;
  /** The variables, and then the columns that stand for max and min. */
  columns: Column[];
  constraints: Constraint[];
  /** Its `extremes` are those of these columns. */
  problem: Problem;
}

/** A multiplier is raised by this share and then rounded, which leaves it above what it must reach. */
const MARGIN = 1e-3;
const MULTIPLIER_DIGITS = 4;

/** The upper level's first. */
export function exportedGoal(file: ProblemFile): WrittenGoal {
  const top = expanded(file).parties.find(({ level }) => level === 'upper')!;
  return goalsIn(file).find(({ party }) => party === top.id)!;
}

/** Without the columns of the other goals' max and min, which would show parts of formulas that are left out. */
function withSoleGoal(problem: Problem, { path, sense, formula }: WrittenGoal): Problem {
  if (problem.extremes.length === 0) return problem;
  const parties = problem.file.parties.map(({ id, each, level, reportsTo }, entry) => ({
    id,
    each,
    level,
    reportsTo,
    confidential: true,
    ...(entry === path[1] && { [sense]: formula }),
  }));
  return checkStoredProblem({ ...problem.file, parties });
}

/** Of the variables, from their limits and from the rules that hold no max or min. */
function impliedRanges({ variables, constraints }: Problem): Range[] {
  const rows = ruleRowsOf(constraints)
    .map(({ row }) => row)
    .filter(({ terms }) => terms.every(({ variable }) => variable < variables.length));
  const { lower, upper } = impliedBox({
    lower: variables.map(({ min }) => min),
    upper: variables.map(({ max }) => max),
    rows,
    steps: [],
  });
  return lower.map((low, j) => [low, upper[j]]);
}

function needsLimit(problem: Problem, part: Quadratic, ranges: Range[]): Error {
  const { file, variables, extremes } = problem;
  const decisions = decisionsIn([part], variables.length, extremes);
  const j = decisions.find((each) => !ranges[each].every(Number.isFinite)) ?? decisions[0];
  const key = ranges[j][0] === -Infinity ? 'min' : 'max';
  return new ParleyError(
    'invalid',
    `In an LP or MPS file, a max or an abs that is wanted high, or a min that is wanted low, needs limits on what is in it. Give ${quote(variables[j].name)} a ${key}.`,
    `variables[${expanded(file).variables[j].entry}].${key}`,
  );
}

function multipliersOf(problem: Problem): Multipliers {
  if (!problem.extremes.some(needsChoice)) return [];
  const ranges = withExtremeRanges(impliedRanges(problem), problem.extremes);
  return problem.extremes.map((extreme, k) => {
    if (!needsChoice(extreme)) return [];
    const [least, most] = ranges[problem.variables.length + k];
    return extreme.of.map((part) => {
      const [low, high] = rangeOf(part, ranges);
      if (!Number.isFinite(high - low)) throw needsLimit(problem, part, ranges);
      const reach = Math.max(0, extreme.kind === 'max' ? most - low : high - least);
      return Number((reach * (1 + MARGIN)).toPrecision(MULTIPLIER_DIGITS));
    });
  });
}

/** Refuses a ratio as the objective. */
export function plainProgramOf(whole: Problem): PlainProgram {
  const goal = exportedGoal(whole.file);
  const problem = withSoleGoal(whole, goal);
  const objective = problem.goals.find(({ party }) => party === goal.party)!.objective.polynomial;
  if (!objective)
    throw new ParleyError(
      'invalid',
      `An LP or MPS file holds the upper level’s first goal, and can’t hold a ratio, which the objective of ${quote(goal.name)} is. Put another goal first, or use YAML, JSON or xlsx.`,
      fieldName([...goal.path, goal.sense]),
    );

  const { variables, constraints, extremes } = problem;
  const labels = hiddenLabelsOf(problem);
  const hiddenColumns = labels.columns.map((name, k) => ({
    name,
    ...(k < extremes.length ? ownLimitsOf(extremes[k]) : labels.types[k]),
  }));
  const hiddenRows = [...plainRowsOf(problem), ...choiceRowsOf(problem, multipliersOf(problem))];
  return {
    goal,
    objective,
    columns: [...variables, ...hiddenColumns],
    constraints: [
      ...ruleRowsOf(constraints).map(({ row, constraint }) => ({
        ...row,
        name: constraints[constraint].name,
      })),
      ...hiddenRows.map((row, i) => ({ ...row, name: labels.rows[i] })),
    ],
    problem,
  };
}
