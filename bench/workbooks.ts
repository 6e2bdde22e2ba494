// Reading a workbook with many lookups, against the same workbook with their results typed in.
import { count } from '@/lib/common/wording';
import { importProblem } from '@/lib/formats/import';
import { lookupWorkbook } from '@/test/support/lookup-workbook';
import { median, processorTimed, milliseconds as ms, type Row, times } from './report';

const REPEATS = 3;
const SIZES = [
  ['VLOOKUP', 500, 20_000],
  ['VLOOKUP', 2000, 80_000],
  ['SUMIF', 1000, 20_000],
  ['SUMIF', 2000, 80_000],
] as const;

async function processorTime(bytes: Uint8Array): Promise<number> {
  const spent: number[] = [];
  while (spent.length < REPEATS)
    spent.push(await processorTimed(() => importProblem(bytes, 'plan.xlsx')));
  return median(spent);
}

export async function workbooks(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [name, size, orders] of SIZES) {
    const typed = await processorTime(lookupWorkbook(name, size, orders, true));
    const followed = await processorTime(lookupWorkbook(name, size, orders));
    rows.push({
      figure: `${count(size, name)} over ${count(orders, 'row')}`,
      measured: ms(followed),
      baseline: `${ms(typed)} with the results typed in`,
      ratio: times(followed, typed),
    });
  }
  return rows;
}
