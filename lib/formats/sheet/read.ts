// From a sheet's table of coefficients to a draft problem.
import type { ProblemDraft, DraftParty, DraftVariable } from '../../problem/draft';
import { refuseOverLimit, type Path } from '../../problem/faults';
import { isVariableName, nameKey, nameMaker, toVariableName } from '../../language/names';
import type { Convention } from '../../language/numbers';
import { textOf, type Grid, type Row } from '../../spreadsheet/grid';
import type { Found } from '../finish-import';
import { checkConfidentialMarks } from './confidential';
import { checkLeftOut } from './left-out';
import { partiesOf, partyId, type PartyRows } from './parties';
import { SumWriter } from './sums';
import { recogniseSheet, type RecognisedSheet } from './recognise';
import type { RowKind } from './words';
import { readType } from '../../problem/whole-numbers';

/** A heading such as x1^2 or x1*x2 is a product of the variables beside it. */
function isProduct(heading: string, names: Set<string>): boolean {
  const [, squared, first, second] =
    /^(?:(.+?) ?(?:\^ ?2|²)|(.+?) ?[*×·] ?(.+))$/.exec(heading.slice(0, 600)) ?? [];
  return (squared ? [squared] : [first, second]).every(
    (name) => name !== undefined && names.has(nameKey(name)),
  );
}

/** A product such as x^2 is no variable, so it can have no limit of its own. */
function refuseLimitsOn(column: number, { grid, headed }: RecognisedSheet): void {
  for (const row of [headed.min, headed.max, headed.low, headed.high]) {
    if (row && /[1-9]/.test(textOf(row.cells[column])))
      grid.refuse(row, column, 'limits a square or a product. Only a variable can have a limit.');
  }
}

/** A row called “Type” names each variable's. One called “Integer” or “Binary” ticks those that are. */
function typeOf({ headed, cells, names }: RecognisedSheet, column: number): string | undefined {
  const written = headed.type && cells.text(headed.type, column);
  const ticked = readType(textOf(headed.type?.cells[names]).replace(/[?:]$/, ''));
  if (!written || !ticked) return written;
  if (/^(?:no?|false|0|-)$/i.test(written)) return undefined;
  return /^(?:y|yes|true|1|x|✓)$/i.test(written) ? ticked : written;
}

function variableOf(
  sheet: RecognisedSheet,
  column: number,
  name: string,
  parties: DraftParty[],
): DraftVariable {
  const { headed, cells } = sheet;
  const text = (kind: RowKind): string | undefined =>
    headed[kind] && cells.text(headed[kind], column);
  const limit = (kind: RowKind): number | null | undefined =>
    headed[kind] && cells.limit(headed[kind], column);
  const heading = text('name');
  const low = limit('low');
  const high = limit('high');
  return {
    name,
    owner: partyId(text('owner'), parties),
    label: text('label') ?? (name === heading ? undefined : heading),
    unit: text('unit'),
    type: typeOf(sheet, column),
    min: limit('min'),
    max: limit('max'),
    prefer: low === undefined && high === undefined ? undefined : [low ?? null, high ?? null],
    current: headed.current && cells.number(headed.current, column),
    cell: text('cell'),
  };
}

/** From their own rows; failing that, a line above the table is the title. */
function headingOf({
  grid,
  cells,
  headed,
  header,
  names,
}: RecognisedSheet): Pick<ProblemDraft, 'title' | 'description'> {
  const valueColumn = (row: Row): number =>
    row.cells.findIndex((cell, column) => column > names && cell !== undefined);
  const beside = (row: Row | undefined): string | undefined =>
    row && cells.text(row, valueColumn(row));
  const [top] = grid.rows;
  const isBanner = top.index < header.index && !Object.values(headed).includes(top);
  const banner = isBanner ? textOf(top.cells.find((cell) => cell !== undefined)).slice(0, 200) : '';
  return {
    title: beside(headed.title) ?? (banner || undefined),
    description: beside(headed.description),
  };
}

/** The row of the party, goal, demand, measure or constraint that a path leads into. */
function rowAt(sheet: RecognisedSheet, parties: PartyRows[], path: Path): Row | undefined {
  const [section, , list] = path;
  const [, index, , inner] = path.map(Number);
  if (section !== 'parties') return sheet[section as 'measures' | 'constraints'][index]?.row;
  const { own, objectives = [], demands = [] } = parties[index] ?? {};
  if (list === 'goals' || list === 'demands')
    return (list === 'goals' ? objectives : demands)[inner]?.row;
  return own ?? objectives[0]?.row;
}

function positionOf(
  sheet: RecognisedSheet,
  variableColumns: number[],
  parties: PartyRows[],
  path: Path,
): string | undefined {
  const [section, index, key, end] = path;
  const { grid, headed, header, names, columns } = sheet;
  if (typeof index !== 'number') return undefined;
  if (section === 'variables') {
    const row =
      headed[(key === 'prefer' ? (end === 0 ? 'low' : 'high') : key) as RowKind] ?? header;
    return grid.place(row.index, variableColumns[index]);
  }
  const row = rowAt(sheet, parties, path);
  if (!row) return undefined;
  const { party, goal, limit, upperLimit, algebra = -1 } = columns;
  const byKey: Record<string, number | undefined> = {
    ...columns,
    name: names,
    id: key === 'goals' ? goal : party,
    owner: party,
    min: limit,
    max: row.cells[upperLimit ?? -1] === undefined ? limit : upperLimit,
  };
  const field = String(path.at(-1));
  return grid.place(
    row.index,
    field in byKey ? byKey[field] : row.cells[algebra] ? algebra : undefined,
  );
}

/** Reads a sheet laid out for Excel Solver. `otherwise` is how to read 1.500 if no other number settles it. */
export function readSheet(grid: Grid, otherwise: Convention): Found {
  const sheet = recogniseSheet(grid, otherwise);
  const { header, names, terms, columns, cells, notes } = sheet;
  const factors = new Map(terms.map((column) => [column, cells.text(header, column)!]));
  const known = new Set([...factors.values()].map(nameKey));
  const variableColumns = terms.filter((column) => !isProduct(factors.get(column)!, known));
  refuseOverLimit('variables', variableColumns.length);
  for (const column of terms) if (!variableColumns.includes(column)) refuseLimitsOn(column, sheet);
  refuseOverLimit('constraints', sheet.constraints.length);
  refuseOverLimit('measures', sheet.measures.length);

  const makeName = nameMaker([...factors.values()].filter(isVariableName));
  for (const column of variableColumns) {
    const heading = factors.get(column)!;
    if (!isVariableName(heading)) factors.set(column, makeName(toVariableName(heading)));
  }
  const writer = new SumWriter(sheet, factors);
  const { parties, rows } = partiesOf(sheet, writer);
  const variables = variableColumns.map((column) =>
    variableOf(sheet, column, factors.get(column)!, parties),
  );
  const measures = sheet.measures.map((measure) => ({
    name: cells.text(measure.row, names),
    formula: writer.sum(measure),
    label: cells.text(measure.row, columns.label),
    unit: cells.text(measure.row, columns.unit),
    owner: partyId(cells.text(measure.row, columns.party), parties),
  }));
  const constraints = sheet.constraints.map((constraint) => ({
    name: cells.text(constraint.row, names),
    rule: writer.rule(constraint),
    owner: partyId(cells.text(constraint.row, columns.party), parties),
  }));

  checkConfidentialMarks(sheet);
  checkLeftOut(sheet);
  return {
    draft: { ...headingOf(sheet), parties, variables, measures, constraints },
    notes: [...notes],
    asksForMin: true,
    position: (path) => positionOf(sheet, variableColumns, rows, path),
  };
}
