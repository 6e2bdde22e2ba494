// The plan with nobody's bounds, which a report compares with, so that what the parties' asks cost stays on the record.
import { suggestedIn } from '../fgp/proposals/suggested';
import type { RoundResult } from '../fgp/types';
import { readEvents } from '../negotiation/storage/event-queries';
import type { Role, Snapshot } from '../negotiation/model';
import { plansFor, visibilityIn } from '../negotiation/privacy/view';
import type { Point } from '../problem/types';
import type { Queries } from '../store/database';
import type { ShownOutcomes } from '../negotiation/types';

/**
 * For the last version of the problem. Its first round has that plan, unless somebody had asked for something by then.
 * Otherwise it must be solved, and is null for a reader from whom a goal is hidden, as it was never on the table. It is
 * also solved again where Balanced's rule has changed since, so that the change isn't put down to the parties.
 */
export async function planWithoutBounds(
  db: Queries,
  { negotiation, role, round }: Snapshot & { role: Role },
  solve: () => Promise<RoundResult>,
): Promise<{ outcomes: ShownOutcomes; point: Point } | null> {
  const { id, versionSeqs } = negotiation;
  const seq = versionSeqs.at(-1)!;
  const [first] = await readEvents(db, id, { first: seq, last: seq });
  const wasOnTable =
    seq === 0 || (first.storedState.bidders.length === 0 && first.round!.method > 1);
  const hidesGoals = visibilityIn(negotiation, role).hiddenObjectives.length > 0;
  if (!wasOnTable && hidesGoals) return null;
  const hasRuleChanged = first.round!.method < 3 && round.method >= 3;
  const serves = wasOnTable && (hidesGoals || !hasRuleChanged);
  const plan = suggestedIn(serves ? first.round! : await solve())!;
  const plans = plansFor(negotiation, role, versionSeqs.length - 1);
  return { outcomes: plans.outcomes(plan), point: plan.point };
}
