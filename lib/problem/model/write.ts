// A problem as a model file for another solver: the constraints, limits and types, with the upper level's objective.
import type { Constraint, LinearTerm, Party, Problem, Variable } from '../types';
import { bound, comment, nameGiver, row, wholeSections } from './lp-format';

const NOTE = "The objective is the upper level's. Owners and the other objectives are left out.";

interface Named {
  upper: Party;
  names: string[];
  giveName(wanted: string): string;
}

function named({ parties, variables }: Problem): Named {
  const giveName = nameGiver();
  const names = variables.map(({ name }) => giveName(name));
  return { upper: parties.find(({ level }) => level === 'upper')!, names, giveName };
}

/** As `<= 5`. A range has two. */
function sidesOf({ terms, lower, upper }: Constraint): [relation: string, limit: number][] {
  const sides: [string, number][] =
    lower === upper
      ? [['=', upper]]
      : [
          ['>=', lower],
          ['<=', upper],
        ];
  return sides.filter(([, limit]) => Number.isFinite(limit) && terms.length > 0);
}

export function writeLp(problem: Problem): string {
  const { upper, names, giveName } = named(problem);
  const { linear, products, constant } = upper.objective;
  const terms = (some: LinearTerm[]): { name: string; coefficient: number }[] =>
    some.map(({ variable, coefficient }) => ({ name: names[variable], coefficient }));
  // The format halves what is in the brackets.
  const doubled = products.map(({ first, second, coefficient }) => {
    const factors = first === second ? `${names[first]} ^ 2` : `${names[first]} * ${names[second]}`;
    return `\n    ${coefficient < 0 ? '-' : '+'} ${2 * Math.abs(coefficient)} ${factors}`;
  });
  const ending = [
    constant !== 0 && `${constant < 0 ? '-' : '+'} ${Math.abs(constant)}`,
    products.length > 0 && `+ [${doubled.join('')} ] / 2`,
  ];
  return [
    comment(problem.file.title),
    comment(NOTE),
    upper.sense === 'maximize' ? 'Maximize' : 'Minimize',
    row(giveName(upper.id), terms(linear), ending.filter(Boolean).join(' ')),
    'Subject To',
    ...problem.constraints.flatMap((constraint) =>
      sidesOf(constraint).map((side) =>
        row(giveName(constraint.name), terms(constraint.terms), side.join(' ')),
      ),
    ),
    'Bounds',
    ...problem.variables.map(({ min, max }, j) => bound(names[j], min, max)),
    ...wholeSections(problem.variables, names),
    'End\n',
  ].join('\n');
}

/** Every side is written, since readers differ on what an integer's are by default. */
function mpsBounds({ type, min, max }: Variable, name: string): string[] {
  if (type === 'binary' && min < max) return [` BV BOUND ${name}`];
  return [
    min === -Infinity ? ` MI BOUND ${name}` : ` LO BOUND ${name} ${min}`,
    max === Infinity ? ` PL BOUND ${name}` : ` UP BOUND ${name} ${max}`,
  ];
}

/** In the free format. */
export function writeMps(problem: Problem): string {
  const { upper, names, giveName } = named(problem);
  const { linear, products, constant } = upper.objective;
  const objective = giveName(upper.id);
  const rows = problem.constraints.flatMap((constraint) =>
    sidesOf(constraint).map(([relation, limit]) => ({
      name: giveName(constraint.name),
      kind: { '=': 'E', '>=': 'G', '<=': 'L' }[relation],
      terms: constraint.terms,
      limit,
    })),
  );
  const costs = new Map(linear.map(({ variable, coefficient }) => [variable, coefficient]));
  const columns = names.map((name, j) => [` ${name} ${objective} ${costs.get(j) ?? 0}`]);
  for (const { name, terms } of rows) {
    for (const { variable, coefficient } of terms)
      columns[variable].push(` ${names[variable]} ${name} ${coefficient}`);
  }
  const marked = (lines: string[], j: number): string[] =>
    problem.variables[j].type ? [" M 'MARKER' 'INTORG'", ...lines, " M 'MARKER' 'INTEND'"] : lines;
  // The format holds one triangle of Q, in ½ xᵀQx.
  const triangle = products.map(
    ({ first, second, coefficient }) =>
      ` ${names[first]} ${names[second]} ${first === second ? 2 * coefficient : coefficient}`,
  );
  return [
    `* ${NOTE}`,
    `NAME ${giveName(problem.file.title)}`,
    'OBJSENSE',
    upper.sense === 'maximize' ? ' MAX' : ' MIN',
    'ROWS',
    ` N ${objective}`,
    ...rows.map(({ kind, name }) => ` ${kind} ${name}`),
    'COLUMNS',
    ...columns.flatMap(marked),
    'RHS',
    ...(constant === 0 ? [] : [` RHS ${objective} ${-constant}`]),
    ...rows.map(({ name, limit }) => ` RHS ${name} ${limit}`),
    'BOUNDS',
    ...problem.variables.flatMap((variable, j) => mpsBounds(variable, names[j])),
    ...(triangle.length > 0 ? ['QUADOBJ', ...triangle] : []),
    'ENDATA\n',
  ].join('\n');
}
