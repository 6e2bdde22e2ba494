// A party's `votes`, in the file and in every format.
import { expect, test } from 'vitest';
import { exportProblem } from '@/lib/formats/export';
import { shownProblem } from '@/lib/negotiation/privacy/problem';
import { visibilityFor } from '@/lib/negotiation/privacy/visibility';
import { votersIn } from '@/lib/negotiation/rules/deciding';
import { checkProblem } from '@/lib/problem/check';
import { withNames } from '@/lib/problem/rename';
import { units, withVotes } from '../../support/units';
import { importChecked } from './support';

const votesIn = (file) => votersIn(file).map(({ votes }) => votes);

const PLAIN = units({
  office: { votes: 2.5, maximize: undefined, goals: [{ id: 'share', maximize: 'office_share' }] },
  north: { votes: 0 },
  south: { weight: 3 },
});
const BY_STAFF = {
  title: 'Votes by staff',
  sets: { unit: ['north', 'south'] },
  parameters: { staff: { over: ['unit'], values: { north: 30, south: 12 } } },
  parties: [
    { id: 'office', level: 'upper', maximize: 'reserve', votes: 5 },
    {
      each: 'unit',
      level: 'lower',
      maximize: 'staff * grant',
      votes: 'staff / 2',
      confidential: true,
    },
  ],
  variables: [
    { name: 'reserve', owner: 'office' },
    { name: 'grant', over: ['unit'], owner: 'unit' },
  ],
  constraints: [{ name: 'Budget', rule: 'reserve + sum(grant) <= 100' }],
};

test.each([
  ...['yaml', 'json', 'csv', 'xlsx'].map((format) => [format, PLAIN, [2.5, 0, 3, 1]]),
  ...['yaml', 'xlsx'].map((format) => [format, BY_STAFF, [5, 15, 6]]),
])('%s keeps them', async (format, input, votes) => {
  const bytes = await exportProblem(checkProblem(input), format);
  expect(votesIn((await importChecked(bytes, `problem.${format}`)).file)).toEqual(votes);
});

test('an LP file says that it leaves them out', async () => {
  const bytes = await exportProblem(checkProblem(PLAIN), 'lp');
  expect(Buffer.from(bytes).toString()).toMatch(/leaves out .*votes/);
});

test('everyone can count them, even from a table that a confidential goal reads too', () => {
  const problem = checkProblem(BY_STAFF).file;
  const visibility = visibilityFor({ problem, privateBounds: true }, 'audience');
  expect(votesIn(shownProblem(problem, visibility))).toEqual([5, 15, 6]);
});

test('they follow a renamed parameter', () => {
  expect(withNames(BY_STAFF, new Map([['staff', 'heads']])).parties[1].votes).toBe('heads / 2');
});

test('they are read with the file’s decimal mark', () => {
  expect(votesIn(checkProblem(withVotes('1,5', '2', 1, 1)).file)).toEqual([1.5, 2, 1, 1]);
});

test.each([-1, 2e12, 'many', 'north_share'])('%j is refused, with its place', (votes) => {
  expect(() => checkProblem(withVotes(1, votes, 1, 1))).toThrow(
    expect.objectContaining({ code: 'invalid', field: 'parties[1].votes' }),
  );
});
