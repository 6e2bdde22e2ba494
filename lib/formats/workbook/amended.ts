// What amendments changed of the figures that a problem took from its workbook.
import { quote, theConstraint } from '../../common/wording';
import { expanded } from '../../problem/expanded';
import { goalsIn } from '../../problem/goals';
import { inspectProblem } from '../../problem/inspect';
import type { Constraint, ProblemFile, SingleVariable } from '../../problem/types';
import { sum } from '../../common/arithmetic';
import { dot, valueOf } from '../../common/quadratic';
import type { Extreme } from '../../language/extremes';
import { rowsOf } from '../../problem/rules';
import { trialValue } from './formulas/figures';
import { toSheetDigits } from './formulas/text-values';

/** Terms that are added in another order differ in their last digits. */
const DIGITS = 12;

/** A decision stays the same one when it is renamed. */
const identity = ({ cell, name }: SingleVariable): string => cell ?? name;

/** In place of each max or min stands a figure that follows all its arguments, whichever counts in this plan. */
function withStandIns(decisions: number[], extremes: Extreme[]): number[] {
  const x = [...decisions];
  for (const { kind, of } of extremes) {
    const parts = of.map((part) => valueOf(part, x));
    x.push(Math[kind](...parts) + sum(parts) / Math.PI);
  }
  return x;
}

/** In words. New wording and a further rule leave the workbook as true as it was, so they don't count. */
export function amendedFigures(original: ProblemFile, latest: ProblemFile): string[] {
  const problems = [original, latest].map((file) => inspectProblem(file, 'stored').problem);
  if (!problems.every((problem) => problem !== undefined)) return ['its figures'];
  const identities = new Set(
    problems.flatMap(({ file }) => expanded(file).variables.map(identity)),
  );
  const trial = new Map([...identities].map((each, k) => [each, trialValue(k)]));
  const [before, after] = problems.map((problem) => {
    const { variables } = expanded(problem.file);
    const decisions = variables.map((variable) => trial.get(identity(variable))!);
    const plan = withStandIns(decisions, problem.extremes);
    const figure = (value: number): string => value.toPrecision(DIGITS);
    const written = goalsIn(problem.file);
    const ofRule = (rule: Constraint): string =>
      rowsOf(rule)
        .flatMap(({ terms, lower, upper }) => [
          figure(dot(terms, plan)),
          ...[lower, upper].map(toSheetDigits),
        ])
        .join();
    return [
      // A confidential objective that is hidden, or was entered in the room, isn't in the file.
      ...problem.goals.flatMap(({ party, name, objective }, i) =>
        written[i].formula
          ? {
              // Not by its own id, which changes when its party adds a second goal.
              key: `${party} ${figure(objective.valueAt(plan))}`,
              what: `the outcome of ${quote(name)}`,
            }
          : [],
      ),
      ...problem.constraints.map((rule) => ({
        key: ofRule(rule),
        what: theConstraint(rule.name),
      })),
      ...problem.variables.map(({ name, label = name, min, max }, j) => ({
        key: [identity(variables[j]), min, max].join(),
        what: `the decision ${quote(label)}`,
      })),
    ];
  });
  const kept = new Set(after.map(({ key }) => key));
  return before.filter(({ key }) => !kept.has(key)).map(({ what }) => what);
}
