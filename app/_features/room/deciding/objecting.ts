import { upperMayDecide } from '@/lib/display/rule-words';
import { isOwnPlan } from '@/lib/fgp/proposals/names';
import type { RoomState } from '../context';

/** Where everyone must accept, there is nothing to object to until someone else stands behind a plan. */
export function offersObjecting({ view, me }: RoomState): boolean {
  const { rule, round, acceptances, objections } = view;
  return (
    upperMayDecide(rule) ||
    round.proposals.some(isOwnPlan) ||
    Object.keys(acceptances).some((party) => party !== me?.id) ||
    Object.keys(objections).length > 0
  );
}
