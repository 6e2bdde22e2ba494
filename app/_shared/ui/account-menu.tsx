'use client';
import { CircleUserRound, KeyRound, LogOut } from 'lucide-react';
import { signOut } from 'next-auth/react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { Button } from './button';
import { Menu, MenuItem } from './menu';

async function leave(): Promise<void> {
  await signOut({ redirect: false });
  location.assign('/');
}

export function AccountMenu({ name, compact }: { name: string; compact?: boolean }): ReactNode {
  const trigger = (
    <Button variant="ghost" size={compact ? 'icon' : 'md'} aria-label={`Account: ${name}`}>
      <CircleUserRound aria-hidden />
      {!compact && <span className="max-w-40 truncate">{name}</span>}
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuItem asChild>
        <Link href="/account">
          <KeyRound aria-hidden /> Account
        </Link>
      </MenuItem>
      <MenuItem onSelect={leave}>
        <LogOut aria-hidden /> Sign out
      </MenuItem>
    </Menu>
  );
}
