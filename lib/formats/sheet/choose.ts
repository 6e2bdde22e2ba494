import { ParleyError } from '../../common/errors';
import { list, quote } from '../../common/wording';
import type { Grid } from '../../spreadsheet/grid';
import { NO_TABLE, signColumn } from './layout';
import { SHEET_NAME } from './write';
import type { Worksheet } from '../../spreadsheet/xlsx/reader';

/** The one sheet that holds a problem. Where several do, only the name can choose: they may be scenarios. */
export function chooseSheet(workbook: Iterable<Worksheet>, notes: string[]): Grid {
  const sheets = [...workbook].filter(({ grid }) => grid.rows.length > 0 || grid.overLimit);
  const tables = sheets.filter(({ grid }) => signColumn(grid) !== undefined);
  const named = tables.filter(({ grid }) => grid.name?.toLowerCase() === SHEET_NAME.toLowerCase());
  const choices = [named, tables.filter(({ hidden }) => !hidden), tables].find(
    ({ length }) => length > 0,
  );
  const names = (some: Worksheet[]): string => list(some.map(({ grid }) => quote(grid.name ?? '')));

  if (!choices)
    throw (
      sheets.find(({ grid }) => grid.overLimit)?.grid.overLimit ??
      new ParleyError('invalid', NO_TABLE)
    );
  if (choices.length > 1) {
    throw new ParleyError(
      'invalid',
      `The sheets ${names(choices)} each hold a problem. Name the one to read “${SHEET_NAME}”, or say which with --sheet.`,
    );
  }
  const others = sheets.filter((sheet) => sheet !== choices[0]);
  if (others.length > 0)
    notes.push(`The sheet ${names(choices)} was read, and ${names(others)} left out.`);
  return choices[0].grid;
}
