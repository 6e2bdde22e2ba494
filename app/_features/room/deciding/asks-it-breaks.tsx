import { type ReactNode, useMemo } from 'react';
import { hidesBounds } from '@/app/_shared/display/from-view';
import { PartyName } from '@/app/_shared/ui/party';
import { list } from '@/lib/common/wording';
import { brokenAsks } from '@/lib/display/broken-asks';
import type { Offer } from '@/lib/display/offers';
import { isOwnPlan } from '@/lib/fgp/proposals/names';
import { useRoom } from '../context';

const MOST_NAMED = 3;

/** The other parties' bounds and demands that a plan breaks, as far as I may know. My own have their warning. */
export function AsksItBreaks({ offer }: { offer: Offer }): ReactNode {
  const room = useRoom();
  const { view, me } = room;
  const isParleys = !offer.proposals.every(isOwnPlan);
  const broken = useMemo(
    () =>
      isParleys ? [] : brokenAsks(view, room, offer.lead.point).filter(({ party }) => party !== me),
    [isParleys, view, room, offer, me],
  );
  const isPrivate = hidesBounds(view);
  if (isParleys)
    return (
      <p className="text-muted">
        None. Parley worked it out within everyone’s bounds and demands
        {isPrivate && ', including the private ones that you aren’t shown'}.
      </p>
    );
  return (
    <div className="space-y-1.5">
      {broken.length > 0 && (
        <ul aria-label="Broken asks" className="space-y-1">
          {broken.map(({ party, asks }) => (
            <li key={party.id} className="wrap-anywhere">
              <PartyName index={party.mark} name={party.name} className="font-medium" />{' '}
              <span className="text-warn">{list(asks, 'and', MOST_NAMED)}.</span>
            </li>
          ))}
        </ul>
      )}
      {isPrivate ? (
        <p className="text-warn">
          Bounds are private, so Parley can’t tell you whether this plan breaks another party’s, or
          its demands on its own decisions.{' '}
          {broken.length === 0 && 'It breaks none of their demands that you can see.'}
        </p>
      ) : (
        broken.length === 0 && <p className="text-muted">None of another party’s.</p>
      )}
    </div>
  );
}
