// What is true of any spreadsheet's cells.

export const LONGEST_CELL = 32_767;

/** Completes "Cell B4 …". */
export const DATE_COMPLAINT =
  'holds a date or a time. A spreadsheet may have turned a number such as 1.5 or 1/2 into one.';

export const UNCALCULATED_COMPLAINT =
  'holds a formula with no saved value. Open the workbook in a spreadsheet program, and save it again.';

/** Such as #DIV/0!, or the ### of a column that is too narrow. */
export function isErrorValue(text: string): boolean {
  return /^#[A-Z/0]{3,8}[!?]?$|^#{3,}$/.test(text);
}

/** Column 0 is A, and 26 is AA. */
export function columnLetters(column: number): string {
  const leading = column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '';
  return leading + String.fromCharCode(65 + (column % 26));
}
