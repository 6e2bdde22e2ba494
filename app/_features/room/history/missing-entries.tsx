import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import type { Entries } from './use-entries';

export function MissingEntries({ error, more }: Entries): ReactNode {
  if (!error) return null;
  const again = (
    <Button size="sm" onClick={more}>
      Try again
    </Button>
  );
  return (
    <Notice tone="warn" className="mb-2" actions={again}>
      Part of this list is missing. {error}
    </Notice>
  );
}
