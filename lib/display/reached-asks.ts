// Which of a party's asks a plan is right up against. It needs no solver, so the room can tell at once.
import { magnitudeOf } from '../common/quadratic';
import type { Ask } from '../fgp/advice/ask-cost';
import { AT_BOUND } from '../fgp/tolerances';
import type { Positions } from '../fgp/types';
import { demandReaderOf } from '../problem/demands';
import { expanded } from '../problem/expanded';
import type { Demand, Point, ProblemFile } from '../problem/types';
import { roundedInward } from '../problem/whole-numbers';
import { demandsOf } from './demands';
import type { DisplayModel } from './display-model';
import { intervalIn } from './intervals';

/** Errs towards yes, since an ask that is wrongly taken as reached costs only a trial. */
const isAt = (value: number, end: number | null | undefined, size: number): boolean =>
  end != null && !(Math.abs(value - end) > AT_BOUND.near * Math.max(size, Math.abs(end)));

/** Demands come first. A bound that is no tighter than its decision's own limit holds nothing. */
export function reachedAsks(
  file: ProblemFile,
  { variables }: DisplayModel,
  round: Positions,
  party: string,
  plan: Point,
): Ask[] {
  const widths = variables.map(({ range: [low, high] }) => high - low);

  function isReached(demand: Demand): boolean {
    const quantity = demandReaderOf(file).inspectQuantity(demand.on, party);
    if (!('cells' in quantity)) return true;
    return quantity.valuesAt(plan).some((value, k) => {
      const { numerator, divisor } = quantity.cells[k].quantity.ratio;
      const size = divisor ? 0 : magnitudeOf(numerator, widths) || 0;
      return isAt(value, demand.min, size) || isAt(value, demand.max, size);
    });
  }
  const demands = demandsOf(round, party).flatMap((demand, i) =>
    isReached(demand) ? { demand: i } : [],
  );

  const bounds = expanded(file).variables.flatMap(({ name, owner, min = 0, max }, j) => {
    if (owner !== party) return [];
    const given = intervalIn(round.bounds, name);
    const [low, high] = variables[j].type ? roundedInward(given) : given;
    const holds =
      (isAt(plan[name], low, widths[j]) && low! > (min ?? -Infinity)) ||
      (isAt(plan[name], high, widths[j]) && high! < (max ?? Infinity));
    return holds ? { variable: name } : [];
  });
  return [...demands, ...bounds];
}
