import Link from 'next/link';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import type { PageProps } from '@/app/_shared/page-props';
import { Notice } from '@/app/_shared/ui/feedback';
import { sendsMail, signInHasEnded, signInOptions, viewer } from '@/app/_shared/viewer';
import { AccountCard } from './account-card';
import { invitationIn, safeDestination, withDestination } from './destination';
import { invitedAddress } from './invited-address';
import { SingleSignOn } from './single-sign-on';
import { SignInForm } from './sign-in-form';

/** Anyone can write the address, so its `error` only picks a sentence and is never shown. */
function singleSignOnFailure(error: unknown): string {
  if (error === 'taken')
    return 'Another account has your email address. Sign in to it with its password, and link single sign-on under Account. If it isn’t yours, ask whoever runs Parley.';
  if (error === 'forbidden')
    return 'You have no account in use here. Open your invitation link to begin, or ask whoever runs Parley.';
  return 'Single sign-on didn’t finish. Please try again.';
}

/** After a single sign-on that failed, next-auth names the destination in full. */
function pathOf(url: unknown): string | undefined {
  if (typeof url !== 'string' || !URL.canParse(url)) return undefined;
  const { pathname, search } = new URL(url);
  return pathname + search;
}

export async function SignInPage({ searchParams }: PageProps): Promise<ReactNode> {
  const query = await searchParams;
  const next = safeDestination(query.next ?? pathOf(query.callbackUrl));
  const person = await viewer();
  if (person && !person.guest) redirect(next);

  const { signUp, singleSignOn } = signInOptions();
  const invited = invitationIn(next) !== undefined;
  const footer = (
    <>
      {(signUp.bySingleSignOn === 'open' || invited) && (
        <p>
          New to Parley?{' '}
          <Link className="link" href={withDestination('/sign-up', next)}>
            Create an account
          </Link>
        </p>
      )}
      <p>
        At a workshop?{' '}
        <Link className="link" href="/join">
          Join with a code
        </Link>
      </p>
    </>
  );
  return (
    <AccountCard
      title="Sign in"
      description={
        next !== '/' && `Then you’ll go back to ${invited ? 'your invitation' : 'where you were'}.`
      }
      footer={footer}
    >
      {query.error && <Notice tone="bad">{singleSignOnFailure(query.error)}</Notice>}
      {!query.error && !person && (await signInHasEnded()) && (
        <Notice title="You were signed out.">
          Your sign-in ran out, or was ended elsewhere, as a new password does.
        </Notice>
      )}
      {singleSignOn && <SingleSignOn provider={singleSignOn} next={next} />}
      <SignInForm next={next} canMail={sendsMail()} email={await invitedAddress(next)} />
    </AccountCard>
  );
}
