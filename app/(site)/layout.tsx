import type { ReactNode } from 'react';
import { viewer } from '@/app/_shared/viewer';
import { SiteHeader } from '@/app/_features/home/site-header';

export default async function SiteLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactNode> {
  return (
    <>
      <a
        href="#main"
        className="link sr-only bg-surface focus:not-sr-only focus:absolute focus:z-50 focus:p-3"
      >
        Skip to the content
      </a>
      <SiteHeader person={await viewer()} />
      <main id="main">{children}</main>
    </>
  );
}
