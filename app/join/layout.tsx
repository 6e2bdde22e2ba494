import type { ReactNode } from 'react';
import { Logo } from '@/app/_shared/ui/logo';

export const metadata = { title: 'Join a workshop' };

/** For phones, so without the site's header. */
export default function JoinLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto max-w-md space-y-5 px-4 py-6 text-base sm:py-14">
      <Logo />
      {children}
    </main>
  );
}
