import type { ReactNode } from 'react';
import { Button } from './button';
import { Notice } from './feedback';

interface LoadFailureProps {
  what: string;
  /** With none, nothing is shown. */
  error: string | undefined;
  reload: () => void;
}

export function LoadFailure({ what, error, reload }: LoadFailureProps): ReactNode {
  if (!error) return null;
  const retry = (
    <Button size="sm" onClick={reload}>
      Try again
    </Button>
  );
  return (
    <Notice tone="bad" className="mb-3" title={`${what} could not be loaded.`} actions={retry}>
      {error}
    </Notice>
  );
}
