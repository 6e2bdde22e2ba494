// Telling everyone that one person holds several seats.
import { isolated } from '../common/bidi';
import { own } from '../common/own-keys';
import { list } from '../common/wording';
import { partiesOf } from '../negotiation/model';
import type { View } from '../negotiation/types';
import type { DisplayModel } from './display-model';

/** Such as "Ana holds the seats of Lille and Turin." Undefined unless that party's holder has another. */
export function sharedHolderText(
  view: Pick<View, 'seats'>,
  { party }: DisplayModel,
  partyId: string,
): string | undefined {
  const holder = own(view.seats, partyId);
  const held = holder ? partiesOf(view, holder.id) : [];
  if (held.length < 2) return undefined;
  return `${isolated(holder!.name)} holds the seats of ${list(held.map((id) => party(id).name))}.`;
}
