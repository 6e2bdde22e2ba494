import type { ReactNode } from 'react';
import { AccountCard } from '@/app/_features/accounts/account-card';
import { safeDestination, withDestination } from '@/app/_features/accounts/destination';
import { ResetForm } from '@/app/_features/accounts/reset-form';
import type { PageProps } from '@/app/_shared/page-props';
import { ButtonLink } from '@/app/_shared/ui/button';
import { sendsMail } from '@/app/_shared/viewer';
import { RESET_HOURS } from '@/lib/auth/password-resets';
import { services } from '@/server/services-accessor';

export const metadata = { title: 'Choose a new password' };

function SpentLink({ next }: { next: string }): ReactNode {
  return (
    <AccountCard
      title="This link no longer works"
      description={`A reset link works once, for ${RESET_HOURS} hours. If you have already chosen a new password, sign in with it.`}
    >
      <div className="grid gap-2">
        {sendsMail() ? (
          <ButtonLink variant="primary" href={withDestination('/reset', next)}>
            Ask for a new link
          </ButtonLink>
        ) : (
          <p className="mb-2">For a new link, ask whoever runs Parley.</p>
        )}
        <ButtonLink href={withDestination('/sign-in', next)}>Sign in</ButtonLink>
      </div>
    </AccountCard>
  );
}

export default async function ResetPage({
  params,
  searchParams,
}: PageProps<'token'>): Promise<ReactNode> {
  const { token } = await params;
  const next = safeDestination((await searchParams).next);
  if (!(await services().passwordResets.isLive(token))) return <SpentLink next={next} />;
  return (
    <AccountCard title="Choose a new password" description="This link works once.">
      <ResetForm token={token} next={next} />
    </AccountCard>
  );
}
