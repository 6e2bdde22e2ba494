import { Maximize, Minimize } from 'lucide-react';
import { useSyncExternalStore, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';

function onChange(notify: () => void): () => void {
  document.addEventListener('fullscreenchange', notify);
  return () => document.removeEventListener('fullscreenchange', notify);
}

/** Fills the projector with the nearest element around it that has `data-screen`. */
export function FullScreenButton(): ReactNode {
  const full = useSyncExternalStore(onChange, () => document.fullscreenElement !== null);
  if (!document.fullscreenEnabled) return null;
  return (
    <Button
      size="sm"
      onClick={({ currentTarget }) =>
        full
          ? document.exitFullscreen()
          : currentTarget.closest('[data-screen]')?.requestFullscreen()
      }
    >
      {full ? <Minimize aria-hidden /> : <Maximize aria-hidden />}{' '}
      {full ? 'Leave full screen' : 'Full screen'}
    </Button>
  );
}
