import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { sendsMail, signInOptions, viewer } from '@/app/_shared/viewer';
import { MyNegotiations } from '@/app/_features/home/my-negotiations';
import { Welcome } from '@/app/_features/home/welcome';
import { AddressNotice } from '@/app/_features/accounts/my-account/address-notice';
import { MailOffer } from '@/app/_features/accounts/my-account/mail-settings';

export default async function HomePage(): Promise<ReactNode> {
  const person = await viewer();
  if (person === null)
    return <Welcome openSignUp={signInOptions().signUp.bySingleSignOn === 'open'} />;
  if (person.guest) redirect('/join');
  const { email, emailConfirmed, wantsNews } = person;
  const offer = email && !emailConfirmed && wantsNews && sendsMail() && (
    <MailOffer declinable email={email} />
  );
  return <MyNegotiations notice={<AddressNotice linked />} offer={offer} />;
}
