import { LIMITS } from '../common/limits';
import type { Rule } from '../language/read';
import type { Scope } from '../language/scope';
import { readAlgebra } from './algebra';
import { AlgebraFaults } from './algebra-faults';
import { readDraft, type ProblemDraft } from './draft';
import { constraintEntries, measureEntries, parameterEntries, variableEntries } from './entries';
import { PartyNames } from './entry-fields';
import { expanded, Expander, keepExpansion } from './expanded';
import { partyEntries, withSuperiorsChecked } from './party-entries';
import { placedParties } from './party-places';
import { checkTree } from './party-tree';
import { goalFunctionOf } from './goal-function';
import { goalsIn } from './goals';
import { type Fault, faultOf, reporterTo, tooMany } from './faults';
import { minimumQuestions } from './minimums';
import { groupsWithPoints, type Origin, respelled } from './spelling';
import type { Problem, ProblemFile } from './types';
import { linearFunction } from '../common/quadratic';
import type { Ratio } from '../common/ratio';
import { hiddenColumnsOf } from './pressure';
import { scopeOfFile } from './quantities';
import { namesScope } from './rename';
import { checkSets } from './set-entries';
import { checkOwners, checkSingles } from './single-checks';
import { overLimitIn, tooManyParties } from './sizes';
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
  /** By goal and by single constraint; undefined where the algebra is missing or wrong. */
  objectives: (Ratio | undefined)[];
  rules: (Rule | undefined)[];
  /** What those were read in, which numbers their max and min. It is set with `file`. */
  scope?: Scope;
  /** Set when there are no faults. */
  problem?: Problem;
}

/** Until a confidential objective is entered, every plan is as good as any other. */
const INDIFFERENT: Ratio = { numerator: linearFunction([]) };

function fileOf(draft: ProblemDraft, origin: Origin, faults: Fault[]): ProblemFile {
  const report = reporterTo(faults);
  const { title = 'Untitled problem', description, sets } = draft;
  const names = namesScope(draft);
  checkSets(draft, report);
  const parameters = draft.parameters && parameterEntries({ draft, names, report }, origin);
  const heading = {
    title,
    ...(description && { description }),
    ...(sets && { sets }),
    ...(parameters && { parameters }),
  };
  const entries = partyEntries(draft, names, report);
  const overLimit = tooManyParties({ sets, parties: entries });
  if (overLimit) faults.push(overLimit);

  const known = new PartyNames(
    draft,
    overLimit ? [] : placedParties({ sets, parties: entries }),
    report,
  );
  const parties = entries.map((party, i) => withSuperiorsChecked(party, ['parties', i], known));
  if (!overLimit) checkTree({ sets, parties }, report);
  const checking = { draft, names, parties: known, report };
  return {
    ...heading,
    parties,
    variables: variableEntries(checking),
    ...(draft.measures && { measures: measureEntries(checking) }),
    constraints: constraintEntries(checking),
  };
}

/** Lists the single things of a file that is within the limits. Otherwise it gives the fault. */
function expand(file: ProblemFile, found: AlgebraFaults): Fault | undefined {
  const expander = new Expander(file, found.attempt);
  const overLimit = overLimitIn(file, expander);
  if (overLimit) return overLimit;
  try {
    keepExpansion(file, expander);
  } catch (error) {
    return faultOf(error, ['variables']);
  }
  const extra = expander.constraints[LIMITS.constraints];
  return (
    extra && {
      code: 'too-large',
      message: tooMany('constraints'),
      path: ['constraints', extra.entry],
    }
  );
}

function compiled(
  file: ProblemFile,
  { objectives, rules }: Pick<Inspection, 'objectives' | 'rules'>,
): Omit<Problem, 'extremes'> {
  const { parties, variables, constraints } = expanded(file);
  return {
    file,
    parties: parties.map(({ id, name = id, level }) => ({ id, name, level })),
    goals: goalsIn(file).map(({ id, party, name, sense, unit }, i) => ({
      id,
      party,
      name,
      sense,
      ...(unit && { unit }),
      objective: goalFunctionOf(objectives[i] ?? INDIFFERENT),
    })),
    variables: variables.map((variable) => {
      const { type, entry, at, ...rest } = variable;
      return { ...rest, ...(type && { type: wholeTypeOf(variable) }), ...limitsOf(variable) };
    }),
    constraints: constraints.map(({ name, label, owner }, i) => ({
      name: name!,
      ...(label && { label }),
      ...(owner && { owner }),
      ...rules[i]!,
    })),
  };
}

/**
 * `input` is plain data, as read from YAML or JSON. One that was made from a viewer's copy `mayLackCells`, like a stored
 * one: a missing cell is then a fault only where it is read.
 */
export function inspectProblem(
  input: unknown,
  origin: Origin = 'data',
  mayLackCells = false,
): Inspection {
  const { draft: typed, faults } = readDraft(input);
  const isOverLimit = ({ code }: Fault): boolean => code === 'too-large';
  const refused = (fault: Fault): Inspection => ({
    typed,
    draft: typed,
    faults: [fault],
    objectives: [],
    rules: [],
  });
  if (faults.some(isOverLimit)) return refused(faults.find(isOverLimit)!);

  const draft = respelled(typed, origin);
  const file = fileOf(draft, mayLackCells ? 'stored' : origin, faults);
  if (faults.some(isOverLimit)) return refused(faults.find(isOverLimit)!);
  const found = new AlgebraFaults(file, typed, namesScope(file), faults);
  const overLimit = expand(file, found);
  if (overLimit) return refused(overLimit);

  const singles = expanded(file);
  const report = reporterTo(faults, 'once a field');
  // A faulty entry has lost its sets, which would seem its owner's fault.
  if (faults.every(({ missing }) => missing)) checkOwners(file, singles, report);
  checkSingles(file, singles, report);
  const scope = scopeOfFile(file);
  const { objectives, rules } = readAlgebra(file, typed, scope, found);
  if (origin !== 'stored') faults.push(...minimumQuestions(file, rules));

  // Such a file has a habit, so what is still ambiguous in it is a question for its author and no mistake.
  if (origin !== 'form' && faults.some(({ choices }) => choices) && groupsWithPoints(typed))
    for (const fault of faults) if (fault.choices) fault.missing = true;
  const inspection = { typed, draft, file, faults, objectives, rules, scope };
  if (faults.length > 0) return inspection;

  const problem = compiled(file, inspection);
  return {
    ...inspection,
    problem: { ...problem, extremes: hiddenColumnsOf(problem, scope.extremes) },
  };
}
