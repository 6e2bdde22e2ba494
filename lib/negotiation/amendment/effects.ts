// What an amendment does, as far as the two versions of the problem tell. The server works it out from the whole
// problems, and the preview from the sender's copies.
import type { ByParty } from '../../fgp/types';
import { expanded } from '../../problem/expanded';
import type { ProblemFile } from '../../problem/types';
import { shownProblem } from '../privacy/problem';
import type { Visibility } from '../privacy/visibility';
import { openChanges, privateChanges } from './changes';
import { Comparison } from './comparison';
import { seatVisibility } from './copies';
import { changedSecrets } from './goal-changes';
import { type NameFates, nameFatesIn } from './kept-demands';
import { cellChanges, secretCellChanges } from './table-changes';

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
  /** Whether an old plan is still a plan. It may then lack only the cells that are new. */
  hasSameVariables: boolean;
  /** The new ids of the goals whose outcomes and walk-aways mean what they did. */
  measuredAlike: string[];
}

interface Setting {
  /** The party whose holder sent the whole problem, if one did. Others hear if its confidential goals changed. */
  sender?: string | null;
  /** Each party alone then hears of its suggested demands. */
  privateBounds?: boolean;
}

/** Gives the comparison of the two versions with some secrets hidden. That is `whole`, where it hides nothing that counts. */
function comparer(
  before: ProblemFile,
  after: ProblemFile,
  whole: Comparison,
): (hidden: Visibility) => Comparison {
  const known = new Map<string, Comparison>();
  return (hidden) => {
    const key = JSON.stringify(hidden);
    if (!known.has(key)) {
      const versions = [before, after];
      const [from, to] = versions.map((problem) => shownProblem(problem, hidden));
      const hidesNothing =
        hidden.hiddenObjectives.length === 0 &&
        [from, to].every(({ parameters }, i) => parameters === versions[i].parameters);
      known.set(key, hidesNothing ? whole : new Comparison(from, to));
    }
    return known.get(key)!;
  };
}

export function effectsOf(
  before: ProblemFile,
  after: ProblemFile,
  { sender, privateBounds = false }: Setting = {},
): Effects {
  const whole = new Comparison(before, after);
  const without = comparer(before, after, whole);
  const parties = expanded(after).parties.map(({ id }) => id);
  const neutral = seatVisibility(after, null, false);
  const open = without(neutral);
  const figures =
    privateBounds && after.sets ? without({ ...neutral, hiddenBounds: parties }) : open;
  const owners = new Set(
    [before, after].flatMap(({ measures = [] }) => measures.map(({ owner }) => owner)),
  );
  // In the whole problem, one party's private measure could be taken for another's.
  const knownTo = (party: string): Comparison =>
    owners.has(party) && neutral.hiddenObjectives.includes(party)
      ? without(seatVisibility(after, party, false))
      : whole;
  const cellsOf = secretCellChanges(whole, figures, after, privateBounds);
  const toldTo = (party: string): string[] => {
    const ofCells = cellsOf(party).flatMap(({ name, cells }) => cellChanges(after, name, cells));
    return privateChanges(knownTo(party), open, party, ofCells, privateBounds);
  };
  const told = expanded(before).parties.flatMap(({ id }) =>
    parties.includes(id) ? [[id, toldTo(id)] as const] : [],
  );
  const changedOf = (pairs: [string, string][]): Record<string, string> =>
    Object.fromEntries(pairs.filter(([was, is]) => was !== is));
  const sendersTables = (sender ? cellsOf(sender) : []).flatMap(({ name, cells }) =>
    cells.some(({ from }) => from !== undefined) ? name : [],
  );
  const ofSecrets = sender ? changedSecrets(knownTo(sender), sender, sendersTables) : [];
  const { length: sameVariables } = open.sameVariables();
  return {
    changes: openChanges(open, figures, ofSecrets, privateBounds),
    privateChanges: Object.fromEntries(told.filter(([, lines]) => lines.length > 0)),
    renamed: changedOf(open.decisionPairs().map(([was, is]) => [was.name, is.name])),
    renamedGoals: changedOf(open.goals().map(([was, is]) => [was.id, is.id])),
    keptBounds: open
      .sameDecisions()
      .flatMap(([was, is]) => (was.owner === is.owner ? was.name : [])),
    hasSameVariables: [before, after].every(({ variables }) => variables.length === sameVariables),
    measuredAlike: whole.measuredAlike(),
    ...nameFatesIn(open),
  };
}
