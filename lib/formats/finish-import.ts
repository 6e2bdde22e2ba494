// The last step of reading any file: the draft gets both levels and a title, and is checked.
import { refusal } from '../problem/check';
import type { ProblemDraft } from '../problem/draft';
import type { Fault, Path } from '../problem/faults';
import { type Inspection, inspectProblem } from '../problem/inspect';
import { withZeroWhereAsked } from '../problem/minimums';
import { nameMaker } from '../language/names';
import type { ImportedProblem, ProblemFile } from '../problem/types';
import { whatIsMissing } from '../problem/unfinished';

export interface Found {
  draft: ProblemDraft;
  notes: string[];
  /** LP and MPS files, and Solver, fix a variable's sign themselves. Elsewhere, a missing min may be an oversight. */
  asksForMin?: true;
  position?(path: Path): string | undefined;
}

/** Owners, objectives and answers may be missing. Any other fault is refused. */
export function finishInspection(
  { file, draft, faults }: Inspection,
  notes: string[],
  position: (fault: Fault) => string | undefined,
): ImportedProblem {
  const fault = faults.find(({ missing }) => !missing);
  if (fault || !file) throw refusal(fault ?? faults[0], draft, position(fault ?? faults[0]));
  // Only the draft still holds a number that is asked about.
  const isAsking = faults.some(({ choices }) => choices);
  return {
    draft: isAsking ? ({ title: file.title, ...draft } as ProblemFile) : file,
    complete: faults.length === 0,
    notes,
    ...(faults.length > 0 && { missing: whatIsMissing(draft, faults) }),
  };
}

/** A negotiation needs both levels, so a file with one objective or none gets a party to fill in. */
function withBothLevels({ parties, ...rest }: ProblemDraft): ProblemDraft {
  const makeId = nameMaker(parties.flatMap(({ id }) => id ?? []));
  const levels =
    parties.length >= 2
      ? []
      : ['upper', 'lower'].filter((level) => !parties[0]?.level?.toLowerCase().startsWith(level));
  const added = levels.map((level) => ({
    id: makeId(level),
    name: level === 'upper' ? 'Upper level' : 'Lower level',
    level,
  }));
  return { ...rest, parties: [...parties, ...added] };
}

export function finishImport(found: Found, fileName: string): ImportedProblem {
  const stem = fileName.replace(/^.*[/\\]/s, '').replace(/(?<=.)\.[^.]*$/, '');
  const title = found.draft.title ?? stem.slice(0, 200);
  const draft = { ...withBothLevels(found.draft), title };
  const first = inspectProblem(draft);
  const stated = found.asksForMin ? draft : withZeroWhereAsked(draft, first.faults);
  const inspection = stated === draft ? first : inspectProblem(stated);
  return finishInspection(inspection, found.notes, ({ path }) =>
    found.position?.(path)?.replace(/^\w/, (first) => first.toLowerCase()),
  );
}
