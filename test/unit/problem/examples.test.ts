import { expect, test } from 'vitest';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import { analyse } from '@/lib/fgp/analyse';
import { solveRound } from '@/lib/fgp/round';
import { checkProblem } from '@/lib/problem/check';
import { exampleText } from './support';

test.each(['head-office-and-plant', 'second-line', 'supplier-and-retailer', 'water-authority'])(
  '%s has a real compromise',
  async (id) => {
    const problem = checkProblem(exampleText(id));
    expect(problem.file.description).toMatch(/Illustrative/);
    expect(problem.file.parties.filter(({ brief, unit }) => !brief || !unit)).toEqual([]);
    expect(problem.variables.filter(({ label, unit, type }) => !label || !(unit || type))).toEqual(
      [],
    );

    const bounds = Object.fromEntries(
      problem.variables.flatMap(({ name, prefer }) => (prefer ? [[name, prefer]] : [])),
    );
    const analysis = await analyse(problem);
    const round = await solveRound(problem, analysis, bounds);
    expect(round.status).toBe('ok');
    for (const satisfaction of Object.values(
      round.proposals.find(({ id }) => id === round.recommended).memberships,
    )) {
      expect(satisfaction).toBeGreaterThan(0.2);
      expect(satisfaction).toBeLessThan(0.9);
    }

    // Every party has a reason to agree: Balanced beats no agreement, with and without bounds.
    const noDeal = await stackelberg(problem);
    expect(noDeal).toMatchObject({ status: 'found', proved: true });
    for (const { proposals } of [round, await solveRound(problem, analysis, {})]) {
      const { values } = proposals.find(({ id }) => id === 'balanced');
      for (const { id, sense } of problem.parties) {
        expect(
          (values[id] - noDeal.values[id]) * (sense === 'maximize' ? 1 : -1),
          id,
        ).toBeGreaterThan(1);
      }
    }
  },
);
