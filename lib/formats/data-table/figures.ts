// What the cells of a table hold. Nothing that is not a number becomes 0 unless its user says so.
import { list, quote } from '../../common/wording';
import { type Convention, PLAIN, sheetConvention } from '../../language/numbers';
import { DATE_COMPLAINT } from '../../spreadsheet/cells';
import type { Cell, Grid, Row } from '../../spreadsheet/grid';
import { DASH, DATE, PERCENTAGES_NOTE, readDisplayed } from '../sheet/values';
import type { Dialogue } from './questions';

const POINT: Convention = { '.': 'decimal', ',': 'grouping' };
const COMMA: Convention = { ',': 'decimal', '.': 'grouping' };
const NOT_AVAILABLE = /^(?:n\/a|n\.a\.?|na|nan|null|\\N)$/i;
const YES = /^(?:yes|true|[x✓✔])$/i;
const NO = /^(?:no|false)$/i;
/** The - of a spreadsheet's accounting format stands beside its currency. */
const isDash = (text: string): boolean => DASH.test(text.replace(/[\p{Sc}\s]/gu, ''));

/** 01/2027 and 1/2 are more likely dates than fractions. */
export function isNumber(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return typeof cell === 'number';
  if (!/\p{Nd}/u.test(cell) || cell.includes('/')) return false;
  return 'value' in readDisplayed(cell, POINT);
}

/** Whether it stands in for a number: an error, a dash or "n/a". */
export function isPlaceholder(cell: Cell | undefined): boolean {
  return typeof cell === 'string'
    ? isDash(cell) || NOT_AVAILABLE.test(cell)
    : typeof cell === 'object';
}

export function isYesOrNo(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && (YES.test(cell) || NO.test(cell));
}

export class FigureReader {
  private readonly convention: Convention;
  /** Some of its numbers have a decimal point, and others a decimal comma. */
  private readonly isMixed: boolean;

  /** `cells` are all that will be read. `otherwise` is how to read 1.500 if none of them settles it. */
  constructor(
    private readonly grid: Grid,
    cells: (Cell | undefined)[],
    otherwise: Convention,
    private readonly dialogue: Dialogue,
  ) {
    const texts = cells.filter((cell) => typeof cell === 'string');
    const currencies = new Set(texts.flatMap((text) => text.match(/\p{Sc}/u) ?? []));
    if (currencies.size > 1)
      dialogue.notes.add(`The figures are in ${list([...currencies])}, and were not converted.`);
    this.convention = sheetConvention(texts, otherwise);
    this.isMixed = Object.keys(sheetConvention(texts, PLAIN)).length === 0;
  }

  /** Undefined for a cell that gives no figure. */
  at(row: Row, column: number): number | undefined {
    const { grid, dialogue } = this;
    const cell = row.cells[column];
    if (cell === undefined && grid.shown(row, column) !== undefined)
      grid.refuse(
        row,
        column,
        'is merged with another, so its figure is unclear. Unmerge the cells.',
      );
    if (typeof cell === 'object') return grid.refuse(row, column, cell.complaint);
    if (typeof cell !== 'string') return cell;

    if (isDash(cell))
      return dialogue.ask(
        'dashes',
        `${grid.place(row.index, column)} holds a dash. What do dashes mean here?`,
        [
          ['Zero', 0],
          ['No figure', undefined],
        ],
      );
    if (NOT_AVAILABLE.test(cell)) {
      dialogue.notes.add(`Cells that say ${quote(cell)} were read as empty.`);
      return undefined;
    }
    if (isYesOrNo(cell)) {
      dialogue.notes.add('Yes, true and ticks were read as 1, and no and false as 0.');
      return Number(YES.test(cell));
    }
    if (cell.includes('%')) dialogue.notes.add(PERCENTAGES_NOTE);
    return this.number(cell, row, column);
  }

  private number(text: string, row: Row, column: number): number {
    const refuse = (predicate: string): never => this.grid.refuse(row, column, predicate);
    if (DATE.test(text) && !isNumber(text)) return refuse(DATE_COMPLAINT);
    if (/\d\/\d/.test(text))
      return refuse(`: ${quote(text)} may be a date or a fraction. Write it as a decimal.`);
    let reading = readDisplayed(text, this.convention);
    if ('error' in reading && reading.choices && !this.isMixed)
      reading = readDisplayed(text, this.askConvention(text, this.grid.place(row.index, column)));
    if ('error' in reading) return refuse(`: ${reading.error}`);
    const { value } = reading;
    return value !== null && Number.isFinite(value)
      ? value
      : refuse(`: ${quote(text)} is not a number.`);
  }

  private askConvention(text: string, place: string): Convention {
    const [mark, decimal, grouping] = text.includes(',')
      ? ['comma', COMMA, POINT]
      : ['point', POINT, COMMA];
    return this.dialogue.ask(
      'decimal mark',
      `${place} holds ${quote(text)}, which is ambiguous. What is its ${mark} for?`,
      [
        ['It separates thousands', grouping],
        ['It marks decimals', decimal],
      ],
    );
  }
}
