// What an amendment does, as far as the two versions of the problem tell. The server works it out from the whole
// problems, and the preview from the sender's copies.
import type { ByParty } from '../../fgp/types';
import type { ProblemFile } from '../../problem/types';
import { withoutObjectives } from '../privacy/problem';
import { openChanges, privateChanges } from './changes';
import { Comparison, sameDecisions } from './comparison';
import { changedSecrets } from './goal-changes';
import { type NameFates, nameFatesIn } from './kept-demands';

export interface Effects extends NameFates {
  /** In words, for everyone. */
  changes: string[];
  /** In words, for the parties that have something of their own to be told. */
  privateChanges: ByParty<string[]>;
  /** The new names of decisions, by their old ones. */
  renamed: Record<string, string>;
  /** The new full ids of goals, by their old ones. */
  renamedGoals: Record<string, string>;
  /** The old names of the decisions whose bounds stay. */
  keptBounds: string[];
  /** Whether an old plan is still a plan, with a figure for every decision. */
  hasSameDecisions: boolean;
  /** The new ids of the goals whose outcomes and walk-aways mean what they did. */
  measuredAlike: string[];
}

interface Setting {
  /** The party whose holder sent the whole problem, if one did. Others hear if its confidential goals changed. */
  sender?: string | null;
  /** Each party alone then hears of its suggested demands. */
  privateBounds?: boolean;
}

export function effectsOf(
  before: ProblemFile,
  after: ProblemFile,
  { sender, privateBounds = false }: Setting = {},
): Effects {
  const whole = new Comparison(before, after);
  const without = (hidden: string[]): Comparison =>
    hidden.length === 0
      ? whole
      : new Comparison(withoutObjectives(before, hidden), withoutObjectives(after, hidden));
  const confidential = after.parties.flatMap(({ id, confidential }) => (confidential ? id : []));
  const open = without(confidential);
  const owners = new Set(
    [before, after].flatMap(({ measures = [] }) => measures.map(({ owner }) => owner)),
  );
  // In the whole problem, one party's private measure could be taken for another's.
  const knownTo = (party: string): Comparison =>
    owners.has(party) && confidential.includes(party)
      ? without(confidential.filter((id) => id !== party))
      : whole;
  const told = before.parties
    .filter(({ id }) => after.parties.some((party) => party.id === id))
    .map(({ id }) => [id, privateChanges(knownTo(id), open, id, privateBounds)] as const);
  const same = sameDecisions(before, after, open.variables);
  const changedOf = (pairs: [string, string][]): Record<string, string> =>
    Object.fromEntries(pairs.filter(([was, is]) => was !== is));
  const ofSecrets = sender ? changedSecrets(knownTo(sender), sender) : [];
  return {
    changes: openChanges(open, ofSecrets, privateBounds),
    privateChanges: Object.fromEntries(told.filter(([, lines]) => lines.length > 0)),
    renamed: changedOf([...open.variables]),
    renamedGoals: changedOf(open.goals().map(([was, is]) => [was.id, is.id])),
    keptBounds: same.flatMap(([was, is]) => (was.owner === is.owner ? was.name : [])),
    hasSameDecisions: [before, after].every(({ variables }) => variables.length === same.length),
    measuredAlike: whole.measuredAlike(),
    ...nameFatesIn(open),
  };
}
