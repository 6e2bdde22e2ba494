// Demands as rules. With q = N / D, "q is at least z" is N − zD ≥ 0, and "at most" is N − zD ≤ 0.
// A demand over sets has such a row for each cell.
import { own } from '../common/own-keys';
import { excessOver, type Ratio } from '../common/ratio';
import { quote } from '../common/wording';
import type { Demands, DemandSide } from '../fgp/types';
import { withColumnsForCells } from '../problem/demand-columns';
import { type DemandCell, demandReaderOf } from '../problem/demands';
import { rowOf, type Rule, type Space, spaceOf } from './space';

/** A demand's least or its most. */
interface End extends Omit<DemandSide, 'at'> {
  /** The demand's place in its party's list. */
  index: number;
}

export interface DemandRule extends Rule, End {
  /** One for each row. */
  cells: DemandCell<Ratio>[];
}

/** A problem under some demands, whose rows are among its `rules` but not in its `region`. */
export interface Narrowed extends Space {
  demandRules: DemandRule[];
}

/** `space` is under no demands yet. The rules are in the order of the parties. */
export function narrowedBy(space: Space, demands: Demands = {}): Narrowed {
  const reader = demandReaderOf(space.problem.file);
  const read = space.problem.parties.flatMap(({ id: party }) =>
    (own(demands, party) ?? []).map((demand, index) => {
      const { cells } = reader.read(demand, party);
      return { ...demand, party, index, cells };
    }),
  );
  if (read.length === 0) return { ...space, demandRules: [] };
  const { problem, cells } = withColumnsForCells(space.problem, read);
  const plain = problem === space.problem ? space : spaceOf(problem);
  const demandRules = read.flatMap(({ party, index, on, min, max }, k) =>
    [
      ...(min === undefined ? [] : [{ side: 'low' as const, value: min }]),
      ...(max === undefined ? [] : [{ side: 'high' as const, value: max }]),
    ].map(({ side, value }) => ({
      ...{ party, index, on, side, value },
      cells: cells[k],
      what: `the demand on ${quote(on)}`,
      rows: cells[k].map(({ quantity }) =>
        rowOf(excessOver(quantity, value), side === 'low' ? 1 : -1),
      ),
    })),
  );
  return { ...plain, demandRules, rules: [...plain.rules, ...demandRules] };
}
