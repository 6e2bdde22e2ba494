import clsx from 'clsx';
import { ArrowLeft, BookOpen, Check, CircleHelp, Eye, Lock, MenuIcon, Pause } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { Countdown } from '@/app/_shared/facilitator/countdown';
import { AccountMenu } from '@/app/_shared/ui/account-menu';
import { Button } from '@/app/_shared/ui/button';
import { Badge } from '@/app/_shared/ui/feedback';
import { Logo } from '@/app/_shared/ui/logo';
import { MenuItem } from '@/app/_shared/ui/menu';
import { formatCount } from '@/lib/common/format';
import { actionOf, actorOf } from '@/lib/display/describe-entry';
import { sharedRoundText } from '@/lib/display/shared-round';
import { isPartysOwn } from '@/lib/negotiation/rules/entry-kinds';
import { BriefDialog } from './brief';
import { useRoom } from './context';
import { useProgress } from './deciding/progress';
import { FacilitatorMenu } from './facilitator/facilitator-menu';
import type { Invitations } from './facilitator/use-invitations';
import { useNews } from './history/news-context';
import { SeatSwitch } from './seats/seat-switch';
import { TermsDialog } from './terms';

/** The present round, and what made it. */
function RoundLine(): ReactNode {
  const room = useRoom();
  const { number, makers = [] } = room.view.round;
  const entries = useNews().recent.entries.filter(
    (each) => each.type !== 'started' && 'round' in each && each.round.number === number,
  );
  const entry = entries.at(0);
  const party = entry && isPartysOwn(entry) && room.parties.find(({ id }) => id === entry.seat);
  const actions = entries.map((each) => actionOf(each, room)).reverse();
  const cause =
    entry &&
    (makers.length > 1
      ? sharedRoundText(makers, entries, room)
      : `${party ? party.name : actorOf(entry, room)} ${actions.join(', and ')}`);
  return (
    <p title={cause} className="min-w-0 flex-1 basis-40 truncate text-[13px] text-muted">
      <span className="font-medium text-ink">Round {number}</span>
      {cause && `: ${cause}`}
    </p>
  );
}

function Marks(): ReactNode {
  const { view, clockOffsetMs } = useRoom();
  const { you, workshop, observers, status } = view;
  return (
    <>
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
      {status === 'open' && view.paused && (
        <Badge tone="warn">
          <Pause aria-hidden /> Paused
        </Badge>
      )}
      {status === 'open' && view.deadline && (
        <Countdown
          deadline={view.deadline}
          clockOffsetMs={clockOffsetMs}
          className="text-xs font-medium"
        />
      )}
    </>
  );
}

function Progress(): ReactNode {
  const { status, agreement } = useRoom().view;
  const { text, isGood, rule } = useProgress();
  if (status === 'closed') return <Badge>Closed</Badge>;
  const hasTick = status === 'agreed' || isGood;
  const ending = agreement?.dissent?.length ? 'Decided' : 'Agreed';
  return (
    <span title={rule} className="flex">
      <Badge tone={hasTick ? 'good' : 'neutral'}>
        {hasTick && <Check aria-hidden strokeWidth={3} />}
        {status === 'agreed' ? ending : text}
      </Badge>
    </span>
  );
}

type Reading = 'brief' | 'terms';

/** A workshop's guest has no account, and just one way out. */
function MainMenu({ onRead }: { onRead: (reading: Reading) => void }): ReactNode {
  const { you } = useRoom().view;
  if (you.guest)
    return (
      <Link href="/join" prefetch={false} title="My seat">
        <Logo markOnly />
      </Link>
    );
  const trigger = (
    <Button
      variant="ghost"
      size="sm"
      aria-label="Menu"
      title="My negotiations, the brief, the terms and my account"
      className="-mx-2 px-1.5!"
    >
      <MenuIcon aria-hidden /> <Logo markOnly />
    </Button>
  );
  return (
    <AccountMenu name={you.name} trigger={trigger}>
      <MenuItem asChild>
        <Link href="/">
          <ArrowLeft aria-hidden /> My negotiations
        </Link>
      </MenuItem>
      <MenuItem onSelect={() => onRead('brief')}>
        <BookOpen aria-hidden /> Brief
      </MenuItem>
      <MenuItem onSelect={() => onRead('terms')}>
        <CircleHelp aria-hidden /> What the terms mean
      </MenuItem>
    </AccountMenu>
  );
}

export function Header({ invitations }: { invitations: Invitations }): ReactNode {
  const { view } = useRoom();
  const { you, problem } = view;
  const [reading, setReading] = useState<Reading>();
  const isCounting = view.status === 'open' && view.deadline;
  return (
    // On a phone, the rows with the countdown stay in sight.
    <header className={clsx('border-b bg-surface', isCounting && '-top-10 z-20 max-lg:sticky')}>
      <div className="mx-auto flex min-h-13 max-w-[100rem] flex-wrap items-center gap-x-3 gap-y-1 px-4 py-2 sm:px-5 lg:flex-nowrap">
        <MainMenu onRead={setReading} />
        <h1
          title={problem.title}
          className="line-clamp-2 min-w-0 text-base leading-tight font-semibold tracking-tight max-lg:flex-1 lg:max-w-sm"
        >
          {problem.title}
        </h1>
        <div className="flex min-w-0 items-center gap-1.5 max-lg:order-last max-lg:w-full max-lg:flex-wrap lg:ml-2 lg:flex-1">
          <RoundLine />
          <Marks />
          <Progress />
        </div>
        {you.seats && <SeatSwitch seats={you.seats} />}
        {you.facilitator && <FacilitatorMenu invitations={invitations} />}
        {!you.facilitator && !you.seats && (
          <Button size="sm" onClick={() => setReading('brief')}>
            <BookOpen aria-hidden /> Brief
          </Button>
        )}
      </div>
      {reading === 'brief' && <BriefDialog onClose={() => setReading(undefined)} />}
      {reading === 'terms' && <TermsDialog onClose={() => setReading(undefined)} />}
    </header>
  );
}
