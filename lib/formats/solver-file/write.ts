// A problem as an LP or MPS file for another solver: the constraints, limits and types, with the upper level's objective.
import type { Problem, Sense } from '../../problem/types';
import type { LinearTerm, ProductTerm } from '../../common/quadratic';
import {
  bound,
  comment,
  CONSTANT_COLUMN,
  LegalNames,
  type LpTerm,
  row,
  sidesOf,
  wholeSections,
} from '../lp/format';
import { meaningsOf } from '../lp/hidden-labels';
import { solverFileNotes } from './notes';
import { type Column, plainProgramOf } from './plain-program';

const ROW_TYPES: Record<string, string> = { '=': 'E', '>=': 'G', '<=': 'L' };
const MAXIMISE = [
  '* GLPK knows no OBJSENSE. For glpsol, delete the next two lines and add --max.',
  'OBJSENSE',
  ' MAX',
];

interface NamedRow {
  name: string;
  terms: LinearTerm[];
  relation: string;
  limit: number;
}

/** The problem with legal names, one side to a row, and a column for the objective's constant. */
interface Named {
  sense: Sense;
  objective: { name: string; linear: LinearTerm[]; products: ProductTerm[] };
  variables: Column[];
  names: string[];
  rows: NamedRow[];
  comments: string[];
}

function named(problem: Problem): Named {
  const { goal, objective, constraints, ...plain } = plainProgramOf(problem);
  const legal = new LegalNames();
  const variables = [...plain.columns];
  const names = variables.map(({ name }) => legal.give(name));
  const name = legal.give(goal.id);
  const rows = constraints.flatMap((constraint) =>
    sidesOf(constraint).map((side) => ({
      ...side,
      name: legal.give(constraint.name),
      terms: constraint.terms,
    })),
  );
  // GLPK reads no LP file that has an empty objective, or no constraint.
  const nothing = [{ variable: 0, coefficient: 0 }];
  if (rows.length === 0)
    rows.push({ name: legal.give('no_constraint'), terms: nothing, relation: '>=', limit: 0 });
  const linear = objective.linear.length > 0 ? [...objective.linear] : [...nothing];

  const comments = [
    `Title: ${problem.file.title}`,
    ...solverFileNotes(problem),
    ...legal.key,
    ...meaningsOf(plain.problem, names),
  ];
  if (objective.constant !== 0) {
    linear.push({ variable: variables.length, coefficient: objective.constant });
    variables.push({ name: CONSTANT_COLUMN, min: 1, max: 1 });
    names.push(CONSTANT_COLUMN);
    comments.push(`${CONSTANT_COLUMN} is fixed at 1, and carries the objective's constant`);
  }
  const { products } = objective;
  return {
    sense: goal.sense,
    objective: { name, linear, products },
    variables,
    names,
    rows,
    comments,
  };
}

export function writeLp(problem: Problem): string {
  const { sense, objective, variables, names, rows, comments } = named(problem);
  const terms = (some: LinearTerm[]): LpTerm[] =>
    some.map(({ variable, coefficient }) => ({ name: names[variable], coefficient }));
  // The format halves what is in the brackets.
  const doubled = objective.products.map(({ first, second, coefficient }) => {
    const factors = first === second ? `${names[first]} ^ 2` : `${names[first]} * ${names[second]}`;
    return `\n    ${coefficient < 0 ? '-' : '+'} ${2 * Math.abs(coefficient)} ${factors}`;
  });
  const curved = doubled.length > 0 ? `+ [${doubled.join('')} ] / 2` : '';
  return [
    ...comments.map((line) => comment(line)),
    sense === 'maximize' ? 'Maximize' : 'Minimize',
    row(objective.name, terms(objective.linear), curved),
    'Subject To',
    ...rows.map((side) => row(side.name, terms(side.terms), `${side.relation} ${side.limit}`)),
    'Bounds',
    ...variables.map(({ min, max }, j) => bound(names[j], min, max)),
    ...wholeSections(variables, names),
    'End\n',
  ].join('\n');
}

/** Every side is written, since readers differ on what an integer's are by default. */
function mpsBounds({ type, min, max }: Column, name: string): string[] {
  if (type === 'binary' && min < max) return [` BV BOUND ${name}`];
  if (min === max) return [` FX BOUND ${name} ${min}`];
  if (min === -Infinity && max === Infinity) return [` FR BOUND ${name}`];
  return [
    min === -Infinity ? ` MI BOUND ${name}` : ` LO BOUND ${name} ${min}`,
    max === Infinity ? ` PL BOUND ${name}` : ` UP BOUND ${name} ${max}`,
  ];
}

/** In the free format. */
export function writeMps(problem: Problem): string {
  const { sense, objective, variables, names, rows, comments } = named(problem);
  const costs = new Map(objective.linear.map((term) => [term.variable, term.coefficient]));
  const columns = names.map((name, j) => [` ${name} ${objective.name} ${costs.get(j) ?? 0}`]);
  for (const { name, terms } of rows) {
    for (const { variable, coefficient } of terms)
      columns[variable].push(` ${names[variable]} ${name} ${coefficient}`);
  }
  const marked = (lines: string[], j: number): string[] =>
    variables[j].type ? [" M 'MARKER' 'INTORG'", ...lines, " M 'MARKER' 'INTEND'"] : lines;
  // The format holds one triangle of Q, in ½ xᵀQx.
  const triangle = objective.products.map(
    ({ first, second, coefficient }) =>
      ` ${names[first]} ${names[second]} ${first === second ? 2 * coefficient : coefficient}`,
  );
  return [
    ...comments.map((line) => comment(line, '*')),
    `NAME ${new LegalNames().give(problem.file.title)}`,
    ...(sense === 'maximize' ? MAXIMISE : []),
    'ROWS',
    ` N ${objective.name}`,
    ...rows.map(({ relation, name }) => ` ${ROW_TYPES[relation]} ${name}`),
    'COLUMNS',
    ...columns.flatMap(marked),
    'RHS',
    ...rows.map(({ name, limit }) => ` RHS ${name} ${limit}`),
    'BOUNDS',
    ...variables.flatMap((variable, j) => mpsBounds(variable, names[j])),
    ...(triangle.length > 0 ? ['QUADOBJ', ...triangle] : []),
    'ENDATA\n',
  ].join('\n');
}
