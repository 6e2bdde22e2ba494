// Whose secrets each person could have seen. Pure. A negotiation's state remembers it, and those that are related by
// a copy or a workshop ask each other, so seating and visibility need no rule for any particular move.
import { own } from '../../common/own-keys';
import { goalsIn } from '../../problem/goals';
import type { ProblemFile } from '../../problem/types';
import {
  type Heading,
  type Insight,
  type Knowledge,
  type Negotiation,
  OBSERVER,
  partiesOf,
  partyOf,
  roleOf,
  type Snapshot,
  type StoredState,
} from '../model';
import type { HistoryEntry } from '../kept';
import type { Person } from '../types';
import { expanded } from '../../problem/expanded';

const NOTHING: Insight = { sides: [], partisan: false };

export function joined(...insights: Insight[]): Insight {
  const together = [...new Set(insights.flatMap((insight) => insight.together ?? []))];
  return {
    sides: [...new Set(insights.flatMap(({ sides }) => sides))],
    partisan: insights.some(({ partisan }) => partisan),
    ...(together.length > 0 && { together }),
  };
}

export function mergedPeople(...all: Knowledge['people'][]): Knowledge['people'] {
  const people: Knowledge['people'] = {};
  for (const [id, insight] of all.flatMap((each) => Object.entries(each)))
    people[id] = joined(own(people, id) ?? NOTHING, insight);
  return people;
}

/** Nothing is ever forgotten. */
export function remembering(state: StoredState, personId: string, insight: Insight): StoredState {
  const { knowledge } = state;
  const all = joined(own(knowledge.people, personId) ?? NOTHING, insight);
  return {
    ...state,
    knowledge: { ...knowledge, people: { ...knowledge.people, [personId]: all } },
  };
}

/** Whoever wrote every version of the problem learns nothing from what is in it. */
export function isAuthor({ negotiation, storedState }: Snapshot, personId: string): boolean {
  const { facilitator: handedOver, knowledge } = storedState;
  return negotiation.facilitator.id === personId && !handedOver && !knowledge.secondHand;
}

/** The parties for which a problem has each kind of secret. */
type WrittenSecrets = Record<'briefs' | 'suggestions' | 'goals', Set<string>>;

const writtenSecrets = new WeakMap<ProblemFile, WrittenSecrets>();

function writtenSecretsIn(problem: ProblemFile): WrittenSecrets {
  if (!writtenSecrets.has(problem)) {
    const { parties, variables } = expanded(problem);
    writtenSecrets.set(problem, {
      briefs: new Set(parties.flatMap(({ id, brief }) => (brief ? id : []))),
      suggestions: new Set([
        ...parties.flatMap(({ id, demands }) => (demands?.length ? id : [])),
        ...variables.flatMap(({ owner, prefer }) => (prefer ? owner : [])),
      ]),
      // Only a confidential party has private measures.
      goals: new Set(
        goalsIn(problem).flatMap(({ party, confidential, walkAway }) =>
          confidential || walkAway !== undefined ? party : [],
        ),
      ),
    });
  }
  return writtenSecrets.get(problem)!;
}

/** What the problem tells a party, and a neutral facilitator too. */
function isBriefed(problem: ProblemFile, privateBounds: boolean, party: string): boolean {
  const { briefs, suggestions } = writtenSecretsIn(problem);
  return briefs.has(party) || (privateBounds && suggestions.has(party));
}

/** Whether the problem itself tells a party's holder something that some other party can't see. */
export function hasWrittenSecrets(
  problem: ProblemFile,
  privateBounds: boolean,
  party: string,
): boolean {
  return writtenSecretsIn(problem).goals.has(party) || isBriefed(problem, privateBounds, party);
}

function sidesShownToNeutral({ negotiation, storedState }: Snapshot, wroteIt: boolean): string[] {
  const { versions, privateBounds } = negotiation;
  return Object.keys(storedState.seats).filter(
    (party) =>
      (privateBounds && storedState.bidders.includes(party)) ||
      (!wroteIt && versions.some(({ problem }) => isBriefed(problem, privateBounds, party))),
  );
}

/** In any version, since a seat's holder can read them all. */
export function hasWrittenSecretsEver(
  { versions, privateBounds }: Negotiation,
  party: string,
): boolean {
  return versions.some(({ problem }) => hasWrittenSecrets(problem, privateBounds, party));
}

function hasEnteredSecrets({ negotiation, storedState, named }: Snapshot, party: string): boolean {
  return (
    (negotiation.privateBounds && storedState.bidders.includes(party)) ||
    storedState.secretsEnteredBy.includes(party) ||
    named.walkAways.some((each) => each.party === party && !each.counterpart)
  );
}

function sidesShownToHolder(snapshot: Snapshot, party: string, wroteIt: boolean): string[] {
  const hasSecrets =
    hasEnteredSecrets(snapshot, party) ||
    (!wroteIt && hasWrittenSecretsEver(snapshot.negotiation, party));
  return hasSecrets ? [party] : [];
}

/** Where they weren't noted, they are taken to be all who saw its secrets, and all who have left any seat. */
export function earlierHoldersOf(snapshot: Snapshot, party: string): string[] {
  const { earlierHolders, knowledge } = snapshot.storedState;
  if (earlierHolders) return own(earlierHolders, party) ?? [];
  return Object.entries(knowledge.people).flatMap(([id, { sides, partisan }]) =>
    partisan && (sides.includes(party) || partiesOf(snapshot.storedState, id).length === 0)
      ? id
      : [],
  );
}

/** The state's `earlierHolders`, once this person has left that seat. */
export function earlierHoldersAfter(
  snapshot: Snapshot,
  person: Person,
  place: string,
): StoredState['earlierHolders'] {
  return Object.fromEntries(
    Object.keys(snapshot.storedState.seats).flatMap((party) => {
      const people = new Set(earlierHoldersOf(snapshot, party));
      if (!person.automated && party === place) people.add(person.id);
      return people.size > 0 ? [[party, [...people]]] : [];
    }),
  );
}

function isNeutral(snapshot: Snapshot, personId: string): boolean {
  const role = roleOf(snapshot, personId);
  return Boolean(role?.facilitator && !role.partisan && partyOf(role) === null);
}

/** What is remembered of a person, and what they can see now. It must be remembered before they lose sight of it. */
export function insightOf(snapshot: Snapshot, personId: string): Insight {
  const remembered = own(snapshot.storedState.knowledge.people, personId) ?? NOTHING;
  const wroteIt = isAuthor(snapshot, personId);
  const parties = partiesOf(snapshot.storedState, personId);
  if (parties.length > 0)
    return joined(remembered, {
      sides: parties.flatMap((party) => sidesShownToHolder(snapshot, party, wroteIt)),
      partisan: true,
    });
  if (!isNeutral(snapshot, personId)) return remembered;
  return joined(remembered, { sides: sidesShownToNeutral(snapshot, wroteIt), partisan: false });
}

/** The parties whose secrets a person will see if they come into being, as they may until the end. */
export function sidesInSightOf(snapshot: Snapshot, personId: string): string[] {
  const { negotiation, storedState } = snapshot;
  if (storedState.status !== 'open') return [];
  const parties = partiesOf(storedState, personId);
  if (parties.length > 0) return parties;
  return negotiation.privateBounds && isNeutral(snapshot, personId)
    ? Object.keys(storedState.seats)
    : [];
}

/** A party could otherwise read the others' secrets over its own appointee's shoulder. One who was neutral before stays so. */
export function appointing(state: StoredState, appointerId: string, personId: string): StoredState {
  const { people } = state.knowledge;
  const partisan = Boolean(own(people, appointerId)?.partisan) && !own(people, personId);
  return remembering(state, personId, { sides: [], partisan });
}

/** In the party ids of a related problem, where a party may have been renamed. With no party in common, nothing applies. */
export function insightIn(here: string[], there: string[], insight: Insight): Insight {
  const { sides, partisan, together } = insight;
  const added = here.filter((id) => !there.includes(id));
  if (added.length === here.length) return { sides: [], partisan };
  const dropped = there.filter((id) => !here.includes(id));
  const renamed = (id: string): string | undefined =>
    added.length === dropped.length ? added[dropped.indexOf(id)] : undefined;
  const inHere = (ids: string[]): string[] => ids.map((id) => renamed(id) ?? id);
  return { sides: inHere(sides), partisan, ...(together && { together: inHere(together) }) };
}

export const idsIn = ({ parties }: Heading): string[] => parties.map(({ id }) => id);

/** What everyone who had a part in these copies could have seen, in the party ids of another. */
export function peopleIn(copies: Snapshot[], heading: Heading): Knowledge['people'] {
  return mergedPeople(
    ...copies.map((copy) => {
      const { negotiation, storedState } = copy;
      const ids = [negotiation.facilitator.id, ...Object.keys(storedState.knowledge.people)];
      return translated(
        Object.fromEntries(ids.map((id) => [id, insightOf(copy, id)])),
        negotiation.heading,
        heading,
      );
    }),
  );
}

/** From one problem's party ids to those of a related one. */
export function translated(
  people: Knowledge['people'],
  from: Heading,
  to: Heading,
): Knowledge['people'] {
  return Object.fromEntries(
    Object.entries(people).map(([id, insight]) => [id, insightIn(idsIn(to), idsIn(from), insight)]),
  );
}

/**
 * For a negotiation that was stored before its state remembered this. The seatings are oldest first. Every secret is
 * taken to have been there from the start, and every facilitator with no seat to have seen it, as they then could.
 */
export function knowledgeFromHistory(
  snapshot: Snapshot,
  seatings: HistoryEntry[],
  partisansBefore: string[],
): Knowledge {
  let state: StoredState = { ...snapshot.storedState, knowledge: { people: {} } };
  const note = (personId: string, sides: string[], partisan: boolean): void => {
    state = remembering(state, personId, { sides, partisan });
  };
  for (const personId of partisansBefore) note(personId, [], true);

  const starter =
    seatings.find((entry) => entry.type === 'handed-over')?.from ??
    snapshot.negotiation.facilitator;
  let facilitatorId = starter.id;
  const seated = new Set<string>();
  for (const entry of seatings) {
    if (!('person' in entry) || entry.person.automated) continue;
    const { id } = entry.person;
    if (entry.type === 'handed-over') {
      if (!seated.has(entry.from.id))
        note(entry.from.id, sidesShownToNeutral(snapshot, entry.from.id === starter.id), false);
      state = appointing(state, entry.actor.id, id);
      facilitatorId = id;
    } else if (entry.place === OBSERVER) {
      continue;
    } else if (entry.type === 'seated') {
      seated.add(id);
      note(id, [], true);
    } else {
      seated.delete(id);
      note(id, sidesShownToHolder(snapshot, entry.place, id === starter.id), true);
    }
    if (id === facilitatorId && !seated.has(id))
      note(id, sidesShownToNeutral(snapshot, id === starter.id), false);
  }
  return state.knowledge;
}
