// Parameters, today's plan, walk-aways and confidential objectives in a problem file.
import { expect, test } from 'vitest';
import { checkProblem } from '@/lib/problem/check';
import { exportProblem } from '@/lib/formats/export';
import { importProblem } from '@/lib/formats/import';
import { PUMPS, pumpsWith } from '../../support/pumps';

const FULL = pumpsWith(({ parties, variables }) => {
  parties[0].walkAway = 52000;
  parties[1].confidential = true;
  variables[2].max = 'line_hours / 4';
  variables.forEach((variable, j) => (variable.current = [600, 0, 10.5][j]));
});
const numbersOf = ({ goals, variables, constraints }) => [
  goals.map(({ objective }) => objective),
  variables.map(({ min, max, current }) => [min, max, current]),
  constraints.map(({ terms, lower, upper }) => [terms, lower, upper]),
];

test('a parameter stands for its number in objectives, rules and limits', () => {
  const spelt = JSON.parse(
    JSON.stringify({ ...FULL, parameters: undefined })
      .replace('"line_hours / 4"', '42.5')
      .replace('line_hours', '170')
      .replace('wage', '45'),
  );
  expect(numbersOf(checkProblem(FULL))).toEqual(numbersOf(checkProblem(spelt)));
  expect(checkProblem(FULL).file).toMatchObject({
    parameters: PUMPS.parameters,
    variables: [{}, {}, { max: 'line_hours / 4' }],
  });
});

test.each(['yaml', 'json', 'csv', 'xlsx'])('all of them survive a %s file', async (format) => {
  const problem = checkProblem(FULL);
  const imported = await importProblem(
    Buffer.from(await exportProblem(problem, format)),
    `pumps.${format}`,
  );
  const again = checkProblem(imported.draft);
  expect(numbersOf(again)).toEqual(numbersOf(problem));
  expect(again.file.parties).toMatchObject([{ walkAway: 52000 }, { confidential: true }]);
});

test.each([
  [({ parameters }) => (parameters.pumps = 3), /called “pumps” too/],
  [({ parameters }) => (parameters['line hours'] = 3), /Try “line_hours”/],
  [({ parameters }) => (parameters.wage = 'high'), /wage/],
  [({ variables }) => (variables[2].max = 'line_hours + pumps'), /pumps/],
  [({ variables }) => (variables[0].current = 600), /Today’s plan|today’s plan/],
  [({ parties }) => (parties[0].walkAway = 'a lot'), /walkAway|walk-away/],
  [({ parties }) => delete parties[1].minimize, /maximize|objective/],
])('fault %# is refused with its place', (change, message) => {
  expect(() => checkProblem(pumpsWith(change))).toThrow(message);
});
