import type { Rule } from '../language/read';
import type { Scope } from '../language/scope';
import { readAlgebra } from './algebra';
import { readDraft, type ProblemDraft } from './draft';
import { constraintEntries, measureEntries, parameterValues, variableEntries } from './entries';
import { partyEntries } from './party-entries';
import { goalFunctionOf } from './goal-function';
import { goalsIn } from './goals';
import type { Fault, Report } from './faults';
import { minimumQuestions } from './minimums';
import { groupsWithPoints, type Origin, respelled } from './spelling';
import type { Problem, ProblemFile } from './types';
import { linearFunction } from '../common/quadratic';
import type { Ratio } from '../common/ratio';
import { hiddenColumnsOf } from './pressure';
import { LimitReader } from './parameters';
import { limitsOf, wholeTypeOf } from './whole-numbers';

/** Everything that could be made of an input, with every fault found rather than only the first. */
export interface Inspection {
  /** With its numbers as they were written. */
  typed: ProblemDraft;
  /** The same with its numbers respelled. */
  draft: ProblemDraft;
  /** The draft with its numbers read and its constraints named; not set for an input over a limit. */
  file?: ProblemFile;
  faults: Fault[];
  /** By goal and by constraint; undefined where the algebra is missing or wrong. */
  objectives: (Ratio | undefined)[];
  rules: (Rule | undefined)[];
  /** What those were read in, which numbers their max and min. It is set with `file`. */
  scope?: Scope;
  /** Set when there are no faults. */
  problem?: Problem;
}

/** Until a confidential objective is entered, every plan is as good as any other. */
const INDIFFERENT: Ratio = { numerator: linearFunction([]) };

/** `input` is plain data, as read from YAML or JSON. */
export function inspectProblem(input: unknown, origin: Origin = 'data'): Inspection {
  const { draft: typed, faults } = readDraft(input);
  const overLimit = faults.find(({ code }) => code === 'too-large');
  if (overLimit) return { typed, draft: typed, faults: [overLimit], objectives: [], rules: [] };

  const draft = respelled(typed, origin);
  const report: Report = (path, message, more) =>
    faults.push({ code: 'invalid', message, path, ...more });
  const { title = 'Untitled problem', description } = draft;
  const parameters = draft.parameters && parameterValues(draft, report);
  const limitReader = new LimitReader(parameters);
  const file = {
    title,
    ...(description && { description }),
    ...(parameters && { parameters }),
    parties: partyEntries(draft, report),
    variables: variableEntries(draft, limitReader, report),
    ...(draft.measures && { measures: measureEntries(draft, report) }),
    constraints: constraintEntries(draft, report),
  };

  const { objectives, rules, scope } = readAlgebra(file, typed, faults);
  const limits = file.variables.map((entry) => limitsOf(limitReader.numeric(entry)));
  if (origin !== 'stored') faults.push(...minimumQuestions(file, limits, rules));

  // Such a file has a habit, so what is still ambiguous in it is a question for its author and no mistake.
  if (origin !== 'form' && faults.some(({ choices }) => choices) && groupsWithPoints(typed))
    for (const fault of faults) if (fault.choices) fault.missing = true;
  if (faults.length > 0) return { typed, draft, file, faults, objectives, rules, scope };

  const compiled: Omit<Problem, 'extremes'> = {
    file,
    parties: file.parties.map(({ id, name = id, level }) => ({ id, name, level })),
    goals: goalsIn(file).map(({ id, party, name, sense, unit }, i) => ({
      id,
      party,
      name,
      sense,
      ...(unit && { unit }),
      objective: goalFunctionOf(objectives[i] ?? INDIFFERENT),
    })),
    variables: file.variables.map((entry, i) => {
      const { type, ...rest } = entry;
      return {
        ...rest,
        ...(type && { type: wholeTypeOf(entry) }),
        ...limits[i],
      };
    }),
    constraints: file.constraints.map(({ rule, ...rest }, i) => ({ ...rest, ...rules[i]! })),
  };
  const problem = { ...compiled, extremes: hiddenColumnsOf(compiled, scope.extremes) };
  return { typed, draft, file, faults, objectives, rules, scope, problem };
}
