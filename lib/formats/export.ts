import { ParleyError } from '../common/errors';
import { hasStructure } from '../problem/structure';
import { bookSheets } from './book/write';
import { writeCsv } from '../spreadsheet/csv-writer';
import { writeWorkbook } from '../spreadsheet/xlsx/writer';
import { problemSheet } from './sheet/write';
import type { GoalFields, Problem, ProblemFile } from '../problem/types';
import { writeYaml } from '../problem/write-yaml';
import { writeLp, writeMps } from './solver-file/write';

export const EXPORT_FORMATS = ['yaml', 'json', 'csv', 'xlsx', 'lp', 'mps'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

const NOT_AS_CSV =
  'A CSV file is one table of coefficients. It can’t hold sets, tables, figures that are formulas, or who reports to whom. Use an Excel workbook (xlsx), YAML or JSON.';

export async function exportProblem(problem: Problem, format: ExportFormat): Promise<Uint8Array> {
  const { file } = problem;
  if (format === 'xlsx')
    return writeWorkbook(hasStructure(file) ? bookSheets(file) : [problemSheet(problem)]);
  if (format === 'csv' && hasStructure(file)) throw new ParleyError('invalid', NOT_AS_CSV);
  if (format === 'csv') return writeCsv(problemSheet(problem));
  if (format === 'lp') return Buffer.from(writeLp(problem));
  if (format === 'mps') return Buffer.from(writeMps(problem));
  return exportDraft(file, format);
}

/** Also for an unfinished problem, whose gaps are written as empty values to fill in. */
export function exportDraft(file: ProblemFile, format: 'yaml' | 'json'): Uint8Array {
  const withGap = <Goal extends GoalFields>(goal: Goal): Goal =>
    goal.maximize || goal.minimize !== undefined ? goal : { ...goal, maximize: '' };
  const parties = file.parties.map((party) => {
    if (party.confidential) return party;
    return party.goals ? { ...party, goals: party.goals.map(withGap) } : withGap(party);
  });
  const draft = { ...file, parties };
  return Buffer.from(format === 'json' ? `${JSON.stringify(draft, null, 2)}\n` : writeYaml(draft));
}
