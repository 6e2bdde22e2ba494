// Awkward problems, against enumeration. Each is solved as it is, and with other zeros and units.
// @module-tag slow
import { describe, expect, test } from 'vitest';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { solveRound } from '@/lib/fgp/round/round';
import { runs } from '@/test/support/effort';
import { list } from '@/test/support/seeded';
import { auditBests, auditRound, auditStackelberg } from './support/audit-awkward';
import { awkwardModel, written } from './support/awkward-problems';

const PLAIN_AND_DISGUISED = [{}, { disguised: true }];
/** So many variables go to HiGHS, to outer approximation, and to branch and cut. */
const LARGE = [{ disguised: true, bystanders: 70 }];

/** The seeds that are named have each found a fault. */
const seeds = (few, full, ...named) => [...list(runs(few, full), (k) => k + 1), ...named];

async function faultsIn(kind, someSeeds, ways, audit) {
  const faults = [];
  for (const seed of someSeeds) {
    const model = awkwardModel(seed, kind);
    for (const way of ways) {
      const found = await audit(model, written(model, seed, way));
      faults.push(
        ...found.map((what) => `${seed} ${JSON.stringify(way)} (${model.about}): ${what}`),
      );
    }
  }
  return faults;
}

async function bestsAndRound(model, stated) {
  const analysis = await analyse(stated.problem);
  const round = await solveRound(stated.problem, analysis, {});
  return [...auditBests(model, stated, analysis), ...auditRound(model, stated, analysis, round)];
}

describe('bests, ideals and proposals', () => {
  test.each([
    ['continuous', seeds(22, 60, 137)],
    ['whole', seeds(14, 60, 62)],
    ['mixed', seeds(20, 60, 76, 122, 135)],
    ['rotated', [1, 3]],
  ])('of small %s problems', async (kind, someSeeds) => {
    expect(await faultsIn(kind, someSeeds, PLAIN_AND_DISGUISED, bestsAndRound)).toEqual([]);
  });

  test.each(['continuous', 'whole', 'mixed'])('of larger %s problems', async (kind) => {
    expect(await faultsIn(kind, seeds(5, 14), LARGE, bestsAndRound)).toEqual([]);
  });
});

describe('the outcome with no agreement', () => {
  test.each([
    ['whole', seeds(15, 50, 76, 129)],
    ['mixed', seeds(15, 50)],
  ])('of %s problems', async (kind, someSeeds) => {
    let leftOut = 0;
    const audit = async (model, stated) => {
      const outcome = await stackelberg(stated.problem);
      if (!outcome.reason?.includes('not convex in its own'))
        return auditStackelberg(model, stated, outcome);
      leftOut++;
      return [];
    };
    expect(await faultsIn(kind, someSeeds, PLAIN_AND_DISGUISED, audit)).toEqual([]);
    expect(leftOut).toBeLessThan(someSeeds.length);
  });
});
