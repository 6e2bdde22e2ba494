// From what an LP or MPS file says to a draft problem.
import { ParleyError } from '../../common/errors';
import { count, list, quote } from '../../common/wording';
import { type Notation, plainNotation, writeQuadratic, writeRule } from '../../language/print';
import type { DraftParty, DraftVariable } from '../../problem/draft';
import type { Found } from '../finish-import';
import { isVariableName, nameMaker, toVariableName } from '../../language/names';
import type { Quadratic } from '../../common/quadratic';
import { CONSTANT_COLUMN } from '../lp/format';
import { type Column, type SolverFile, type SolverRow, refuseLine, type Sum } from './solver-file';

function quadraticOf({ constant, linear, products }: Sum): Quadratic {
  return {
    constant,
    linear: [...linear]
      .map(([variable, coefficient]) => ({ variable, coefficient }))
      .filter(({ coefficient }) => coefficient !== 0)
      .sort((a, b) => a.variable - b.variable),
    products: [...products.values()]
      .filter(({ coefficient }) => coefficient !== 0)
      .sort((a, b) => a.first - b.first || a.second - b.second),
  };
}

function columnsIn(sums: Sum[]): Set<number> {
  return new Set(
    sums.flatMap(({ linear, products }) => [
      ...linear.keys(),
      ...[...products.values()].flatMap(({ first, second }) => [first, second]),
    ]),
  );
}

/** Turns the fixed column that Parley writes for an objective's constant back into one, and returns its index. */
function restoreConstant({
  indexByName,
  columns,
  objective,
  rows,
}: SolverFile): number | undefined {
  const index = indexByName.get(CONSTANT_COLUMN);
  if (index === undefined || columns[index].min !== 1 || columns[index].max !== 1) return undefined;
  const elsewhere = [{ ...objective, linear: new Map() }, ...rows.map(({ sum }) => sum)];
  if (!objective.linear.has(index) || columnsIn(elsewhere).has(index)) return undefined;
  objective.constant += objective.linear.get(index)!;
  objective.linear.delete(index);
  return index;
}

/** Names that algebra can use. Those that it already can are kept. */
function namesOf({ columns, notes }: SolverFile): string[] {
  const makeName = nameMaker([]);
  const kept = columns.map(({ name }) => (isVariableName(name) ? makeName(name) : undefined));
  const names = columns.map(({ name }, i) => kept[i] ?? makeName(toVariableName(name)));
  const renamed = columns.flatMap(({ name }, i) =>
    name === names[i] ? [] : `${quote(name)} is now ${quote(names[i])}`,
  );
  if (renamed.length > 0)
    notes.add(
      `${count(renamed.length, 'name')} had to change for use in algebra: ${renamed[0]}. The labels keep the originals.`,
    );
  return names;
}

function variableOf(column: Column, name: string): DraftVariable {
  const { min = 0, max = Infinity, type, line } = column;
  if (min === Infinity || max === -Infinity)
    refuseLine(line, `${quote(column.name)} has an infinite limit on the wrong side.`);
  const isYesOrNo = type === 'binary' || (type && min === 0 && max === 1);
  return {
    name,
    label: name === column.name ? undefined : column.name,
    type: isYesOrNo ? 'binary' : type,
    min: min === 0 ? undefined : min === -Infinity ? null : min,
    max: max === Infinity || (isYesOrNo && max >= 1) ? undefined : max,
  };
}

/** False for a row with no limit. One whose limit is infinite on the wrong side is refused. */
function hasLimit({ line, lower, upper }: SolverRow): boolean {
  if (!(lower < Infinity && upper > -Infinity))
    refuseLine(line, 'This constraint has an infinite limit that no plan can meet.');
  return lower > -Infinity || upper < Infinity;
}

function partiesOf(file: SolverFile, notation: Notation): DraftParty[] {
  const written = (sum: Sum): string => writeQuadratic(quadraticOf(sum), notation);
  const { sense, objective, notes } = file;
  if (file.ranked.length === 0)
    return [{ id: 'upper', name: 'Upper level', level: 'upper', [sense]: written(objective) }];

  const ranked = file.ranked.toSorted((a, b) => b.priority - a.priority);
  notes.add(
    `Each objective is a party, and ${quote(ranked[0].name)}, with the highest priority, is the upper level. Weights and tolerances were left out.`,
  );
  const opposite = sense === 'maximize' ? 'minimize' : 'maximize';
  const makeId = nameMaker(['observer']);
  return ranked.map(({ name, sum, weight }, i) => ({
    id: makeId(toVariableName(name.toLowerCase())),
    name,
    level: i === 0 ? 'upper' : 'lower',
    [weight < 0 ? opposite : sense]: written(sum),
  }));
}

/** A file's constraints, with its objective as the upper level's. Owners and the lower level's objective are left open. */
export function draftOfSolverFile(file: SolverFile): Found {
  const { columns, notes, title } = file;
  if (columns.length === 0) throw new ParleyError('invalid', 'The model has no variables.');
  const constant = restoreConstant(file);
  const decisions = [...columns.keys()].filter((index) => index !== constant);
  const names = namesOf(file);
  const notation = plainNotation(names);
  const parties = partiesOf(file, notation);

  const rows = file.rows.filter(hasLimit);
  const makeRowName = nameMaker([], '.');
  const constraints = rows.map(({ name, sum, lower, upper }) => ({
    name: name && makeRowName(name),
    rule: writeRule({ terms: quadraticOf(sum).linear, lower, upper }, notation),
  }));

  const used = columnsIn([file.objective, ...[...file.ranked, ...rows].map(({ sum }) => sum)]);
  const unused = decisions.filter((index) => !used.has(index));
  if (unused.length > 0)
    notes.add(
      `No objective or constraint uses ${list(unused.map((index) => quote(columns[index].name)))}.`,
    );

  const variables = decisions.map((index) => variableOf(columns[index], names[index]));
  return {
    draft: { title: title || undefined, parties, variables, constraints },
    notes: [...notes],
    position([section, index]) {
      if (typeof index !== 'number' || section === 'parties') return undefined;
      return `Line ${(section === 'variables' ? columns[decisions[index]] : rows[index]).line}`;
    },
  };
}
