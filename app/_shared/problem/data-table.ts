// A draft's sets and tables in the form that a grid takes.
import {
  cellKey,
  countCombinations,
  type DataTable,
  idsOf,
  type MemberSet,
} from '@/lib/formats/data-table/table';
import type { DraftTable, ProblemDraft } from '@/lib/problem/draft';
import { membersOf, type WithSets } from '@/lib/problem/sets';
import { isTable } from '@/lib/problem/tables';

export function tablesIn({ parameters = {} }: ProblemDraft): [name: string, table: DraftTable][] {
  return Object.entries(parameters).filter((entry): entry is [string, DraftTable] =>
    isTable(entry[1]),
  );
}

export const setNamed = (draft: WithSets, name: string): MemberSet => ({
  name,
  members: membersOf(draft, name),
});

/**
 * `isWhole` is false if a figure has no place among the cells, as under a mistyped member.
 * It visits only what is written, since a draft's sets may make any number of cells.
 */
export function dataTableOf(
  draft: WithSets,
  name: string,
  { over, values }: DraftTable,
): DataTable & { isWhole: boolean } {
  const sets = over.map((set) => setNamed(draft, set));
  const known = sets.map(({ members }) => new Set(idsOf(members)));
  const cells = new Map<string, number | string>();
  let isWhole = true;

  function gather(part: unknown, ids: string[]): void {
    if (part === null || part === undefined) return;
    const members = sets.at(ids.length)?.members;
    if (typeof part !== 'object') {
      if (members) isWhole = false;
      else cells.set(cellKey(ids), part as number | string);
    } else if (Array.isArray(part)) {
      if (part.length !== members?.length) isWhole = false;
      else part.forEach((inner, i) => gather(inner, [...ids, members[i].id]));
    } else {
      for (const [id, inner] of Object.entries(part)) {
        if (known.at(ids.length)?.has(id)) gather(inner, [...ids, id]);
        else isWhole = false;
      }
    }
  }
  gather(values, []);
  return { name, sets, cells, isWhole };
}

/** How many cells have no figure, and no default to stand in. */
export function emptyCellsIn(written: DraftTable, { sets, cells }: DataTable): number {
  return sets.length > 0 && written.default == null ? countCombinations(sets) - cells.size : 0;
}
