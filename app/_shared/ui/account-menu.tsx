'use client';
import { CircleUserRound, KeyRound, LogOut, MenuIcon } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { errorMessage } from '@/app/_shared/client/api';
import { signOut } from '@/app/_shared/client/auth';
import { Button, IconButton } from './button';
import { ConfirmDialog } from './confirm-dialog';
import { Menu, MenuItem } from './menu';

interface AccountMenuProps {
  name: string;
  /** A page's own items. With them it is that page's one menu, and its button has no name on it. */
  children?: ReactNode;
}

export function AccountMenu({ name, children }: AccountMenuProps): ReactNode {
  const [failure, setFailure] = useState<string>();
  const trigger = children ? (
    <IconButton icon={MenuIcon} label="Menu" title="Brief, terms and account" />
  ) : (
    <Button variant="ghost" aria-label={`Account: ${name}`}>
      <CircleUserRound aria-hidden />
      <span className="max-w-40 truncate">{name}</span>
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger}>
        {children}
        <MenuItem asChild>
          <Link href="/account">
            <KeyRound aria-hidden /> {children ? `Account: ${name}` : 'Account'}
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
