import type { ReactNode } from 'react';
import { TERMS } from '@/app/_shared/ui/terms';
import { distanceText } from '@/lib/display/figures';
import { PROPOSAL_NAMES } from '@/lib/fgp/proposals/names';
import type { ModelId } from '@/lib/fgp/types';
import type { ShownRound, TrialProposal } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { leastSatisfactionText } from './wording';

const MODELS: ModelId[] = ['model-1', 'model-2'];

interface ModelsProps {
  round: ShownRound<TrialProposal>;
}

function ModelLine({ round, id }: ModelsProps & { id: ModelId }): ReactNode {
  const { parties } = useRoom();
  const plan = round.proposals.find((each) => each.id === id);
  const other = round.proposals.find(
    (each) => each.id !== id && MODELS.some((model) => model === each.id),
  );
  const name = (
    <th scope="row" className="w-16 pr-2 text-left font-medium whitespace-nowrap text-ink">
      {PROPOSAL_NAMES[id]}
    </th>
  );
  if (plan?.l2 === undefined)
    return (
      <tr>
        {name}
        <td colSpan={3}>{plan ? 'No scores while a goal is left out' : 'No plan'}</td>
      </tr>
    );
  const marks = [
    round.recommended === id && plan.l2 !== other?.l2 && 'closer',
    !plan.proved && 'best found',
  ].filter(Boolean);
  return (
    <tr className="align-top">
      {name}
      <td title={TERMS.satisfaction.meaning} className="w-px pr-3 whitespace-nowrap">
        least<span className="max-sm:sr-only lg:max-xl:sr-only"> satisfied</span>{' '}
        <span className="text-ink">{leastSatisfactionText(parties, plan, round.priorities)}</span>
      </td>
      <td title={TERMS.distance.meaning} className="w-px pr-3 whitespace-nowrap">
        L2 <span className="text-ink">{distanceText({ ...plan, l2: plan.l2 })}</span>
      </td>
      <td>{marks.join(', ')}</td>
    </tr>
  );
}

/** The paper's two models, whichever plan is on show. */
export function Models({ round }: ModelsProps): ReactNode {
  return (
    <div className="mt-auto border-t pt-1.5">
      <table aria-label="Models I and II" className="w-full text-muted tabular-nums">
        <tbody>
          {MODELS.map((id) => (
            <ModelLine key={id} round={round} id={id} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
