// The changes that a person makes to a workbook's marks.
import { LIMITS } from '@/lib/common/limits';
import { count } from '@/lib/common/wording';
import type { WholeType } from '@/lib/problem/types';
import type { MarkedDecision, Marks } from '@/lib/formats/workbook/marks';
import type { SheetValues } from '@/lib/formats/workbook/outline';
import { type Area, areaAt, holds, keyOf, type Place } from '@/lib/spreadsheet/areas';
import { decisionCells } from './decision-cells';

export const decisionsIn = ({ decisions }: Marks, area: Area): MarkedDecision[] =>
  decisions.filter((decision) => holds(area, decision));

function changeDecisions(marks: Marks, area: Area, change: Partial<MarkedDecision>): Marks {
  const decisions = marks.decisions.map((each) =>
    holds(area, each) ? { ...each, ...change } : each,
  );
  return { ...marks, decisions };
}

/**
 * Headings, gaps and formulas in the area are passed over. With `markedOnly`, so is every other cell that isn't a
 * decision yet, provided that some are. A text says why nothing could be given.
 */
export function giveDecisions(
  marks: Marks,
  area: Area,
  party: number,
  sheet: SheetValues,
  markedOnly: boolean,
): Marks | string {
  const marked = new Set(decisionsIn(marks, area).map(keyOf));
  const cells = markedOnly && marked.size > 0 ? [] : decisionCells(area, sheet, LIMITS.variables);
  const added = cells.filter((place) => !marked.has(keyOf(place)));
  if (marks.decisions.length + added.length > LIMITS.variables)
    return `That is over the limit of ${count(LIMITS.variables, 'decision')}. Select fewer cells.`;
  if (marked.size + added.length === 0)
    return 'A decision is a cell that holds a plain number, or nothing. These hold text or formulas.';
  return changeDecisions({ ...marks, decisions: [...marks.decisions, ...added] }, area, { party });
}

export function setType(marks: Marks, area: Area, type: WholeType | undefined): Marks {
  return changeDecisions(marks, area, { type });
}

export function removeDecisions(marks: Marks, area: Area): Marks {
  return { ...marks, decisions: marks.decisions.filter((decision) => !holds(area, decision)) };
}

/** Its decisions are left with no owner. */
export function removeParty(marks: Marks, index: number): Marks {
  const decisions = marks.decisions.map(({ party, ...decision }) =>
    party === undefined || party === index
      ? decision
      : { ...decision, party: party > index ? party - 1 : party },
  );
  return { ...marks, decisions, parties: marks.parties.toSpliced(index, 1) };
}

/** The places as few rectangles: runs along each row, joined with the same run in the row above. */
export function asAreas(places: Place[]): Area[] {
  const runs: Area[] = [];
  for (const place of places.toSorted((a, b) => keyOf(a) - keyOf(b))) {
    const run = runs.at(-1);
    if (run && holds(run, { ...place, column: place.column - 1 })) run.right++;
    else runs.push(areaAt(place));
  }
  const areas: Area[] = [];
  const byEnd = new Map<string, Area>();
  for (const run of runs) {
    const endingAt = (row: number): string => [run.sheet, row, run.left, run.right].join();
    const above = byEnd.get(endingAt(run.top - 1));
    if (above) above.bottom++;
    else areas.push(run);
    byEnd.set(endingAt(run.top), above ?? run);
  }
  return areas;
}
