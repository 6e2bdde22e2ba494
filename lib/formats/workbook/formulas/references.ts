// Parses formulas, and finds the cells that their references stand for.
import * as fx from '@borgar/fx/xlsx';
import {
  addressOf,
  type Area,
  holds,
  keyOf,
  type Place,
  SHEET_SIZE,
} from '../../../spreadsheet/areas';
import type { Workbook } from '../../../spreadsheet/workbook';
import { count, quote } from '../../../common/wording';
import { Inexpressible } from './inexpressible';
import type { Range } from './values';

export type Node = ReturnType<typeof fx.parse>;

/** Where a formula is read: for the cell `at`, having been written for `origin`. */
export interface Site {
  at: Place;
  origin: Place;
}

/** Cells, or a name's own formula. Null for what is not in this workbook, such as another file’s cells. */
export type Target = Range[] | { definition: Node; site: Site } | null;

/** These functions reach cells that their text doesn't name. */
export const REACHES_FURTHER = /^(?:OFFSET|INDIRECT|TABLE|ANCHORARRAY|LAMBDA)$/;

/** How many defined names may stand one within another. */
export const DEEPEST_NAMES = 20;
/** Twice what Excel allows. */
const LONGEST_FORMULA = 16_384;
const TOO_DEEP = 'has a formula that is nested too deeply to follow. Split it into simpler cells.';
/** A span of sheets, as in Jan:Dec!B4. */
const SHEET_SPAN = /^(?:'([^']+):([^']+)'|([^:'!]+):([^:'!]+))!(.+)$/;

export class References {
  /** The references that led nowhere in this workbook. */
  readonly outside = new Set<string>();
  private readonly parsed = new Map<string, Node>();

  /** Up to the last cell of any sheet that holds something, or is a decision. */
  private readonly used = { rows: 1, columns: 1 };

  constructor(
    private readonly workbook: Workbook,
    decisions: Place[],
  ) {
    const ends = decisions.map(({ row, column }) => ({ rows: row + 1, columns: column + 1 }));
    for (const { rows, columns } of [...workbook.sheets, ...ends]) {
      this.used.rows = Math.max(this.used.rows, rows);
      this.used.columns = Math.max(this.used.columns, columns);
    }
  }

  parse(text: string): Node {
    const known = this.parsed.get(text);
    if (known) return known;
    if (text.length > LONGEST_FORMULA)
      throw new Inexpressible(
        `has a formula over the limit of ${count(LONGEST_FORMULA, 'character')}. Split it into simpler cells.`,
      );
    try {
      const tokens = fx.tokenize(text.replace(/(?:'[^']+'|[\p{L}\d_.]+)!(?=#REF!)/gu, ''));
      const node = fx.parse(withSheetSpans(tokens));
      this.parsed.set(text, node);
      return node;
    } catch (error) {
      if (error instanceof RangeError) throw new Inexpressible(TOO_DEEP);
      throw new Inexpressible(
        `has a formula that can’t be read: ${quote(text)}. Split it into simpler cells.`,
      );
    }
  }

  targetOf(reference: { value: string; kind: string }, site: Site): Target {
    const target = this.find(reference, site);
    if (!target) this.outside.add(reference.value);
    return target;
  }

  /** As `targetOf`, but one that leads nowhere isn't noted. */
  find({ value, kind }: { value: string; kind: string }, site: Site): Target {
    if (kind === 'table') return this.inTable(fx.parseStructRef(value)!, site.at);
    const [, quotedFirst, quotedLast, first = quotedFirst, last = quotedLast, cells] =
      SHEET_SPAN.exec(value) ?? [];
    const reference = fx.parseA1Ref(cells ?? value);
    if (!reference || Number(reference.workbookName || 0) !== 0) return null;
    const own = reference.sheetName
      ? this.workbook.sheetCalled(reference.sheetName)
      : site.at.sheet;
    const from = cells ? this.workbook.sheetCalled(first) : own;
    const to = cells ? this.workbook.sheetCalled(last) : own;
    if (from === undefined || to === undefined) return null;
    if ('range' in reference)
      return Array.from({ length: to - from + 1 }, (_, k) =>
        this.areaOf(reference.range, from + k, site),
      );

    const definition = this.workbook.definition(reference.name, from);
    if (definition === undefined) return this.inTable({ table: reference.name }, site.at);
    // A name's relative references are written as seen from A1.
    return {
      definition: this.parse(definition),
      site: { at: site.at, origin: { sheet: from, row: 0, column: 0 } },
    };
  }

  /** A whole row or column ends with the last that any sheet uses, so that such ranges match in size. */
  private areaOf(range: fx.RangeA1, sheet: number, { at, origin }: Site): Range {
    const shifted = (
      index: number,
      isFixed: boolean | null | undefined,
      by: number,
      size: number,
    ): number => (isFixed ? index : (index + by + size) % size);
    const row = (index: number, isFixed?: boolean | null): number =>
      shifted(index, isFixed, at.row - origin.row, SHEET_SIZE.rows);
    const column = (index: number, isFixed?: boolean | null): number =>
      shifted(index, isFixed, at.column - origin.column, SHEET_SIZE.columns);
    const { top, left, bottom, right } = range;
    const rows =
      top == null
        ? [0, this.used.rows - 1]
        : [row(top, range.$top), row(bottom ?? top, range.$bottom)];
    const columns =
      left == null
        ? [0, this.used.columns - 1]
        : [column(left, range.$left), column(right ?? left, range.$right)];
    return {
      sheet,
      top: Math.min(...rows),
      left: Math.min(...columns),
      bottom: Math.max(...rows),
      right: Math.max(...columns),
      whole: top == null ? 'columns' : left == null ? 'rows' : undefined,
    };
  }

  private inTable(
    {
      table: name,
      columns = [],
      sections = [],
    }: { table?: string; columns?: string[]; sections?: string[] },
    at: Place,
  ): Area[] | null {
    const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
    const table = this.workbook.tables.find((each) =>
      name ? same(each.name, name) : holds(each.area, at),
    );
    if (!table) return null;
    const { sheet, top, left, bottom, right } = table.area;
    const places = columns.map((wanted) =>
      table.columns.findIndex((column) => same(column, wanted)),
    );
    if (places.includes(-1)) return null;
    const data = [top + table.headerRows, bottom - table.totalRows];
    const spans: Record<string, number[]> = {
      all: [top, bottom],
      headers: [top],
      totals: [bottom],
      'this row': [at.row],
    };
    const rows = sections.length > 0 ? sections.flatMap((section) => spans[section] ?? data) : data;
    const sides = places.length > 0 ? places.map((place) => left + place) : [left, right];
    return [
      {
        sheet,
        top: Math.min(...rows),
        left: Math.min(...sides),
        bottom: Math.max(...rows),
        right: Math.max(...sides),
      },
    ];
  }
}

/** In capitals, and without the prefix that a file gives to newer functions. */
export function functionName({ callee }: Extract<Node, { type: 'CallExpression' }>): string {
  return 'name' in callee ? callee.name.toUpperCase().replace(/^(?:_XL\w+\.)+/, '') : 'LAMBDA';
}

/** The text of a formula that was written for one cell, as it reads in another. */
export function movedFormula(text: string, from: Place, to: Place): string {
  if (keyOf(from) === keyOf(to)) return text;
  return fx.translateFormulaToA1(fx.translateFormulaToR1C1(text, addressOf(from)), addressOf(to));
}

/** The parser takes Jan:Dec!B4 for a range from a name. This makes it one reference. */
function withSheetSpans(tokens: fx.Token[]): fx.Token[] {
  const joined: fx.Token[] = [];
  for (const token of tokens) {
    const [first, colon] = joined.slice(-2);
    const isSpan =
      colon?.value === ':' &&
      fx.isReference(token) &&
      token.value.includes('!') &&
      fx.isReference(first) &&
      !first.value.includes('!');
    if (isSpan) joined.splice(-2, 2, { ...token, value: `${first.value}:${token.value}` });
    else joined.push(token);
  }
  return joined;
}
