// Figures over sets as a spreadsheet's rows and columns.
import type { Cell as Place } from '../language/cells';
import type { Cell, Sheet } from '../spreadsheet/sheet';
import { crossTable } from './cross-table';
import type { Member, WithSets } from './sets';

/** A set with more members goes down the side, if another can go across. */
const MOST_COLUMNS = 400;

interface Figures {
  /** Heads the figures of a single set. */
  heading: string;
  over: string[];
  cells: { at?: Place; value?: Cell }[];
}

export function crossSheet(
  problem: WithSets,
  { heading, over, cells }: Figures,
  headingOf = ({ label }: Member): string => label,
): Omit<Sheet, 'name'> {
  const { down, across, rows } = crossTable(problem, cells, MOST_COLUMNS);
  const side = cells.length > 0 ? down : over;
  const top = across.length > 0 ? across.map(headingOf) : [heading];
  return {
    columns: [
      ...side.map((set) => ({ heading: set, width: 20 })),
      ...top.map((label) => ({ heading: label })),
    ],
    rows: rows.map(({ members, cells: line }) => [
      ...members.map(headingOf),
      ...line.map((cell) => cell?.value),
    ]),
  };
}
