import { readExpression, readRule, type Rule } from '../language/read';
import { scopeOf, type Scope, SET_THE_TYPE } from '../language/scope';
import { type DraftGoal, readDraft, type ProblemDraft } from './draft';
import { constraintEntries, measureEntries, parameterValues, variableEntries } from './entries';
import { goalAt } from './draft-parts';
import { partyEntries } from './party-entries';
import { QuadraticFunction } from './goal-function';
import { goalsIn } from './goals';
import { faultOf, type Fault, type Path, type Report } from './faults';
import { minimumQuestions } from './minimums';
import { groupsWithPoints, type Origin, respelled, spanAsTyped } from './spelling';
import type { Problem, ProblemFile } from './types';
import type { Quadratic } from '../common/quadratic';
import { nameKey } from '../language/names';
import { LimitReader } from './parameters';
import { declarationIn, limitsOf, wholeTypeOf } from './whole-numbers';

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
  objectives: (Quadratic | undefined)[];
  rules: (Rule | undefined)[];
  /** Set when there are no faults. */
  problem?: Problem;
}

const MOST_ALGEBRA_FAULTS = 100;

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

  const scope = scopeOf(
    file.variables.map(({ name }) => name),
    parameters,
  );
  let faultsLeft = MOST_ALGEBRA_FAULTS;
  function algebra<T>(
    read: (text: string, scope: Scope) => T,
    text: string | undefined,
    asTyped: string | undefined,
    path: Path,
  ): T | undefined {
    if (!text || faultsLeft === 0) return undefined;
    try {
      return read(text, scope);
    } catch (error) {
      const fault = faultOf(error, path);
      fault.span &&= spanAsTyped(asTyped!, text, fault.span);
      const declaration = declarationIn(asTyped!, (name) => scope.indexByKey.has(nameKey(name)));
      faults.push(
        declaration ? { code: 'invalid', message: SET_THE_TYPE, path, declaration } : fault,
      );
      faultsLeft = fault.code === 'too-large' ? 0 : faultsLeft - 1;
      return undefined;
    }
  }
  const goals = goalsIn(file);
  const objectives = goals.map(({ formula, sense, path }) =>
    algebra(readExpression, formula, goalAt<DraftGoal>(typed, path)[sense], [...path, sense]),
  );
  const rules = file.constraints.map(({ rule }, i) =>
    algebra(readRule, rule, typed.constraints[i].rule, ['constraints', i, 'rule']),
  );
  const limits = file.variables.map((entry) => limitsOf(limitReader.numeric(entry)));
  if (origin !== 'stored') faults.push(...minimumQuestions(file, limits, rules));

  // Such a file has a habit, so what is still ambiguous in it is a question for its author and no mistake.
  if (origin !== 'form' && faults.some(({ choices }) => choices) && groupsWithPoints(typed))
    for (const fault of faults) if (fault.choices) fault.missing = true;
  if (faults.length > 0) return { typed, draft, file, faults, objectives, rules };

  const problem: Problem = {
    file,
    parties: file.parties.map(({ id, name = id, level }) => ({ id, name, level })),
    goals: goals.map(({ id, party, name, sense, unit }, i) => ({
      id,
      party,
      name,
      sense,
      ...(unit && { unit }),
      // Until a confidential objective is entered, every plan is as good as any other.
      objective: new QuadraticFunction(objectives[i] ?? { constant: 0, linear: [], products: [] }),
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
  return { typed, draft, file, faults, objectives, rules, problem };
}
