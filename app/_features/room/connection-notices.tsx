import { WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import { formatCount } from '@/lib/common/format';
import { useRoom } from './context';

/** Trouble with the connection or a command. It floats, so that it is seen wherever I have scrolled to. */
export function ConnectionNotices(): ReactNode {
  const { connected, outbox, retrying, refusal, live } = useRoom();
  const waiting =
    outbox.length > 0
      ? `${formatCount(outbox.length, 'change')} will be sent when it is back, so keep this tab open.`
      : 'What you send meanwhile will be delivered then.';
  return (
    <div className="pointer-events-none fixed inset-x-3 top-2 z-30 mx-auto max-w-xl space-y-2">
      <div role="status">
        {!connected && (
          <Notice
            tone="warn"
            icon={<WifiOff aria-hidden />}
            title="Offline. Reconnecting…"
            className="border border-warn shadow-float"
          >
            {waiting}
          </Notice>
        )}
        {connected && retrying && (
          <Notice
            tone="warn"
            title="Not confirmed yet."
            className="border border-warn shadow-float"
          >
            Parley is busy or having trouble. This tab keeps trying, so leave it open.
          </Notice>
        )}
      </div>
      {refusal && (
        <Notice
          tone="bad"
          title="That didn’t go through."
          className="pointer-events-auto border border-bad shadow-float"
          onDismiss={live.dismissRefusal}
        >
          {refusal.error.message}
        </Notice>
      )}
    </div>
  );
}
