import { parse } from 'node:path';
import { ParleyError } from '../common/errors';
import { LIMITS } from '../common/limits';
import { inspectText, positionIn, refusal } from './check';
import { decodeText } from '../common/decode-text';
import type { ProblemDraft } from './draft';
import { FILE_TOO_LARGE, type Fault, type Path } from './faults';
import { isWorkbook, textFormat } from './formats';
import { inspectProblem, type Inspection } from './inspect';
import { screenLp } from './model/lp';
import { screenMps } from './model/mps';
import { readModel } from './model/read';
import { nameMaker } from './names';
import { PLAIN } from './numbers';
import { chooseSheet } from './sheet/choose';
import { readCsv } from '../spreadsheet/csv-reader';
import { readSheet } from './sheet/read';
import { readXlsx } from '../spreadsheet/xlsx/reader';
import type { ImportedProblem } from './types';
import { whatIsMissing } from './unfinished';

interface Found {
  draft: ProblemDraft;
  notes: string[];
  position?(path: Path): string | undefined;
}

/** Owners and objectives may be missing. Any other fault is refused. */
function finish(
  { file, draft, faults }: Inspection,
  notes: string[],
  position: (fault: Fault) => string | undefined,
): ImportedProblem {
  const fault = faults.find(({ missing }) => !missing);
  if (fault || !file) throw refusal(fault ?? faults[0], draft, position(fault ?? faults[0]));
  return {
    draft: file,
    complete: faults.length === 0,
    notes,
    ...(faults.length > 0 && { missing: whatIsMissing(draft) }),
  };
}

/** A negotiation needs both levels, so a file with one objective or none gets a party to fill in. */
function withBothLevels({ parties, ...rest }: ProblemDraft): ProblemDraft {
  const makeId = nameMaker(parties.flatMap(({ id }) => id ?? []));
  const levels =
    parties.length >= 2
      ? []
      : ['upper', 'lower'].filter((level) => !parties[0]?.level?.toLowerCase().startsWith(level));
  const added = levels.map((level) => ({
    id: makeId(level),
    name: level === 'upper' ? 'Upper level' : 'Lower level',
    level,
  }));
  return { ...rest, parties: [...parties, ...added] };
}

/** Reads a problem file, a spreadsheet or a model file. Throws ParleyError. */
export async function importProblem(bytes: Uint8Array, fileName: string): Promise<ImportedProblem> {
  if (bytes.length > LIMITS.fileBytes) throw new ParleyError('too-large', FILE_TOO_LARGE);
  const notes: string[] = [];
  let found: Found;
  if (isWorkbook(bytes)) found = readSheet(chooseSheet(readXlsx(bytes), notes), {});
  else {
    const text = decodeText(bytes, notes);
    if (text.trim() === '') throw new ParleyError('invalid', 'The file is empty.');
    const format = textFormat(text, fileName);
    if (format === 'yaml') {
      const inspection = inspectText(text);
      return finish(inspection, notes, (fault) => positionIn(text, inspection.place(fault)));
    }
    if (format === 'csv') {
      const { grid, delimiter } = readCsv(text);
      // Where commas divide the cells, the program that wrote them has a decimal point.
      found = readSheet(grid, delimiter === ',' ? PLAIN : {});
    } else found = await readModel(format === 'lp' ? screenLp(text) : screenMps(text));
  }
  const title = found.draft.title ?? parse(fileName).name.slice(0, 200);
  const inspection = inspectProblem({ ...withBothLevels(found.draft), title });
  return finish(inspection, [...notes, ...found.notes], ({ path }) =>
    found.position?.(path)?.replace(/^\w/, (first) => first.toLowerCase()),
  );
}
