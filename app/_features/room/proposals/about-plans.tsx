import type { ReactNode } from 'react';
import { hidesBounds } from '@/app/_shared/display/from-view';
import { Spinner } from '@/app/_shared/ui/feedback';
import { TERMS } from '@/app/_shared/ui/terms';
import { formatPoints, SATISFACTION_NOISE } from '@/lib/common/format';
import { hasSeveralGoals } from '@/lib/display/display-model';
import { noDealIn } from '@/lib/display/outcomes';
import { proposalName } from '@/lib/fgp/proposals/names';
import { weightsOf } from '@/lib/fgp/weights';
import type { ShownProposal, ShownRound } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { aimOf } from './aims';
import { problemNotes, roundNote } from './notes';

/** What the column for today or no deal is, or why there is none. */
export function NoDealNote(): ReactNode {
  const { view } = useRoom();
  const { stackelberg } = view;
  function text(): ReactNode {
    if (stackelberg === null) return <Spinner>Working it out…</Spinner>;
    if (stackelberg.status === 'infeasible')
      return 'No plan meets the constraints when each party acts alone.';
    if (!noDealIn(view))
      return `It can’t be worked out for this problem. ${stackelberg.reason ?? ''}`;
    const { meaning } = stackelberg.today ? TERMS.today : TERMS.noAgreement;
    return stackelberg.proved === false
      ? `${meaning} This is the best found before the search stopped.`
      : meaning;
  }
  return (
    <p role="group" aria-label={TERMS.noAgreement.name} className="mt-1.5 text-xs text-muted">
      <span className="font-medium text-ink">{TERMS.noAgreement.name}.</span> {text()}
    </p>
  );
}

function searchNote({ tied, proved, gap = 0 }: ShownProposal): string {
  return [
    tied && 'Several plans tied on that aim, and this is the one closest to everyone’s ideal.',
    !proved &&
      'The search stopped early. This plan meets every constraint, but a better one may exist.',
    !proved &&
      gap > SATISFACTION_NOISE &&
      `By its aim, that could be up to ${formatPoints(gap)} points better.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** How each plan of a round came about, and every note on the round and the problem. */
export function AboutPlans({ round }: { round: ShownRound }): ReactNode {
  const { view, parties, goals } = useRoom();
  const isWeighted = weightsOf(view.problem, round.priorities).some(({ overall }) => overall !== 1);
  const notes = [
    roundNote(round, goals, hidesBounds(view)),
    ...problemNotes(goals),
    'A shortfall is how far a party’s estimated satisfaction is below 100%. The estimate can be far out, so judge by the outcomes, which are the true ones.',
    'Of Models I and II, the closer is the one with the smaller distance from ideal.',
    parties.some(hasSeveralGoals) &&
      'Each goal counts as a party would. A party’s satisfaction is that of its worst-served goal, allowing for its priorities.',
    isWeighted &&
      'Weights count: at twice the weight, a goal gives up half as much, or gains twice as much on today.',
  ].filter(Boolean);
  return (
    <div className="grid gap-x-8 gap-y-3 md:grid-cols-2">
      <div className="space-y-2">
        {round.proposals.map((proposal) => (
          <p key={proposal.id}>
            <strong className="font-semibold">{proposalName(proposal.id, parties)}</strong>{' '}
            {aimOf(proposal, round).full} {searchNote(proposal)}
          </p>
        ))}
      </div>
      <ul aria-label="Notes" className="list-disc space-y-2 pl-5 text-muted">
        {notes.map((note, index) => (
          <li key={index}>{note}</li>
        ))}
      </ul>
    </div>
  );
}
