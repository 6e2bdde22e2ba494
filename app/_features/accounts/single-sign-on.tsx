'use client';
import { Building2 } from 'lucide-react';
import { signIn } from 'next-auth/react';
import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { useHydrated } from '@/app/_shared/ui/use-hydrated';

export function SingleSignOn({ provider, next }: { provider: string; next: string }): ReactNode {
  return (
    <>
      <Button
        className="w-full"
        disabled={!useHydrated()}
        onClick={() => signIn('oidc', { callbackUrl: next })}
      >
        <Building2 aria-hidden /> Continue with {provider}
      </Button>
      <p className="flex items-center gap-3 text-[13px] text-muted before:flex-1 before:border-t before:border-line after:flex-1 after:border-t after:border-line">
        or
      </p>
    </>
  );
}
