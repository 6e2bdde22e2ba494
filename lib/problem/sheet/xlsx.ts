import { posix } from 'node:path';
import { ParleyError } from '../../common/errors';
import { count } from '../wording';
import { Grid, MOST_AREA, type Cell } from './grid';
import { DAMAGED, unzipXml } from './unzip';
import { DATE_COMPLAINT } from './values';
import { LONGEST_CELL } from './words';
import { readXml } from './xml';

export interface Worksheet {
  grid: Grid;
  hidden: boolean;
}

const MOST_STRINGS = 1_000_000;
const DATE = { complaint: DATE_COMPLAINT };
const TOO_LONG = { complaint: `is over the limit of ${count(LONGEST_CELL, 'character')} a cell.` };
const TRUTH = { complaint: 'holds TRUE or FALSE.' };
const UNCALCULATED = {
  complaint: 'holds a formula with no saved value. Open the workbook in a spreadsheet program, and save it again.',
};

const unescape = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Gathers the runs of a rich text, without the pronunciation guides (rPh) of East Asian text. */
function richText(): { close(tag: string, text: string): void; take(): string } {
  let runs: string[] = [];
  return {
    close(tag, text) {
      if (tag === 't' && runs.length <= LONGEST_CELL) runs.push(text);
      if (tag === 'rPh') runs.pop();
    },
    take() {
      const text = unescape(runs.join(''));
      runs = [];
      return text;
    },
  };
}

function sharedStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const text = richText();
  readXml(part, {
    close(tag, content) {
      text.close(tag, content);
      if (tag === 'si' && strings.push(text.take()) > MOST_STRINGS) {
        throw new ParleyError('too-large', 'The workbook is over the limit of a million texts.');
      }
    },
  });
  return strings;
}

/** A date is stored as a number: only its cell's style tells them apart. */
function dateStyles(part: Uint8Array | undefined): Set<number> {
  const styles = new Set<number>();
  const custom = new Map<number, boolean>();
  let index: number | undefined;
  readXml(part, {
    open(tag, attribute) {
      if (tag === 'cellXfs') index = 0;
      const id = Number(attribute('numFmtId'));
      if (tag === 'numFmt') {
        const code = (attribute('formatCode') ?? '').slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, '');
        custom.set(id, /[dmyhs]/i.test(code));
      }
      if (tag !== 'xf' || index === undefined) return;
      const builtIn =
        (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
      if (custom.get(id) ?? builtIn) styles.add(index);
      index++;
    },
    close(tag) {
      if (tag === 'cellXfs') index = undefined;
    },
  });
  return styles;
}

function address(reference: string | undefined): [row: number, column: number] | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(reference ?? '') ?? [];
  if (!letters) return undefined;
  return [Number(digits) - 1, [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1];
}

function readCells(part: Uint8Array, grid: Grid, strings: string[], dates: Set<number>): void {
  let [row, column] = [-1, -1];
  let cell: { type?: string; style?: string; value?: string; formula?: string } = {};
  const inline = richText();

  function content({ type, style, value, formula } = cell): Cell {
    if (type === 'inlineStr') return inline.take();
    if (value === undefined || (value === '' && type !== 'str')) return formula === undefined ? '' : UNCALCULATED;
    if (type === 's') return strings[Number(value)] ?? { complaint: 'is damaged.' };
    if (type === 'str') return unescape(value);
    if (type === 'e') return { complaint: `holds the error ${value.slice(0, 20)}.` };
    if (type === 'b') return TRUTH;
    if (type === 'd' || dates.has(Number(style))) return DATE;
    return Number.isFinite(Number(value)) ? Number(value) : value;
  }

  readXml(part, {
    open(tag, attribute) {
      if (tag === 'row') [row, column] = [Number(attribute('r') ?? row + 2) - 1, -1];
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
        grid.set(row, column, typeof value === 'string' && value.length > LONGEST_CELL ? TOO_LONG : value);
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
    throw new ParleyError('invalid', 'This zip file is not an xlsx workbook. Save the sheet as xlsx or CSV.');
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
  const [strings, dates] = [sharedStrings(part('sharedStrings')), dateStyles(part('styles'))];

  const sheets = new Map<Buffer, Worksheet>();
  readXml(parts.get('xl/workbook.xml'), {
    open(tag, attribute) {
      if (tag !== 'sheet') return;
      const cells = part(attribute('id'));
      if (!cells) throw new ParleyError('invalid', DAMAGED);
      sheets.set(cells, { grid: new Grid(attribute('name') ?? ''), hidden: /hidden/i.test(attribute('state') ?? '') });
    },
  });
  let area = 0;
  for (const [cells, sheet] of sheets) {
    readCells(cells, sheet.grid, strings, dates);
    if ((area += sheet.grid.area) > 2 * MOST_AREA)
      throw new ParleyError('too-large', `The workbook is over the limit of ${count(2 * MOST_AREA, 'cell')}.`);
    yield sheet;
  }
}
