// My demands, read in the browser as the server reads them.
import { breachOf } from '@/lib/display/broken-asks';
import { demandsOf } from '@/lib/display/demands';
import { isOwnPlan } from '@/lib/fgp/proposals/names';
import type { Proposal } from '@/lib/fgp/types';
import { problemForDemand } from '@/lib/negotiation/privacy/demands';
import type { View } from '@/lib/negotiation/types';
import { type DemandQuantity, type DemandReader, demandReaderOf } from '@/lib/problem/demands';
import { isOnOwnDecisions } from '@/lib/problem/demand-reach';
import type { Demand } from '@/lib/problem/types';
import type { RoomState } from '../context';

/** Of someone who holds a seat. */
type Seated = Pick<View, 'problem' | 'you' | 'privateBounds'>;

/** A demand can use no secret, not even its own party's. */
const readerOf = ({ problem, you, privateBounds }: Seated, on: string): DemandReader =>
  demandReaderOf(problemForDemand(problem, { party: you.seat!, privateBounds }, on));

/** What a demand is on, or why it can't be. */
export function readQuantity(view: Seated, on: string): DemandQuantity | { fault: string } {
  const read = readerOf(view, on).inspectQuantity(on, view.you.seat!);
  return 'cells' in read ? read : { fault: read.message };
}

export function faultIn(view: Seated, demand: Demand): string | undefined {
  const read = readerOf(view, demand.on).inspect(demand, view.you.seat!);
  return 'cells' in read ? undefined : read.message;
}

/** Whether the other parties are kept from seeing a party's demand on this. */
export function isPrivateDemand(view: Seated, party: string, on: string): boolean {
  return view.privateBounds && isOnOwnDecisions(view.problem, party, on);
}

/** In words. Only a party's own plan can break a demand. */
export function brokenDemands(room: RoomState, plan: Pick<Proposal, 'id' | 'point'>): string[] {
  const { view, version, me } = room;
  if (!me || !isOwnPlan(plan) || version !== view.round.version) return [];
  return demandsOf(view.round, me.id).flatMap((demand) => {
    const quantity = readQuantity(view, demand.on);
    return 'fault' in quantity ? [] : (breachOf(demand, quantity, room, plan.point) ?? []);
  });
}
