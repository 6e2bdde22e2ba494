'use client';
import { Building2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { startSingleSignOn } from '@/app/_shared/client/auth';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { useHydrated } from '@/app/_shared/client/use-hydrated';

export function SingleSignOn({ provider, next }: { provider: string; next: string }): ReactNode {
  const { run, busy, error } = useTask();
  return (
    <>
      <Button
        className="w-full"
        busy={busy}
        disabled={!useHydrated()}
        onClick={() => run(() => startSingleSignOn(next))}
      >
        <Building2 aria-hidden /> Continue with {provider}
      </Button>
      {error && <Notice tone="bad">{error}</Notice>}
      <p className="flex items-center gap-3 text-[13px] text-muted before:flex-1 before:border-t before:border-line after:flex-1 after:border-t after:border-line">
        or
      </p>
    </>
  );
}
