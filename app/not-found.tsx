import type { ReactNode } from 'react';
import { DeadEnd } from '@/app/_shared/ui/dead-end';

export default function NotFound(): ReactNode {
  return (
    <main>
      <DeadEnd title="Page not found">
        The address may be mistyped, or the page may belong to another account.
      </DeadEnd>
    </main>
  );
}
