// Dates and years that head a row or a column. To a spreadsheet they are numbers like any other.
import type { Place } from '../../spreadsheet/areas';
import { DAY_MS } from '../../spreadsheet/dates';
import type { Workbook } from '../../spreadsheet/workbook';

export type Side = 'row' | 'column';

const YEARS = { first: 1950, last: 2150, longestStep: 10 };
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** What `periodAt` gives. */
export const PERIOD = new RegExp(`^(?:(?:\\d\\d? )?(?:${MONTHS.join('|')}) )?\\d{4}$`);

function isYear(value: unknown): value is number {
  return Number.isInteger(value) && Number(value) >= YEARS.first && Number(value) <= YEARS.last;
}

/** Whether it is one of two years in a row, or of three in even steps, as headings are and amounts seldom are. */
export function isAmongYears(workbook: Workbook, place: Place, along: Side): boolean {
  const valueAt = (step: number): unknown =>
    workbook.cellAt({ ...place, [along]: place[along] + step })?.value;
  if (!isYear(valueAt(0))) return false;
  const stepAfter = (from: number): number => {
    const [year, next] = [valueAt(from), valueAt(from + 1)];
    return isYear(year) && isYear(next) ? next - year : NaN;
  };
  const steps = [-2, -1, 0, 1].map(stepAfter);
  const isEven = (step: number, k: number): boolean =>
    step === steps[k + 1] && step > 0 && step <= YEARS.longestStep;
  return steps[1] === 1 || steps[2] === 1 || steps.some(isEven);
}

export function dateAt(workbook: Workbook, place: Place): Date | undefined {
  const { value, isDate } = workbook.shownAt(place) ?? {};
  if (!isDate || typeof value !== 'number') return undefined;
  const date = new Date(workbook.file.dayZero + value * DAY_MS);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** Such as "Jan 2027", "15 Jan 2027", or "2027" beside other years. `along` is what changes from one to the next. */
export function periodAt(workbook: Workbook, place: Place, along: Side): string | undefined {
  const date = dateAt(workbook, place);
  if (date) {
    const month = `${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
    return date.getUTCDate() === 1 ? month : `${date.getUTCDate()} ${month}`;
  }
  return isAmongYears(workbook, place, along) ? String(workbook.cellAt(place)!.value) : undefined;
}
