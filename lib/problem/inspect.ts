import { readExpression, readRule, type Rule } from './algebra/read';
import { scopeOf, type Scope, SET_THE_TYPE } from './algebra/scope';
import { readDraft, type ProblemDraft } from './draft';
import { constraintEntries, partyEntries, variableEntries } from './entries';
import { faultOf, type Fault, type Path, type Report } from './faults';
import { typedConvention, type Convention } from './numbers';
import type { Problem, ProblemFile, Quadratic } from './types';
import { nameKey } from './names';
import { LimitReader, parameterValues } from './parameters';
import { declarationIn, limitsOf, wholeTypeOf } from './whole-numbers';

/** Everything that could be made of an input, with every fault found rather than only the first. */
export interface Inspection {
  draft: ProblemDraft;
  /** The draft with its numbers read and its constraints named; not set for an input over a limit. */
  file?: ProblemFile;
  faults: Fault[];
  /** By party and by constraint; undefined where the algebra is missing or wrong. */
  objectives: (Quadratic | undefined)[];
  rules: (Rule | undefined)[];
  /** Set when there are no faults. */
  problem?: Problem;
}

const MOST_ALGEBRA_FAULTS = 100;

/** Confidential objectives have no say, so that the rest reads the same in a copy without them. */
export function conventionOf(
  { parameters = {}, parties, variables, constraints }: ProblemDraft,
  ...more: string[]
): Convention {
  const texts = [
    ...Object.values(parameters),
    ...parties.flatMap(({ maximize, minimize, confidential, walkAway }) =>
      confidential ? [walkAway] : [maximize, minimize, walkAway],
    ),
    ...variables.flatMap(({ min, max, prefer = [], current }) => [min, max, ...prefer, current]),
    ...constraints.map(({ rule }) => rule),
    ...more,
  ];
  return typedConvention(texts.filter((text) => typeof text === 'string'));
}

/** `input` is plain data, as read from YAML or JSON. */
export function inspectProblem(input: unknown): Inspection {
  const { draft, faults } = readDraft(input);
  const overLimit = faults.find(({ code }) => code === 'too-large');
  if (overLimit) return { draft, faults: [overLimit], objectives: [], rules: [] };

  const report: Report = (path, message, missing) =>
    faults.push({ code: 'invalid', message, path, missing });
  const convention = conventionOf(draft);
  const { title = 'Untitled problem', description } = draft;
  const parameters = draft.parameters && parameterValues(draft, convention, report);
  const limitReader = new LimitReader(parameters);
  const file = {
    title,
    ...(description && { description }),
    ...(parameters && { parameters }),
    parties: partyEntries(draft, convention, report),
    variables: variableEntries(draft, { convention, limitReader }, report),
    constraints: constraintEntries(draft, report),
  };

  const scope = scopeOf(
    file.variables.map(({ name }) => name),
    convention,
    parameters,
  );
  let faultsLeft = MOST_ALGEBRA_FAULTS;
  function algebra<T>(
    read: (text: string, scope: Scope) => T,
    text: string | undefined,
    path: Path,
  ): T | undefined {
    if (!text || faultsLeft === 0) return undefined;
    try {
      return read(text, scope);
    } catch (error) {
      const fault = faultOf(error, path);
      const declaration = declarationIn(text, (name) => scope.indexByKey.has(nameKey(name)));
      faults.push(
        declaration ? { code: 'invalid', message: SET_THE_TYPE, path, declaration } : fault,
      );
      faultsLeft = fault.code === 'too-large' ? 0 : faultsLeft - 1;
      return undefined;
    }
  }
  const senses = file.parties.map(({ maximize, minimize }) =>
    minimize && !maximize ? 'minimize' : 'maximize',
  );
  const objectives = file.parties.map((party, i) => {
    const text = party[senses[i]];
    scope.convention = party.confidential && text ? conventionOf(draft, text) : convention;
    return algebra(readExpression, text, ['parties', i, senses[i]]);
  });
  scope.convention = convention;
  const rules = file.constraints.map(({ rule }, i) =>
    algebra(readRule, rule, ['constraints', i, 'rule']),
  );
  if (faults.length > 0) return { draft, file, faults, objectives, rules };

  const problem: Problem = {
    file,
    parties: file.parties.map(({ id, name = id, level, unit }, i) => ({
      id,
      name,
      level,
      sense: senses[i],
      // Until a confidential objective is entered, every plan is as good as any other.
      objective: objectives[i] ?? { constant: 0, linear: [], products: [] },
      ...(unit && { unit }),
    })),
    variables: file.variables.map((entry) => {
      const { type, ...rest } = entry;
      return {
        ...rest,
        ...(type && { type: wholeTypeOf(entry) }),
        ...limitsOf(limitReader.numeric(entry)),
      };
    }),
    constraints: file.constraints.map(({ rule, ...rest }, i) => ({ ...rest, ...rules[i]! })),
  };
  return { draft, file, faults, objectives, rules, problem };
}
