import clsx from 'clsx';
import { Mail, RefreshCw, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { CopyButton } from '@/app/_shared/ui/copy-button';
import { Input, TextField } from '@/app/_shared/ui/field';
import type { Invitations, Mailed } from './use-invitations';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import { formatTime } from '@/lib/common/format';
import type { Invitation, MailProgress } from '@/lib/negotiation/types';

const PROGRESS: Record<MailProgress, { lead: string; advice?: string; look?: string }> = {
  queued: { lead: 'Being mailed' },
  sent: { lead: 'Invited by mail' },
  delayed: {
    lead: 'Mail delayed',
    advice: 'The mail server hasn’t taken it yet. Parley keeps trying.',
    look: 'font-medium text-warn',
  },
  failed: {
    lead: 'Mail failed',
    advice: 'Check the address and mail it again, or send a link yourself.',
    look: 'font-medium text-bad',
  },
};

interface InvitationLinkProps {
  seat: string;
  name: string;
  invitations: Invitations;
}

function MailButton({ seat, name, invitations }: InvitationLinkProps): ReactNode {
  const [email, setEmail] = useState<string>();
  return (
    <>
      <Button size="sm" onClick={() => setEmail('')}>
        <Mail aria-hidden /> <span className="max-sm:sr-only">Mail it</span>
      </Button>
      {email !== undefined && (
        <ConfirmDialog
          title={`Invite by mail: ${name}`}
          description={`They get a link of their own, which works once.${seat === 'observer' ? '' : ' The seat’s earlier link stops working.'}`}
          confirm="Send the invitation"
          onConfirm={() => invitations.mail(seat, email)}
          onClose={() => setEmail(undefined)}
        >
          <TextField
            label="Email"
            type="email"
            required
            autoComplete="off"
            value={email}
            onChange={({ target }) => setEmail(target.value)}
          />
        </ConfirmDialog>
      )}
    </>
  );
}

function WithdrawButton({
  invitation,
  label,
  invitations,
}: {
  invitation: Invitation | Mailed;
  label: string;
  invitations: Invitations;
}): ReactNode {
  // A party's link shares its line with five other buttons.
  const isBrief = 'token' in invitation && invitation.seat !== 'observer';
  return (
    <Button
      size="sm"
      variant="ghost"
      aria-label={label}
      title="Withdraw it. The link stops working"
      disabled={invitations.busy}
      onClick={() => invitations.withdraw(invitation)}
    >
      <X aria-hidden /> {!isBrief && <span className="max-sm:sr-only">Withdraw</span>}
    </Button>
  );
}

function MailedRow({
  mailed,
  invitations,
}: {
  mailed: Mailed;
  invitations: Invitations;
}): ReactNode {
  const { email, delivery } = mailed;
  const { lead, advice, look } = PROGRESS[delivery];
  return (
    <li className="flex items-center gap-1.5">
      <p role="status" className="min-w-0 flex-1 text-[13px] break-words">
        <span className={look}>{lead}:</span> {email}
        {advice && <span className="block text-muted">{advice}</span>}
      </p>
      <WithdrawButton
        invitation={mailed}
        label={`Withdraw the invitation to ${email}`}
        invitations={invitations}
      />
    </li>
  );
}

function LinkRow({
  link,
  name,
  invitations,
}: {
  link: Invitation;
  name: string;
  invitations: Invitations;
}): ReactNode {
  return (
    <li className="flex items-center gap-1.5">
      {link.email && <span className="min-w-0 truncate text-[13px]">{link.email}</span>}
      <Input
        compact
        readOnly
        aria-label={`Invitation link for ${name}`}
        title={`It works until ${formatTime(link.expiresAt)}`}
        className="min-w-0 flex-1 border-line! bg-canvas! text-muted!"
        value={link.url}
        onFocus={(event) => event.target.select()}
      />
      <CopyButton size="sm" text={link.url}>
        Copy link
      </CopyButton>
      <WithdrawButton
        invitation={link}
        label={`Withdraw the link for ${name}`}
        invitations={invitations}
      />
    </li>
  );
}

/** A place's open invitations, and the ways to make another. */
export function InvitationLink({ seat, name, invitations }: InvitationLinkProps): ReactNode {
  const links = invitations.linksFor(seat);
  const mailed = invitations.mailedFor(seat);
  const isObserver = seat === 'observer';
  const issue = {
    size: 'sm',
    disabled: invitations.busy || !invitations.loaded,
    onClick: () => invitations.issue(seat),
  } as const;
  return (
    <div className="flex min-w-0 flex-1 basis-72 flex-wrap items-center gap-1.5">
      {links.length + mailed.length > 0 && (
        <ul
          aria-label="Open invitations"
          className={clsx('min-w-0 grow space-y-1.5', isObserver ? 'basis-full' : 'basis-52')}
        >
          {links.map((link) => (
            <LinkRow key={link.token} {...{ link, name, invitations }} />
          ))}
          {mailed.map((sent) => (
            <MailedRow key={sent.email} mailed={sent} invitations={invitations} />
          ))}
        </ul>
      )}
      {links.length > 0 && !isObserver ? (
        <Button {...issue} variant="ghost" title="The old link stops working">
          <RefreshCw aria-hidden /> <span className="max-sm:sr-only">New link</span>
        </Button>
      ) : (
        <Button {...issue}>
          {links.length > 0 ? 'Make another link' : 'Make an invitation link'}
        </Button>
      )}
      {invitations.canMail && <MailButton {...{ seat, name, invitations }} />}
    </div>
  );
}
