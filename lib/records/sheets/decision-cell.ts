import { yesOrNo } from '../../common/format';
import { expanded } from '../../problem/expanded';
import type { ProblemFile } from '../../problem/types';
import type { Cell } from '../../spreadsheet/sheet';

/** Writes a decision's value, bound or limit for a person to read, which makes it Yes or No if it is such a decision. */
export function decisionCells(
  problem: ProblemFile,
): (name: string | undefined, value: number | null | undefined) => Cell {
  const yesOrNoNames = new Set<string | undefined>(
    expanded(problem).variables.flatMap(({ name, type }) => (type === 'binary' ? name : [])),
  );
  return (name, value) =>
    yesOrNoNames.has(name) && (value === 0 || value === 1) ? yesOrNo(value) : value;
}
