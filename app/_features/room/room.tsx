import { useEffect, type ReactNode } from 'react';
import { useNarrowerThan } from '@/app/_shared/client/use-screen';
import { Announcer } from './announcer';
import { AsksProvider } from './asks/asks-context';
import { AsksLayer } from './asks/asks-layer';
import { ConnectionNotices } from './connection-notices';
import { useRoom } from './context';
import { Details } from './details';
import { Everyone } from './everyone/everyone';
import { FillTheSeats } from './facilitator/empty-seats';
import { type Invitations, useInvitations } from './facilitator/use-invitations';
import { useEmptySeats } from './facilitator/ways-to-fill';
import { Header } from './header';
import { AsOfVersion } from './history/as-of-version';
import { NewsProvider } from './history/news-context';
import { NavigationProvider } from './navigation';
import { OnShowProvider, useOnShow } from './on-show';
import { OwnPlan } from './own-plan/own-plan';
import { SuggestedPlan } from './proposals/suggested-plan';
import { Status } from './status';
import { AtAGlance } from './wants/at-a-glance';
import { WhatIWant } from './wants/what-i-want';

function FirstCard({ invitations }: { invitations: Invitations }): ReactNode {
  const { view, me } = useRoom();
  const toFill = useEmptySeats();
  if (me && view.status === 'open') return <WhatIWant me={me} />;
  return toFill.length > 0 ? <FillTheSeats invitations={invitations} /> : <AtAGlance />;
}

function Cards({ invitations }: { invitations: Invitations }): ReactNode {
  const { round } = useOnShow();
  const toFill = useEmptySeats();
  const { me } = useRoom();
  const first = <FirstCard key="first" invitations={invitations} />;
  const suggested = (
    <AsOfVersion key="suggested" version={round.version}>
      <SuggestedPlan />
    </AsOfVersion>
  );
  // In one column, my next action comes first. The keys keep what is typed when a phone is turned.
  const leadsWithPlan = useNarrowerThan('md') && (me || toFill.length === 0);
  return (
    <div className="grid grid-cols-1 gap-3 md:grid-cols-2 md:max-lg:*:last:col-span-2 lg:grid-cols-3">
      {leadsWithPlan ? [suggested, first] : [first, suggested]}
      <Everyone />
    </div>
  );
}

function Layout(): ReactNode {
  const isOpen = useRoom().view.status === 'open';
  const invitations = useInvitations();

  // Wherever I was looking, the end must not pass unseen.
  useEffect(() => {
    if (!isOpen) scrollTo({ top: 0 });
  }, [isOpen]);

  return (
    <>
      <Header invitations={invitations} />
      <main className="mx-auto flex max-w-[100rem] flex-col gap-3 px-3 pt-3 pb-6 sm:px-5">
        <ConnectionNotices />
        <Announcer />
        <Status invitations={invitations} />
        <Cards invitations={invitations} />
        <Details />
        <OwnPlan />
        <AsksLayer />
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
