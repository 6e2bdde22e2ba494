import Link from 'next/link';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import { Card } from '@/app/_shared/ui/surfaces';
import { Time } from '@/app/_shared/ui/time';
import { dropDraft, listDrafts, type StoredDraft } from '../drafts';
import { StartSection } from './start-section';

export function MyDrafts({ userId }: { userId: string }): ReactNode {
  const [drafts, setDrafts] = useState<StoredDraft[]>([]);
  const [discarding, setDiscarding] = useState<StoredDraft>();
  useEffect(() => setDrafts(listDrafts(userId)), [userId]);
  if (drafts.length === 0) return null;

  function discard({ source }: StoredDraft): void {
    dropDraft(userId, source);
    setDrafts(listDrafts(userId));
  }
  return (
    <StartSection title="Drafts" hint="Kept in this browser, and not yet saved to your library.">
      <Card>
        <ul className="max-h-60 divide-y overflow-y-auto">
          {drafts.map((draft) => (
            <li key={draft.source} className="flex items-center gap-3 py-2 pr-2 pl-4">
              <Link href={`/new?${draft.source}`} className="link min-w-0 py-1">
                {draft.title}
              </Link>
              <span className="ml-auto text-right text-[13px] text-muted">
                <Time at={draft.editedAt} />
              </span>
              <Button
                size="sm"
                variant="ghost"
                aria-label={`Discard ${draft.title}`}
                onClick={() => setDiscarding(draft)}
              >
                Discard
              </Button>
            </li>
          ))}
        </ul>
      </Card>
      {discarding && (
        <ConfirmDialog
          danger
          title={`Discard “${discarding.title}”?`}
          description="This draft can’t be brought back."
          confirm="Discard"
          onConfirm={() => discard(discarding)}
          onClose={() => setDiscarding(undefined)}
        />
      )}
    </StartSection>
  );
}
