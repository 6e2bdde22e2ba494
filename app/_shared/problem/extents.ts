// What each entry of a problem stands for: its sets, how many single things it makes, and their values today.
import { dot, linearFunction, magnitudeOf } from '@/lib/common/quadratic';
import { BREACH } from '@/lib/fgp/tolerances';
import type { Cell } from '@/lib/language/cells';
import { setsLeftIn, setsOfName } from '@/lib/language/formulas';
import { figuresOf, formulaAt } from '@/lib/language/measures';
import type { RuleRow } from '@/lib/language/read';
import type { Figures } from '@/lib/language/syntax';
import type { Scope } from '@/lib/language/scope';
import { unlessUnreadable } from '@/lib/language/text-error';
import { expanded } from '@/lib/problem/expanded';
import { fieldName, type Path } from '@/lib/problem/faults';
import { goalsIn } from '@/lib/problem/goals';
import { withExtremes } from '@/lib/problem/hidden-columns';
import type { Inspection } from '@/lib/problem/inspect';
import { cellCount, cellLabel, cellsOver } from '@/lib/problem/sets';
import type { ProblemFile } from '@/lib/problem/types';
import { groupBy } from '@/lib/common/group-by';

/** Values are worked out after every pause in typing, so only for so many cells of one formula. */
const MOST_VALUES = 10_000;

export interface Extent {
  /** The formula, or the variable's name. */
  text: string;
  sets: string[];
  count: number;
  noun: 'decision' | 'rule' | 'goal' | 'demand' | 'value';
  /** For each combination of the sets' members, with the last set changing fastest. NaN is no value. */
  values?: number[];
  /** Whether those depend on today's plan. */
  isToday?: boolean;
  /** The rules that today's plan breaks, and the members of the first. */
  broken?: { count: number; first: string };
}

type Found = [path: Path, extent: Extent | undefined];

interface Reading {
  file: ProblemFile;
  scope: Scope;
  /** Only once every decision has a value. */
  today?: Figures;
}

function valuesOver(
  file: ProblemFile,
  sets: string[],
  valueAt: (at: Cell) => number | undefined,
): number[] | undefined {
  if (cellCount(file, sets) > MOST_VALUES) return undefined;
  return cellsOver(file, sets).map((at) => valueAt(at) ?? NaN);
}

/** `each` is the set of an entry that stands for all its members. `member` is the cell of one that stands for just one. */
function ofFormula(
  { file, scope, today }: Reading,
  text: string,
  noun: Extent['noun'],
  { each, member = {} }: { each?: string; member?: Cell } = {},
): Extent | undefined {
  return unlessUnreadable(() => {
    const left = setsLeftIn(text, 'expression', scope).filter((set) => !Object.hasOwn(member, set));
    const sets = [...new Set([...(each ? [each] : []), ...left])];
    const valueAt = (at: Cell): number | undefined =>
      unlessUnreadable(() => formulaAt(text, scope, today!, { ...member, ...at }));
    const values = today && valuesOver(file, sets, valueAt);
    return { text, sets, count: cellCount(file, sets), noun, values, isToday: true };
  });
}

function ofParties(reading: Reading): Found[] {
  const { file } = reading;
  function place(entry: number): { each?: string; member?: Cell } {
    const { each, id } = file.parties[entry];
    return each && id ? { member: { [each]: id } } : { each };
  }
  const goals = new Map(goalsIn(file).map((goal) => [fieldName(goal.path), goal]));
  return [
    ...[...goals.values()].map(({ path, sense, formula }): Found => [
      [...path, sense],
      formula ? ofFormula(reading, formula, 'goal', place(path[1])) : undefined,
    ]),
    ...file.parties.flatMap(({ demands = [] }, i) =>
      demands.map(({ on }, k): Found => [
        ['parties', i, 'demands', k, 'on'],
        on ? ofFormula(reading, on, 'demand', place(i)) : undefined,
      ]),
    ),
  ];
}

function ofParameters({ file, scope }: Reading): Found[] {
  const noPlan = figuresOf([]);
  function extent(name: string, text: string): Extent {
    const sets = setsOfName(name, scope);
    const values = valuesOver(file, sets, (at) =>
      unlessUnreadable(() => formulaAt(name, scope, noPlan, at)),
    );
    return { text, sets, count: cellCount(file, sets), noun: 'value', values };
  }
  return Object.entries(file.parameters ?? {}).map(([name, value]) => [
    ['parameters', name],
    typeof value === 'string' ? unlessUnreadable(() => extent(name, value)) : undefined,
  ]);
}

function ofVariables({ file, today }: Reading): Found[] {
  const groups = groupBy(expanded(file).variables, ({ entry }) => entry);
  return file.variables.map(({ name, over }, i) => {
    if (!over) return [['variables', i], undefined];
    const decisions = groups.get(i) ?? [];
    const keyOf = (at: Cell = {}): string => over.map((set) => at[set]).join();
    const current = new Map(decisions.map((decision) => [keyOf(decision.at), decision.current]));
    const values = today && valuesOver(file, over, (at) => current.get(keyOf(at)));
    return [
      ['variables', i],
      { text: name, sets: over, count: decisions.length, noun: 'decision', values, isToday: true },
    ];
  });
}

function isMet({ terms, lower, upper }: RuleRow, x: number[]): boolean {
  const activity = dot(terms, x);
  return (
    Math.max(lower - activity, activity - upper) <= BREACH * magnitudeOf(linearFunction(terms), x)
  );
}

function ofConstraints({ file, scope, today }: Reading, rules: Inspection['rules']): Found[] {
  const x = today && withExtremes([...today.x], scope.extremes);
  const groups = groupBy(
    expanded(file).constraints.map(({ entry, at }, i) => ({ entry, at, rule: rules[i] })),
    ({ entry }) => entry,
  );
  return file.constraints.map(({ rule: text }, i) => {
    const rows = groups.get(i) ?? [];
    const left = text ? unlessUnreadable(() => setsLeftIn(text, 'rule', scope)) : undefined;
    const path = ['constraints', i, 'rule'];
    if (!left) return [path, undefined];
    const sets = Object.keys(file.sets ?? {}).filter((set) => left.includes(set));
    const extent: Extent = { text, sets, count: rows.length, noun: 'rule' };
    if (!x || rows.length === 0 || rows.some(({ rule }) => !rule)) return [path, extent];
    const broken = rows.filter(
      ({ rule }) => !(isMet(rule!, x) && isMet(rule!.secondRow ?? rule!, x)),
    );
    return [
      path,
      { ...extent, broken: { count: broken.length, first: cellLabel(file, broken.at(0)?.at) } },
    ];
  });
}

/** By the field name of each formula, variable and parameter of which there is something to say. */
export function extentsIn({
  file,
  scope,
  rules,
  faults,
}: Inspection): Partial<Record<string, Extent>> {
  if (!file || !scope) return {};
  // While figures are missing, a range of the other values would mislead.
  const hasFigures = !faults.some(({ path }) => path[0] === 'parameters');
  const plan = hasFigures ? unlessUnreadable(() => scope.today()) : undefined;
  const reading = { file, scope, today: plan?.x.every(Number.isFinite) ? plan : undefined };
  const found = [
    ...ofParameters(reading),
    ...ofVariables(reading),
    ...(file.measures ?? []).map(({ formula }, i): Found => [
      ['measures', i, 'formula'],
      formula ? ofFormula(reading, formula, 'value') : undefined,
    ]),
    ...ofParties(reading),
    ...ofConstraints(reading, rules),
  ];
  return Object.fromEntries(
    found
      .filter(([, extent]) => extent && (extent.sets.length > 0 || extent.values || extent.broken))
      .map(([path, extent]) => [fieldName(path), extent]),
  );
}
