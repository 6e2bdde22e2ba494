import { api } from '@/app/_shared/client/api';
import { type Fetched, useApi } from '@/app/_shared/client/use-api';
import type { OpenGoal } from '@/lib/display/display-model';
import type { Frontier } from '@/lib/fgp/advice/types';
import type { ProposalId } from '@/lib/fgp/types';
import { useRoom } from '../context';
import type { Pair } from './trade';

export interface Curve extends Frontier {
  /** The request that it answers. */
  path: string;
}

/** The frontier of a pair in one round, with the other goals held at a plan or let go. No pair asks for nothing. */
export function useCurve(
  pair: Pair<OpenGoal> | undefined,
  round: number,
  hold?: ProposalId,
): Fetched<Curve> {
  const room = useRoom();
  const query = pair && { round: String(round), first: pair[0].id, second: pair[1].id };
  const path = query
    ? room.pathTo(`frontier?${new URLSearchParams({ ...query, ...(hold && { hold }) })}`)
    : null;
  const fetched = useApi<Curve>(path, {
    read: async (asked) => ({ ...(await api<Frontier>(asked)), path: asked }),
  });
  // An earlier answer is of other goals, or of other asks.
  return { ...fetched, data: fetched.data?.path === path ? fetched.data : undefined };
}

/** Where the asks leave no plan, what could be had without them is all that there is to say. */
export function bestPart({ allowed, whole }: Frontier): Frontier['whole'] {
  return allowed.length > 0 ? allowed : whole;
}
