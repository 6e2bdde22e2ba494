import type { ReactNode } from 'react';
import { api } from '@/app/_shared/client/api';
import { useApi } from '@/app/_shared/client/use-api';
import { useTask } from '@/app/_shared/client/use-task';
import { Notice } from '@/app/_shared/ui/feedback';
import { Time } from '@/app/_shared/ui/time';
import { removalLine } from '@/lib/display/news';
import type { Removal } from '@/lib/negotiation/types';

/** Why negotiations have gone from my list. `listed` names those in it, so that a change asks again. */
export function Removals({ listed }: { listed: string }): ReactNode {
  const { data, reload } = useApi<{ removals: Removal[] }>('/api/removals', { version: listed });
  const { run, error } = useTask();
  if (!data?.removals.length) return null;

  async function dismiss({ negotiationId }: Removal): Promise<void> {
    await api(`/api/removals/${negotiationId}`, { method: 'DELETE' });
    await reload();
  }
  return (
    <section aria-label="No longer in your list" className="mb-5 space-y-2">
      {data.removals.map((removal) => (
        <Notice
          key={removal.negotiationId}
          tone="warn"
          onDismiss={() => run(() => dismiss(removal))}
        >
          {removalLine(removal)}{' '}
          <span className="text-[13px] whitespace-nowrap text-muted">
            <Time at={removal.at} />
          </span>
        </Notice>
      ))}
      {error && <Notice tone="bad">{error}</Notice>}
    </section>
  );
}
