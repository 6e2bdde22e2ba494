// A negotiation that follows another, with the same people. Nobody's position or confidential objective comes with them.
import { ACTIVE, type User } from '../auth/user';
import { ParleyError } from '../common/errors';
import { goalAnalyses } from '../fgp/goal-analyses';
import { isWithinReach } from '../fgp/proposals/walk-aways';
import { nameMaker } from '../language/names';
import { LONGEST_OTHER } from '../problem/draft';
import { expanded } from '../problem/expanded';
import { withNames } from '../problem/rename';
import type { ProblemFile } from '../problem/types';
import type { Queries } from '../store/database';
import { Comparison } from './amendment/comparison';
import { everyonesCopy } from './amendment/copies';
import { namesOf } from './amendment/names-in';
import { withSuggestedDemands } from './amendment/kept-demands';
import { isSameUnit } from './amendment/units';
import { withBriefs, withWalkAways } from './returning-roles';
import type { EventLog } from './storage/event-log';
import { rowForMember, titleIn, withMember } from './storage/list-queries';
import { requireFacilitator } from './rules/guards';
import { type Asker, OBSERVER, type Role, type Snapshot, type Study } from './model';
import type { LinkedNegotiations, Person } from './types';
import { visibilityIn } from './privacy/view';

export type Earlier = Snapshot & { role: Role };

export interface Returner {
  person: Person;
  place: string;
}

export async function readEarlier(eventLog: EventLog, user: Asker, id: unknown): Promise<Earlier> {
  const earlier = await eventLog.readAs(user.id, id, user.actingAs);
  requireFacilitator(earlier.role);
  if (earlier.negotiation.workshop)
    throw new ParleyError('forbidden', 'At a workshop, play another game from its board.', 'after');
  return earlier;
}

/** Those whose party is still in the problem, and who can still sign in. Its facilitator needn't observe it too. */
export async function returnersFrom(
  db: Queries,
  { negotiation, storedState }: Earlier,
  problem: ProblemFile,
): Promise<Returner[]> {
  const holders = Object.entries(storedState.seats).flatMap(([place, person]) =>
    person && expanded(problem).parties.some(({ id }) => id === place) ? { person, place } : [],
  );
  const observers = storedState.observers.filter(({ id }) => id !== negotiation.facilitator.id);
  const members = [...holders, ...observers.map((person) => ({ person, place: OBSERVER }))];
  const active = await db.user.findMany({
    where: { ...ACTIVE, id: { in: members.map(({ person }) => person.id) } },
    select: { id: true, name: true },
  });
  return members.flatMap(({ person, place }) => {
    const today = person.automated ? person : active.find(({ id }) => id === person.id);
    return today ? { person: today, place } : [];
  });
}

/**
 * The starter's copy lacked what was hidden from them, so leaving that out doesn't remove it. It comes back only with
 * the party's own holder, where it still means the same, and where it stays as private as it was.
 */
export function withRolesAsTheyWere(
  { problem, analysis }: Pick<Study, 'problem' | 'analysis'>,
  { negotiation, role }: Earlier,
  returners: Returner[],
  privateBounds: boolean,
): ProblemFile {
  const before = negotiation.study.problem;
  const { hiddenBounds, hiddenBriefs, hiddenWalkAways } = visibilityIn(negotiation, role);
  const comesBack = (hidden: string[], id: string): boolean =>
    hidden.includes(id) && returners.some(({ place }) => place === id);
  const versions = new Comparison(before, problem);

  const briefs = expanded(before).parties.flatMap(({ id, brief }) =>
    brief && comesBack(hiddenBriefs, id) ? [[id, brief] as const] : [],
  );
  const withoutHolder = new Set(
    expanded(before).variables.flatMap(({ entry, owner }) =>
      comesBack(hiddenBounds, owner) ? [] : entry,
    ),
  );
  const preferences = new Map(
    versions.sameVariables().flatMap(([index, is]) => {
      const { owner, prefer } = versions.before.variables[index];
      const isKept = privateBounds && prefer && owner === is.owner && !withoutHolder.has(index);
      return isKept ? [[is.name, prefer]] : [];
    }),
  );
  const variables = problem.variables.map((variable) => {
    const prefer = variable.prefer ?? preferences.get(variable.name);
    return prefer ? { ...variable, prefer } : variable;
  });

  const alike = versions.measuredAlike();
  const analyses = new Map(goalAnalyses(analysis).map((each) => [each.id, each]));
  const walkAways = versions.goals().flatMap(([was, is]) => {
    const { walkAway } = was;
    if (walkAway === undefined || !comesBack(hiddenWalkAways, is.party)) return [];
    // A confidential objective is entered again in the room, and its walk-away waits for that.
    const meansTheSame = is.formula
      ? alike.includes(is.id) && isWithinReach(is, analyses.get(is.id)!, walkAway)
      : isSameUnit(was, is);
    return meansTheSame ? [[is.id, walkAway] as const] : [];
  });
  const briefed = withBriefs({ ...problem, variables }, new Map(briefs));
  const next = withWalkAways(briefed, new Map(walkAways));
  const demanding = hiddenBounds.filter((id) => privateBounds && comesBack(hiddenBounds, id));
  return withSuggestedDemands(withSecretsNamedApart(before, next), next, demanding);
}

/**
 * A starter who is a member of a set has just its own cells of a secret table. The others' come back in another table,
 * which nothing that the starter wrote can read.
 */
function withSecretsNamedApart(before: ProblemFile, next: ProblemFile): ProblemFile {
  if (!before.sets) return before;
  const open = everyonesCopy(before).parameters ?? {};
  const inTheWay = Object.keys(before.parameters ?? {}).filter(
    (name) => !Object.hasOwn(open, name) && Object.hasOwn(next.parameters ?? {}, name),
  );
  const unused = nameMaker([before, next].flatMap(namesOf));
  return withNames(before, new Map(inTheWay.map((name) => [name, unused(name)])));
}

/** "Pumps" becomes "Pumps (2)", and then "Pumps (3)". One that is not taken stays. */
export function titleApartFrom(taken: string[], title: string): string {
  const room = LONGEST_OTHER - ' (9999)'.length;
  const stem = [...title.replace(/ \(\d{1,3}\)$/, '')].slice(0, room).join('');
  let apart = title;
  for (let number = 2; taken.includes(apart); number++) apart = `${stem} (${number})`;
  return apart;
}

export async function linkedTo(
  db: Queries,
  user: User,
  negotiationId: unknown,
): Promise<LinkedNegotiations> {
  const { id, earlierId } = await rowForMember(db, user.id, negotiationId);
  const rows = await db.negotiation.findMany({
    where: { AND: [{ OR: [{ earlierId: id }, { id: earlierId ?? '' }] }, withMember(user.id)] },
    orderBy: { createdAt: 'asc' },
  });
  const links = rows.map((row) => ({ id: row.id, title: titleIn(row) }));
  return {
    earlier: links.find((link) => link.id === earlierId) ?? null,
    later: links.filter((link) => link.id !== earlierId),
  };
}
