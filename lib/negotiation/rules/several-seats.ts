// When one person may hold more than one party's seat. Pure.
import { ParleyError } from '../../common/errors';
import { partiesOf, seatName, type Snapshot } from '../model';
import {
  hasWrittenSecretsEver,
  idsIn,
  insightIn,
  insightOf,
  isAuthor,
  whoLeftSecretsIn,
} from '../privacy/knowledge';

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

/** It never says which kind of secret is in the way, since a walk-away is one of them. */
export function requireNobodyElsesSecrets(
  snapshot: Snapshot,
  person: { id: string; name: string },
  place: string,
): void {
  const { negotiation, storedState } = snapshot;
  const { heading, facilitator } = negotiation;
  const { sides, together = [] } = insightOf(snapshot, person.id);
  const isFacilitatorsToShare = isAuthor(snapshot, facilitator.id);
  // They may have taken over one of their former seats since, with what someone else had left in it.
  const former = together.includes(place) ? together.filter((id) => sides.includes(id)) : [];
  for (const party of [place, ...partiesOf(storedState, person.id), ...former]) {
    const seat = `the seat of ${seatName(heading, party)}`;
    if (whoLeftSecretsIn(snapshot, party).some((id) => id !== person.id))
      throw cannotHoldSeveral(person.name, `an earlier holder’s secrets are in ${seat}`);
    if (isFacilitatorsToShare || together.includes(party)) continue;
    if (hasWrittenSecretsEver(negotiation, party))
      throw cannotHoldSeveral(
        person.name,
        `${seat} has secrets that ${storedState.knowledge.secondHand ? 'came from an earlier negotiation' : 'an earlier facilitator may have written'}`,
      );
  }
}

/** What is written for a role is the secret of whoever plays it in a copy, who would never be told. */
export function requireNobodyElsesRole(
  snapshot: Snapshot,
  copy: Snapshot,
  person: { id: string; name: string },
  place: string,
): void {
  const { negotiation } = snapshot;
  const { together = [] } = insightOf(snapshot, person.id);
  if (isAuthor(snapshot, person.id) || together.includes(place)) return;
  if (!hasWrittenSecretsEver(negotiation, place)) return;
  const { seats } = copy.storedState;
  const others = Object.keys(seats).filter((party) => {
    const holder = seats[party];
    return holder && !holder.automated && holder.id !== person.id;
  });
  const [here, there] = [idsIn(negotiation.heading), idsIn(copy.negotiation.heading)];
  if (insightIn(here, there, { sides: others, partisan: true }).sides.includes(place))
    throw cannotHoldSeveral(
      person.name,
      `the secrets of ${seatName(negotiation.heading, place)} are someone else’s in a copy of this negotiation`,
    );
}
