// Two versions of a problem side by side: what stands for what, and whether a figure from before still means the same.
import { own } from '../../common/own-keys';
import type { Written } from '../../language/difference';
import { nameKey, nameMaker } from '../../language/names';
import { type FormulaKind, meaningOfFormula } from '../../language/meaning';
import { scopeOfFile } from '../../problem/quantities';
import { TextError } from '../../language/text-error';
import { goalsIn } from '../../problem/goals';
import { withNames } from '../../problem/rename';
import { respelled } from '../../problem/spelling';
import type { ProblemFile, VariableEntry, WrittenGoal } from '../../problem/types';
import { parameterSuccessors, type Successors, variableSuccessors } from './renamings';
import { isSameUnit } from './units';

type Version = 'before' | 'after';

const namesOf = ({ variables, parameters = {} }: ProblemFile): string[] => [
  ...variables.map(({ name }) => name),
  ...Object.keys(parameters),
];

/** The old names that must change. One that is gone makes way, if a successor has taken it. */
function newNamesOf(names: string[], successors: Successors, taken: string[]): Map<string, string> {
  const inherited = new Set([...successors.values()].map(nameKey));
  const unused = nameMaker(taken);
  const now = (name: string): string =>
    successors.get(name) ?? (inherited.has(nameKey(name)) ? unused(name) : name);
  return new Map(names.map((name) => [name, now(name)] as const).filter(([was, is]) => was !== is));
}

export class Comparison {
  /** The old version, in the new one's names and with its numbers in one spelling. Its entries are in their old order. */
  readonly before: ProblemFile;
  readonly after: ProblemFile;
  readonly variables: Successors;
  readonly parameters: Successors;
  /** What turns the old version into `before`. */
  readonly newNames: Map<string, string>;
  private readonly scopes: Record<Version, Written['scope']>;

  /** Both have been checked. */
  constructor(
    readonly stored: ProblemFile,
    next: ProblemFile,
  ) {
    const [spelled, after] = [stored, next].map((problem) => respelled(problem, 'stored'));
    this.after = after;
    const taken = [...namesOf(stored), ...namesOf(after)];
    this.variables = variableSuccessors(stored, after);
    const halfway = withNames(
      spelled,
      newNamesOf(namesOf(stored).slice(0, stored.variables.length), this.variables, taken),
    );
    this.parameters = parameterSuccessors(halfway, after);
    this.newNames = newNamesOf(
      namesOf(stored),
      new Map([...this.variables, ...this.parameters]),
      taken,
    );
    this.before = withNames(spelled, this.newNames);

    // Both are read with the new values, since a new value for a parameter is no new formula.
    const values = Object.entries(this.before.parameters ?? {}).map(([name, value]) => [
      name,
      own(after.parameters ?? {}, name) ?? value,
    ]);
    this.scopes = {
      before: scopeOfFile({ ...this.before, parameters: Object.fromEntries(values) }),
      after: scopeOfFile(after),
    };
  }

  written(text: string, version: Version): Written {
    return { text, scope: this.scopes[version] };
  }

  /** The same for formulas that multiply out alike. Undefined for an old one that the new values break. */
  meaningOf(text: string, version: Version, kind: FormulaKind): string | undefined {
    try {
      return meaningOfFormula(text, kind, this.scopes[version]);
    } catch (error) {
      if (error instanceof TextError) return undefined;
      throw error;
    }
  }

  /** `from` is of `before`. */
  isSameFormula(from: string, to: string, kind: FormulaKind = 'expression'): boolean {
    if (from === to || !from || !to) return from === to;
    return this.meaningOf(from, 'before', kind) === this.meaningOf(to, 'after', kind);
  }

  /** Each goal that both versions have, as it is in `before` and in `after`. */
  goals(): [WrittenGoal, WrittenGoal][] {
    const earlier = new Map(goalsIn(this.before).map((goal) => [goal.id, goal]));
    return goalsIn(this.after).flatMap((goal) =>
      earlier.has(goal.id) ? [[earlier.get(goal.id)!, goal]] : [],
    );
  }

  /** The ids of the goals with the same aim, unit and formula. A formula that is entered for the first time replaces none. */
  measuredAlike(): string[] {
    return this.goals().flatMap(([was, is]) =>
      was.sense === is.sense &&
      isSameUnit(was, is) &&
      (!was.formula || this.isSameFormula(was.formula, is.formula))
        ? is.id
        : [],
    );
  }
}

/** Each decision as it was and as it is, where a number means the same for both: it is the same one, in the same unit. */
export function sameDecisions(
  before: ProblemFile,
  after: ProblemFile,
  successors = variableSuccessors(before, after),
): [was: VariableEntry, is: VariableEntry][] {
  const now = new Map<string | undefined, VariableEntry>(
    after.variables.map((entry) => [entry.name, entry]),
  );
  return before.variables.flatMap((was) => {
    const is = now.get(successors.get(was.name));
    return is && isSameUnit(was, is) ? [[was, is]] : [];
  });
}
