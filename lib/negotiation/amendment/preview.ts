// What the sender of an amendment is shown before confirming it. It is worked out from what they can see.
import { own } from '../../common/own-keys';
import { list } from '../../common/wording';
import type { Asks } from '../../fgp/types';
import { goalsIn } from '../../problem/goals';
import type { ProblemFile } from '../../problem/types';
import { withoutObjectives } from '../privacy/problem';
import type { Visibility } from '../privacy/visibility';
import { type Effects, effectsOf } from './effects';
import { demandInWords } from './goal-changes';
import { withGoalsLeftOut } from './hidden-parts';
import { demandCarrier } from './kept-demands';
import { carriedPriorities } from './kept-priorities';

/** The negotiation, as its facilitator sees it. */
export interface Seen extends Asks {
  problem: ProblemFile;
  seat: string | null;
  privateBounds: boolean;
  visibility: Visibility;
}

interface AmendmentPreview {
  changes: string[];
  /** Of what the sender can't see, it names what would go, whether or not anybody has it. */
  losses: string[];
}

const lineOf = (start: string, items: string[]): string[] =>
  items.length > 0 ? [`${start} ${list(items)}`] : [];

function lossesOf(seen: Seen, after: ProblemFile, effects: Effects): string[] {
  const { problem: before, demands = {}, priorities = {}, visibility } = seen;
  const { keptBounds, lapsedNames, renamedGoals, measuredAlike } = effects;
  const [kept, lapsed] = [new Set(keptBounds), new Set(lapsedNames)];
  const labelOf = ({ name, label }: { name: string; label?: string }): string => label ?? name;
  const nameOf = (party: string): string =>
    before.parties.find(({ id }) => id === party)?.name ?? party;

  const decisions = before.variables.filter(({ name }) => !kept.has(name));
  const measures = (before.measures ?? []).filter(({ name }) => lapsed.has(name)).map(labelOf);
  const carried = demandCarrier(before, after, effects, seen.privateBounds);
  const lostDemands = Object.entries(demands).flatMap(([party, theirs]) =>
    theirs.flatMap((demand) =>
      carried(party, demand) ? [] : `The demand of ${nameOf(party)}: ${demandInWords(demand)}`,
    ),
  );
  const unseen = [
    ...decisions.filter(({ owner }) => visibility.hiddenBounds.includes(owner)).map(labelOf),
    ...measures,
    ...Object.keys(before.parameters ?? {}).filter((name) => lapsed.has(name)),
  ];
  const goals = goalsIn(before).flatMap(({ id, name }) =>
    measuredAlike.includes(own(renamedGoals, id) ?? id) ? [] : name,
  );
  const { losers } = carriedPriorities(priorities, after, renamedGoals);
  return [
    ...lineOf('Any bounds on', decisions.map(labelOf)),
    ...lostDemands,
    ...lineOf('Any private demand that uses', visibility.hiddenBounds.length > 0 ? unseen : []),
    ...lineOf('The priorities of', losers.map(nameOf)),
    ...lineOf('Any walk-away of', goals),
    ...lineOf(
      'Possibly the walk-away of a confidential goal that uses',
      visibility.hiddenObjectives.length > 0 ? measures : [],
    ),
    ...(effects.hasSameDecisions ? [] : ['Any plan that a party has proposed']),
  ];
}

export function previewAmendment(seen: Seen, problem: ProblemFile): AmendmentPreview {
  const { problem: before, seat: sender, privateBounds } = seen;
  const hidden = seen.visibility.hiddenObjectives;
  const after = withoutObjectives(withGoalsLeftOut(before, problem, hidden), hidden);
  const effects = effectsOf(before, after, { sender, privateBounds });
  return { changes: effects.changes, losses: lossesOf(seen, after, effects) };
}
