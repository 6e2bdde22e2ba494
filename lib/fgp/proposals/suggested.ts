// Which of a round's proposals is put first, and which a workshop may hide.
import type { ModelId, Proposal, RoundResult } from '../types';

/** The plan that Parley suggests: Balanced, or the closer model where a workshop hides Balanced. A deadlock has none. */
export function suggestedIn<Plan extends Pick<Proposal, 'id'>>({
  proposals,
  recommended,
}: {
  proposals: Plan[];
  recommended: ModelId | null;
}): Plan | undefined {
  return (
    proposals.find(({ id }) => id === 'balanced') ?? proposals.find(({ id }) => id === recommended)
  );
}

/** The round with the paper's two models alone. */
export function withoutAdvice<Result extends RoundResult>(round: Result): Result {
  return {
    ...round,
    proposals: round.proposals.filter(({ id }) => id !== 'balanced' && id !== 'improved'),
  };
}
