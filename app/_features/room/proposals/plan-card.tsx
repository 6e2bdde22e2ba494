import clsx from 'clsx';
import { ArrowLeft } from 'lucide-react';
import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { Card } from '@/app/_shared/ui/surfaces';
import { TERMS } from '@/app/_shared/ui/terms';
import { distanceText } from '@/lib/display/figures';
import type { ShownProposal, ShownRound, TrialProposal } from '@/lib/negotiation/types';
import { Models } from './models';

const LOOKS = {
  usual: '',
  /** Something other than the present round's suggested plan. */
  aside: 'border-accent ring-1 ring-accent',
  unsent: 'border-dashed border-warn',
  agreed: 'border-good ring-1 ring-good',
};

export interface CardContent {
  title: ReactNode;
  look?: keyof typeof LOOKS;
  isBusy?: boolean;
  round: ShownRound<TrialProposal>;
  /** The plan on show, if it has scores. */
  plan: ShownProposal | undefined;
  /** Left out where there is nothing to compare. */
  onCompare?: () => void;
  children: ReactNode;
}

/** The frame of the middle card, which ends with the paper's two models. */
export function PlanCard({
  title,
  look = 'usual',
  isBusy,
  round,
  plan,
  onCompare,
  children,
}: CardContent): ReactNode {
  const heading = useId();
  const card = useRef<HTMLDivElement>(null);
  // Showing another plan, or the agreement, removes the button that was pressed. The focus then stays in the card.
  const focused = useRef<Element | null>(null);
  useLayoutEffect(() => {
    if (!focused.current || focused.current.isConnected) return;
    focused.current = null;
    if (document.activeElement === document.body) card.current!.focus({ preventScroll: true });
  });
  return (
    <Card
      ref={card}
      id="suggested-plan"
      role="region"
      aria-labelledby={heading}
      aria-busy={isBusy}
      tabIndex={-1}
      onFocus={({ target }) => (focused.current = target)}
      className={clsx('flex flex-col gap-1.5 p-4 text-[13px] outline-none', LOOKS[look])}
    >
      <div className="flex min-h-6 items-center justify-between gap-2">
        <h2 id={heading} className="min-w-0 text-[15px] font-semibold">
          {title}
        </h2>
        {plan && (
          <span
            title={TERMS.distance.meaning}
            className="mr-auto pt-0.5 text-xs whitespace-nowrap text-muted tabular-nums"
          >
            L2 {distanceText(plan)}
          </span>
        )}
        {onCompare && (
          <button type="button" className="link -my-1 min-h-6 shrink-0" onClick={onCompare}>
            Compare…
          </button>
        )}
      </div>
      {children}
      <Models round={round} />
    </Card>
  );
}

export function BackLink({
  onClick,
  children,
}: {
  onClick: () => void;
  children: string;
}): ReactNode {
  return (
    <button
      type="button"
      className="link -my-1 flex min-h-6 w-fit items-center gap-1"
      onClick={onClick}
    >
      <ArrowLeft aria-hidden className="size-3.5" /> {children}
    </button>
  );
}
