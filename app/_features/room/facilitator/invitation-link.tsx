import { Mail, RefreshCw } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { CopyButton } from '@/app/_shared/ui/copy-button';
import { Input, TextField } from '@/app/_shared/ui/field';
import type { Invitations } from './use-invitations';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import { list } from '@/lib/common/wording';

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

export function InvitationLink({ seat, name, invitations }: InvitationLinkProps): ReactNode {
  const link = invitations.linkFor(seat);
  const mailedTo = invitations.mailedTo(seat);
  const reissue = {
    size: 'sm',
    disabled: invitations.busy || !invitations.loaded,
    onClick: () => invitations.issue(seat),
  } as const;
  return (
    <div className="flex min-w-0 flex-1 basis-72 flex-wrap items-center gap-1.5">
      {mailedTo.length > 0 && (
        <p className={link ? 'w-full text-[13px]' : 'mr-auto min-w-0 text-[13px] break-words'}>
          Invited by mail: {list(mailedTo)}
        </p>
      )}
      {link ? (
        <>
          <Input
            compact
            readOnly
            aria-label={`Invitation link for ${name}`}
            className="flex-1 basis-16 border-line! bg-canvas! text-muted!"
            value={link.url}
            onFocus={(event) => event.target.select()}
          />
          <CopyButton size="sm" text={link.url}>
            Copy link
          </CopyButton>
          <Button
            {...reissue}
            variant="ghost"
            title={seat === 'observer' ? undefined : 'The old link stops working'}
          >
            <RefreshCw aria-hidden /> <span className="max-sm:sr-only">New link</span>
          </Button>
        </>
      ) : (
        <Button {...reissue}>Make an invitation link</Button>
      )}
      {invitations.canMail && <MailButton {...{ seat, name, invitations }} />}
    </div>
  );
}
