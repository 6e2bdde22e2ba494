import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { signInOptions, viewer } from '@/app/_shared/viewer';
import { MyNegotiations } from '@/app/_features/home/my-negotiations';
import { Welcome } from '@/app/_features/home/welcome';

export default async function HomePage(): Promise<ReactNode> {
  const person = await viewer();
  if (person === null) return <Welcome openSignUp={signInOptions().signUp === 'open'} />;
  if (person.guest) redirect('/join');
  return <MyNegotiations />;
}
