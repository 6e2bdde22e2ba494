import clsx from 'clsx';
import { Plus } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Card } from '@/app/_shared/ui/surfaces';
import { Announcement } from '@/app/_shared/facilitator/announcement';
import { SeatNews } from '@/app/_shared/facilitator/seat-news';
import { useNarrowerThan } from '@/app/_shared/client/use-screen';
import { Announcer } from './announcer';
import { BoundsPanel } from './bounds/bounds-panel';
import { useBoundsWhatIf } from './bounds/use-what-if';
import { FirstBrief } from './brief';
import { useRoom } from './context';
import { DemandsDialog } from './demands/demands-dialog';
import { RoundAsks } from './demands/round-asks';
import { Details } from './details';
import { EmptySeats } from './facilitator/empty-seats';
import { FacilitatorMenu } from './facilitator/facilitator-menu';
import { useInvitations } from './facilitator/use-invitations';
import { Header } from './header';
import { EarlierRound } from './history/earlier-round';
import { Timeline, useMessageDraft } from './history/timeline';
import { useRecentHistory } from './history/use-history';
import { useRound } from './history/use-round';
import { OpenPosition } from './position/open-position';
import { type Loosening, usePositionForms } from './position/use-position-forms';
import { AgreedPlan, Conclusion } from './proposals/agreement';
import { ProblemNotes } from './proposals/problem-notes';
import { ProposalsPanel, WhatIfPanel } from './proposals/proposals-panel';
import { Seats } from './seats';
import { SinceLastLookAtTheEnd } from './since-last-look';
import { Status } from './status';
import { ConnectionNotices } from './connection-notices';
import { PrivatePosition } from './position/private-position';
import { PracticeDebrief } from './proposals/practice-debrief';
import { useLastLook } from './use-last-look';

function bringIntoView(element: HTMLElement | null): void {
  element?.focus({ preventScroll: true });
  element?.scrollIntoView({ block: 'nearest' });
}

export function Room(): ReactNode {
  const { view, me, laterSeat } = useRoom();
  const forms = usePositionForms();
  const { boundsForm, demandsForm } = forms;
  const whatIf = useBoundsWhatIf(boundsForm);
  const history = useRecentHistory();
  const message = useMessageDraft();
  const invitations = useInvitations();
  const lastLook = useLastLook();
  const [earlier, setEarlier] = useState<number | null>(null);
  const onShow = useRound(earlier ?? view.round.number);
  const [tab, setTab] = useState('timeline');
  const proposals = useRef<HTMLDivElement>(null);
  const bounds = useRef<HTMLDivElement>(null);
  const details = useRef<HTMLDivElement>(null);

  const phone = useNarrowerThan('sm');
  const oneColumn = useNarrowerThan('lg');

  const open = view.status === 'open';
  const facilitating = open && view.you.facilitator;

  // Wherever I was looking, the end must not pass unseen.
  useEffect(() => {
    if (open) return;
    setEarlier(null);
    scrollTo({ top: 0 });
  }, [open]);

  function openRound(number: number): void {
    setEarlier(number === view.round.number ? null : number);
    bringIntoView(proposals.current);
  }

  function tryLooser(looser: Loosening): void {
    forms.fill(looser);
    setEarlier(null);
    bringIntoView(oneColumn ? bounds.current : proposals.current);
  }

  function openTimeline(): void {
    setTab('timeline');
    bringIntoView(details.current);
  }

  const present = view.agreement ? (
    <AgreedPlan agreement={view.agreement} />
  ) : (
    <ProposalsPanel forms={forms} whatIf={oneColumn ? null : whatIf} />
  );
  return (
    <>
      <Header>
        {(facilitating || (view.you.facilitator && !view.workshop)) && (
          <FacilitatorMenu invitations={invitations} />
        )}
      </Header>
      <main className="mx-auto flex max-w-[100rem] flex-col gap-2.5 px-3 pt-3 pb-6 sm:px-5">
        <ConnectionNotices />
        <Announcer />
        <SeatNews view={view} laterSeat={laterSeat} />
        {!open && view.workshop && (
          <div role="status" className="sticky top-1 z-20 empty:hidden">
            <Announcement view={view} history={history.entries} />
          </div>
        )}
        {!phone && <Seats />}
        {!open && <Conclusion />}
        {!open && <SinceLastLookAtTheEnd lastLook={lastLook} />}
        {!open && <PracticeDebrief />}
        {facilitating && <EmptySeats invitations={invitations} />}
        {open && me && <FirstBrief me={me} />}
        {open && <Status history={history.entries} lastLook={lastLook} onRead={openTimeline} />}
        <div
          className={clsx(
            'mt-0.5 grid grid-cols-1 items-start gap-x-4 gap-y-3',
            open &&
              me &&
              'lg:grid-cols-[21.5rem_minmax(0,1fr)] lg:grid-rows-[auto_1fr] lg:*:col-start-2',
          )}
        >
          <div id="proposals" ref={proposals} tabIndex={-1} className="space-y-2.5 outline-none">
            <div>
              {earlier === null ? (
                present
              ) : (
                <EarlierRound
                  number={earlier}
                  round={onShow.data}
                  error={onShow.error}
                  boundsForm={boundsForm}
                  onOpen={setEarlier}
                />
              )}
            </div>
            {earlier === null && <RoundAsks round={view.round} canSetAside={facilitating} />}
            <ProblemNotes />
          </div>
          {open && me && (
            <div
              id="bounds"
              ref={bounds}
              tabIndex={-1}
              className="top-3 flex flex-col outline-none lg:sticky lg:col-start-1! lg:row-span-2 lg:row-start-1 lg:max-h-[calc(100dvh-1.5rem)]"
            >
              <Card className="mb-2 shrink-0 divide-y">
                <PrivatePosition />
                <OpenPosition form={demandsForm} />
              </Card>
              <BoundsPanel boundsForm={boundsForm} whatIf={whatIf} />
              {demandsForm.isEmpty && (
                <Button
                  variant="ghost"
                  size="sm"
                  className="mt-1 self-start"
                  onClick={demandsForm.open}
                >
                  <Plus aria-hidden /> Add a demand
                </Button>
              )}
              {demandsForm.isOpen && <DemandsDialog forms={forms} />}
            </div>
          )}
          {oneColumn && whatIf && <WhatIfPanel forms={forms} whatIf={whatIf} />}
          {phone && <Seats />}
          <div ref={details} tabIndex={-1} className="outline-none">
            <Details
              tab={tab}
              onTab={setTab}
              round={onShow.data ?? view.round}
              onTry={tryLooser}
              timeline={<Timeline recent={history} message={message} onOpen={openRound} />}
            />
          </div>
        </div>
      </main>
    </>
  );
}
