import { goalsIn } from '../../problem/goals';
import type { Cell, FreeformRow, FreeformSheet } from '../../spreadsheet/sheet';
import { plainNotation, writeQuadratic } from '../../language/print';
import { expanded } from '../../problem/expanded';
import type { Problem, SingleParty, SingleVariable } from '../../problem/types';
import type { Quadratic } from '../../common/quadratic';
import { cellfulsOf, Coefficients } from './formulas';
import { COLUMN_HEADINGS, CONTINUED, LATER_HEADINGS, ROW_HEADINGS } from './words';
import { withValuesOf } from '../../problem/parameters';

const HEADINGS = { ...COLUMN_HEADINGS, ...LATER_HEADINGS };

type Value = string | number | undefined;
type Details = Partial<Record<keyof typeof HEADINGS, Value>>;

/** A party, a goal, a demand, a measure or a constraint. Its `formula` is text where coefficients can't say it. */
interface Entry extends Details {
  name: Value;
  formula?: Quadratic | string;
}

/** The other columns are left out where they would be empty. */
const ALWAYS_THERE = ['algebra', 'sign', 'limit', 'party', 'level', 'unit', 'brief'];

export const SHEET_NAME = 'Problem';

// Past this, the empty cells alone would take a CSV file over the limit on size, so the terms go in as algebra.
const MOST_CELLS = 1_000_000;

const HELP = [
  'How to fill this in',
  'Give each variable a column. Its owner is the party that decides it. An empty Min is 0; write “none” for no limit.',
  'Its Type is “integer” for a whole number, “binary” for yes or no, and empty for any number.',
  'Give each party a row, with the coefficients of its objective. One party is at the upper level, and the others at the lower.',
  'Squares, products, constants, ratios, max, min and abs go under “Other terms”, as algebra.',
  'Give each constraint a row: coefficients, a sign (<=, >= or =) and a limit. An empty coefficient is 0.',
  'In place of a sign, write “measure” for a named formula, or “demand >=” or “demand <=” for a party’s suggested demand.',
];

function sides(lower = -Infinity, upper = Infinity, prefix = ''): Details {
  if (lower === upper) return { sign: `${prefix}=`, limit: upper };
  if (lower === -Infinity) return { sign: `${prefix}<=`, limit: upper };
  return upper === Infinity
    ? { sign: `${prefix}>=`, limit: lower }
    : { sign: `${prefix}between`, limit: lower, upperLimit: upper };
}

function sectionsOf(problem: Problem): Record<string, Entry[]> {
  const { file, goals, constraints } = problem;
  const coefficients = new Coefficients(problem);
  const objectives = goalsIn(file).map(
    ({ party, sense, unit, target, worst, walkAway, formula }, i) => ({
      formula: coefficients.ofGoal(goals[i], formula) ?? formula,
      sign: sense.replace('z', 's'),
      party,
      unit,
      target,
      worst,
      walkAway,
    }),
  );

  /** A party with a list of goals has a row of its own, and then one for each. */
  function entriesOf(party: SingleParty): Entry[] {
    const { id, name, level, brief, weight, votes } = party;
    const confidential = party.confidential ? 'yes' : undefined;
    const whole = { name, party: id, level, brief, weight, votes, confidential };
    const own = objectives.filter((objective) => objective.party === id);
    if (!party.goals) return [{ ...own[0], ...whole }];
    return [
      { ...whole, sign: 'party' },
      ...party.goals.map((goal, k) => ({
        ...own[k],
        name: goal.name,
        goal: goal.id,
        weight: goal.weight,
        confidential,
      })),
    ];
  }

  return {
    Objectives: expanded(file).parties.flatMap(entriesOf),
    Measures: (file.measures ?? []).map(({ owner, ...measure }) => ({
      ...measure,
      sign: 'measure',
      party: owner,
    })),
    Constraints: constraints.map((constraint, i) => {
      const { name, owner: party, lower, upper } = constraint;
      const { rule } = file.constraints[i];
      const formula = coefficients.ofRule(constraint, rule);
      return formula
        ? { name, party, formula, ...sides(lower, upper) }
        : { name, party, formula: rule, sign: 'rule' };
    }),
    'Suggested demands': file.parties.flatMap(({ id, demands = [] }) =>
      demands.map(({ on, min, max }) => ({
        name: undefined,
        formula: on,
        party: id,
        ...sides(min, max, 'demand '),
      })),
    ),
  };
}

/** A problem laid out for Excel Solver: variables across, objectives and constraints down. */
function sheetRows(problem: Problem): FreeformRow[] {
  const { file } = problem;
  const names = file.variables.map(({ name }) => name);
  const notation = plainNotation(names);
  const sections = sectionsOf(problem);
  const entries = Object.values(sections).flat();
  const compact = names.length * (entries.length - file.parties.length) > MOST_CELLS;
  const { variables } = expanded(file);
  const kinds = (Object.keys(HEADINGS) as (keyof Details)[]).filter(
    (kind) => ALWAYS_THERE.includes(kind) || entries.some((entry) => entry[kind] !== undefined),
  );

  function row(name: Value, across: Value[], details: Details = {}): FreeformRow {
    const extra = kinds.map((kind) => details[kind]);
    return {
      cells: compact
        ? [name, ...extra, ...across]
        : [name, ...Array.from(names, (_, i) => across[i]), ...extra],
    };
  }
  function otherTerms(formula: Quadratic | string): string {
    if (typeof formula === 'string') return withValuesOf(file.parameters ?? {}, formula);
    const other = writeQuadratic(compact ? formula : { ...formula, linear: [] }, notation);
    return other === '0' ? '' : other;
  }
  function entryRows({ name, formula = '', ...details }: Entry): FreeformRow[] {
    const across: Value[] = [];
    if (!compact && typeof formula !== 'string')
      for (const { variable, coefficient } of formula.linear) across[variable] = coefficient;
    const [algebra, ...more] = cellfulsOf(otherTerms(formula));
    return [
      row(name, across, { algebra: algebra || undefined, ...details }),
      ...more.map((rest) => row(CONTINUED, [], { algebra: rest })),
    ];
  }
  const variableRow = (
    kind: keyof typeof ROW_HEADINGS,
    pick: (variable: SingleVariable) => Value | null,
  ): FreeformRow =>
    row(
      ROW_HEADINGS[kind],
      variables.map(pick).map((value) => (value === null ? 'none' : value)),
    );
  function section([heading, within]: [string, Entry[]]): FreeformRow[] {
    if (within.length === 0 && heading !== 'Constraints') return [];
    return [{ cells: [] }, { ...row(heading, []), look: 'section' }, ...within.flatMap(entryRows)];
  }

  return [
    { cells: [ROW_HEADINGS.title, file.title] },
    { cells: [ROW_HEADINGS.description, file.description] },
    { cells: [] },
    { ...row(ROW_HEADINGS.name, names, HEADINGS), look: 'header' },
    variableRow('label', ({ label }) => label),
    variableRow('unit', ({ unit }) => unit),
    variableRow('owner', ({ owner }) => owner),
    variableRow('type', ({ type }) => type),
    variableRow('min', ({ min }) => min),
    variableRow('max', ({ max }) => max),
    variableRow('low', ({ prefer }) => prefer?.[0]),
    variableRow('high', ({ prefer }) => prefer?.[1]),
    ...(variables[0].current === undefined
      ? []
      : [variableRow('current', ({ current }) => current)]),
    ...(file.variables.some(({ cell }) => cell) ? [variableRow('cell', ({ cell }) => cell)] : []),
    ...Object.entries(sections).flatMap(section),
    { cells: [] },
    ...HELP.map((line): FreeformRow => ({ cells: [line], look: 'note' })),
  ];
}

function columnWidth(heading: Cell, column: number): number {
  if (column === 0) return 28;
  if (heading === COLUMN_HEADINGS.algebra) return 44;
  return Math.max(12, Math.min(40, String(heading).length + 4));
}

/** For a problem with no structure, whose entries are all single things. */
export function problemSheet(problem: Problem): FreeformSheet {
  const rows = sheetRows(problem);
  const headings = rows.find(({ look }) => look === 'header')?.cells ?? [];
  return { name: SHEET_NAME, widths: headings.map(columnWidth), rows };
}
