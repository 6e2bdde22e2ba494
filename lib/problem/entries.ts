// Checks everything about a draft's parameters, variables, measures and constraints, except their algebra.
import type { ProblemDraft, DraftLimit, DraftVariable } from './draft';
import { endOf, figureOf, ownerId, reportRepeats } from './entry-fields';
import { faultOf, type Path, type Report, SEMI_CONTINUOUS } from './faults';
import {
  complaintAboutName,
  isVariableName,
  nameKey,
  nameMaker,
  toVariableName,
} from '../language/names';
import type { LimitReader, Parameters } from './parameters';
import type { ConstraintEntry, MeasureEntry, VariableEntry, WholeType } from './types';
import { didYouMean, quote } from '../common/wording';
import { limitsOf, readType, wholeTypeOf } from './whole-numbers';
import { readFullAddress } from '../spreadsheet/areas';

export function parameterValues(
  { parameters = {}, variables }: ProblemDraft,
  report: Report,
): Parameters {
  const taken = new Set(variables.map(({ name = '' }) => nameKey(name)));
  const values = Object.entries(parameters).map(([name, written]) => {
    const path = ['parameters', name];
    const complaint = complaintAboutName(name);
    if (complaint) report(path, complaint);
    else if (taken.has(nameKey(name)))
      report(path, `A variable or another parameter is called ${quote(name)} too. Rename one.`);
    taken.add(nameKey(name));
    if (written === null) report(path, `The parameter ${quote(name)} needs a number.`);
    // Anything but 0 in place of a wrong figure, since 0 would bring faults of its own where it divides.
    return [name, figureOf(written, path, report) ?? 1];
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

function readLimits(
  variable: DraftVariable,
  type: WholeType | undefined,
  limitReader: LimitReader,
  path: Path,
  report: Report,
): Limits {
  const read = (written: DraftLimit, open: number, ...steps: Path): number | null =>
    endOf(written, open, [...path, ...steps], report);

  const written: Limits = {};
  const limits: { min?: number | null; max?: number | null } = {};
  for (const side of ['min', 'max'] as const) {
    const given = variable[side];
    if (given === undefined) continue;
    const isAlgebra = typeof given === 'string' && limitReader.usesParameters(given);
    try {
      limits[side] = isAlgebra
        ? limitReader.valueOf(given)
        : read(given, side === 'min' ? -Infinity : Infinity, side);
      written[side] = isAlgebra ? given : limits[side];
    } catch (error) {
      const { message, unknownName, choices } = faultOf(error, path);
      report(
        [...path, side],
        unknownName
          ? `${quote(unknownName)} is not a parameter. A limit holds only numbers and parameters.`
          : message,
        { choices },
      );
    }
  }
  const { min = 0, max = null } = limits;
  // A negative max with no min is a question about the min.
  const needsMin = variable.min === undefined && type !== 'binary' && max !== null && max < 0;
  if (min !== null && max !== null && min > max) {
    const hint = min === 0 ? ' The minimum is 0 unless you give another.' : '';
    if (!needsMin)
      report(
        [...path, 'max'],
        `No value is possible: the maximum, ${max}, is below the minimum, ${min}.${hint}`,
      );
  } else if (limitsOf({ ...limits, type }).min > limitsOf({ ...limits, type }).max) {
    const values = type === 'binary' ? 'neither 0 nor 1 is' : 'no whole number is';
    report(
      [...path, max === null ? 'min' : 'max'],
      `No value is possible: ${values} within its limits.`,
    );
  }
  if (variable.prefer) {
    const low = read(variable.prefer[0], -Infinity, 'prefer', 0);
    const high = read(variable.prefer[1], Infinity, 'prefer', 1);
    if (low !== null && high !== null && low > high) {
      report(
        [...path, 'prefer', 1],
        `The preferred range runs backwards, from ${low} down to ${high}.`,
      );
    }
    written.prefer = [low, high];
  }
  return written;
}

export function variableEntries(
  draft: ProblemDraft,
  limitReader: LimitReader,
  report: Report,
): VariableEntry[] {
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
      owner = '',
      type: written,
      min,
      max,
      prefer,
      current,
      cell,
      ...words
    } = variable;
    const today = figureOf(current, ['variables', i, 'current'], report);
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
    return {
      name,
      owner: owner && ownerId(owner, draft, ['variables', i, 'owner'], report),
      ...words,
      ...(type && { type }),
      ...readLimits(variable, type, limitReader, ['variables', i], report),
      ...(today !== undefined && { current: today }),
      ...(cell && { cell }),
    };
  });
}

export function measureEntries(draft: ProblemDraft, report: Report): MeasureEntry[] {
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
      ...(owner && { owner: ownerId(owner, draft, at('owner'), report) }),
    };
  });
}

/** Such as `constraintEntries` gives to one that has none. */
export const isMadeUpName = (name: string): boolean => /^Constraint \d+(?:\.\d+)?$/.test(name);

export function constraintEntries(
  draft: ProblemDraft,
  report: Report,
): (ConstraintEntry & { name: string })[] {
  const names = draft.constraints.map(({ name }) => name);
  reportRepeats(names, (i) => ['constraints', i, 'name'], 'constraints', report);
  const makeName = nameMaker(
    names.flatMap((name) => name ?? []),
    '.',
  );
  return draft.constraints.map(({ name, rule = '', owner }, i) => {
    if (!rule)
      report(['constraints', i, 'rule'], 'The constraint needs a rule, such as “x + y <= 10”.');
    const entry = { name: name ?? makeName(`Constraint ${i + 1}`), rule };
    return owner
      ? { ...entry, owner: ownerId(owner, draft, ['constraints', i, 'owner'], report) }
      : entry;
  });
}
