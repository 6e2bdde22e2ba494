import { ParleyError } from '../../common/errors';
import { LIMITS } from '../../common/limits';
import { plainNotation } from '../algebra/print';
import type { Draft, DraftConstraint, DraftParty, DraftVariable } from '../draft';
import { refuseOverLimit, TOO_MANY_TERMS, type Path } from '../faults';
import { isVariableName, keyword, nameKey, nameMaker, toVariableName } from '../names';
import { readNumber, sheetConvention, type Convention } from '../numbers';
import { list, quote } from '../wording';
import { columnLetters, textOf, type Grid, type Row } from './grid';
import { findLayout, type Layout } from './layout';
import { sortRows, type SortedRows } from './rows';
import { CellReader } from './values';
import type { ColumnKind, RowKind } from './words';

export interface SheetProblem {
  draft: Draft;
  notes: string[];
  /** The cell that a field of the draft came from. */
  position(path: Path): string | undefined;
}

/** The texts in the cells where numbers belong. */
function* numberTexts({ terms, columns }: Layout, { headed, objectives, constraints }: SortedRows): Generator<string> {
  const rows = [
    headed.min,
    headed.max,
    headed.low,
    headed.high,
    ...[...objectives, ...constraints].map(({ row }) => row),
  ];
  const places = [...terms, columns.limit, columns.upperLimit];
  for (const row of rows) {
    for (const column of places) {
      const cell = column === undefined ? undefined : row?.cells[column];
      if (typeof cell === 'string' && cell.length > 2) yield cell;
    }
  }
}

/** A heading such as x1^2 or x1*x2 is a product of the variables beside it. */
function isProduct(heading: string, names: Set<string>): boolean {
  const [, squared, first, second] = /^(?:(.+?) ?(?:\^ ?2|²)|(.+?) ?[*×·] ?(.+))$/.exec(heading.slice(0, 600)) ?? [];
  return (squared ? [squared] : [first, second]).every((name) => name !== undefined && names.has(nameKey(name)));
}

/** Reads a sheet laid out for Excel Solver. `otherwise` is how to read 1.500 if no other number settles it. */
export function readSheet(grid: Grid, otherwise: Convention): SheetProblem {
  if (grid.overLimit) throw grid.overLimit;
  const notes = new Set<string>();
  const layout = findLayout(grid);
  const { header, names, terms, columns } = layout;
  const rows = sortRows(grid, layout, notes);
  const { headed, objectives, constraints } = rows;
  const convention = sheetConvention(numberTexts(layout, rows), otherwise);
  const cells = new CellReader(grid, convention, notes);

  const headings = new Map(terms.map((column) => [column, cells.text(header, column)!]));
  const known = new Set([...headings.values()].map(nameKey));
  const variableColumns = terms.filter((column) => !isProduct(headings.get(column)!, known));
  refuseOverLimit('variables', variableColumns.length);
  refuseOverLimit('constraints', constraints.length);
  refuseOverLimit('parties', objectives.length);

  const makeId = nameMaker(objectives.flatMap(({ row }) => cells.text(row, columns.party) ?? []).concat('observer'));
  const levelled = objectives.some(({ row }) => cells.text(row, columns.level));
  const parties = objectives.map(({ row, name }, i): DraftParty => {
    const id = cells.text(row, columns.party) ?? makeId(toVariableName(name.toLowerCase() || 'party'));
    const level = levelled ? cells.text(row, columns.level) : i === 0 ? 'upper' : 'lower';
    if (!levelled && i === 0)
      notes.add(`No levels are given, so ${quote(name || id)}, the first objective, is the upper level.`);
    return {
      id,
      name: name || undefined,
      level,
      unit: cells.text(row, columns.unit),
      brief: cells.text(row, columns.brief),
    };
  });
  const partyId = (written: string | undefined): string | undefined =>
    (written &&
      (
        parties.find(({ id }) => id === written) ??
        parties.find(({ id = '', name = id }) => [id, name].map(keyword).includes(keyword(written)))
      )?.id) ||
    written;

  const makeName = nameMaker([...headings.values()].filter(isVariableName));
  const variables = variableColumns.map((column): DraftVariable => {
    const text = (kind: RowKind): string | undefined => headed[kind] && cells.text(headed[kind], column);
    const limit = (kind: RowKind): number | null | undefined => headed[kind] && cells.limit(headed[kind], column);
    const heading = headings.get(column)!;
    const name = isVariableName(heading) ? heading : makeName(toVariableName(heading));
    headings.set(column, name);
    const [low, high] = [limit('low'), limit('high')];
    return {
      name,
      owner: partyId(text('owner')),
      label: text('label') ?? (name === heading ? undefined : heading),
      unit: text('unit'),
      min: limit('min'),
      max: limit('max'),
      prefer: low === undefined && high === undefined ? undefined : [low ?? null, high ?? null],
    };
  });

  const { number } = plainNotation(variables.map(({ name }) => name!));
  let termsLeft = LIMITS.terms;
  function sum(row: Row): string {
    const parts: string[] = [];
    for (const [column, factors] of headings) {
      const value = cells.coefficient(row, column);
      if (value !== 0)
        parts.push(`${value < 0 ? '-' : '+'} ${Math.abs(value) === 1 ? '' : `${number(Math.abs(value))} `}${factors}`);
    }
    if ((termsLeft -= parts.length) < 0) throw new ParleyError('too-large', TOO_MANY_TERMS);
    const other = otherTerms(row);
    if (other) parts.push(/^[+-]/.test(other) ? other.replace(/^(.)\s*/, '$1 ') : `+ ${other}`);
    return parts.join(' ').replace(/^\+ /, '').replace(/^- /, '-') || '0';
  }

  /** With its numbers rewritten, as the rest of the draft has decimal points whatever the sheet has. */
  function otherTerms(row: Row): string | undefined {
    const cell = grid.shown(row, columns.algebra);
    if (typeof cell === 'number') return number(cell);
    return cells.text(row, columns.algebra)?.replace(/(?<![\p{L}\d_.,])\d+(?:[.,]\d+){1,9}/gu, (digits) => {
      const reading = readNumber(digits, { '.': 'decimal', ...convention });
      if ('error' in reading) grid.refuse(row, columns.algebra, `: ${reading.error}`);
      return digits.includes(',') || convention['.'] === 'grouping' ? String(reading.value) : digits;
    });
  }

  objectives.forEach(({ row, sense }, i) => (parties[i][sense] = sum(row)));
  const rules = constraints.map(({ row, sign }): DraftConstraint => {
    const limit = (kind: ColumnKind): string => {
      const value = cells.number(row, columns[kind]);
      if (value === undefined)
        grid.refuse(row, columns[kind], `needs the constraint’s ${kind === 'limit' ? 'limit' : '“Upper limit”'}.`);
      return number(value);
    };
    if (sign !== 'between' && grid.shown(row, columns.upperLimit) !== undefined) {
      grid.refuse(row, columns.upperLimit, 'is only for the sign “between”.');
    }
    const rule =
      sign === 'between'
        ? `${limit('limit')} <= ${sum(row)} <= ${limit('upperLimit')}`
        : `${sum(row)} ${sign} ${limit('limit')}`;
    return { name: cells.text(row, names), rule, owner: partyId(cells.text(row, columns.party)) };
  });

  const skipped = [...layout.ignored].filter((column) =>
    constraints.some(({ row }) => row.cells[column] !== undefined),
  );
  if (skipped.length > 0)
    notes.add(`Taken for totals or notes, and left out: column ${list(skipped.map(columnLetters))}.`);
  const beside = (row: Row | undefined): string | undefined =>
    row &&
    cells.text(
      row,
      row.cells.findIndex((cell, column) => column > names && cell !== undefined),
    );
  const [top] = grid.rows;
  const banner =
    top.index < header.index && !Object.values(headed).includes(top)
      ? textOf(top.cells.find((cell) => cell !== undefined))
      : '';

  function position([section, index, key, end]: Path): string | undefined {
    if (typeof index !== 'number') return undefined;
    if (section === 'variables') {
      const row = headed[(key === 'prefer' ? (end === 0 ? 'low' : 'high') : key) as RowKind] ?? header;
      return grid.place(row.index, variableColumns[index]);
    }
    const { row } = (section === 'parties' ? objectives : constraints)[index];
    const byKey: Record<string, number | undefined> = {
      name: names,
      id: columns.party,
      owner: columns.party,
      level: columns.level,
    };
    const inAlgebra = !(key in byKey) && grid.shown(row, columns.algebra) !== undefined;
    return grid.place(row.index, inAlgebra ? columns.algebra : byKey[key]);
  }

  const title = beside(headed.title) ?? (banner.slice(0, 200) || undefined);
  return {
    draft: { title, description: beside(headed.description), parties, variables, constraints: rules },
    notes: [...notes],
    position,
  };
}
