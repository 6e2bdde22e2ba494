import { goalsIn } from '../../problem/goals';
import { LONGEST_CELL } from '../../spreadsheet/cells';
import type { Cell, FreeformRow, FreeformSheet } from '../../spreadsheet/sheet';
import { plainNotation, writeQuadratic } from '../../language/print';
import type { Constraint, Problem } from '../../problem/types';
import type { Quadratic } from '../../common/quadratic';
import { COLUMN_HEADINGS, CONTINUED, ROW_HEADINGS } from './words';
import { type NumericEntry, numericVariables } from '../../problem/parameters';

type Value = string | number | undefined;
type Details = Partial<Record<keyof typeof COLUMN_HEADINGS, Value>>;

export const SHEET_NAME = 'Problem';

// Past this, the empty cells alone would take a CSV file over the limit on size, so the terms go in as algebra.
const MOST_CELLS = 1_000_000;

/** As many whole terms as fit in a cell. */
const CELLFULS = new RegExp(`\\S.{0,${LONGEST_CELL - 10}}(?= [+-] |$)`, 'gs');

const HELP = [
  'How to fill this in',
  'Give each variable a column. Its owner is the party that decides it. An empty Min is 0; write “none” for no limit.',
  'Its Type is “integer” for a whole number, “binary” for yes or no, and empty for any number.',
  'Give each party a row, with the coefficients of its objective. One party is at the upper level, and up to seven at the lower.',
  'Squares, products and constants go under “Other terms”, as algebra.',
  'Give each constraint a row: coefficients, a sign (<=, >= or =) and a limit. An empty coefficient is 0.',
];

function sides({ lower, upper }: Constraint): Details {
  if (lower === upper) return { sign: '=', limit: upper };
  if (lower === -Infinity) return { sign: '<=', limit: upper };
  return upper === Infinity
    ? { sign: '>=', limit: lower }
    : { sign: 'between', limit: lower, upperLimit: upper };
}

/** A problem laid out for Excel Solver: variables across, objectives and constraints down. */
function sheetRows({ file, goals, constraints }: Problem): FreeformRow[] {
  const names = file.variables.map(({ name }) => name);
  const notation = plainNotation(names);
  const compact = names.length * constraints.length > MOST_CELLS;
  const ranged = constraints.some((constraint) => sides(constraint).sign === 'between');
  const variables = numericVariables(file);
  const written = goalsIn(file);
  const isUsed: Partial<Record<keyof Details, boolean>> = {
    upperLimit: ranged,
    walkAway: written.some(({ walkAway }) => walkAway !== undefined),
    confidential: written.some(({ confidential }) => confidential),
  };
  const kinds = (Object.keys(COLUMN_HEADINGS) as (keyof Details)[]).filter(
    (kind) => isUsed[kind] ?? true,
  );

  function row(name: Value, across: Value[], details: Details = {}): FreeformRow {
    const extra = kinds.map((kind) => details[kind]);
    return {
      cells: compact
        ? [name, ...extra, ...across]
        : [name, ...Array.from(names, (_, i) => across[i]), ...extra],
    };
  }
  function algebraRow(name: Value, quadratic: Quadratic, details: Details): FreeformRow[] {
    const across: Value[] = [];
    if (!compact)
      for (const { variable, coefficient } of quadratic.linear) across[variable] = coefficient;
    const other = writeQuadratic(compact ? quadratic : { ...quadratic, linear: [] }, notation);
    const [algebra, ...more] = other === '0' ? [] : (other.match(CELLFULS) ?? []);
    return [
      row(name, across, { algebra, ...details }),
      ...more.map((rest) => row(CONTINUED, [], { algebra: rest })),
    ];
  }
  const variableRow = (
    kind: keyof typeof ROW_HEADINGS,
    pick: (variable: NumericEntry) => Value | null,
  ): FreeformRow =>
    row(
      ROW_HEADINGS[kind],
      variables.map(pick).map((value) => (value === null ? 'none' : value)),
    );
  const section = (heading: string): FreeformRow[] => [
    { cells: [] },
    { ...row(heading, []), look: 'section' },
  ];

  return [
    { cells: [ROW_HEADINGS.title, file.title] },
    { cells: [ROW_HEADINGS.description, file.description] },
    { cells: [] },
    { ...row(ROW_HEADINGS.name, names, COLUMN_HEADINGS), look: 'header' },
    variableRow('label', ({ label }) => label),
    variableRow('unit', ({ unit }) => unit),
    variableRow('owner', ({ owner }) => owner),
    variableRow('type', ({ type }) => type),
    variableRow('min', ({ min }) => min),
    variableRow('max', ({ max }) => max),
    variableRow('low', ({ prefer }) => prefer?.[0]),
    variableRow('high', ({ prefer }) => prefer?.[1]),
    ...(variables[0].current === undefined
      ? []
      : [variableRow('current', ({ current }) => current)]),
    ...(file.variables.some(({ cell }) => cell) ? [variableRow('cell', ({ cell }) => cell)] : []),
    ...section('Objectives'),
    ...written.flatMap(({ party, sense, unit, walkAway, confidential }, i) => {
      const { name, level, brief } = file.parties.find(({ id }) => id === party)!;
      return algebraRow(name, goals[i].objective.polynomial!, {
        sign: sense.replace('z', 's'),
        party,
        level,
        unit,
        brief,
        walkAway,
        confidential: confidential ? 'yes' : undefined,
      });
    }),
    ...section('Constraints'),
    ...constraints.flatMap((constraint) => {
      const sum = { constant: 0, linear: constraint.terms, products: [] };
      return algebraRow(constraint.name, sum, { ...sides(constraint), party: constraint.owner });
    }),
    { cells: [] },
    ...HELP.map((line): FreeformRow => ({ cells: [line], look: 'note' })),
  ];
}

function columnWidth(heading: Cell, column: number): number {
  if (column === 0) return 28;
  if (heading === COLUMN_HEADINGS.algebra) return 44;
  return Math.max(12, Math.min(40, String(heading).length + 4));
}

export function problemSheet(problem: Problem): FreeformSheet {
  const rows = sheetRows(problem);
  const headings = rows.find(({ look }) => look === 'header')?.cells ?? [];
  return { name: SHEET_NAME, widths: headings.map(columnWidth), rows };
}
