'use client';
import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { DeadEnd } from '@/app/_shared/ui/dead-end';

export default function ErrorPage(): ReactNode {
  const reload = (
    <Button variant="primary" onClick={() => location.reload()}>
      Reload the page
    </Button>
  );
  return (
    <main>
      <DeadEnd title="Something went wrong" action={reload}>
        This page could not be shown. What you have already sent is safe.
      </DeadEnd>
    </main>
  );
}
