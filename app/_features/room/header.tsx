import clsx from 'clsx';
import { ArrowLeft, Eye, Lock, Timer } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { AccountMenu } from '@/app/_shared/ui/account-menu';
import { ButtonLink } from '@/app/_shared/ui/button';
import { Badge } from '@/app/_shared/ui/feedback';
import { formatCount } from '@/lib/common/format';
import { Logo } from '@/app/_shared/ui/logo';
import { Time } from '@/app/_shared/ui/time';
import { BriefButton } from './brief';
import { useDeadline } from '@/app/_shared/ui/use-deadline';
import { useRoom } from './context';

const HOUR = 3600;

function Countdown({ deadline }: { deadline: string }): ReactNode {
  const seconds = useDeadline(deadline, useRoom().clockOffsetMs, (left) =>
    Math.min(HOUR + 1, Math.max(0, left)),
  );
  const clock = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')} left`;
  return (
    <Badge tone={seconds <= 60 ? 'bad' : 'info'} className="tabular-nums">
      <Timer aria-hidden />
      <span role="timer">
        {seconds > HOUR ? (
          <>
            Deadline <Time at={deadline} />
          </>
        ) : seconds > 0 ? (
          clock
        ) : (
          'Time is up'
        )}
      </span>
    </Badge>
  );
}

export function Header({ children }: { children: ReactNode }): ReactNode {
  const { view } = useRoom();
  const { you, workshop, observers } = view;
  const counting = view.status === 'open' ? view.deadline : null;
  return (
    // On a phone, the row with the countdown stays in sight.
    <header className={clsx('border-b bg-surface', counting && '-top-10 z-20 max-md:sticky')}>
      <div className="mx-auto flex min-h-13 max-w-[100rem] flex-wrap items-center gap-x-3 gap-y-1.5 px-4 py-2 sm:px-5 md:flex-nowrap">
        {you.guest ? (
          <Logo markOnly />
        ) : (
          <Link href="/" title="My negotiations">
            <Logo markOnly />
          </Link>
        )}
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
          {counting && <Countdown deadline={counting} />}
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
