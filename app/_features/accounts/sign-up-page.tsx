import Link from 'next/link';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import type { PageProps } from '@/app/_shared/page-props';
import { Notice } from '@/app/_shared/ui/feedback';
import { signInOptions, viewer } from '@/app/_shared/viewer';
import { AccountCard } from './account-card';
import { invitationIn, safeDestination, withDestination } from './destination';
import { invitedAddress } from './invited-address';
import { SingleSignOn } from './single-sign-on';
import { SignUpForm } from './sign-up-form';

export async function SignUpPage({ searchParams }: PageProps): Promise<ReactNode> {
  const next = safeDestination((await searchParams).next);
  const person = await viewer();
  if (person && !person.guest) redirect(next);

  const { signUp, singleSignOn } = signInOptions();
  const invitation = invitationIn(next);
  const isAllowed = (way: keyof typeof signUp): boolean => signUp[way] === 'open' || !!invitation;
  const footer = (
    <p>
      Already have an account?{' '}
      <Link className="link" href={withDestination('/sign-in', next)}>
        Sign in
      </Link>
    </p>
  );
  return (
    <AccountCard
      title="Create an account"
      description={invitation && 'Then you’ll go back to your invitation.'}
      footer={footer}
    >
      {singleSignOn && isAllowed('bySingleSignOn') && (
        <SingleSignOn provider={singleSignOn} next={next} />
      )}
      {isAllowed('byPassword') ? (
        <SignUpForm next={next} invitation={invitation} email={await invitedAddress(next)} />
      ) : (
        <Notice
          title={`Accounts ${isAllowed('bySingleSignOn') ? 'with a password' : 'here'} are by invitation.`}
        >
          Ask the facilitator of your negotiation for a link, and open it to begin.
        </Notice>
      )}
    </AccountCard>
  );
}
