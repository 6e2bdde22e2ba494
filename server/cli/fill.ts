import type { Command } from 'commander';
import { isParleyError, ParleyError } from '@/lib/common/errors';
import { count, list } from '@/lib/common/wording';
import { fillWorkbook, OtherFigures } from '@/lib/formats/workbook/fill';
import type { RecordFile } from '@/lib/records/record-file';
import { LARGEST_RECORD, readRecordFile } from '@/lib/verify/read';
import { readBytes } from './read-problem';
import { save } from './save';
import { print, printNote } from './terminal';

async function readRecord(path: string): Promise<RecordFile> {
  const bytes = await readBytes(path, LARGEST_RECORD);
  try {
    return readRecordFile(bytes);
  } catch (error) {
    throw isParleyError(error) ? new ParleyError(error.code, `${path}: ${error.message}`) : error;
  }
}

async function fill(
  book: string,
  recordPath: string,
  output: string,
  { force, anyway }: { force?: boolean; anyway?: boolean },
): Promise<void> {
  const { problem, agreement, earlierVersions } = await readRecord(recordPath);
  if (!agreement)
    throw new ParleyError(
      'invalid',
      `${recordPath} holds no agreement, so there is no plan to write.`,
    );
  const options = { original: earlierVersions?.[0]?.problem, anyway };
  let filled: Uint8Array;
  try {
    filled = fillWorkbook(await readBytes(book), problem, agreement.point, options);
  } catch (error) {
    if (!(error instanceof OtherFigures)) throw error;
    throw new ParleyError('invalid', `${error.message} Then add --anyway.`);
  }
  await save(output, filled, force);
  const leftOut = problem.variables
    .filter(({ cell, over }) => !cell || over)
    .map(({ name }) => name);
  print(
    `Wrote ${count(problem.variables.length - leftOut.length, 'agreed decision')} into ${output}.`,
  );
  if (leftOut.length > 0)
    printNote(`${output}: note: These have no cell, and were left out: ${list(leftOut)}.`);
}

export function addFillVerb(program: Command): void {
  program
    .command('fill')
    .description('write an agreed plan into a copy of the workbook that its problem came from')
    .argument('<workbook>', 'the xlsx or xlsm file')
    .argument('<record>', 'the negotiation’s history, exported as JSON')
    .argument('<output>', 'the copy to write')
    .option('--force', 'replace the output file if it exists')
    .option('--anyway', 'fill it though its figures may not be those of the agreed problem')
    .action(fill);
}
