import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { ParleyError } from '@/lib/common/errors';
import { whyUnsolvable } from '@/lib/fgp/analysis/draft-feasibility';
import { checkProblem } from '@/lib/problem/check';
import {
  EXPORT_FORMATS,
  exportDraft,
  exportProblem,
  type ExportFormat,
} from '@/lib/formats/export';
import { solverFileNotes } from '@/lib/formats/solver-file/notes';
import { importFile } from './read-problem';
import { save } from './save';
import { printFile, printNote } from './terminal';

interface Options {
  to?: ExportFormat;
  sheet?: string;
  force?: boolean;
}

function formatOf(output: string | undefined): ExportFormat {
  const extension =
    output === undefined ? 'yaml' : extname(output).slice(1).toLowerCase().replace('yml', 'yaml');
  const format = EXPORT_FORMATS.find((known) => known === extension);
  if (format) return format;
  throw new ParleyError(
    'invalid',
    `Parley writes ${EXPORT_FORMATS.join(', ')}. End ${output} with one of these, or use --to.`,
  );
}

async function convert(
  input: string,
  output: string | undefined,
  { to, sheet, force }: Options,
): Promise<void> {
  const format = to ?? formatOf(output);
  if (format === 'xlsx' && output === undefined && process.stdout.isTTY) {
    throw new ParleyError('invalid', 'Name a file to write the workbook to.');
  }
  const imported = await importFile(input, { sheet });
  const { draft, complete, missing } = imported;
  const problem = complete ? checkProblem(draft) : undefined;
  let bytes: Uint8Array;
  if (problem) bytes = await exportProblem(problem, format);
  else if (format === 'yaml' || format === 'json') bytes = exportDraft(draft, format);
  else
    throw new ParleyError(
      'invalid',
      `The problem still needs ${missing}. Convert it to YAML, and finish it there.`,
    );

  if (output === undefined) printFile(bytes);
  else await save(output, bytes, force);
  if (problem && (format === 'lp' || format === 'mps'))
    for (const note of solverFileNotes(problem)) printNote(`${output ?? input}: note: ${note}`);
  if (!complete) printNote(`${output ?? input}: note: This is a draft. It still needs ${missing}.`);
  const reason = await whyUnsolvable(imported);
  if (reason) printNote(`${input}: note: ${reason}`);
}

export function addConvertVerb(program: Command): void {
  program
    .command('convert')
    .description('turn a problem into another format')
    .argument('<input>', 'a YAML, JSON, xlsx, xlsm, CSV, LP, MPS or QPS file')
    .argument(
      '[output]',
      'the file to write, whose extension gives the format (default: YAML on standard output)',
    )
    .addOption(new Option('--to <format>', 'the format to write').choices(EXPORT_FORMATS))
    .option('--sheet <name>', 'the sheet to read, where a workbook has several models')
    .option('--force', 'replace the output file if it exists')
    .action(convert);
}
