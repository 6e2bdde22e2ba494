import { posix } from 'node:path';
import { ParleyError } from '../../common/errors';
import { count } from '../../common/wording';
import { Grid, MOST_AREA, type Cell } from '../grid';
import { DAMAGED, unzipXml } from './unzip';
import { DATE_COMPLAINT, LONGEST_CELL } from '../cells';
import { dateStyles, richText, sharedStrings, unescape } from './lookups';
import { readXml } from './xml';

export interface Worksheet {
  grid: Grid;
  hidden: boolean;
}

const DATE = { complaint: DATE_COMPLAINT };
const TOO_LONG = { complaint: `is over the limit of ${count(LONGEST_CELL, 'character')} a cell.` };
const TRUTH = { complaint: 'holds TRUE or FALSE.' };
const UNCALCULATED = {
  complaint:
    'holds a formula with no saved value. Open the workbook in a spreadsheet program, and save it again.',
};

function address(reference: string | undefined): [row: number, column: number] | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(reference ?? '') ?? [];
  if (!letters) return undefined;
  return [
    Number(digits) - 1,
    [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1,
  ];
}

function readCells(part: Uint8Array, grid: Grid, strings: string[], dates: Set<number>): void {
  let row = -1;
  let column = -1;
  let cell: { type?: string; style?: string; value?: string; formula?: string } = {};
  const inline = richText();

  function content({ type, style, value, formula } = cell): Cell {
    if (type === 'inlineStr') return inline.take();
    if (value === undefined || (value === '' && type !== 'str'))
      return formula === undefined ? '' : UNCALCULATED;
    if (type === 's') return strings[Number(value)] ?? { complaint: 'is damaged.' };
    if (type === 'str') return unescape(value);
    if (type === 'e') return { complaint: `holds the error ${value.slice(0, 20)}.` };
    if (type === 'b') return TRUTH;
    if (type === 'd' || dates.has(Number(style))) return DATE;
    return Number.isFinite(Number(value)) ? Number(value) : value;
  }

  readXml(part, {
    open(tag, attribute) {
      if (tag === 'row') {
        row = Number(attribute('r') ?? row + 2) - 1;
        column = -1;
      }
      if (tag === 'c') {
        [row, column] = address(attribute('r')) ?? [row, column + 1];
        cell = { type: attribute('t'), style: attribute('s') };
      }
      if (tag !== 'mergeCell') return;
      const [from, to] = (attribute('ref') ?? '').split(':', 2).map(address);
      if (from && to) grid.merge(...from, ...to);
    },
    close(tag, text) {
      if (tag === 'v') cell.value = text;
      else if (tag === 'f') cell.formula = text;
      else if (tag !== 'c') inline.close(tag, text);
      else {
        const value = content();
        grid.set(
          row,
          column,
          typeof value === 'string' && value.length > LONGEST_CELL ? TOO_LONG : value,
        );
        if (/^SUMPRODUCT\(/i.test(cell.formula ?? '')) grid.markTotal(row, column);
      }
    },
  });
  grid.rows.sort((a, b) => a.index - b.index);
}

/** The sheets of a workbook, each read when it is reached. */
export function* readXlsx(bytes: Uint8Array): Generator<Worksheet> {
  const parts = unzipXml(bytes);
  if (!parts.has('xl/workbook.xml')) {
    throw new ParleyError(
      'invalid',
      'This zip file is not an xlsx workbook. Save the sheet as xlsx or CSV.',
    );
  }
  const paths = new Map<string | undefined, string>();
  readXml(parts.get('xl/_rels/workbook.xml.rels'), {
    open(tag, attribute) {
      if (tag !== 'Relationship') return;
      const path = posix
        .resolve('/xl', attribute('Target') ?? '')
        .slice(1)
        .toLowerCase();
      paths.set(attribute('Id'), path).set(attribute('Type')?.split('/').pop(), path);
    },
  });
  const part = (key: string | undefined): Buffer | undefined => parts.get(paths.get(key) ?? '');
  const strings = sharedStrings(part('sharedStrings'));
  const dates = dateStyles(part('styles'));

  const sheets = new Map<Buffer, Worksheet>();
  readXml(parts.get('xl/workbook.xml'), {
    open(tag, attribute) {
      if (tag !== 'sheet') return;
      const cells = part(attribute('id'));
      if (!cells) throw new ParleyError('invalid', DAMAGED);
      sheets.set(cells, {
        grid: new Grid(attribute('name') ?? ''),
        hidden: /hidden/i.test(attribute('state') ?? ''),
      });
    },
  });
  let area = 0;
  for (const [cells, sheet] of sheets) {
    readCells(cells, sheet.grid, strings, dates);
    if ((area += sheet.grid.area) > 2 * MOST_AREA)
      throw new ParleyError(
        'too-large',
        `The workbook is over the limit of ${count(2 * MOST_AREA, 'cell')}.`,
      );
    yield sheet;
  }
}
