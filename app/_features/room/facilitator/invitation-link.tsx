import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { CopyButton } from '@/app/_shared/ui/copy-button';
import { Input } from '@/app/_shared/ui/field';
import type { Invitations } from './use-invitations';

interface InvitationLinkProps {
  seat: string;
  name: string;
  invitations: Invitations;
}

export function InvitationLink({ seat, name, invitations }: InvitationLinkProps): ReactNode {
  const link = invitations.linkFor(seat);
  const reissue = {
    size: 'sm',
    disabled: invitations.busy || !invitations.loaded,
    onClick: () => invitations.issue(seat),
  } as const;
  return (
    <div className="flex min-w-0 flex-1 basis-72 gap-1.5">
      {link ? (
        <>
          <Input
            compact
            readOnly
            aria-label={`Invitation link for ${name}`}
            className="border-line! bg-canvas! text-muted!"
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
    </div>
  );
}
