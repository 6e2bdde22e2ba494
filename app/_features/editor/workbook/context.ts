import { createContext, useContext } from 'react';
import type { Marks } from '@/lib/formats/workbook/marks';
import type { Area } from '@/lib/spreadsheet/areas';

/** What the panel beside the grid works with. */
export interface Marking {
  marks: Marks;
  change: (marks: Marks) => void;
  selected: Area;
  /** Gives the selected cells to a party. */
  give: (party: number) => void;
  /** With its sheet's name, if that is not the one in view. */
  nameOf: (area: Area) => string;
}

export const MarkingContext = createContext<Marking | undefined>(undefined);

export const useMarking = (): Marking => useContext(MarkingContext)!;
