import type { ReactNode } from 'react';
import { Logo } from '@/app/_shared/ui/logo';

export const metadata = { title: 'Join a workshop' };

/** For phones: no navigation, since a guest has nowhere else to go. */
export default function JoinLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto max-w-md space-y-5 px-4 py-6 text-base sm:py-14">
      <Logo />
      {children}
    </main>
  );
}
