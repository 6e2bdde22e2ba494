// Demands read in the browser, as the server reads them.
import { demandsOf, intervalOf } from '@/lib/display/demands';
import { liesOutside } from '@/lib/display/intervals';
import { isOwnPlan } from '@/lib/fgp/proposals/names';
import type { Proposal } from '@/lib/fgp/types';
import { withoutSecrets } from '@/lib/negotiation/privacy/problem';
import { DemandReader } from '@/lib/problem/demands';
import type { Demand, Point, ProblemFile } from '@/lib/problem/types';
import type { RoomState } from '../context';

const readers = new WeakMap<ProblemFile, DemandReader>();

/** A demand can use no secret, not even its own party's. */
function readerOf(problem: ProblemFile): DemandReader {
  if (!readers.has(problem)) readers.set(problem, new DemandReader(withoutSecrets(problem)));
  return readers.get(problem)!;
}

export type Quantity = { valueAt(point: Point): number } | { fault: string };

/** What a demand is on, or why it can't be. */
export function readQuantity(problem: ProblemFile, on: string): Quantity {
  const read = readerOf(problem).inspect({ on, min: 0 });
  return 'valueAt' in read ? read : { fault: read.message };
}

export function faultIn(problem: ProblemFile, demand: Demand): string | undefined {
  const read = readerOf(problem).inspect(demand);
  return 'valueAt' in read ? undefined : read.message;
}

/** Only a party's own plan can break a demand. */
export function brokenDemands(
  { view, version, me }: RoomState,
  plan: Pick<Proposal, 'id' | 'point'>,
): Demand[] {
  if (!me || !isOwnPlan(plan) || version !== view.round.version) return [];
  return demandsOf(view.round, me.id).filter((demand) => {
    const quantity = readQuantity(view.problem, demand.on);
    return 'valueAt' in quantity && liesOutside(quantity.valueAt(plan.point), intervalOf(demand));
  });
}
