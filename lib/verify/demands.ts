// Demands as rules. With q = N / D, "q is at least z" is N − zD ≥ 0, and "at most" is N − zD ≤ 0.
import { own } from '../common/own-keys';
import { excessOver, type Ratio } from '../common/ratio';
import { quote } from '../common/wording';
import type { Demands, DemandSide } from '../fgp/types';
import { DemandReader } from '../problem/demands';
import { withColumnsFor } from '../problem/pressure';
import { rowOf, type Rule, type Space, spaceOf } from './space';

/** A demand's least or its most. */
interface End extends DemandSide {
  /** The demand's place in its party's list. */
  index: number;
}

export interface DemandRule extends Rule, End {
  quantity: Ratio;
}

/** A problem under some demands, whose rows are among its `rules` but not in its `region`. */
export interface Narrowed extends Space {
  demandRules: DemandRule[];
}

/** In the order of the parties. */
function sidesOf({ problem }: Space, demands: Demands): End[] {
  return problem.parties.flatMap(({ id: party }) =>
    (own(demands, party) ?? []).flatMap(({ on, min, max }, index) => [
      ...(min === undefined ? [] : [{ party, index, on, side: 'low' as const, value: min }]),
      ...(max === undefined ? [] : [{ party, index, on, side: 'high' as const, value: max }]),
    ]),
  );
}

/** `space` is under no demands yet. */
export function narrowedBy(space: Space, demands: Demands = {}): Narrowed {
  const sides = sidesOf(space, demands);
  if (sides.length === 0) return { ...space, demandRules: [] };
  const reader = new DemandReader(space.problem.file);
  const limited = sides.map(({ on, side, value }) => {
    const { quantity } = reader.read({ on, [side === 'low' ? 'min' : 'max']: value });
    return { quantity, hasLeast: side === 'low', hasMost: side === 'high' };
  });
  // A demand may have a max or a min that the problem lacks.
  const { problem, ratios } = withColumnsFor(space.problem, limited);
  const plain = problem === space.problem ? space : spaceOf(problem);
  const demandRules = sides.map((each, k) => ({
    ...each,
    quantity: ratios[k],
    what: `the demand on ${quote(each.on)}`,
    rows: [rowOf(excessOver(ratios[k], each.value), each.side === 'low' ? 1 : -1)],
  }));
  return { ...plain, demandRules, rules: [...plain.rules, ...demandRules] };
}
