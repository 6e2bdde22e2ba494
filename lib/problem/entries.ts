// Checks everything about a draft's parameters, variables, measures and constraints, except their algebra.
import type { Scope } from '../language/scope';
import type { ProblemDraft, DraftVariable } from './draft';
import {
  endOf,
  figureOrAlgebra,
  type PartyNames,
  reportRepeats,
  withParameterAdvice,
} from './entry-fields';
import { setsOver } from './set-entries';
import type { Origin } from './spelling';
import { TableChecker } from './table-entries';
import { isTable } from './tables';
import { type Path, type Report, SEMI_CONTINUOUS } from './faults';
import {
  complaintAboutName,
  isVariableName,
  nameKey,
  nameMaker,
  toVariableName,
} from '../language/names';
import { isAlgebra, type Parameters } from './parameters';
import type { ConstraintEntry, MeasureEntry, VariableEntry, WholeType } from './types';
import { didYouMean, quote } from '../common/wording';
import { readType, wholeTypeOf } from './whole-numbers';
import { readFullAddress } from '../spreadsheet/areas';

/** What the checks of a draft's entries share. */
export interface Checking {
  draft: ProblemDraft;
  names: Scope;
  parties: PartyNames;
  report: Report;
}

export function parameterEntries(
  { draft, names, report }: Omit<Checking, 'parties'>,
  origin: Origin,
): Parameters {
  const { parameters = {}, variables } = draft;
  const tables = new TableChecker(draft, origin, report);
  const taken = new Set(variables.map(({ name = '' }) => nameKey(name)));
  const values = Object.entries(parameters).map(([name, written]) => {
    const path = ['parameters', name];
    const complaint = complaintAboutName(name);
    if (complaint) report(path, complaint);
    else if (taken.has(nameKey(name)))
      report(path, `A variable or another parameter is called ${quote(name)} too. Rename one.`);
    taken.add(nameKey(name));
    if (isTable(written)) return [name, tables.table(name, written)];
    if (written === null) report(path, `The parameter ${quote(name)} needs a number.`);
    // Anything but 0 in place of a wrong figure, since 0 would bring faults of its own where it divides.
    return [name, figureOrAlgebra(written, names, path, report) ?? 1];
  });
  return Object.fromEntries(values);
}

type Limits = Pick<VariableEntry, 'min' | 'max' | 'prefer'>;

function typeOf({ type }: DraftVariable, path: Path, report: Report): WholeType | undefined {
  if (type === undefined) return undefined;
  const found = readType(type);
  if (found) return wholeTypeOf({ type: found });
  const advice = /^semi/i.test(type)
    ? ` ${SEMI_CONTINUOUS}`
    : didYouMean(type, ['continuous', 'integer', 'binary']);
  report([...path, 'type'], `The type must be “continuous”, “integer” or “binary”.${advice}`);
  return undefined;
}

function readLimits(variable: DraftVariable, names: Scope, path: Path, report: Report): Limits {
  const limits: Limits = {};
  for (const side of ['min', 'max'] as const) {
    const given = variable[side];
    if (given === undefined) continue;
    const open = side === 'min' ? -Infinity : Infinity;
    limits[side] =
      typeof given === 'string' && isAlgebra(given, names, 'limit')
        ? given
        : endOf(given, open, [...path, side], withParameterAdvice(given, names, report));
  }
  if (variable.prefer) {
    const low = endOf(variable.prefer[0], -Infinity, [...path, 'prefer', 0], report);
    const high = endOf(variable.prefer[1], Infinity, [...path, 'prefer', 1], report);
    if (low !== null && high !== null && low > high) {
      report(
        [...path, 'prefer', 1],
        `The preferred range runs backwards, from ${low} down to ${high}.`,
      );
    }
    limits.prefer = [low, high];
  }
  return limits;
}

export function variableEntries({ draft, names, parties, report }: Checking): VariableEntry[] {
  if (draft.variables.length === 0)
    report(['variables'], 'The problem needs at least one variable.');
  reportRepeats(
    draft.variables.map(({ name }) => name),
    (i) => ['variables', i, 'name'],
    'variables',
    report,
  );
  const lacking = draft.variables.findIndex(({ current }) => current == null);
  if (lacking >= 0 && draft.variables.some(({ current }) => current != null))
    report(
      ['variables', lacking, 'current'],
      'Today’s plan needs a value for every variable. Give this one its “current” value too.',
    );
  return draft.variables.map((variable, i) => {
    const {
      name = '',
      over: sets = [],
      owner = '',
      type: written,
      min,
      max,
      prefer,
      current,
      cell,
      ...words
    } = variable;
    const over = setsOver(sets, draft, ['variables', i, 'over'], report);
    const today = figureOrAlgebra(current, names, ['variables', i, 'current'], report);
    const type = typeOf(variable, ['variables', i], report);
    if (!name)
      report(
        ['variables', i, 'name'],
        'The variable needs a name to use in the algebra, such as “output”.',
      );
    else if (!isVariableName(name)) {
      const advice = `Try ${quote(toVariableName(name))}, and put the full wording in its label.`;
      report(
        ['variables', i, 'name'],
        `A name is a letter followed by letters, digits or _. ${advice}`,
      );
    }
    if (!owner)
      report(['variables', i, 'owner'], 'The variable needs an owner: the party that decides it.', {
        missing: true,
      });
    if (cell && !readFullAddress(cell))
      report(['variables', i, 'cell'], 'A cell is written with its sheet, as in Plan!B4.');
    if (cell && sets.length > 0)
      report(
        ['variables', i, 'cell'],
        'A variable over sets is many decisions, so it can’t live in one cell.',
      );
    return {
      name,
      ...(over.length > 0 && { over }),
      owner: owner && parties.owner(owner, ['variables', i, 'owner']),
      ...words,
      ...(type && { type }),
      ...readLimits(variable, names, ['variables', i], report),
      ...(today !== undefined && { current: today }),
      ...(cell && { cell }),
    };
  });
}

export function measureEntries({ draft, parties, report }: Checking): MeasureEntry[] {
  const { parameters = {}, variables, measures = [] } = draft;
  const taken = new Map([
    ...variables.map(({ name = '' }) => [nameKey(name), 'A variable'] as const),
    ...Object.keys(parameters).map((name) => [nameKey(name), 'A parameter'] as const),
  ]);
  const names = measures.map(({ name }) => name);
  reportRepeats(names, (i) => ['measures', i, 'name'], 'measures', report);
  return measures.map(({ name = '', formula = '', owner, ...words }, i) => {
    const at = (key: string): Path => ['measures', i, key];
    const namesake = taken.get(nameKey(name));
    const complaint = name
      ? (complaintAboutName(name) ??
        (namesake && `${namesake} is called ${quote(name)} too. Rename one.`))
      : 'The measure needs a name to use in the algebra, such as “cost”.';
    if (complaint) report(at('name'), complaint);
    if (!formula) report(at('formula'), 'The measure needs a formula, such as “4 x + 2 y”.');
    return {
      name,
      formula,
      ...words,
      ...(owner && { owner: parties.owner(owner, at('owner')) }),
    };
  });
}

/** Such as `constraintEntries` gives to one that has none. */
export const isMadeUpName = (name: string): boolean => /^Constraint \d+(?:\.\d+)?$/.test(name);

export function constraintEntries({
  draft,
  parties,
  report,
}: Checking): (ConstraintEntry & { name: string })[] {
  const names = draft.constraints.map(({ name }) => name);
  reportRepeats(names, (i) => ['constraints', i, 'name'], 'constraints', report);
  const makeName = nameMaker(
    names.flatMap((name) => name ?? []),
    '.',
  );
  return draft.constraints.map(({ name, rule = '', where, owner }, i) => {
    if (!rule)
      report(['constraints', i, 'rule'], 'The constraint needs a rule, such as “x + y <= 10”.');
    const entry = { name: name ?? makeName(`Constraint ${i + 1}`), rule, ...(where && { where }) };
    return owner ? { ...entry, owner: parties.owner(owner, ['constraints', i, 'owner']) } : entry;
  });
}
