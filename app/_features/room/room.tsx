import { useEffect, type ReactNode } from 'react';
import { Announcement } from '@/app/_shared/facilitator/announcement';
import { SeatNews } from '@/app/_shared/facilitator/seat-news';
import { Announcer } from './announcer';
import { AsksProvider } from './asks/asks-context';
import { FirstBrief } from './brief';
import { ConnectionNotices } from './connection-notices';
import { useRoom } from './context';
import { Details } from './details';
import { Everyone } from './everyone/everyone';
import { EmptySeats } from './facilitator/empty-seats';
import { FacilitatorMenu } from './facilitator/facilitator-menu';
import { useInvitations } from './facilitator/use-invitations';
import { Header } from './header';
import { AsOfVersion } from './history/as-of-version';
import { NewsProvider, useNews } from './history/news-context';
import { NavigationProvider, useNavigation } from './navigation';
import { OnShowProvider, useOnShow } from './on-show';
import { OwnPlan } from './own-plan/own-plan';
import { Conclusion } from './proposals/agreement';
import { PracticeDebrief } from './proposals/practice-debrief';
import { SuggestedPlan } from './proposals/suggested-plan';
import { SinceLastLookAtTheEnd } from './since-last-look';
import { Status } from './status';
import { WhatIWant } from './wants/what-i-want';

function Layout(): ReactNode {
  const { view, me, laterSeat } = useRoom();
  const { recent, lastLook } = useNews();
  const { showTab } = useNavigation();
  const { round } = useOnShow();
  const invitations = useInvitations();
  const open = view.status === 'open';
  const facilitating = open && view.you.facilitator;

  // Wherever I was looking, the end must not pass unseen.
  useEffect(() => {
    if (!open) scrollTo({ top: 0 });
  }, [open]);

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
            <Announcement view={view} history={recent.entries} />
          </div>
        )}
        {!open && <Conclusion />}
        {!open && <SinceLastLookAtTheEnd lastLook={lastLook} />}
        {!open && <PracticeDebrief />}
        {facilitating && <EmptySeats invitations={invitations} />}
        {open && me && <FirstBrief me={me} />}
        {open && (
          <Status history={recent.entries} lastLook={lastLook} onRead={() => showTab('messages')} />
        )}
        <AsOfVersion version={round.version}>
          <div className="grid grid-cols-1 gap-3 lg:grid-cols-[minmax(0,7fr)_minmax(0,7fr)_minmax(0,6fr)]">
            <WhatIWant />
            <SuggestedPlan />
            <Everyone />
          </div>
        </AsOfVersion>
        <Details />
        <OwnPlan />
      </main>
    </>
  );
}

export function Room(): ReactNode {
  return (
    <NavigationProvider>
      <NewsProvider>
        <AsksProvider>
          <OnShowProvider>
            <Layout />
          </OnShowProvider>
        </AsksProvider>
      </NewsProvider>
    </NavigationProvider>
  );
}
