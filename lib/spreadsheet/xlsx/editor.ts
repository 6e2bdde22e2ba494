// Changes a few cells of an xlsx or xlsm file. The XML is edited as text, so that all the rest stays as it was.
import { strToU8, unzipSync, zipSync } from 'fflate';
import { decodeText } from '../../common/decode-text';
import { addressOf, keyOf, type Place, readAddress } from '../areas';
import { type Package, WORKBOOK_PATH } from './package';
import { pathKey } from './unzip';

export interface CellChanges {
  numbers: (Place & { value: number })[];
  /** Formulas whose saved value is now wrong. Some programs calculate only those that have none. */
  outdated: Place[];
}

const element = (tag: string): RegExp =>
  new RegExp(`<((?:[\\w.-]+:)?)${tag}(?=[\\s/>])([^>]*?)(?:/>|>([^]*?)</\\1${tag}\\s*>)`, 'g');
const attribute = (name: string): RegExp => new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)["']`);

/** What may follow the calculation settings, whose place in the file is fixed. */
const AFTER_SETTINGS =
  /<(?:[\w.-]+:)?(?:oleSize|customWorkbookViews|pivotCaches|smartTagPr|smartTagTypes|webPublishing|fileRecoveryPr|webPublishObjects|extLst)[\s/>]|<\/(?:[\w.-]+:)?workbook\s*>/;

/** `file` is `bytes`, opened. The copy recalculates when it is opened. */
export function withCellsChanged(
  bytes: Uint8Array,
  file: Package,
  changes: CellChanges,
): Uint8Array {
  const parts = unzipSync(bytes);
  for (const [name, content] of Object.entries(parts)) {
    const sheet = file.sheets.findIndex(({ path }) => path === pathKey(name));
    const isOnSheet = (place: Place): boolean => place.sheet === sheet;
    const own = {
      numbers: changes.numbers.filter(isOnSheet),
      outdated: changes.outdated.filter(isOnSheet),
    };
    const edit = (change: (xml: string) => string): void => {
      parts[name] = strToU8(change(decodeText(content)));
    };
    if (pathKey(name) === WORKBOOK_PATH) edit(recalculatingOnLoad);
    else if (own.numbers.length + own.outdated.length > 0)
      edit((xml) => changedSheet(xml, sheet, own));
  }
  return zipSync(parts);
}

function recalculatingOnLoad(xml: string): string {
  const flag = ' fullCalcOnLoad="1"';
  if (element('calcPr').test(xml))
    return xml.replace(
      element('calcPr'),
      (_, prefix, attributes: string) =>
        `<${prefix}calcPr${attributes.replace(attribute('fullCalcOnLoad'), '')}${flag}/>`,
    );
  const end = /<\/((?:[\w.-]+:)?)sheets\s*>/.exec(xml)!;
  const rest = xml
    .slice(end.index)
    .replace(AFTER_SETTINGS, (next) => `<${end[1]}calcPr${flag}/>${next}`);
  return xml.slice(0, end.index) + rest;
}

function changedSheet(xml: string, sheet: number, { numbers, outdated }: CellChanges): string {
  const stale = new Set(outdated.map(keyOf));
  const pending = numbers.toSorted((a, b) => keyOf(b) - keyOf(a));

  return xml.replace(
    element('sheetData'),
    (_, prefix: string, dataAttributes: string, rows = '') => {
      const numberCell = (place: Place & { value: number }, style = ''): string =>
        `<${prefix}c r="${addressOf(place)}"${style}><${prefix}v>${place.value}</${prefix}v></${prefix}c>`;
      // An empty cell, or a whole empty row, is not in the file at all.
      const cellsBefore = (row: number, column: number): string => {
        let cells = '';
        while (pending.at(-1)?.row === row && pending.at(-1)!.column < column)
          cells += numberCell(pending.pop()!);
        return cells;
      };
      const rowsBefore = (limit: number): string => {
        let added = '';
        for (let next = pending.at(-1); next && next.row < limit; next = pending.at(-1))
          added += `<${prefix}row r="${next.row + 1}">${cellsBefore(next.row, Infinity)}</${prefix}row>`;
        return added;
      };

      const changedCells = (cells: string, row: number): string => {
        let column = -1;
        const changed = cells.replace(element('c'), (cell, _prefix, attributes: string) => {
          column = readAddress(attribute('r').exec(attributes)?.[1])?.column ?? column + 1;
          const before = cellsBefore(row, column);
          const key = keyOf({ sheet, row, column });
          if (pending.length > 0 && keyOf(pending.at(-1)!) === key)
            return before + numberCell(pending.pop()!, attribute('s').exec(attributes)?.[0]);
          return before + (stale.has(key) ? cell.replace(element('v'), '') : cell);
        });
        return changed + cellsBefore(row, Infinity);
      };
      let row = -1;
      const changed = (rows as string).replace(
        element('row'),
        (whole, _prefix, attributes: string, cells = '') => {
          row = Number(attribute('r').exec(attributes)?.[1] ?? row + 2) - 1;
          const before = rowsBefore(row);
          const inside = changedCells(cells, row);
          return (
            before +
            (inside === cells ? whole : `<${prefix}row${attributes}>${inside}</${prefix}row>`)
          );
        },
      );
      return `<${prefix}sheetData${dataAttributes}>${changed}${rowsBefore(Infinity)}</${prefix}sheetData>`;
    },
  );
}
