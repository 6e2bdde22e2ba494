// What a problem with sets says beyond its single parties, decisions and rules, as facts and as grids.
import { labelWithUnit } from '../../common/wording';
import { crossSheet } from '../../problem/cross-sheet';
import { cellsByEntry } from '../../problem/cross-table';
import { expanded } from '../../problem/expanded';
import { cellName, membersOf } from '../../problem/sets';
import { hasStructure } from '../../problem/structure';
import { isTable, writtenCells } from '../../problem/tables';
import type { ProblemFile } from '../../problem/types';
import type { Cell, Sheet } from '../../spreadsheet/sheet';
import { sheetNamer } from '../../spreadsheet/sheet-names';
import { figureOf } from '../participation';
import type { RecordHead } from '../record-file';
import { decisionCells } from './decision-cell';

export interface ProblemFact {
  kind: string;
  party?: string;
  /** Left out for a sole objective. */
  goal?: string;
  subject?: string;
  text?: Cell;
}

const given = (facts: ProblemFact[]): ProblemFact[] =>
  facts.filter(({ text }) => text !== undefined);

/** Those of the figures that are written as algebra. */
function formulasAmong(figures: object, subject: Omit<ProblemFact, 'kind'>): ProblemFact[] {
  return Object.entries(figures).flatMap(([key, text]) =>
    typeof text === 'string' ? { kind: `${key}-formula`, ...subject, text } : [],
  );
}

function partyFacts(problem: ProblemFile): ProblemFact[] {
  const { parties } = expanded(problem);
  const names = new Map(parties.map(({ id, name = id }) => [id, name]));
  return parties.flatMap(({ id, entry, reportsTo }) => {
    const [party, written] = [names.get(id), problem.parties[entry]];
    return [
      ...given([
        { kind: 'each', party, text: written.each },
        { kind: 'reports-to', party, text: reportsTo && names.get(reportsTo) },
      ]),
      ...formulasAmong({ votes: written.votes }, { party }),
      ...[written, ...(written.goals ?? [])].flatMap((fields) => {
        const { weight, target, worst } = fields;
        const goal = fields === written ? undefined : (fields.name ?? fields.id);
        return formulasAmong({ weight, target, worst }, { party, goal });
      }),
    ];
  });
}

/** All but the tables' cells. A problem with no structure has none. */
export function structureFacts(problem: ProblemFile): ProblemFact[] {
  if (!hasStructure(problem)) return [];
  const { sets = {}, parameters = {}, variables, constraints } = problem;
  return given([
    ...Object.keys(sets).flatMap((set) =>
      membersOf(problem, set).map(({ id, label }) => ({
        kind: 'member',
        subject: cellName(set, { id }),
        text: label,
      })),
    ),
    ...Object.entries(parameters).flatMap(([subject, table]) =>
      isTable(table)
        ? [
            { kind: 'over', subject, text: table.over.join(', ') },
            { kind: 'default', subject, text: table.default },
          ]
        : [],
    ),
    ...partyFacts(problem),
    ...variables.flatMap(({ name: subject, over, where, min, max, current }) => [
      { kind: 'over', subject, text: over?.join(', ') },
      { kind: 'where', subject, text: where },
      ...formulasAmong({ min, max, current }, { subject }),
    ]),
    ...constraints.map(({ name, where }) => ({
      kind: 'applies-where',
      subject: name,
      text: where,
    })),
  ]);
}

/** A table has a fact for each cell that is written in it. */
export function parameterFacts(problem: ProblemFile): ProblemFact[] {
  return Object.entries(problem.parameters ?? {}).flatMap(([name, value]): ProblemFact[] =>
    isTable(value)
      ? writtenCells(problem, value).map(({ at, value: text }) => ({
          kind: 'parameter',
          subject: cellName(name, at),
          text,
        }))
      : [{ kind: 'parameter', subject: name, text: value }],
  );
}

/** A sheet for each variable's agreed grid, and then one for each table, with what each of them holds. */
export function gridSheets({
  problem,
  agreement,
}: Pick<RecordHead, 'problem' | 'agreement'>): { holds: string; sheet: Sheet }[] {
  const nameSheet = sheetNamer();
  const cellOf = decisionCells(problem);
  const agreed = [...cellsByEntry(agreement ? expanded(problem).variables : [])].map(
    ([entry, decisions]) => {
      const { name, label = name, unit, over = [] } = problem.variables[entry];
      return {
        holds: `Agreed ${labelWithUnit(label, unit)}`,
        sheetName: nameSheet(`Agreed ${name}`),
        heading: labelWithUnit(label, unit),
        over,
        cells: decisions.map(({ name, at }) => ({
          at,
          value: cellOf(name, figureOf(agreement?.point, name)),
        })),
      };
    },
  );
  const tables = Object.entries(problem.parameters ?? {}).flatMap(([name, table]) => {
    if (!isTable(table)) return [];
    const rest = table.default === undefined ? '' : `. An empty cell is ${table.default}`;
    return {
      holds: `The table ${name}${rest}`,
      sheetName: nameSheet(`Table ${name}`),
      heading: name,
      over: table.over,
      cells: writtenCells(problem, table),
    };
  });
  return [...agreed, ...tables].map(({ holds, sheetName, ...figures }) => ({
    holds: `${holds}. By ${figures.over.join(', ')}`,
    sheet: { name: sheetName, ...crossSheet(problem, figures) },
  }));
}
