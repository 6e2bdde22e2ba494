// Lists the single parties, decisions, measures and rules that a problem's entries stand for.
// It needs no solver, so pages can use it, also on a copy from which secrets are gone.
import { LIMITS } from '../common/limits';
import { own } from '../common/own-keys';
import type { Cell } from '../language/cells';
import { setsLeftIn, setsOfName } from '../language/formulas';
import { readFigure } from '../language/read';
import { declaredScope, type Scope } from '../language/scope';
import { unlessUnreadable } from '../language/text-error';
import { GOAL_FIGURES, PARTY_FIGURES } from './draft';
import type { Path } from './faults';
import { placedParties } from './party-places';
import { declarationsOf, sharedScopeOf } from './scopes';
import { cellLabel, cellName, cellsOver } from './sets';
import type {
  ConstraintEntry,
  Expansion,
  Figure,
  GoalEntry,
  ProblemFile,
  SingleConstraint,
  SingleMeasure,
  SingleParty,
  SingleVariable,
} from './types';

/** Reads the algebra in a field. It gives undefined where that has a fault. */
type Attempt = <Result>(path: Path, read: () => Result) => Result | undefined;

const quietly: Attempt = (_, read) => unlessUnreadable(read);

const VARIABLE_FIGURES = ['min', 'max', 'current'] as const;

type WorkedOut<Entry, Key extends keyof Entry> = {
  [K in keyof Entry]: K extends Key ? Exclude<Entry[K], string> : Entry[K];
};

/** Each list is made when it is first asked for. */
export class Expander implements Expansion {
  private readonly lists: Partial<Expansion> = {};
  private declared?: Scope;

  constructor(
    private readonly file: ProblemFile,
    private readonly attempt: Attempt = quietly,
  ) {}

  get parties(): SingleParty[] {
    return (this.lists.parties ??= this.singleParties());
  }

  get variables(): SingleVariable[] {
    return (this.lists.variables ??= this.singleVariables());
  }

  get measures(): SingleMeasure[] {
    return (this.lists.measures ??= this.singleMeasures());
  }

  get constraints(): SingleConstraint[] {
    return (this.lists.constraints ??= this.singleConstraints());
  }

  setsOfMeasure(entry: number): string[] {
    if (!this.file.sets) return [];
    const { name } = this.file.measures![entry];
    return this.attempt(['measures', entry, 'formula'], () => setsOfName(name, this.scope)) ?? [];
  }

  /** In the order of the problem's sets, so that rewording a rule doesn't rename its rows. */
  setsOfConstraint(entry: number): string[] {
    const { rule } = this.file.constraints[entry];
    if (!this.file.sets || !rule) return [];
    const left = this.attempt(['constraints', entry, 'rule'], () =>
      setsLeftIn(rule, 'rule', this.scope),
    );
    return Object.keys(this.file.sets).filter((set) => left?.includes(set));
  }

  private get scope(): Scope {
    return (this.declared ??= declaredScope(declarationsOf(this.file)));
  }

  private figure(text: string, path: Path, at?: Cell): number | undefined {
    return this.attempt(path, () => readFigure(text, this.scope, at) + 0);
  }

  private workedOut<
    Entry extends Partial<Record<Key, Figure | null>>,
    Key extends keyof Entry & string,
  >(entry: Entry, keys: readonly Key[], path: Path, at?: Cell): WorkedOut<Entry, Key> {
    const copy: Partial<Record<Key, Figure | null>> = { ...entry };
    for (const key of keys) {
      const written = entry[key];
      if (typeof written !== 'string') continue;
      copy[key] = this.figure(written, [...path, key], at);
      if (copy[key] === undefined) delete copy[key];
    }
    return copy as WorkedOut<Entry, Key>;
  }

  private singleParties(): SingleParty[] {
    return placedParties(this.file).map((placed) => {
      const { entry, at } = placed;
      const { each, reportsTo, goals, ...fields } = this.file.parties[entry];
      const goalAt = (goal: GoalEntry, k: number): GoalEntry<number> =>
        this.workedOut(goal, GOAL_FIGURES, ['parties', entry, 'goals', k], at);
      return {
        ...this.workedOut(fields, PARTY_FIGURES, ['parties', entry], at),
        ...(goals && { goals: goals.map(goalAt) }),
        ...placed,
      };
    });
  }

  private singleVariables(): SingleVariable[] {
    const { variables } = this.file;
    const isPlain = variables.every(({ over, where }) => !over && !where);
    const decisions: { entry: number; at?: Cell }[] = isPlain
      ? variables.map((_, entry) => ({ entry }))
      : sharedScopeOf(this.file).decisions;
    return decisions.map(({ entry, at }) => {
      const { over, where, ...fields } = variables[entry];
      const single = {
        ...this.workedOut(fields, VARIABLE_FIGURES, ['variables', entry], at),
        entry,
      };
      return over && at ? { ...single, ...this.namesAt(fields, at) } : single;
    });
  }

  private singleMeasures(): SingleMeasure[] {
    return (this.file.measures ?? []).flatMap((measure, entry) => {
      const sets = this.setsOfMeasure(entry);
      if (sets.length === 0) return { ...measure, entry };
      return cellsOver(this.file, sets).map((at) => ({
        ...measure,
        ...this.namesAt(measure, at),
        entry,
      }));
    });
  }

  private singleConstraints(): SingleConstraint[] {
    const singles: SingleConstraint[] = [];
    this.file.constraints.forEach(({ where, ...fields }: ConstraintEntry, entry) => {
      const sets = this.setsOfConstraint(entry);

      for (const at of cellsOver(this.file, sets)) {
        // One past the limit is enough for a refusal.
        if (singles.length > LIMITS.constraints) return;
        const applies = where ? this.figure(where, ['constraints', entry, 'where'], at) : 1;

        if (applies !== 0)
          singles.push({ ...fields, ...(sets.length > 0 && this.namesAt(fields, at)), entry });
        // With a faulty `where`, nothing says how many rows it has.
        if (applies === undefined) return;
      }
    });
    return singles;
  }

  private namesAt(
    { name = '', label = name, owner }: { name?: string; label?: string; owner?: string },
    at: Cell,
  ): { name: string; label: string; owner?: string; at: Cell } {
    return {
      name: cellName(name, at),
      label: cellLabel(this.file, at, label),
      ...(owner && { owner: own(at, owner) ?? owner }),
      at,
    };
  }
}

const known = new WeakMap<ProblemFile, Expansion>();

/** For a file that is not changed afterwards. In one that hasn't passed its checks, a faulty figure is left out. */
export function expanded(file: ProblemFile): Expansion {
  if (!known.has(file)) known.set(file, new Expander(file));
  return known.get(file)!;
}

/** The check has made every list, so nobody needs to make them again. */
export function keepExpansion(
  file: ProblemFile,
  { parties, variables, measures, constraints }: Expansion,
): void {
  known.set(file, { parties, variables, measures, constraints });
}
