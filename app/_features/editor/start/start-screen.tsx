'use client';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { Page } from '@/app/_shared/ui/surfaces';
import { LibraryList, useLibraryListing } from '../library-list';
import { Examples } from './examples';
import { MyDrafts } from './my-drafts';
import { OwnProblem } from './own-problem';
import { StartSection } from './start-section';

const RECENT = 3;

export function StartScreen({ userId }: { userId: string }): ReactNode {
  const { data, reload } = useLibraryListing();
  const problems = data?.problems ?? [];
  return (
    <Page
      title="Start a negotiation"
      description="Choose what to negotiate. Next, you get an invitation link for each party."
    >
      <div className="space-y-8">
        <OwnProblem userId={userId} />
        <MyDrafts userId={userId} />
        {problems.length > 0 && (
          <StartSection
            title="Your library"
            hint={
              <Link href="/problems" className="link">
                See all {problems.length > RECENT && problems.length}
              </Link>
            }
          >
            <LibraryList userId={userId} problems={problems.slice(0, RECENT)} onChange={reload} />
          </StartSection>
        )}
        <Examples />
      </div>
    </Page>
  );
}
