// What an amendment does, as far as the two versions of the problem tell. The server works it out from the whole
// problems, and the preview from the sender's copies.
import { list } from '../../common/wording';
import { goalsIn } from '../../problem/goals';
import type { ByParty } from '../../fgp/types';
import type { ProblemFile } from '../../problem/types';
import { withoutObjectives } from '../privacy/problem';
import { openChanges, privateChanges } from './changes';
import { Comparison, sameDecisions } from './comparison';

export interface Effects {
  /** In words, for everyone. */
  changes: string[];
  /** In words, for the parties that have something of their own to be told. */
  privateChanges: ByParty<string[]>;
  /** The new names of decisions, by their old ones. */
  renamed: Record<string, string>;
  /** The old names of the decisions whose bounds stay. */
  keptBounds: string[];
  /** Whether an old plan is still a plan, with a figure for every decision. */
  hasSameDecisions: boolean;
  /** The ids of the goals whose outcomes and walk-aways mean what they did. */
  measuredAlike: string[];
}

/** `sender` is the party whose holder sent the whole problem, if one did. Others hear if its confidential objective changed. */
export function effectsOf(
  before: ProblemFile,
  after: ProblemFile,
  sender?: string | null,
): Effects {
  const whole = new Comparison(before, after);
  const confidential = after.parties.flatMap(({ id, confidential }) => (confidential ? id : []));
  const open =
    confidential.length === 0
      ? whole
      : new Comparison(
          withoutObjectives(before, confidential),
          withoutObjectives(after, confidential),
        );
  const changedSecrets = whole
    .goals()
    .flatMap(([was, is]) =>
      is.confidential &&
      is.party === sender &&
      is.formula &&
      (was.sense !== is.sense || !whole.isSameFormula(was.formula, is.formula))
        ? is.id
        : [],
    );
  const told = before.parties
    .filter(({ id }) => after.parties.some((party) => party.id === id))
    .map(({ id }) => [id, privateChanges(whole, id)] as const);
  const same = sameDecisions(before, after, open.variables);
  return {
    changes: openChanges(open, changedSecrets),
    privateChanges: Object.fromEntries(told.filter(([, lines]) => lines.length > 0)),
    renamed: Object.fromEntries([...open.variables].filter(([was, is]) => was !== is)),
    keptBounds: same.flatMap(([was, is]) => (was.owner === is.owner ? was.name : [])),
    hasSameDecisions: [before, after].every(({ variables }) => variables.length === same.length),
    measuredAlike: whole.measuredAlike(),
  };
}

/** For the preview. It goes by the problem alone, so it names what would go, whether or not anybody has it. */
export function lossesOf(before: ProblemFile, after: ProblemFile, effects: Effects): string[] {
  const kept = new Set(effects.keptBounds);
  const decisions = before.variables.flatMap(({ name, label = name }) =>
    kept.has(name) ? [] : label,
  );
  const goals = goalsIn(after).flatMap(({ id, name }) =>
    effects.measuredAlike.includes(id) ? [] : name,
  );
  return [
    ...(decisions.length > 0 ? [`Any bounds on ${list(decisions)}`] : []),
    ...(goals.length > 0 ? [`Any walk-away of ${list(goals)}`] : []),
    ...(effects.hasSameDecisions ? [] : ['Any plan that a party has proposed']),
  ];
}
