import { subjectOf } from './check';
import type { DraftGoal, DraftParty, ProblemDraft } from './draft';
import type { Fault } from './faults';
import { minAskedBy } from './minimums';
import { count, list, quote } from '../common/wording';

const MOST_NAMED = 5;

const called = ({ each = '', id = each, name = id }: DraftParty): string => quote(name);
const isBlank = ({ maximize, minimize }: DraftGoal): boolean => !maximize && !minimize;

function goalsWithNoFormula(party: DraftParty): string[] {
  if (!party.goals) return isBlank(party) ? [called(party)] : [];
  return party.goals.filter(isBlank).map((goal) => `${called(goal)} of ${called(party)}`);
}

/** Completes "It still needs …". */
export function whatIsMissing(draft: ProblemDraft, faults: Fault[]): string {
  const { parties, variables } = draft;
  const ownerless = variables.filter(({ owner }) => !owner);
  const aimless = parties.filter(({ confidential }) => !confidential).flatMap(goalsWithNoFormula);
  const owners =
    ownerless.length === 1
      ? `an owner for ${quote(ownerless[0].name ?? '')}`
      : `owners for ${count(ownerless.length, 'variable')}`;
  const objectives = `an objective for ${list(aimless)}`;
  const signless = faults
    .flatMap((fault) => minAskedBy(fault) ?? [])
    .map((index) => quote(variables[index].name ?? ''));
  const numbers = faults.flatMap((fault) => {
    if (!fault.choices) return [];
    const subject = subjectOf(fault, draft);
    return `an answer on the ambiguous number in ${subject} (${fault.choices.join(' or ')})`;
  });
  return list([
    ...(ownerless.length > 0 ? [owners] : []),
    ...(aimless.length > 0 ? [objectives] : []),
    ...(signless.length > 0
      ? [
          `a min for ${list(signless, 'and', MOST_NAMED)}, to say whether values below 0 are allowed`,
        ]
      : []),
    ...numbers.slice(0, MOST_NAMED),
  ]);
}
