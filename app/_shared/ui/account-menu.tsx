'use client';
import { CircleUserRound, KeyRound, LogOut } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { errorMessage } from '@/app/_shared/client/api';
import { signOut } from '@/app/_shared/client/auth';
import { Button } from './button';
import { ConfirmDialog } from './confirm-dialog';
import { Menu, MenuItem } from './menu';

interface AccountMenuProps {
  name: string;
  /** For a page that has one menu for everything: its button, and its own items. */
  trigger?: ReactNode;
  children?: ReactNode;
}

export function AccountMenu({ name, trigger, children }: AccountMenuProps): ReactNode {
  const [failure, setFailure] = useState<string>();
  const named = (
    <Button variant="ghost" aria-label={`Account: ${name}`}>
      <CircleUserRound aria-hidden />
      <span className="max-w-40 truncate">{name}</span>
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger ?? named}>
        {children}
        <MenuItem asChild>
          <Link href="/account">
            <KeyRound aria-hidden /> {trigger ? `Account: ${name}` : 'Account'}
          </Link>
        </MenuItem>
        <MenuItem onSelect={() => signOut().catch((error) => setFailure(errorMessage(error)))}>
          <LogOut aria-hidden /> Sign out
        </MenuItem>
      </Menu>
      {failure && (
        <ConfirmDialog
          title="You are not signed out yet"
          description={`${failure} Until then, whoever uses this browser can use your account.`}
          confirm="Try again"
          onConfirm={signOut}
          onClose={() => setFailure(undefined)}
        />
      )}
    </>
  );
}
