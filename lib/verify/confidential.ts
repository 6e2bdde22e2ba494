// What can be checked of an analysis in a copy that lacks some objectives: the other parties' figures.
import { quote } from '../common/wording';
import { analyse } from '../fgp/analysis/analyse';
import { toVector } from '../fgp/points';
import type { Analysis } from '../fgp/types';
import { valueOf } from '../common/quadratic';
import {
  checkBest,
  checkParties,
  sizeAt,
  toleranceOfBest,
  UNPROVED_TIME_LIMIT_MS,
} from './analysis';
import { ensureFeasible, type Space } from './feasible';
import { ensure, ensureFigure, type NoteUnchecked } from './findings';

/** Gives an analysis to score plans with, in which a hidden party's figures mean nothing. */
export async function checkOpenPart(
  space: Space,
  stated: Analysis,
  noteUnchecked: NoteUnchecked,
): Promise<Analysis> {
  const { problem } = space;
  checkParties(problem, stated);
  const open = [...problem.parties.keys()].filter((i) => !stated.parties[i].hidden);
  const ideals = open.map((r) =>
    ensureFeasible(
      space,
      `The ideal of ${quote(problem.parties[r].name)}`,
      stated.parties[r].point,
    ),
  );
  const allProved = stated.parties.every(({ proved }) => proved);
  const fresh = await analyse(problem, allProved ? {} : { timeLimitMs: UNPROVED_TIME_LIMIT_MS });
  for (const i of open) {
    const party = problem.parties[i];
    const { name, sense, objective } = party;
    const { best, worst, point } = stated.parties[i];
    const size = Math.max(...ideals.map((x) => sizeAt(objective, x)));
    ensureFigure(
      `The best of ${quote(name)}`,
      best,
      valueOf(objective, toVector(problem, point)),
      size,
    );
    open.forEach((r, k) =>
      ensureFigure(
        `The outcome for ${quote(name)} at the ideal of ${quote(problem.parties[r].name)}`,
        stated.payoff[r][i],
        valueOf(objective, ideals[k]),
        size,
      ),
    );
    const column = stated.payoff.map((row) => row[i]);
    ensure(
      worst === (sense === 'maximize' ? Math.min(...column) : Math.max(...column)),
      `The worst of ${quote(name)} is not that of the payoff matrix.`,
    );
    checkBest(
      party,
      stated.parties[i],
      fresh.parties[i],
      toleranceOfBest(space, party, stated.parties[i], ideals),
      noteUnchecked,
    );
  }
  noteUnchecked(
    'The confidential objectives, their ideals, and what the other parties get at those',
  );
  return {
    ...stated,
    parties: stated.parties.map((party, i) =>
      party.hidden ? { ...fresh.parties[i], hidden: party.hidden } : party,
    ),
  };
}
