import { type Area, readAddress, readArea } from '../areas';
import { richText, unescape } from './lookups';
import type { Package } from './package';
import { readXml } from './xml';

/** An error is one such as #DIV/0!. */
export type SavedValue = number | string | boolean | { error: string };

export interface ScannedCell {
  row: number;
  column: number;
  /** Undefined if the cell is empty, or its formula was never calculated. */
  value: SavedValue | undefined;
  isDate: boolean;
  isPercentage: boolean;
  /** A shared formula has its text in its first cell alone. `covers` is the area that an array formula fills. */
  formula?: { text: string; kind?: string; sharedAs?: string; covers?: Area };
}

interface Handlers {
  cell(cell: ScannedCell): void;
  merge(area: Area): void;
}

/** Goes through a sheet's cells in the order of the file. */
export function scanSheet(
  { sheets, strings, dates, percentages }: Package,
  sheet: number,
  handlers: Handlers,
): void {
  let row = -1;
  let column = -1;
  let cell: { type?: string; style?: string; value?: string } & Pick<ScannedCell, 'formula'> = {};
  const inline = richText();

  function content(): SavedValue | undefined {
    const { type, value } = cell;
    if (type === 'inlineStr') return inline.take();
    if (value === undefined || (value === '' && type !== 'str')) return undefined;
    if (type === 's') return strings[Number(value)] ?? { error: '#DAMAGED!' };
    if (type === 'str') return unescape(value);
    if (type === 'e') return { error: value.slice(0, 20) };
    if (type === 'b') return value !== '0' && value !== 'false';
    return Number.isFinite(Number(value)) ? Number(value) : value;
  }

  readXml(sheets[sheet].xml, {
    open(tag, attribute) {
      if (tag === 'row') {
        row = Number(attribute('r') ?? row + 2) - 1;
        column = -1;
      } else if (tag === 'c') {
        ({ row, column } = readAddress(attribute('r')) ?? { row, column: column + 1 });
        cell = { type: attribute('t'), style: attribute('s') };
      } else if (tag === 'f') {
        const covers = readArea(attribute('ref'), sheet);
        cell.formula = { text: '', kind: attribute('t'), sharedAs: attribute('si'), covers };
      } else if (tag === 'mergeCell') {
        const area = readArea(attribute('ref'), sheet);
        if (area) handlers.merge(area);
      }
    },
    close(tag, text) {
      if (tag === 'v') cell.value = text;
      else if (tag === 'f') cell.formula!.text = text;
      else if (tag !== 'c') inline.close(tag, text);
      else {
        const isDate =
          cell.type === 'd' ||
          (!/^(?:s|str|inlineStr|e|b)$/.test(cell.type ?? '') && dates.has(Number(cell.style)));
        const isPercentage = percentages.has(Number(cell.style));
        handlers.cell({
          row,
          column,
          value: content(),
          isDate,
          isPercentage,
          formula: cell.formula,
        });
        cell = {};
      }
    },
  });
}
