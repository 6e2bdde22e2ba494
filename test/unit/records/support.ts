import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import readWorkbook from 'read-excel-file/node';

export const csvRows = (bytes) =>
  Papa.parse(Buffer.from(bytes).toString(), { header: true, skipEmptyLines: true });
export const sheetXml = (bytes) => Object.values(unzipSync(bytes)).map((part) => strFromU8(part));

/** Each sheet's rows as objects, by another library than the one that wrote them. */
export async function sheetsOf(bytes) {
  const sheets = await readWorkbook(Buffer.from(bytes), { trim: false });
  const objects = ([headings, ...rows]) =>
    rows.map((row) => Object.fromEntries(headings.map((h, i) => [h, row[i]])));
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, objects(data)]));
}
