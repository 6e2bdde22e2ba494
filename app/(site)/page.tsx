import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { signInOptions, viewer } from '@/app/viewer';
import { MyNegotiations } from './_home/my-negotiations';
import { Welcome } from './_home/welcome';

export default async function HomePage(): Promise<ReactNode> {
  const person = await viewer();
  if (person === null) return <Welcome openSignUp={signInOptions().signUp === 'open'} />;
  if (person.guest) redirect('/join');
  return <MyNegotiations />;
}
