// When one person may hold more than one party's seat. Pure.
import { ParleyError } from '../../common/errors';
import { partiesOf, seatName, type Snapshot } from '../model';
import {
  hasWrittenSecretsEver,
  idsIn,
  insightIn,
  insightOf,
  isAuthor,
  earlierHoldersOf,
} from '../privacy/knowledge';
import type { Person } from '../types';

/** The seats that this person would hold, or has held, together with `place`. Empty if it would be their only one. */
export function seatsTogetherWith(snapshot: Snapshot, personId: string, place: string): string[] {
  const held = partiesOf(snapshot.storedState, personId);
  const { together = [] } = insightOf(snapshot, personId);
  if (together.includes(place)) return [...new Set([...held, ...together])];
  return held.length > 0 ? [...held, place] : [];
}

export function cannotHoldSeveral(name: string, cause: string): ParleyError {
  return new ParleyError('forbidden', `${name} can’t hold several seats here: ${cause}.`, 'seat');
}

const wasHeldByOthers = (snapshot: Snapshot, party: string, personId: string): boolean =>
  earlierHoldersOf(snapshot, party).some((id) => id !== personId);

/** Any earlier holder is taken to have left secrets, since a refusal would otherwise tell of their walk-away. */
export function requireNobodyElsesSecrets(snapshot: Snapshot, person: Person, place: string): void {
  const { negotiation, storedState } = snapshot;
  const { heading, facilitator } = negotiation;
  const { sides, together = [] } = insightOf(snapshot, person.id);
  const isFacilitatorsToShare = isAuthor(snapshot, facilitator.id);
  // They may have taken over one of their former seats since, with what someone else had left in it.
  const former = together.includes(place) ? together.filter((id) => sides.includes(id)) : [];
  for (const party of [place, ...partiesOf(storedState, person.id), ...former]) {
    const seat = `the seat of ${seatName(heading, party)}`;
    if (wasHeldByOthers(snapshot, party, person.id))
      throw cannotHoldSeveral(person.name, `an earlier holder’s secrets may be in ${seat}`);
    if (isFacilitatorsToShare || together.includes(party)) continue;
    if (hasWrittenSecretsEver(negotiation, party))
      throw cannotHoldSeveral(
        person.name,
        `${seat} has secrets that ${storedState.knowledge.secondHand ? 'came from an earlier negotiation' : 'an earlier facilitator may have written'}`,
      );
  }
}

/** The parties for which someone else plays in this negotiation. */
function heldByOthers({ storedState: { seats } }: Snapshot, personId: string): string[] {
  return Object.keys(seats).filter((party) => {
    const holder = seats[party];
    return holder && !holder.automated && holder.id !== personId;
  });
}

/** Those who play a copy are never told of a further seat here, so it must not rest on any secret of theirs. */
export function requireNobodyElsesInCopy(
  snapshot: Snapshot,
  copy: Snapshot,
  person: Person,
  place: string,
): void {
  const { negotiation } = snapshot;
  const [here, there] = [idsIn(negotiation.heading), idsIn(copy.negotiation.heading)];
  const asHere = (sides: string[]): string[] =>
    insightIn(here, there, { sides, partisan: true }).sides;
  const others = heldByOthers(copy, person.id);
  const [seen] = asHere(
    insightOf(copy, person.id).sides.filter(
      (party) => others.includes(party) || wasHeldByOthers(copy, party, person.id),
    ),
  );
  const isNewToThem =
    !isAuthor(snapshot, person.id) && !insightOf(snapshot, person.id).together?.includes(place);
  const wouldRead =
    isNewToThem && hasWrittenSecretsEver(negotiation, place) && asHere(others).includes(place);
  const party = wouldRead ? place : seen;
  if (party === undefined) return;
  throw cannotHoldSeveral(
    person.name,
    `the secrets of ${seatName(negotiation.heading, party)} are someone else’s in a copy of this negotiation`,
  );
}
