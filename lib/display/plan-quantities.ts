// Each variable and measure of a problem, with the ways in which its cells can be added up. It is made once for a display model.
import { isolated } from '../common/bidi';
import { groupBy } from '../common/group-by';
import { own } from '../common/own-keys';
import { expanded } from '../problem/expanded';
import { cellCount } from '../problem/sets';
import type { Point, ProblemFile } from '../problem/types';
import type { DisplayModel, DisplayVariable } from './display-model';
import { measuresOf } from './measures';
import { partsOf } from './parts/plan-parts';

export interface QuantityCell {
  /** Its member of each set. */
  at: Record<string, string>;
  /** A party's id. A measure is owned by the party that is one of its members, if any. */
  owner?: string;
  decision?: DisplayVariable;
  /** How large it can be. */
  reach: number;
  valueAt(point: Point): number | undefined;
}

export interface PlanQuantity {
  kind: 'variable' | 'measure';
  name: string;
  label: string;
  unit?: string;
  cells: QuantityCell[];
  /** The sets by whose members it has totals, with those of parties first. Empty where a sum would mean nothing. */
  totalsBy: string[];
}

function quantitiesIn(problem: ProblemFile, display: DisplayModel): PlanQuantity[] {
  const partySets = new Set(problem.parties.map(({ each }) => each));
  // By the grids' rule, so shares, prices and other rates have no sums.
  const addsUp = (kind: PlanQuantity['kind'], name: string): boolean =>
    partsOf({ problem }, display)
      .find((part) => part.kind === kind && part.name === name)!
      .sets.every(({ members, total }) => members.length === 1 || total === 'Total');
  const setsOf = ([{ at }]: QuantityCell[]): string[] =>
    Object.keys(at).sort((a, b) => Number(partySets.has(b)) - Number(partySets.has(a)));

  const byVariable = groupBy(expanded(problem).variables, ({ entry }) => entry);
  const variables = [...byVariable].map(([entry, singles]): PlanQuantity => {
    const { name, label = name } = problem.variables[entry];
    const cells = singles.map(({ name: single, at = {} }): QuantityCell => {
      const decision = display.variable(single);
      const reach = Math.max(...decision.range.map(Math.abs));
      return {
        at,
        decision,
        reach,
        owner: decision.owner.id,
        valueAt: (plan) => own(plan, single),
      };
    });
    const { unit, type } = cells[0].decision!;
    const adds = cells.length > 1 && type !== 'binary' && addsUp('variable', name);
    return {
      kind: 'variable',
      name,
      label: isolated(label),
      unit,
      cells,
      totalsBy: adds ? setsOf(cells) : [],
    };
  });

  const entries = new Map(expanded(problem).measures.map(({ name, entry }) => [name, entry]));
  const byMeasure = groupBy(measuresOf({ problem }, display), ({ name }) => entries.get(name)!);
  const measures = [...byMeasure].flatMap(([entry, singles]): PlanQuantity[] => {
    const { name, label = name } = problem.measures![entry];
    // An outcome is told apart from the plan that gives it.
    if (singles.some(({ goal }) => goal)) return [];
    const cells = singles.map(({ at = {}, valueAt, largest }): QuantityCell => {
      const owner = Object.entries(at).find(([set]) => partySets.has(set))?.[1];
      return { at, owner, valueAt, reach: Math.abs(valueAt(largest) ?? 0) };
    });
    const { unit } = singles[0];
    // A sum of only the cells that the reader may see would pass for the total.
    const isWhole = cells.length === cellCount(problem, setsOf(cells));
    const adds = cells.length > 1 && isWhole && addsUp('measure', name);
    return [
      {
        kind: 'measure',
        name,
        label: isolated(label),
        unit,
        cells,
        totalsBy: adds ? setsOf(cells) : [],
      },
    ];
  });
  return [...measures, ...variables];
}

const known = new WeakMap<DisplayVariable[], PlanQuantity[]>();

export function planQuantities(problem: ProblemFile, display: DisplayModel): PlanQuantity[] {
  if (!known.has(display.variables)) known.set(display.variables, quantitiesIn(problem, display));
  return known.get(display.variables)!;
}
