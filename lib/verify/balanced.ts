// That Balanced keeps its floors, and is the fairest plan by the rules of its round. sharing.ts states them.
import { SAME_SATISFACTION } from '../fgp/tolerances';
import type { ShownRound } from '../negotiation/types';
import { checkLeastThenSum, type Contest } from './contest';
import { ensure, figure } from './findings';
import type { Scored } from './scored';
import { type Share, sharesByLeastThenSum, sharesByLeximin, shortfallOf } from './sharing';
import { HELD_LEVEL, LEAST_TOLERANCE, NO_LOSS, SUM_TOLERANCE } from './tolerances';

/** What a round says of its floors. With a `method`, today's outcomes are the only ones. */
export function meetsFloors(round: ShownRound): boolean | undefined {
  return round.method ? round.meetsToday : round.meetsWalkAways;
}

export function checkBalanced(contest: Contest): void {
  const { round, stated, fresh, floors, hidesWalkAways, noteUnchecked } = contest;
  const balanced = stated[2];
  const areMet = meetsFloors(round);
  const [aFloor, theFloors] = round.method
    ? ['today’s outcome for a goal', 'today’s outcomes']
    : ['a walk-away', 'the walk-aways'];
  const meets = ({ satisfactions }: Scored, margin: number): boolean =>
    satisfactions.every((mu, i) => mu >= floors[i] - margin);
  ensure(
    hidesWalkAways || (areMet !== undefined) === floors.some(Number.isFinite),
    `It is wrong about whether ${round.method ? 'there is a plan for today' : 'anyone had a walk-away'}.`,
  );
  if (areMet) {
    ensure(meets(balanced, SAME_SATISFACTION + contest.drift), `Balanced is below ${aFloor}.`);
    if (hidesWalkAways)
      return noteUnchecked(
        'That Balanced meets the others’ walk-aways, and shares the gains on them',
      );
    const above = (rivals: Scored[]): Scored[] => rivals.filter((rival) => meets(rival, NO_LOSS));
    return checkShares({ ...contest, stated: above(stated), fresh: above(fresh) }, balanced, true);
  }
  checkShares(contest, balanced, false);
  if (areMet === undefined) return;
  if (hidesWalkAways) return noteUnchecked('That no plan meets the others’ walk-aways');
  const isMet = [...stated, ...fresh].some((rival) => meets(rival, -SAME_SATISFACTION));
  ensure(!isMet || !balanced.proved, `It says that no plan meets ${theFloors}, but one does.`);
}

function checkShares(contest: Contest, balanced: Scored, areFloorsMet: boolean): void {
  const { round, floors, weights } = contest;
  if (round.method === 3)
    return checkLeximin(contest, balanced, sharesByLeximin(weights, floors, areFloorsMet));
  const shares = sharesByLeastThenSum(floors, areFloorsMet);
  if (shares.length === 0) return;
  const gains = ({ satisfactions }: Scored): number[] =>
    shares.map((share) => -shortfallOf(share, satisfactions));
  checkLeastThenSum(contest, balanced, gains, areFloorsMet ? 'gain' : 'satisfaction');
}

/** The first level at which a rival is fairer, counted from 0, with the two shortfalls there. */
interface Defeat {
  level: number;
  own: number;
  other: number;
}

function defeatBy(rival: Scored, plan: Scored, shares: Share[]): Defeat | undefined {
  const levelsOf = ({ satisfactions }: Scored): { shortfall: number; rate: number }[] =>
    shares
      .map((share) => ({ shortfall: shortfallOf(share, satisfactions), rate: share.rate }))
      .sort((a, b) => b.shortfall - a.shortfall);
  const others = levelsOf(rival);
  for (const [level, { shortfall: own, rate }] of levelsOf(plan).entries()) {
    const other = others[level].shortfall;
    const tolerance = level === 0 ? LEAST_TOLERANCE : SUM_TOLERANCE;
    if (other < own - tolerance * Math.max(1, rate, Math.abs(own))) return { level, own, other };
    // It would be paying for a later level with this one.
    if (other > own + HELD_LEVEL * rate) return undefined;
  }
  return undefined;
}

function isBetterForAll(rival: Scored, { satisfactions }: Scored): boolean {
  const gains = rival.satisfactions.map((mu, i) => mu - satisfactions[i]);
  return Math.min(...gains) >= -NO_LOSS && Math.max(...gains) > SUM_TOLERANCE;
}

/**
 * No other proposal of its round may be fairer. A proof covers the first level, and the later ones too where level
 * sets are convex. Elsewhere it leaves a plan that can't be bettered for all.
 */
function checkLeximin(
  { stated, fresh, shape, noteUnchecked }: Contest,
  balanced: Scored,
  shares: Share[],
): void {
  for (const rival of [...stated, ...(balanced.proved ? fresh : [])]) {
    const defeat = defeatBy(rival, balanced, shares);
    if (!defeat) continue;
    const { level, own, other } = defeat;
    const isPromised =
      level === 0 ||
      shape.hasConvexLevels ||
      stated.includes(rival) ||
      isBetterForAll(rival, balanced);
    const which = level === 0 ? 'largest shortfall' : `shortfall at level ${level + 1}`;
    ensure(
      !isPromised,
      `Balanced is not optimal: its ${which} is ${figure(own)}, and ${figure(other)} is possible.`,
    );
    noteUnchecked('That Balanced is the fairest past its first level, which no proof covers');
  }
}
