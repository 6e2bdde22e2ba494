// A mark that is missed shows one party's objective to the others, so none is passed over.
import { quote } from '../../common/wording';
import { textOf, type Row } from '../../spreadsheet/grid';
import type { RecognisedSheet } from './recognise';
import { columnKind, SECRECY } from './words';

const HOW = 'Put “yes” or “no” beside each objective, in a column headed “Confidential”.';
/** In a name, where "Private clinics" is no mark. */
const MARK_IN_NAME = /[([,:–-] ?(?:confidential|private|secret)[)\]]?$|^confidential\b/i;

export const isNo = (text: string): boolean => /^(?:no?|false|0|-|public|)$/i.test(text);

/** Anything but a plain no keeps it secret. */
export function isConfidential({ cells, columns }: RecognisedSheet, row: Row): boolean {
  return !isNo(cells.text(row, columns.confidential) ?? '');
}

/** Refuses a mark that stands where it has no effect. */
export function checkConfidentialMarks(sheet: RecognisedSheet): void {
  const { grid, header, headed, names, columns, ignored, leftOut, cells, notes } = sheet;
  const refuse = (row: Row, column: number): never =>
    grid.refuse(
      row,
      column,
      `holds ${quote(textOf(row.cells[column]))}, which would keep nothing confidential. ${HOW}`,
    );
  const speaksOfSecrecy = (row: Row, column: number): boolean =>
    SECRECY.test(textOf(row.cells[column]));

  const described = Object.values(headed).filter(
    (row) => row !== header && row !== headed.title && row !== headed.description,
  );
  const continued = sheet.objectives.flatMap((objective) =>
    isConfidential(sheet, objective.row) ? [] : objective.continued,
  );
  for (const { row } of sheet.measures.filter((measure) => isConfidential(sheet, measure.row)))
    grid.refuse(
      row,
      columns.confidential,
      'marks a measure. To keep one private, put a confidential party’s id under “Party”, and delete this.',
    );
  const open = [...sheet.constraints, ...sheet.demands].map(({ row }) => row);
  for (const row of [...open, ...described, ...continued]) {
    if (isConfidential(sheet, row))
      grid.refuse(
        row,
        columns.confidential,
        'marks a row that everyone will see. Only an objective can be confidential, in its own row.',
      );
  }

  const ofParties = [
    ...sheet.objectives,
    ...sheet.partyRows.map((row) => ({ row, name: textOf(row.cells[names]) })),
  ];
  const unmarked = ofParties.filter(({ row }) => !cells.text(row, columns.confidential));
  for (const { row, name } of unmarked) {
    // Parley's own sheets give each party's id, and their names are only names.
    if (MARK_IN_NAME.test(name) && !cells.text(row, columns.party)) refuse(row, names);
    for (const column of [...ignored, columns.limit ?? -1]) {
      const isTicked = speaksOfSecrecy(header, column) && !isNo(textOf(row.cells[column]));
      if (isTicked || speaksOfSecrecy(row, column)) refuse(row, column);
    }
  }

  const hasMarks = unmarked.length < ofParties.length;
  for (const row of leftOut) {
    const column = row.cells.findIndex((_, column) => speaksOfSecrecy(row, column));
    if (column < 0 || unmarked.length === 0) continue;
    const text = row.cells.map(textOf).join(' ').toLowerCase();
    const namesParty = unmarked.some(({ name }) => name && text.includes(name.toLowerCase()));
    const isSetting =
      columnKind(row.cells[column]) === 'confidential' && row.cells.length > column + 1;
    const headsObjective = unmarked.some((objective) => objective.row.index === row.index + 1);
    // A stamp on the whole sheet says who may see the file, and nothing of what the parties keep from each other.
    if (namesParty || (!hasMarks && (isSetting || headsObjective))) refuse(row, column);
    if (!hasMarks)
      notes.add(
        `${grid.place(row.index, column)} holds ${quote(textOf(row.cells[column]))}, but every party will see every objective. ${HOW}`,
      );
  }
}
