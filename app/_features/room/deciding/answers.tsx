import type { ReactNode } from 'react';
import { Holdouts } from '@/app/_shared/deciding/holdouts';
import { own } from '@/lib/common/own-keys';
import { dissentersIn, holdoutsOf } from '@/lib/display/answers';
import { useRoom } from '../context';
import { useIsAwaited } from './tally';

/** Who has objected and who is still to answer, or after a decision, who dissented. Nothing where there are none. */
export function Answers(): ReactNode {
  const { view, parties } = useRoom();
  const isAwaited = useIsAwaited();
  const open = parties.flatMap((party) => {
    const reason = own(view.objections, party.id);
    return reason !== undefined || isAwaited(party) ? { party: party.id, reason } : [];
  });
  const holdouts = view.agreement
    ? dissentersIn(view, parties)
    : holdoutsOf(open, parties, { ...view, acceptances: {} });
  if (holdouts.length === 0) return null;
  const title = view.agreement ? 'Who dissented' : `Answers in round ${view.round.number}`;
  return (
    <section aria-label={title} className="mb-4 rounded-lg bg-sunken p-3 text-[13px]">
      <h3 className="mb-1.5 text-sm font-semibold">{title}</h3>
      <Holdouts
        holdouts={holdouts}
        parties={parties}
        silent={view.agreement ? undefined : 'Still to answer'}
      />
    </section>
  );
}
