// What the sender of an amendment is shown before confirming it. It is worked out from what they can see.
import { own } from '../../common/own-keys';
import { list } from '../../common/wording';
import type { Asks } from '../../fgp/types';
import { expanded } from '../../problem/expanded';
import { cellLabel } from '../../problem/sets';
import { goalsIn } from '../../problem/goals';
import type { ProblemFile, SingleVariable } from '../../problem/types';
import { withoutObjectives } from '../privacy/problem';
import type { Visibility } from '../privacy/visibility';
import { type Effects, effectsOf } from './effects';
import { demandInWords } from './goal-changes';
import { demandCarrier } from './kept-demands';
import { carriedPriorities } from './kept-priorities';
import { sentAgainst } from './sent-version';
import { toldOnce } from './told-once';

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

const labelOf = ({ name, label }: { name: string; label?: string }): string => label ?? name;

/** A variable is named once if all its cells are among the `decisions`, and otherwise once for each member whose cells all are. */
function inBrief(problem: ProblemFile, decisions: SingleVariable[]): string[] {
  const among = new Set(decisions);
  const groupsOf = ({ entry, at = {} }: SingleVariable): string[] => {
    const label = labelOf(problem.variables[entry]);
    const members = Object.entries(at).map(([set, id]) => cellLabel(problem, { [set]: id }));
    return [label, ...members.map((member) => `${label} for ${member}`)];
  };
  const notWhole = new Set(
    expanded(problem).variables.flatMap((each) =>
      among.has(each) || !each.at ? [] : groupsOf(each),
    ),
  );
  const named = new Set<string>();
  return decisions.flatMap((each) => {
    if (!each.at) return labelOf(each);
    const label =
      groupsOf(each).find((group) => !notWhole.has(group)) ??
      `${labelOf(problem.variables[each.entry])} for ${cellLabel(problem, each.at)}`;
    if (named.has(label)) return [];
    named.add(label);
    return label;
  });
}

function lossesOf(seen: Seen, after: ProblemFile, effects: Effects): string[] {
  const { problem: before, demands = {}, priorities = {}, visibility } = seen;
  const { keptBounds, lapsedNames, renamedGoals, measuredAlike } = effects;
  const [kept, lapsed] = [new Set(keptBounds), new Set(lapsedNames)];
  const nameOf = (party: string): string =>
    expanded(before).parties.find(({ id }) => id === party)?.name ?? party;

  const decisions = expanded(before).variables.filter(({ name }) => !kept.has(name));
  const measures = (before.measures ?? []).filter(({ name }) => lapsed.has(name)).map(labelOf);
  const carried = demandCarrier(before, after, effects, seen.privateBounds);
  const lostDemands = Object.entries(demands).flatMap(([party, theirs]) =>
    theirs.flatMap((demand) =>
      carried(party, demand) ? [] : `The demand of ${nameOf(party)}: ${demandInWords(demand)}`,
    ),
  );
  const unseen = [
    ...inBrief(
      before,
      decisions.filter(({ owner }) => visibility.hiddenBounds.includes(owner)),
    ),
    ...measures,
    ...Object.keys(before.parameters ?? {}).filter((name) => lapsed.has(name)),
  ];
  const goals = toldOnce(
    before,
    goalsIn(before).filter(({ id }) => !measuredAlike.includes(own(renamedGoals, id) ?? id)),
    ({ party }) => party,
    ({ name, ownName }, who) => [who ? [who, ownName].filter(Boolean).join(': ') : name],
  );
  const { losers } = carriedPriorities(priorities, after, renamedGoals);
  return [
    ...lineOf('Any bounds on', inBrief(before, decisions)),
    ...lostDemands,
    ...lineOf('Any private demand that uses', visibility.hiddenBounds.length > 0 ? unseen : []),
    ...lineOf('The priorities of', losers.map(nameOf)),
    ...lineOf('Any walk-away of', goals),
    ...lineOf(
      'Possibly the walk-away of a confidential goal that uses',
      visibility.hiddenObjectives.length > 0 ? measures : [],
    ),
    ...(effects.hasSameVariables ? [] : ['Any plan that a party has proposed']),
  ];
}

export function previewAmendment(seen: Seen, problem: ProblemFile): AmendmentPreview {
  const { problem: before, seat: sender, privateBounds } = seen;
  const hidden = seen.visibility.hiddenObjectives;
  const after = withoutObjectives(sentAgainst(before, problem, hidden).sent, hidden);
  const effects = effectsOf(before, after, { sender, privateBounds });
  return { changes: effects.changes, losses: lossesOf(seen, after, effects) };
}
