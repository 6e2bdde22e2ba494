// Two versions of a problem side by side: what stands for what, and whether a figure from before still means the same.
import { mapValues, own } from '../../common/own-keys';
import { type KeyOf, type Pair, pairsOf } from '../../common/pairs';
import type { Cell } from '../../language/cells';
import type { Written } from '../../language/difference';
import { nameKey, nameMaker } from '../../language/names';
import { type FormulaKind, meaningOfFormula } from '../../language/meaning';
import { outlineOf } from '../../language/outline';
import { scopeOfFile } from '../../problem/quantities';
import { TextError } from '../../language/text-error';
import { expanded } from '../../problem/expanded';
import { goalsIn } from '../../problem/goals';
import { withMembersRenamed, withNames } from '../../problem/rename';
import { cellName } from '../../problem/sets';
import { respelled } from '../../problem/spelling';
import type {
  MeasureEntry,
  ProblemFile,
  SingleVariable,
  VariableEntry,
  WrittenGoal,
} from '../../problem/types';
import { nameFinder, namesOf, withMeasuresOn } from './names-in';
import {
  measurePartners,
  parameterSuccessors,
  type Successors,
  variableSuccessors,
} from './renamings';
import { haveSameSets, memberSuccessors, setSuccessors } from './set-renamings';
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
  readonly sets: Successors;
  /** By the old name of each set that has a successor. */
  readonly members: Map<string, Successors>;
  readonly variables: Successors;
  readonly parameters: Successors;
  readonly measures: Successors;
  /** With `members`, what turns the old version into `before`. */
  readonly newNames: Map<string, string>;
  private knownScopes?: Record<Version, Written['scope']>;
  private knownDecisions?: [SingleVariable, SingleVariable][];
  private knownGoalPairs?: Pair<WrittenGoal>[];
  private knownDoubt?: (formula: string) => boolean;

  /** Both have been checked. */
  constructor(
    readonly stored: ProblemFile,
    private readonly next: ProblemFile,
  ) {
    const after = respelled(next, 'stored');
    this.after = after;
    this.sets = setSuccessors(stored, next);
    this.members = new Map(
      [...this.sets].map((sets) => [sets[0], memberSuccessors(stored, next, sets)]),
    );
    const spelled = withNewMembers(respelled(stored, 'stored'), this.members);
    const names = namesOf(stored);
    const taken = [...names, ...namesOf(after)];
    const ofSets = newNamesOf(Object.keys(stored.sets ?? {}), this.sets, taken);
    const following = (...found: Successors[]): Map<string, string> =>
      newNamesOf(
        names,
        new Map([this.sets, ...found].flatMap((successors) => [...successors])),
        taken,
      );
    this.variables = variableSuccessors(withNames(spelled, ofSets), after);
    const ofVariables = newNamesOf(names.slice(0, stored.variables.length), this.variables, taken);
    this.parameters = parameterSuccessors(
      withNames(spelled, new Map([...ofSets, ...ofVariables])),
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
  }

  /** Both are read with the new members and values, since those make no new formula. */
  private get scopes(): Record<Version, Written['scope']> {
    if (this.knownScopes) return this.knownScopes;
    const { before, after } = this;
    const now = new Map(this.sameVariables());
    const updated = {
      ...before,
      sets: before.sets && { ...before.sets, ...after.sets },
      parameters: {
        ...(before.sets && after.parameters),
        ...mapValues(
          before.parameters ?? {},
          (was, name) => own(after.parameters ?? {}, name) ?? was,
        ),
      },
      variables: before.variables.map((was, i) => {
        const { over, where, current } = now.get(i) ?? was;
        return { ...was, over, where, current };
      }),
    };
    return (this.knownScopes = { before: scopeOfFile(updated), after: scopeOfFile(after) });
  }

  /** Something that is in the old version's names, in the new one's. */
  inNewNames(problem: ProblemFile): ProblemFile {
    return withNames(withNewMembers(problem, this.members), this.newNames);
  }

  written(text: string, version: Version): Written {
    return { text, scope: this.scopes[version] };
  }

  /** The same for formulas that multiply out alike. Undefined for an old one that the new values break. */
  meaningOf(text: string, version: Version, kind: FormulaKind, at?: Cell): string | undefined {
    try {
      return meaningOfFormula(text, kind, this.scopes[version], at && [at]);
    } catch (error) {
      if (error instanceof TextError) return undefined;
      throw error;
    }
  }

  /** Whether the formula itself was left as it was, whatever became of the measures in it. `from` is of `before`. */
  isSameFormula(from: string, to: string, kind: FormulaKind = 'expression', at?: Cell): boolean {
    if (from === to || !from || !to) return from === to;
    const isRespelt =
      this.measures.size > 0 &&
      outlineOf(from, this.scopes.before) === outlineOf(to, this.scopes.after);
    return isRespelt || this.multipliesOutAlike(from, to, kind, at);
  }

  /** Whether it gives every plan the same figure, which a change inside a measure can undo. */
  meansTheSame(from: string, to: string, at?: Cell): boolean {
    return from && to && this.mayHaveChangedWithin(from)
      ? this.multipliesOutAlike(from, to, 'expression', at)
      : this.isSameFormula(from, to, 'expression', at);
  }

  private multipliesOutAlike(from: string, to: string, kind: FormulaKind, at?: Cell): boolean {
    const meaning = this.meaningOf(from, 'before', kind, at);
    return meaning !== undefined && meaning === this.meaningOf(to, 'after', kind, at);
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
      [this.before, this.after].some((problem) =>
        expanded(problem).parties.some(({ id, goals }) => id === party && !goals),
      );
    const marks: KeyOf<WrittenGoal>[] = [
      ({ id }) => id,
      ({ ownName }) => ownName,
      ({ confidential, sense, formula, at }, version) =>
        confidential ? undefined : `${sense} ${this.meaningOf(formula, version, 'expression', at)}`,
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
      (!was.formula || this.meansTheSame(was.formula, is.formula, is.at))
        ? is.id
        : [],
    );
  }

  /** The old names of the variables, parameters, measures and sets that are gone, or for which a figure now means something else. */
  lapsedNames(): string[] {
    const { stored } = this;
    const same = new Set(this.sameVariables().map(([index]) => stored.variables[index].name));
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
      this.sets.has(name) ||
      (alike.has(this.measures.get(name)!) && !onRescaled.has(nameKey(name)));
    return namesOf(stored).filter((name) => !stays(name));
  }

  /** By its old place, each variable for which a number means the same now: it has the same unit and sets. */
  sameVariables(): [index: number, is: VariableEntry][] {
    return this.variablesNow().flatMap((is, index): [number, VariableEntry][] =>
      is && isSameUnit(this.stored.variables[index], is) ? [[index, is]] : [],
    );
  }

  /** Each single decision of those that both versions have, as it was stored and as it is. */
  sameDecisions(): [was: SingleVariable, is: SingleVariable][] {
    const same = new Map(this.sameVariables());
    return this.decisionPairs().filter(([{ entry }]) => same.has(entry));
  }

  /** Each single decision that lives on, even where its unit has changed. */
  decisionPairs(): [was: SingleVariable, is: SingleVariable][] {
    if (this.knownDecisions) return this.knownDecisions;
    const successors = this.variablesNow();
    const now = new Map(expanded(this.next).variables.map((each) => [each.name, each]));
    const successorOf = ({ entry, at = {} }: SingleVariable): SingleVariable | undefined => {
      if (!successors[entry]) return undefined;
      const { name, over = [] } = successors[entry];
      const ids = new Map(
        Object.entries(at).map(([set, id]) => [this.sets.get(set), this.members.get(set)?.get(id)]),
      );
      return now.get(
        cellName(name, Object.fromEntries(over.map((set) => [set, ids.get(set) ?? '']))),
      );
    };
    const pairs = expanded(this.stored).variables.map((was): Pair<SingleVariable> => [
      was,
      successorOf(was),
    ]);
    return (this.knownDecisions = bothIn(pairs));
  }

  /** For each old variable, its successor, if it has one over the same sets. */
  private variablesNow(): (VariableEntry | undefined)[] {
    const { stored, before, after, variables } = this;
    const now = new Map<string | undefined, VariableEntry>(
      after.variables.map((entry) => [entry.name, entry]),
    );
    return before.variables.map(({ over }, index) => {
      const is = now.get(variables.get(stored.variables[index].name));
      return haveSameSets(over, is?.over) ? is : undefined;
    });
  }
}

/** `members` is by the names that the problem's sets have. */
export function withNewMembers(
  problem: ProblemFile,
  members: Map<string, Successors>,
): ProblemFile {
  return [...members].reduce((renamed, [set, successors]) => {
    const newIds = new Map([...successors].filter(([was, is]) => was !== is));
    return newIds.size > 0 ? withMembersRenamed(renamed, set, newIds) : renamed;
  }, problem);
}
