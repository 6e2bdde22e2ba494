// From the conditions that stop a figure to the few groups that a person can read.
import { curvedVariables, type Quadratic } from '../../../common/quadratic';
import { expanded } from '../../../problem/expanded';
import type { Problem } from '../../../problem/types';
import { type Condition, isReached, type Surroundings } from './surroundings';
import type { Hold } from './types';

/** Among those that are equally near, what someone can change comes first. */
const RANK = { bound: 0, demand: 0, constraint: 1, limit: 2, goal: 3 };

function columnsOf(condition: Condition): number[] {
  if ('row' in condition) return condition.row.terms.map(({ variable }) => variable);
  return 'column' in condition ? [condition.column] : [];
}

/** Each condition, with how many rows lie between it and the figure. Goals come last. */
export function nearestFirst(
  { frame }: Surroundings,
  { linear, products }: Quadratic,
  conditions: Condition[],
): Map<Condition, number> {
  const ties = frame.rows.map(({ terms }) => terms.map(({ variable }) => variable));
  const links = [...conditions.map(columnsOf), ...ties];
  const linksAt = frame.lower.map((): number[] => []);
  links.forEach((columns, k) => columns.forEach((j) => linksAt[j].push(k)));

  const own = [...linear.map(({ variable }) => variable), ...curvedVariables(products)];
  const reach = new Map(own.map((j) => [j, 0]));
  const distances = links.map(() => links.length);
  // A map's loop reaches what is added during it.
  for (const [column, distance] of reach)
    for (const k of linksAt[column]) {
      if (distances[k] <= distance) continue;
      distances[k] = distance;
      for (const j of links[k]) if (!reach.has(j)) reach.set(j, distance + 1);
    }
  const order = [...conditions.keys()].sort(
    (a, b) => distances[a] - distances[b] || RANK[conditions[a].kind] - RANK[conditions[b].kind],
  );
  return new Map(order.map((k) => [conditions[k], distances[k]]));
}

/** Each group stands where its first condition did. */
export function holdsOf(problem: Problem, distances: Map<Condition, number>): Hold[] {
  const { variables, constraints } = expanded(problem.file);
  const groups = new Map<string, Hold>();
  function groupOf<Kind extends Hold>(key: unknown[], empty: Kind): Kind {
    const text = JSON.stringify([empty.kind, empty.side, empty.reached, key]);
    if (!groups.has(text)) groups.set(text, empty);
    return groups.get(text) as Kind;
  }
  for (const [condition, distance] of distances) {
    const standing = { reached: isReached(condition), distance };
    if (condition.kind === 'goal') continue;
    if (condition.kind === 'demand') {
      const { party, on, index, side, value, at } = condition.demand;
      const hold: Hold = { kind: 'demand', party, on, cells: [], side, value, ...standing };
      const { cells } = groupOf([party, index], hold);
      if (at) cells.push(at);
      continue;
    }
    const { kind, side } = condition;
    const hold: Hold = { kind, names: [], ...(side && { side }), ...standing };
    if (condition.kind === 'constraint') {
      const { constraint: i } = condition;
      groupOf([constraints[i].entry], hold).names.push(problem.constraints[i].name);
    } else {
      const { entry, owner, name } = variables[condition.column];
      groupOf([entry, kind === 'bound' && owner], hold).names.push(name);
    }
  }
  return [...groups.values()];
}
