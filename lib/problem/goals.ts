// The goals of a problem file, listed without reading their formulas, so pages can use it freely.
import type {
  GoalEntry,
  GoalFields,
  PartyEntry,
  ProblemFile,
  SingleParty,
  WrittenGoal,
} from './types';
import { expanded } from './expanded';
import { keptIn } from '../common/memo';
import { withPartyChanged } from './members-written-out';

const known = new WeakMap<SingleParty[], WrittenGoal[]>();

/** In the order of `Problem.goals`, of `goalAnalyses` and of the payoff matrix. Every caller gets the same list. */
export function goalsIn(file: ProblemFile): WrittenGoal[] {
  const { parties } = expanded(file);
  return keptIn(known, parties, () => goalsOf(parties));
}

export function goalsOf(parties: SingleParty[]): WrittenGoal[] {
  return parties.flatMap((party): WrittenGoal[] => {
    const { id, name = id, goals, entry: i } = party;
    // The weight that stands on a party is the party's own, and not its sole goal's.
    if (!goals) return [{ ...written(party, party), id, name, weight: 1, path: ['parties', i] }];
    return goals.map((goal, k) => ({
      ...written(party, goal),
      id: fullIdOf(id, goal.id),
      name: `${name}: ${goal.name ?? goal.id}`,
      ownName: goal.name ?? goal.id,
      weight: goal.weight ?? 1,
      path: ['parties', i, 'goals', k],
    }));
  });
}

export const fullIdOf = (party: string, goal: string): string => `${party}.${goal}`;

function written(
  { id, confidential, at }: SingleParty,
  fields: GoalFields<number>,
): Omit<WrittenGoal, 'id' | 'name' | 'weight' | 'path'> {
  const { maximize, minimize, unit, target, worst, walkAway } = fields;
  const sense = minimize !== undefined && !maximize ? 'minimize' : 'maximize';
  return {
    party: id,
    sense,
    ...(unit && { unit }),
    formula: fields[sense] ?? '',
    ...(at && { at }),
    ...(target !== undefined && { target }),
    ...(worst !== undefined && { worst }),
    ...(walkAway !== undefined && { walkAway }),
    confidential: confidential === true,
  };
}

/** A copy of the problem, in which the fields of one of its goals are changed. Any others that stand with them stay. */
export function withGoalChanged(
  problem: ProblemFile,
  { party, path: [, , , k] }: Pick<WrittenGoal, 'party' | 'path'>,
  change: (fields: GoalFields) => GoalFields,
): ProblemFile {
  return withPartyChanged(problem, party, (entry) =>
    k === undefined
      ? (change(entry) as PartyEntry)
      : { ...entry, goals: entry.goals!.with(k, change(entry.goals![k]) as GoalEntry) },
  );
}
