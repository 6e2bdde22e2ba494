// The middle card: the plan on show, and what I can do about it.
import { CircleCheck, CircleSlash, History, TriangleAlert } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import { askedIn } from '@/lib/display/demands';
import { includes, type Offer, offersIn } from '@/lib/display/offers';
import type { ShownRound, View } from '@/lib/negotiation/types';
import { useAsks } from '../asks/asks-context';
import { useRoom } from '../context';
import { EarlierRound } from '../history/earlier-round';
import { WhatChanged } from '../history/what-changed';
import { type OnShow, useOnShow } from '../on-show';
import { Conclusion } from './agreement';
import { Comparison } from './comparison';
import { DeadlockSummary } from './deadlock';
import { BackLink, type CardContent, PlanCard } from './plan-card';
import { FirstNote, PlanSummary } from './plan-summary';
import { PresentRound } from './present-round';
import { useAccepting } from './use-accepting';
import { WhatIfResult } from './what-if';

const ICON = 'mr-1.5 inline size-4 align-[-2px]';
const NO_OFFERS: Offer[] = [];

type Heading = Pick<CardContent, 'title' | 'look'>;

function headingOf(
  { kind, round }: OnShow,
  { status, agreement }: View,
  isUsual: boolean,
  isDeadlock: boolean,
): Heading {
  const titled = (icon: ReactNode, text: string): ReactNode => (
    <>
      {icon}
      {text}
    </>
  );
  const warning = <TriangleAlert aria-hidden className={`${ICON} text-warn`} />;
  if (kind === 'what-if')
    return {
      title: isDeadlock ? titled(warning, 'This would be a deadlock') : 'What if I send this?',
      look: 'unsent',
    };
  if (kind === 'earlier')
    return {
      title: titled(<History aria-hidden className={ICON} />, `Round ${round.number}, as it was`),
      look: 'aside',
    };
  if (!isUsual)
    return {
      title: status === 'agreed' ? 'Not the agreed plan' : 'Not the suggested plan',
      look: 'aside',
    };
  if (status === 'agreed')
    return {
      title: titled(
        <CircleCheck aria-hidden className={`${ICON} text-good`} />,
        agreement?.dissent?.length ? 'Decided, with dissent' : 'Agreement reached',
      ),
      look: 'agreed',
    };
  if (status === 'closed')
    return {
      title: titled(<CircleSlash aria-hidden className={ICON} />, 'Closed without agreement'),
    };
  return {
    title: isDeadlock
      ? titled(warning, `Deadlock: no plan fits these ${askedIn(round)}`)
      : 'Suggested plan',
  };
}

/** A plan that can no longer be accepted: an earlier round's, or any after the end. */
function PastPlan({ round, offer }: { round: ShownRound; offer: Offer | undefined }): ReactNode {
  const { agreement } = useRoom().view;
  if (!offer) return <DeadlockSummary round={round} deadlock={round.deadlock!} />;
  return (
    <div className="space-y-0.5">
      <PlanSummary offer={offer} round={round} />
      {offer.suggested && agreement?.round !== round.number && (
        <FirstNote round={round} isCrowded />
      )}
    </div>
  );
}

export function SuggestedPlan(): ReactNode {
  const { view, parties, connected } = useRoom();
  const onShow = useOnShow();
  const { kind, plan, show } = onShow;
  const { whatIf } = useAsks();
  const preview = connected ? whatIf?.preview : undefined;
  // A what-if that lacks a goal has no scores to compare.
  const round =
    onShow.kind !== 'what-if' ? onShow.round : preview?.leftOut ? undefined : preview?.round;
  const offers = useMemo(() => (round ? offersIn(round, parties) : NO_OFFERS), [round, parties]);
  const offer = offers.find((each) => includes(each, plan?.id));
  const [isComparing, setComparing] = useState(false);
  const accepting = useAccepting(kind === 'present' ? offers : NO_OFFERS, () =>
    setComparing(false),
  );

  const isOpen = view.status === 'open';
  const isUsual =
    !offer || (view.agreement ? includes(offer, view.agreement.proposal) : offer.suggested);
  const usual = view.agreement
    ? 'agreed plan'
    : onShow.round.deadlock
      ? 'deadlock'
      : 'suggested plan';

  function wayBack(): ReactNode {
    if (kind === 'what-if') return null;
    if (kind === 'earlier')
      return <BackLink onClick={() => show(null)}>Back to the present</BackLink>;
    if (!isUsual)
      return (
        <BackLink onClick={() => show(preview ? {} : null)}>{`Back to the ${usual}`}</BackLink>
      );
    return preview && <BackLink onClick={() => show(null)}>Back to my what-if</BackLink>;
  }

  function content(): ReactNode {
    if (kind === 'what-if') return preview && <WhatIfResult preview={preview} offer={offer} />;
    if (kind === 'present' && isOpen)
      return (
        <PresentRound
          offers={offers}
          offer={offer}
          accepting={accepting}
          hasWayBack={Boolean(wayBack())}
        />
      );
    return (
      <>
        {(offer || kind === 'earlier') && <PastPlan round={round!} offer={offer} />}
        <EarlierRound />
        {kind === 'present' && isUsual && <Conclusion />}
        {offer && (isUsual || kind === 'earlier') && <WhatChanged />}
      </>
    );
  }

  const error = onShow.error ?? (connected ? whatIf?.error : undefined);
  return (
    <PlanCard
      {...headingOf(onShow, view, isUsual, !plan)}
      isBusy={kind === 'what-if' && !whatIf?.upToDate}
      round={onShow.round}
      plan={offer?.lead}
      onCompare={round && (() => setComparing(true))}
    >
      {wayBack()}
      {error && <Notice tone="bad">{error}</Notice>}
      {content()}
      {isComparing && round && (
        <Comparison
          round={round}
          offers={offers}
          accepting={accepting}
          onClose={() => setComparing(false)}
        />
      )}
      {accepting.question}
    </PlanCard>
  );
}
