// Checking and compiling an operations plan, as tables and written out singly, against its number of terms.
import { wholeNumber } from '@/lib/common/wording';
import { checkProblem } from '@/lib/problem/check';
import type { Problem, ProblemFile } from '@/lib/problem/types';
import { writeYaml } from '@/lib/problem/write-yaml';
import { PLANTS } from '../test/support/plants';
import { list } from '../test/support/seeded';
import { median, milliseconds, processorTimed, type Row, times } from './report';

const RUNS = 7;
const MONTHS = 12;

/** It has (plants + 1) × products × 12 decisions. */
function planOf(plants: number, products: number): ProblemFile {
  const sets = {
    plant: list(plants, (i) => `plant_${i}`),
    product: list(products, (i) => `product_${i}`),
    month: list(MONTHS, (i) => `month_${i}`),
  };
  const row = (length: number, least: number): number[] =>
    list(length, (i) => least + ((7 * i + least) % 11));
  const forecast = Object.fromEntries(sets.product.map((id, i) => [id, row(MONTHS, 200 + i)]));
  return {
    ...PLANTS,
    sets,
    parameters: {
      ...PLANTS.parameters,
      hours: { over: ['product'], values: row(products, 1) },
      margin: { over: ['product'], values: row(products, 60) },
      forecast: { over: ['product', 'month'], values: forecast },
      can_make: { over: ['plant', 'product'], values: {}, default: 1 },
      capacity: { over: ['plant'], values: row(plants, 5000) },
      wage: { over: ['plant'], values: row(plants, 9) },
    },
  };
}

const termsOf = ({ goals, constraints }: Problem): number =>
  [
    ...goals.map(({ objective }) => objective.ratio.numerator.linear),
    ...constraints.map(({ terms }) => terms),
  ].reduce((total, { length }) => total + length, 0);

/** The same goals and rows, with no sets. */
function writtenSingly({ parties, goals, variables, constraints }: Problem): ProblemFile {
  const sumOf = (terms: { variable: number; coefficient: number }[]): string =>
    terms.map(({ variable, coefficient }) => `${coefficient} x${variable}`).join(' + ');
  return {
    title: 'Written out singly',
    parties: parties.map((party) => ({
      ...party,
      goals: goals
        .filter((goal) => goal.party === party.id)
        .map(({ sense, objective }, k) => ({
          id: `g${k}`,
          [sense]: sumOf(objective.ratio.numerator.linear),
        })),
    })),
    variables: variables.map(({ owner, max, current }, j) => ({
      name: `x${j}`,
      owner,
      max: max < Infinity ? max : null,
      current,
    })),
    constraints: constraints.map(({ name, terms, upper }) => ({
      name,
      rule: `${sumOf(terms)} <= ${upper}`,
    })),
  };
}

async function timeToCheck(input: unknown): Promise<number> {
  const spent = [];
  for (let run = 0; run < RUNS; run++)
    spent.push(await processorTimed(async () => checkProblem(input)));
  return median(spent);
}

export async function compile(): Promise<Row[]> {
  const plans = [planOf(4, 10), planOf(19, 25), planOf(25, 32)].map(checkProblem);
  const forms: [string, (problem: Problem) => unknown][] = [
    ['as tables', ({ file }) => file],
    ['written out singly', writtenSingly],
    ['written out singly in YAML', (problem) => writeYaml(writtenSingly(problem))],
  ];
  const rows: Row[] = [];
  for (const [form, inputOf] of forms) {
    // Node compiles the checker as it runs, which would otherwise be charged to the first row.
    await timeToCheck(inputOf(plans[1]));
    let first: number | undefined;
    for (const plan of plans) {
      const spent = await timeToCheck(inputOf(plan));
      const perTerm = spent / termsOf(plan);
      first ??= perTerm;
      rows.push({
        figure: `Checking ${wholeNumber(plan.variables.length)} decisions and ${wholeNumber(termsOf(plan))} terms, ${form}`,
        measured: milliseconds(spent),
        baseline: `${milliseconds(first * termsOf(plan))} at the smallest plan's time for a term`,
        ratio: times(perTerm, first),
      });
    }
  }
  return rows;
}
