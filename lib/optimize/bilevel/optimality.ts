// The followers' replies as constraints. A player's convex problem is solved exactly where
//   ∇f = Σ λₖ aₖ over its own variables,    λₖ ≥ 0,    λₖ × slackₖ = 0 for each inequality k.
// The first two are linear. The last is left to a search (Bard and Moore, 1990).
import {
  largestCoefficient,
  type LinearTerm,
  mergeTerms,
  type Quadratic,
  timesTerms,
} from '../../common/quadratic';
import type { Region, Row } from '../types';

/** Someone who minimises `objective` by choosing `variables`, taking all others as given. */
export interface Player {
  objective: Quadratic;
  variables: number[];
}

/** One inequality. Either `column` is at `limit`, or all of the multipliers are zero. */
export interface Pair {
  terms: LinearTerm[];
  /** Holds the sum of the terms. */
  column: number;
  limit: number;
  /** Columns, one for each player that the inequality holds back. */
  multipliers: number[];
}

/**
 * The players' Karush–Kuhn–Tucker conditions: a region, and the pairs that must also be complementary.
 * Its columns are the variables, then the multipliers and the value of each inequality row.
 */
export interface Conditions extends Region {
  /** How many of the columns are variables. */
  variables: number;
  pairs: Pair[];
  /** For a lone player who chooses every variable: equal to x·∇f wherever the conditions hold. */
  dualValue: LinearTerm[];
}

/** The players' own variables must be continuous. Rows for which `binds` is false must still hold, but the players take no notice of them. */
export function optimalityConditions(
  region: Region,
  players: Player[],
  binds: (row: number) => boolean = () => true,
): Conditions {
  const system: Conditions = {
    lower: [...region.lower],
    upper: [...region.upper],
    steps: region.steps,
    variables: region.lower.length,
    rows: [],
    pairs: [],
    dualValue: [],
  };
  const addColumn = (lower: number, upper: number): number => {
    system.lower.push(lower);
    system.upper.push(upper);
    return system.upper.length - 1;
  };
  const owners = new Map(players.flatMap((player) => player.variables.map((j) => [j, player])));
  const balances = new Map(players.flatMap((player) => [...stationarityRows(player)]));

  /** Each player has its own multiplier for a shared constraint, so that no equilibrium is left out. */
  const addMultipliers = (
    terms: LinearTerm[],
    limit: number,
    sign: number,
    free: boolean,
  ): number[] =>
    players.flatMap((player) => {
      const own = terms.filter(({ variable }) => owners.get(variable) === player);
      if (own.length === 0) return [];
      const multiplier = addColumn(free ? -Infinity : 0, Infinity);
      const entries = own.map(
        ({ variable, coefficient }) => coefficient / balances.get(variable)!.size,
      );
      // The multiplier's unit is chosen so that its entries lie around 1.
      const sizes = entries.map(Math.abs);
      const factor = sign / Math.sqrt(Math.min(...sizes) * Math.max(...sizes));
      own.forEach(({ variable }, k) => {
        const balance = balances.get(variable)!;
        balance.terms.push({ variable: multiplier, coefficient: -factor * entries[k] });
      });
      if (limit !== 0) system.dualValue.push({ variable: multiplier, coefficient: factor * limit });
      return [multiplier];
    });
  const addSides = ({ terms, lower, upper }: Row, column: number): void => {
    if (lower === upper) {
      addMultipliers(terms, lower, 1, true);
      return;
    }
    for (const limit of [lower, upper].filter(Number.isFinite)) {
      system.pairs.push({
        terms,
        column,
        limit,
        multipliers: addMultipliers(terms, limit, limit === lower ? 1 : -1, false),
      });
    }
  };

  for (const variable of owners.keys()) {
    const terms = [{ variable, coefficient: 1 }];
    addSides({ terms, lower: region.lower[variable], upper: region.upper[variable] }, variable);
  }
  region.rows.forEach((row, i) => {
    const felt = binds(i) && row.terms.some(({ variable }) => owners.has(variable));
    if (!felt || row.lower === row.upper) {
      system.rows.push(row);
      if (felt) addMultipliers(row.terms, row.lower, 1, true);
    } else {
      // With a column for the row's value, every branch is a change of column bounds alone.
      const column = addColumn(row.lower, row.upper);
      system.rows.push({
        terms: [...row.terms, { variable: column, coefficient: -1 }],
        lower: 0,
        upper: 0,
      });
      addSides(row, column);
    }
  });
  for (const { terms, lower, upper } of balances.values())
    system.rows.push({ terms, lower, upper });
  return system;
}

/** For each of the player's variables, "the slope is zero" as a row divided by `size`, before any multipliers. */
function stationarityRows({ objective, variables }: Player): Map<number, Row & { size: number }> {
  const slopes = new Map(variables.map((j) => [j, { constant: 0, terms: [] as LinearTerm[] }]));
  for (const { variable, coefficient } of objective.linear) {
    const slope = slopes.get(variable);
    if (slope) slope.constant = coefficient;
  }
  for (const { first, second, coefficient } of objective.products) {
    slopes.get(first)?.terms.push({ variable: second, coefficient });
    slopes.get(second)?.terms.push({ variable: first, coefficient });
  }
  const sizes = [...slopes.values()].map(({ constant, terms }) =>
    Math.max(Math.abs(constant), largestCoefficient(terms)),
  );
  const largest = Math.max(...sizes) || 1;
  return new Map(
    [...slopes].map(([j, { constant, terms }], k) => {
      const size = sizes[k] || largest;
      const side = -constant / size;
      return [
        j,
        { terms: timesTerms(mergeTerms(terms), 1 / size), lower: side, upper: side, size },
      ];
    }),
  );
}
