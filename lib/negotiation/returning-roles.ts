// Puts briefs and walk-aways back into a problem, party by party. The entry for a set stays one entry if all its members
// get theirs back, and otherwise some are written out.
import { nameMaker } from '../language/names';
import { algebraNamesIn } from '../problem/draft-parts';
import { goalsIn, withGoalChanged } from '../problem/goals';
import { isForWholeSet } from '../problem/party-places';
import type { Figure, PartyEntry, ProblemFile } from '../problem/types';
import { withPartiesChanged } from './amendment/shared-entries';

/** `briefs` are by party. A brief that the problem has already stays. */
export function withBriefs(problem: ProblemFile, briefs: Map<string, string>): ProblemFile {
  if (briefs.size === 0) return problem;
  return withPartiesChanged(problem, (party) =>
    party.brief || !briefs.has(party.id) ? party : { ...party, brief: briefs.get(party.id) },
  );
}

/** `k` is the goal's place in the entry. A sole goal has none. */
function withWalkAwayAt(party: PartyEntry, k: number | undefined, walkAway: Figure): PartyEntry {
  if (k === undefined) return { ...party, walkAway };
  return { ...party, goals: party.goals!.with(k, { ...party.goals![k], walkAway }) };
}

/** As a table by member, so that no member's copy shows whether the others have the same. */
function withSharedGoalsGiven(problem: ProblemFile, walkAways: Map<string, number>): ProblemFile {
  const unused = nameMaker(algebraNamesIn(problem));
  const goals = goalsIn(problem);
  const parameters = { ...problem.parameters };
  const parties = problem.parties.map((party, i) => {
    if (!isForWholeSet(party)) return party;
    const places: (number | undefined)[] = party.goals ? [...party.goals.keys()] : [undefined];
    return places.reduce((entry, k) => {
      const shared = goals.filter(({ path }) => path[1] === i && path[3] === k);
      const isOwed = shared.every(
        ({ id, walkAway }) => walkAway === undefined && walkAways.has(id),
      );
      if (shared.length === 0 || !isOwed) return entry;
      const name = unused('walk_away');
      const values = Object.fromEntries(
        shared.map((goal) => [goal.party, walkAways.get(goal.id)!]),
      );
      parameters[name] = { over: [party.each!], values };
      return withWalkAwayAt(entry, k, name);
    }, party);
  });
  const isChanged = parties.some((party, i) => party !== problem.parties[i]);
  return isChanged ? { ...problem, parameters, parties } : problem;
}

/** `walkAways` are by goal. One that the problem has already stays. */
export function withWalkAways(problem: ProblemFile, walkAways: Map<string, number>): ProblemFile {
  const shared = withSharedGoalsGiven(problem, walkAways);
  return goalsIn(shared)
    .filter(({ id, walkAway }) => walkAway === undefined && walkAways.has(id))
    .reduce(
      (next, goal) =>
        withGoalChanged(next, goal, (fields) => ({ ...fields, walkAway: walkAways.get(goal.id) })),
      shared,
    );
}
