import clsx from 'clsx';
import { ArrowLeft, Eye, Lock } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { AccountMenu } from '@/app/_shared/ui/account-menu';
import { ButtonLink } from '@/app/_shared/ui/button';
import { Badge } from '@/app/_shared/ui/feedback';
import { formatCount } from '@/lib/common/format';
import { Logo } from '@/app/_shared/ui/logo';
import { BriefButton } from './brief';
import { Countdown } from '@/app/_shared/facilitator/countdown';
import { useRoom } from './context';

export function Header({ children }: { children: ReactNode }): ReactNode {
  const { view, clockOffsetMs } = useRoom();
  const { you, workshop, observers } = view;
  const counting = view.status === 'open' ? view.deadline : null;
  return (
    // On a phone, the row with the countdown stays in sight.
    <header className={clsx('border-b bg-surface', counting && '-top-10 z-20 max-md:sticky')}>
      <div className="mx-auto flex min-h-13 max-w-[100rem] flex-wrap items-center gap-x-3 gap-y-1.5 px-4 py-2 sm:px-5 md:flex-nowrap">
        <Link
          href={you.guest ? '/join' : '/'}
          prefetch={you.guest ? false : undefined}
          title={you.guest ? 'My seat' : 'My negotiations'}
        >
          <Logo markOnly />
        </Link>
        <h1 className="line-clamp-2 min-w-0 text-base leading-tight font-semibold tracking-tight max-md:flex-1">
          {view.problem.title}
        </h1>
        <div className="flex shrink-0 flex-wrap gap-1.5 max-md:order-last max-md:w-full">
          <Badge>Round {view.round.number}</Badge>
          {workshop && <Badge>Table {workshop.table}</Badge>}
          {view.privateBounds && (
            <Badge>
              <Lock aria-hidden /> Private bounds
            </Badge>
          )}
          {observers.length > 0 && (
            <Badge>
              <Eye aria-hidden />{' '}
              {you.seat === 'observer'
                ? 'You are observing'
                : formatCount(observers.length, 'observer')}
            </Badge>
          )}
          {counting && (
            <Countdown
              deadline={counting}
              clockOffsetMs={clockOffsetMs}
              className="text-xs font-medium"
            />
          )}
        </div>
        <div className="ml-auto flex items-center gap-1.5">
          {workshop && you.facilitator && (
            <ButtonLink size="sm" href={`/workshops/${workshop.id}`}>
              <ArrowLeft aria-hidden /> <span className="max-sm:sr-only">Workshop board</span>
            </ButtonLink>
          )}
          <BriefButton />
          {children}
          {!you.guest && <AccountMenu name={you.name} compact />}
        </div>
      </div>
    </header>
  );
}
