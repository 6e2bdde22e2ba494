// The refusals that several rules and services share.
import { ParleyError } from '../common/errors';
import type { Bounds } from '../problem/types';
import { type Negotiation, partyOf, type Role, seatName, type StoredState } from './model';

export function requireOpen({ status }: StoredState): void {
  if (status === 'agreed')
    throw new ParleyError('finished', 'This negotiation has ended in agreement, which is final.');
  if (status === 'closed')
    throw new ParleyError('finished', 'The facilitator has closed this negotiation.');
}

export function requireParty(role: Role): string {
  const party = partyOf(role);
  if (party !== null) return party;
  throw new ParleyError('forbidden', 'Only the holder of a party’s seat can do this.');
}

export function requireFacilitator(role: Role): void {
  if (!role.facilitator) throw new ParleyError('forbidden', 'Only the facilitator can do this.');
}

export function requireOwnVariables(
  { study, heading }: Negotiation,
  party: string,
  bounds: Bounds,
): void {
  for (const name of Object.keys(bounds)) {
    const owner = study.owners.get(name);
    const field = `bounds.${name.slice(0, 100)}`;
    if (owner === undefined)
      throw new ParleyError('invalid', `The problem has no variable ${name.slice(0, 100)}.`, field);
    if (owner !== party) {
      throw new ParleyError(
        'forbidden',
        `${name} belongs to ${seatName(heading, owner)}. You can only set bounds on your own variables.`,
        field,
      );
    }
  }
}
