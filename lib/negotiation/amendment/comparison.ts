// Two versions of a problem side by side: what stands for what, and whether a figure from before still means the same.
import { own } from '../../common/own-keys';
import { type KeyOf, type Pair, pairsOf } from '../../common/pairs';
import type { Written } from '../../language/difference';
import { nameKey, nameMaker } from '../../language/names';
import { type FormulaKind, meaningOfFormula } from '../../language/meaning';
import { outlineOf } from '../../language/outline';
import { scopeOfFile } from '../../problem/quantities';
import { TextError } from '../../language/text-error';
import { goalsIn } from '../../problem/goals';
import { withNames } from '../../problem/rename';
import { respelled } from '../../problem/spelling';
import type { MeasureEntry, ProblemFile, VariableEntry, WrittenGoal } from '../../problem/types';
import { nameFinder, namesOf, withMeasuresOn } from './names-in';
import {
  measurePartners,
  parameterSuccessors,
  type Successors,
  variableSuccessors,
} from './renamings';
import { isSameUnit } from './units';

type Version = 'before' | 'after';

/** The old names that must change. One that is gone makes way, if a successor has taken it. */
function newNamesOf(names: string[], successors: Successors, taken: string[]): Map<string, string> {
  const inherited = new Set([...successors.values()].map(nameKey));
  const unused = nameMaker(taken);
  const now = (name: string): string =>
    successors.get(name) ?? (inherited.has(nameKey(name)) ? unused(name) : name);
  return new Map(names.map((name) => [name, now(name)] as const).filter(([was, is]) => was !== is));
}

const bothIn = <Entry>(pairs: Pair<Entry>[]): [Entry, Entry][] =>
  pairs.flatMap(([was, is]) => (was && is ? [[was, is]] : []));

export class Comparison {
  /** The old version, in the new one's names and with its numbers in one spelling. Its entries are in their old order. */
  readonly before: ProblemFile;
  readonly after: ProblemFile;
  readonly variables: Successors;
  readonly parameters: Successors;
  readonly measures: Successors;
  /** What turns the old version into `before`. */
  readonly newNames: Map<string, string>;
  private readonly scopes: Record<Version, Written['scope']>;
  private knownGoalPairs?: Pair<WrittenGoal>[];
  private knownDoubt?: (formula: string) => boolean;

  /** Both have been checked. */
  constructor(
    readonly stored: ProblemFile,
    next: ProblemFile,
  ) {
    const [spelled, after] = [stored, next].map((problem) => respelled(problem, 'stored'));
    this.after = after;
    const names = namesOf(stored);
    const taken = [...names, ...namesOf(after)];
    const following = (...found: Successors[]): Map<string, string> =>
      newNamesOf(names, new Map(found.flatMap((successors) => [...successors])), taken);
    this.variables = variableSuccessors(stored, after);
    this.parameters = parameterSuccessors(
      withNames(
        spelled,
        newNamesOf(names.slice(0, stored.variables.length), this.variables, taken),
      ),
      after,
    );
    const { measures = [] } = stored;
    const partners =
      measures.length > 0
        ? measurePartners(withNames(spelled, following(this.variables, this.parameters)), after)
        : [];
    this.measures = new Map(partners.map(([index, name]) => [measures[index].name, name]));
    this.newNames = following(this.variables, this.parameters, this.measures);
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

  /** Whether the formula itself was left as it was, whatever became of the measures in it. `from` is of `before`. */
  isSameFormula(from: string, to: string, kind: FormulaKind = 'expression'): boolean {
    if (from === to || !from || !to) return from === to;
    const isRespelt =
      this.measures.size > 0 &&
      outlineOf(from, this.scopes.before) === outlineOf(to, this.scopes.after);
    return isRespelt || this.multipliesOutAlike(from, to, kind);
  }

  /** Whether it gives every plan the same figure, which a change inside a measure can undo. */
  meansTheSame(from: string, to: string): boolean {
    return from && to && this.mayHaveChangedWithin(from)
      ? this.multipliesOutAlike(from, to, 'expression')
      : this.isSameFormula(from, to);
  }

  private multipliesOutAlike(from: string, to: string, kind: FormulaKind): boolean {
    const meaning = this.meaningOf(from, 'before', kind);
    return meaning !== undefined && meaning === this.meaningOf(to, 'after', kind);
  }

  /** Whether a formula of `before` rests on a measure that was rewritten or removed. */
  private mayHaveChangedWithin(formula: string): boolean {
    if (!this.before.measures) return false;
    if (!this.knownDoubt) {
      const rewritten = this.measurePairs().flatMap(([was, is]) =>
        was && was.formula !== is?.formula ? nameKey(was.name) : [],
      );
      const doubted = withMeasuresOn(this.before, rewritten);
      const namesIn = nameFinder(this.before);
      this.knownDoubt = (text) => [...namesIn(text)].some((key) => doubted.has(key));
    }
    return this.knownDoubt(formula);
  }

  /** Each measure as it is in `before` and in `after`. One that is new, or gone, has no partner. */
  measurePairs(): Pair<MeasureEntry>[] {
    const inherited = new Set(this.measures.values());
    return pairsOf(this.before.measures ?? [], this.after.measures ?? [], [
      ({ name }) => (inherited.has(name) ? name : undefined),
    ]);
  }

  /** The same for goals. A confidential one is recognised by what everyone can see of it. */
  goalPairs(): Pair<WrittenGoal>[] {
    const hasSoleGoal = (party: string): boolean =>
      [this.before, this.after].some(({ parties }) =>
        parties.some(({ id, goals }) => id === party && !goals),
      );
    const marks: KeyOf<WrittenGoal>[] = [
      ({ id }) => id,
      ({ ownName }) => ownName,
      ({ confidential, sense, formula }, version) =>
        confidential ? undefined : `${sense} ${this.meaningOf(formula, version, 'expression')}`,
      ({ confidential, party, unit }) =>
        confidential && hasSoleGoal(party) ? `in ${unit}` : undefined,
      ({ confidential, path, unit }) => (confidential ? `${path[3] ?? 0} ${unit}` : undefined),
      ({ confidential, party }) => (confidential && hasSoleGoal(party) ? 'first' : undefined),
    ];
    const keys = marks.map((markOf): KeyOf<WrittenGoal> => (goal, version) => {
      const mark = markOf(goal, version);
      return mark && JSON.stringify([goal.party, mark]);
    });
    this.knownGoalPairs ??= pairsOf(goalsIn(this.before), goalsIn(this.after), keys);
    return this.knownGoalPairs;
  }

  /** Just the goals that both versions have. */
  goals(): [WrittenGoal, WrittenGoal][] {
    return bothIn(this.goalPairs());
  }

  /** The new ids of the goals with the same aim, unit and formula. A formula that is entered for the first time replaces none. */
  measuredAlike(): string[] {
    return this.goals().flatMap(([was, is]) =>
      was.sense === is.sense &&
      isSameUnit(was, is) &&
      (!was.formula || this.meansTheSame(was.formula, is.formula))
        ? is.id
        : [],
    );
  }

  /** The old names of the decisions, parameters and measures that are gone, or for which a figure now means something else. */
  lapsedNames(): string[] {
    const { stored, after } = this;
    const same = new Set(sameDecisions(stored, after, this.variables).map(([{ name }]) => name));
    const keys = (names: string[]): string[] => names.map(nameKey);
    const rescaled = [...this.variables.keys()].filter((name) => !same.has(name));
    const onRescaled = withMeasuresOn(stored, keys(rescaled));
    const alike = new Set(
      bothIn(this.measurePairs()).flatMap(([was, is]) =>
        isSameUnit(was, is) && this.meansTheSame(was.name, is.name) ? is.name : [],
      ),
    );
    const stays = (name: string): boolean =>
      same.has(name) ||
      this.parameters.has(name) ||
      (alike.has(this.measures.get(name)!) && !onRescaled.has(nameKey(name)));
    return namesOf(stored).filter((name) => !stays(name));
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
