import { strToU8, zipSync } from 'fflate';
import type { FreeformSheet, Sheet } from '../sheet';
import { packageParts, worksheetPath } from './package-parts';
import { freeformXml, listXml, worksheetName } from './sheet-xml';

/** A whole workbook at once. One that may not fit in memory goes through streamed-writer.ts. */
export function writeWorkbook(
  sheets: (Sheet | FreeformSheet)[],
  rowsPerSheet?: number,
): Uint8Array {
  const worksheets = sheets.flatMap((sheet) => {
    if (!('columns' in sheet))
      return [{ name: worksheetName(sheet.name, 0), xml: freeformXml(sheet) }];
    const { pieces, closing } = listXml(sheet, 0, rowsPerSheet);
    return pieces.map((xml, part) => ({
      name: worksheetName(sheet.name, part),
      xml: part === pieces.length - 1 ? xml + closing : xml,
    }));
  });
  const parts = [
    ...worksheets.map(({ xml }, index) => [worksheetPath(index), xml]),
    ...packageParts(worksheets.map(({ name }) => name)),
  ];
  return zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, strToU8(xml)])), {
    level: 3,
  });
}
