// Leximin where level sets are convex (Nace and Orlin, 2007). A term with a multiplier in the minimax is at that level in
// every optimum, and is linear between them. So it is held there by equations, and the minimax of the rest is the next
// level. An interior-point method gives a multiplier to every term that can have one, so it holds many at once.
import { greatestBy } from '../../common/arithmetic';
import type { Quadratic } from '../../common/quadratic';
import { type Ratio, ratioAt, standInAt } from '../../common/ratio';
import type { Budget } from '../budget';
import { around } from '../duality';
import { minimiseRatios } from '../fractional/minimise';
import { levelPart } from '../prepare/curvature';
import { withFixedAsNumbers } from '../prepare/presolve';
import { BINDING, LEXIMIN, MINIMAX } from '../tolerances';
import type { LeximinObjective, Minimum, Region } from '../types';
import { movingTerms } from './moving-terms';
import { byOrderedSums } from './ordered-sums';

/** The part of the problem that the levels so far have left open. */
interface Rest {
  region: Region;
  objective: LeximinObjective;
}

/** With fewer terms left, solving for them costs no more than finding out whether they can move. */
const WORTH_PROBING = 3;

/** `first` is the minimax, with its multipliers. */
export function byHeldTerms(
  region: Region,
  objective: LeximinObjective,
  first: Minimum,
  budget: Budget,
): Pick<Minimum, 'x' | 'proved'> {
  let rest: Rest = { region, objective };
  let found = first;
  let { x, proved } = first;
  while (found.multipliers) {
    rest = afterLevel(rest, found);
    const { terms, sizes } = rest.objective;
    if (terms.length === 0) return { x, proved };
    found = minimiseRatios(rest.region, rest.objective, { start: found.x, budget });
    proved &&= found.proved;
    // A plan that is already right for the last term stays as it is, to the last digit.
    const isIdle =
      terms.length === 1 && ratioAt(terms[0], x) - found.value <= MINIMAX.convexGain * sizes[0];
    if (isIdle) return { x, proved };
    x = found.x;
  }
  // A ratio's level sets may stop being convex further down, or a solve may have stopped short.
  return {
    x: byOrderedSums(rest.region, rest.objective, found, budget),
    proved: objective.convex ? proved : first.proved,
  };
}

function afterLevel({ region, objective }: Rest, found: Minimum): Rest {
  const { terms, caps = [], sizes } = objective;
  const { x, value } = found;
  const { weights, capWeights } = found.multipliers!;
  // To hold too few only costs a level. So a multiplier counts only where its term is plainly at the level.
  const binds = (ratio: Ratio, weight: number, level: number, size: number): boolean =>
    weight > BINDING && level - ratioAt(ratio, x) <= LEXIMIN.held * size;
  const heaviest = greatestBy([...terms.keys()], (i) => weights[i]);
  const isHeld = terms.map((term, i) => i === heaviest || binds(term, weights[i], value, sizes[i]));
  const isCapHeld = caps.map((cap, i) => binds(cap, capWeights[i], 0, 1));

  const optima = [...terms.filter((_, i) => isHeld[i]), ...caps.filter((_, i) => isCapHeld[i])]
    .map((ratio) => standInAt(ratio, x))
    // What a fixed variable multiplies is not curved, and mustn't be held.
    .map((q) => (objective.convex ? q : withFixedAsNumbers(region, q)))
    .reduce((part, q) => heldAt(part, q, x), around(region, found));

  const free = [...terms.keys()].filter((i) => !isHeld[i]);
  const moves = free.length >= WORTH_PROBING ? movingTerms(optima, x) : () => true;
  const open = free.filter((i) => moves(terms[i]));
  return {
    region: optima,
    objective: {
      ...objective,
      terms: open.map((i) => terms[i]),
      sizes: open.map((i) => sizes[i]),
      caps: caps.filter((_, i) => !isCapHeld[i]),
    },
  };
}

/** By equations, since an inequality that can't be slack leaves a region with no interior. */
function heldAt(region: Region, q: Quadratic, x: number[]): Region {
  const part = levelPart(region, q, x);
  const added = part.rows.slice(region.rows.length).map((row) => ({ ...row, lower: row.upper }));
  return { ...part, rows: [...region.rows, ...added] };
}
