import type { ReactNode } from 'react';
import { Button } from './button';
import { Notice } from './feedback';

export function RetryNotice({
  onRetry,
  children,
}: {
  onRetry: () => void;
  children: ReactNode;
}): ReactNode {
  const retry = (
    <Button size="sm" onClick={onRetry}>
      Try again
    </Button>
  );
  return (
    <Notice tone="bad" className="mb-4" actions={retry}>
      {children}
    </Notice>
  );
}
