// A variable with no `min` is at least 0. Where the problem itself speaks of negative values, that is asked about.
import { quote } from '../common/wording';
import type { Rule } from '../language/read';
import type { ProblemDraft } from './draft';
import { expanded } from './expanded';
import type { Fault } from './faults';
import type { ProblemFile, SingleVariable } from './types';
import { limitsOf } from './whole-numbers';

/** Rules such as x + 0.3 >= 0.1 + 0.2 miss 0 by less than this. */
const NEARLY_ZERO = 1e-12;
/** Today's plan may be an earlier agreement, which can miss a limit of 0 by this. */
const SOLVER_NOISE = 1e-6;

type Range = { min: number; max: number };

/** What a rule allows the sum of its terms, with its signs made positive. Undefined if they are mixed. */
function rangeOfSum({ terms, lower, upper }: Rule): Range | undefined {
  if (terms.every(({ coefficient }) => coefficient > 0)) return { min: lower, max: upper };
  if (terms.every(({ coefficient }) => coefficient < 0)) return { min: -upper, max: -lower };
  return undefined;
}

const isNegative = (value: unknown): boolean =>
  typeof value === 'number' && Number.isFinite(value) && value < -NEARLY_ZERO;

/**
 * Whether a rule needs values below 0, as x + y <= -5 does, or allows them, as x >= -10 and -10 <= x + y <= 10 do.
 * A difference, or a sum with just a floor such as make + stock >= -20, is ordinary among values of 0 or more.
 */
function speaksOfNegatives(rule: Rule, limits: Range[]): boolean {
  const range = rangeOfSum(rule);
  if (!range) return false;
  const least = rule.terms.reduce(
    (sum, { variable, coefficient }) => sum + Math.abs(coefficient) * limits[variable].min,
    0,
  );
  const isOutOfReach = (side: number): boolean => isNegative(side) && isNegative(side - least);
  const isRange = rule.terms.length === 1 || range.max < Infinity;
  return isOutOfReach(range.max) || (isRange && least >= 0 && isNegative(range.min));
}

function ownSign({ prefer = [null, null], current }: SingleVariable): string | undefined {
  if (prefer.some(isNegative)) return 'Its preferred range goes below 0';
  return current !== undefined && current < -SOLVER_NOISE
    ? 'Its value today is negative'
    : undefined;
}

/** `read` has the single constraints, where they could be read. An entry is asked once. */
export function minimumQuestions(file: ProblemFile, read: (Rule | undefined)[]): Fault[] {
  const { variables, constraints } = expanded(file);
  const limits = variables.map(limitsOf);
  // A max or a min may be negative, whatever the variables in it are.
  const rules = read.map((rule) =>
    rule?.terms.every(({ variable }) => variable < variables.length) ? rule : undefined,
  );
  const unstated = variables.map(
    ({ entry, type }) => file.variables[entry].min === undefined && type !== 'binary',
  );
  // A rule such as x >= 0 has given the answer.
  const open = [...unstated];
  for (const rule of rules) {
    if (rule?.terms.length === 1 && rangeOfSum(rule)!.min >= 0)
      open[rule.terms[0].variable] = false;
  }

  const signs = variables.map((entry, i) => {
    if (unstated[i] && limits[i].max < 0) return 'Its max is negative';
    return open[i] ? ownSign(entry) : undefined;
  });
  rules.forEach((rule, k) => {
    if (!rule || !speaksOfNegatives(rule, limits)) return;
    const sign = `${quote(constraints[k].name!)} goes below 0`;
    for (const { variable } of rule.terms) if (open[variable]) signs[variable] = sign;
  });
  const byEntry = new Map<number, string>();
  signs.forEach((sign, i) => {
    if (sign !== undefined && !byEntry.has(variables[i].entry))
      byEntry.set(variables[i].entry, sign);
  });
  return [...byEntry].map(([entry, sign]) => ({
    code: 'invalid',
    message: `${sign}, but a variable with no min is never negative. Give it a min: 0, a negative number, or “none” for no limit.`,
    path: ['variables', entry, 'min'],
    missing: true,
  }));
}

/** The index of the variable whose min a fault asks for, if it does. */
export function minAskedBy({ missing, choices, path }: Fault): number | undefined {
  return missing && !choices && path[2] === 'min' ? Number(path[1]) : undefined;
}

/** Answers those of `faults` that ask for a min with 0. It is the same draft if there are none. */
export function withZeroWhereAsked<Draft extends ProblemDraft>(
  draft: Draft,
  faults: Fault[],
): Draft {
  const asked = new Set(faults.flatMap((fault) => minAskedBy(fault) ?? []));
  if (asked.size === 0) return draft;
  const variables = draft.variables.map((entry, i) =>
    asked.has(i) ? { ...entry, min: 0 } : entry,
  );
  return { ...draft, variables };
}
