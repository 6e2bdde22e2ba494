'use client';
import clsx from 'clsx';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { AccountMenu } from '@/app/_shared/ui/account-menu';
import { ButtonLink } from '@/app/_shared/ui/button';
import { Logo } from '@/app/_shared/ui/logo';

const SECTIONS = [
  { href: '/', label: 'Negotiations', paths: /^\/(new)?$/ },
  { href: '/problems', label: 'Problems', paths: /^\/problems/ },
  { href: '/workshops', label: 'Workshops', paths: /^\/workshops/ },
];

export function SiteHeader({
  person,
}: {
  person: { name: string; guest: boolean } | null;
}): ReactNode {
  const path = usePathname();
  const member = person !== null && !person.guest;
  return (
    <header className="border-b bg-surface print:hidden">
      <div className="mx-auto flex max-w-6xl flex-wrap items-center justify-between gap-x-8 px-4 sm:px-6">
        <Link href="/" className="flex h-14 items-center">
          <Logo />
        </Link>
        {member && (
          <nav aria-label="Main" className="flex gap-6 max-sm:order-last max-sm:w-full sm:mr-auto">
            {SECTIONS.map(({ href, label, paths }) => (
              <Link
                key={href}
                href={href}
                aria-current={paths.test(path) ? 'page' : undefined}
                className={clsx(
                  '-mb-px flex h-11 items-center border-b-2 font-medium sm:h-14',
                  paths.test(path)
                    ? 'border-accent'
                    : 'border-transparent text-muted hover:text-ink',
                )}
              >
                {label}
              </Link>
            ))}
          </nav>
        )}
        {member && <AccountMenu name={person.name} />}
        {person === null && !/^\/(sign-|invite|reset)/.test(path) && (
          <ButtonLink href="/sign-in">Sign in</ButtonLink>
        )}
      </div>
    </header>
  );
}
