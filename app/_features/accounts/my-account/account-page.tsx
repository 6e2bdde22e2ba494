import type { ReactNode } from 'react';
import type { PageProps } from '@/app/_shared/page-props';
import { Notice } from '@/app/_shared/ui/feedback';
import { requireAccount, sendsMail, signInOptions } from '@/app/_shared/viewer';
import { AccountCard } from '../account-card';
import { AddressNotice } from './address-notice';
import { LinkForm } from './link-form';
import { PasswordForm } from './password-form';
import { MyData } from './delete-account';
import { MyDetails } from './my-details';
import { MailOffer, NewsChoice } from './mail-settings';

export async function AccountPage({ searchParams }: PageProps): Promise<ReactNode> {
  const person = await requireAccount('/account');
  const { email, emailConfirmed, wantsNews, hasPassword, hasSingleSignOn } = person;
  const { singleSignOn } = signInOptions();
  const { error } = await searchParams;
  return (
    <AccountCard title="Account">
      {error && (
        <Notice tone="bad" title="Nothing was linked.">
          {error === 'taken'
            ? 'That identity already has a Parley account of its own. You can keep both, or delete that one and link again.'
            : 'Something went wrong. Please try again.'}
        </Notice>
      )}
      <AddressNotice />
      <MyDetails person={person} canMail={sendsMail()} />
      {email &&
        sendsMail() &&
        (emailConfirmed ? <NewsChoice wantsNews={wantsNews} /> : <MailOffer email={email} />)}
      {hasPassword ? (
        <PasswordForm />
      ) : (
        <Notice>
          You use single sign-on, so your organisation looks after your address and password.
        </Notice>
      )}
      {hasPassword && singleSignOn && <LinkForm provider={singleSignOn} linked={hasSingleSignOn} />}
      <MyData hasPassword={hasPassword} />
    </AccountCard>
  );
}
