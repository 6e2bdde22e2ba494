// A proposal fails only when a rival, a point known to be within the round's bounds and demands, beats it by more than
// the tolerance, and by the rule that made it. So of several equally good points any passes, whichever solver chose it.
import { sum } from '../common/arithmetic';
import type { ShownRound } from '../negotiation/types';
import { ensure, figure, type NoteUnchecked } from './findings';
import type { Scored } from './scored';
import type { Shape } from './space';
import { LEAST_TOLERANCE, NO_LOSS, SUM_TOLERANCE } from './tolerances';

export interface Contest {
  round: ShownRound;
  /** The round's computed proposals, in its order. */
  stated: Scored[];
  /** The proposals of a fresh solve. */
  fresh: Scored[];
  goalIds: string[];
  /** v for each goal. */
  weights: number[];
  /** How far the LP solver's own tolerance can move a shortfall. */
  noise: number;
  /** How far keeping plans of the round before can move a satisfaction. It is 0 if none was kept. */
  drift: number;
  shape: Shape;
  /** For each goal, the μ of today's plan or of its walk-away as far as this copy shows, or −∞. */
  floors: number[];
  /** Whether some walk-aways may be missing from `floors`. */
  hidesWalkAways: boolean;
  noteUnchecked: NoteUnchecked;
}

/** The least of `gains`, then their sum, as Improved is chosen, and as Balanced was before method 3. */
export function checkLeastThenSum(
  { stated, fresh, shape }: Contest,
  proposal: Scored,
  gains: (point: Scored) => number[],
  what: string,
): void {
  if (!proposal.proved) return;
  const least = Math.min(...gains(proposal));
  const total = sum(gains(proposal));
  const scale = Math.max(1, Math.abs(least));
  for (const rival of [...fresh, ...stated]) {
    const rivalLeast = Math.min(...gains(rival));
    const rivalTotal = sum(gains(rival));
    const beaten = (name: string, own: number, other: number) => (): string =>
      `${proposal.name} is not optimal: its ${name} ${what} is ${figure(own)}, and ${figure(other)} is possible.`;
    ensure(rivalLeast <= least + LEAST_TOLERANCE * scale, beaten('least', least, rivalLeast));
    // A sum of ratios has local optima, so no proof covers it.
    if (shape.hasRatios || rival.id !== proposal.id || rivalLeast < least - NO_LOSS * scale)
      continue;
    ensure(rivalTotal <= total + SUM_TOLERANCE * scale, beaten('total', total, rivalTotal));
  }
}
