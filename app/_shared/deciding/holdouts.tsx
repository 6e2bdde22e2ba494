import type { ReactNode } from 'react';
import { Folded } from '@/app/_shared/display/folded';
import { PartyName } from '@/app/_shared/ui/party';
import { groupBy } from '@/lib/common/group-by';
import { listAll } from '@/lib/common/wording';
import { answerText, type Holdout } from '@/lib/display/answers';
import type { DisplayParty } from '@/lib/display/display-model';

interface HoldoutsProps {
  holdouts: Holdout[];
  parties: DisplayParty[];
  /** What those who have given no answer are called. */
  silent?: string;
  /** No objection is folded away, however many there are. */
  inFull?: boolean;
}

/** Everyone who has not accepted a plan: each objection with its reason, and then the others by their answer. */
export function Holdouts({ holdouts, parties, silent, inFull }: HoldoutsProps): ReactNode {
  const objectors = holdouts.filter(({ reason }) => reason !== undefined);
  const others = groupBy(
    holdouts.filter(({ reason }) => reason === undefined),
    (holdout) => answerText(holdout, parties, silent),
  );
  return (
    <div className="space-y-2">
      {objectors.length > 0 && (
        <Folded items={objectors} brief={inFull ? objectors : undefined} noun="objection">
          {(shown) => (
            <ul aria-label="Objections" className="space-y-2">
              {shown.map(({ party, reason }) => (
                <li key={party.id}>
                  <PartyName index={party.mark} name={party.name} className="font-medium" />{' '}
                  <span className="text-muted">objected</span>
                  <blockquote
                    dir="auto"
                    className="mt-0.5 border-l-2 border-warn pl-2 whitespace-pre-wrap wrap-anywhere"
                  >
                    {reason}
                  </blockquote>
                </li>
              ))}
            </ul>
          )}
        </Folded>
      )}
      {[...others].map(([answer, group]) => (
        <p key={answer} className="wrap-anywhere">
          <span className="font-medium">
            {answer}
            {group.length > 2 && ` (${group.length})`}:
          </span>{' '}
          <span className="text-muted">{listAll(group.map(({ party }) => party.name))}.</span>
        </p>
      ))}
    </div>
  );
}
