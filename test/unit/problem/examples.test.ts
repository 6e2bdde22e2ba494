import { describe, expect, test } from 'vitest';
import { solveRound } from '@/lib/fgp/round/round';
import { checkProblem } from '@/lib/problem/check';
import { exampleText } from './support';
import { preferredBounds } from '@/lib/fgp/round/preferences';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { namedWalkAways } from '@/lib/fgp/proposals/walk-aways';
import { exampleStudy, TEMPLATES } from '../../support/practice-table';

test.each(TEMPLATES)('%s has a real compromise', async (id) => {
  const problem = checkProblem(exampleText(id));
  expect(problem.file.description).toMatch(/Illustrative/);
  expect(problem.file.parties.filter(({ brief, unit }) => !brief || !unit)).toEqual([]);
  expect(problem.variables.filter(({ label, unit, type }) => !label || !(unit || type))).toEqual(
    [],
  );

  const bounds = Object.fromEntries(
    problem.variables.flatMap(({ name, prefer }) => (prefer ? [[name, prefer]] : [])),
  );
  const { analysis, stackelberg: noDeal } = await exampleStudy(id);
  const round = await solveRound(problem, analysis, bounds);
  expect(round.status).toBe('ok');
  for (const satisfaction of Object.values(
    round.proposals.find(({ id }) => id === round.recommended).memberships,
  )) {
    expect(satisfaction).toBeGreaterThan(0.2);
    expect(satisfaction).toBeLessThan(0.9);
  }

  // Every party has a reason to agree: Balanced beats no agreement, with and without bounds.
  expect(noDeal).toMatchObject({ status: 'found', proved: true });
  expect(noDeal.today).toBeUndefined();
  for (const { proposals } of [round, await solveRound(problem, analysis, {})]) {
    const { values } = proposals.find(({ id }) => id === 'balanced');
    for (const { id, sense } of problem.goals) {
      expect(
        (values[id] - noDeal.values[id]) * (sense === 'maximize' ? 1 : -1),
        id,
      ).toBeGreaterThan(1);
    }
  }
});

describe.each(TEMPLATES)('as an exercise, %s', async (id) => {
  const problem = checkProblem(exampleText(id));
  const { analysis, stackelberg: noDeal } = await exampleStudy(id);
  const walkAways = namedWalkAways(problem);
  const balanced = async (bounds, options) =>
    suggestedIn(await solveRound(problem, analysis, bounds, options));
  /** For each party, how far a plan is above its walk-away, as a share of its range. */
  const margins = ({ values }) =>
    analysis.parties.map(({ id, best, worst }) => (values[id] - walkAways[id]) / (best - worst));

  test('gives each role a brief and a walk-away, which is better than no deal', () => {
    for (const party of problem.file.parties) {
      expect(party.brief).toMatch(/walk-away/);
      expect(party.walkAway).toBeTypeOf('number');
    }
    expect(Math.max(...margins(noDeal))).toBeLessThan(0);
  });

  test('opens with a Balanced that someone can’t accept', async () => {
    expect(Math.min(...margins(await balanced({})))).toBeLessThan(-0.01);
  });

  test('has a deal that is good for all', async () => {
    expect(Math.min(...margins(await balanced({}, { walkAways })))).toBeGreaterThan(0.015);
  });

  test('costs nobody that deal for sending the suggested bounds', async () => {
    const open = margins(await balanced({}, { walkAways }));
    const suggested = Object.entries(preferredBounds(problem));
    const sentBy = (party) =>
      suggested.filter(([name]) =>
        problem.variables.some((variable) => variable.name === name && variable.owner === party.id),
      );
    for (const sent of [...problem.parties.map(sentBy), suggested]) {
      const bounded = margins(await balanced(Object.fromEntries(sent), { walkAways }));
      bounded.forEach((margin, i) =>
        expect(margin).toBeGreaterThan(Math.max(0.015, open[i] - 0.03)),
      );
    }
  });
});
