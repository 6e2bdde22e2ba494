'use client';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { useAnswer } from '@/app/_shared/client/use-answer';
import { useApi } from '@/app/_shared/client/use-api';
import { withChecker } from '@/app/_shared/problem/checker';
import type { Opened as OpenedProblem } from '@/app/_shared/problem/checker.worker';
import { BLANK } from '@/app/_shared/problem/content';
import { Button, ButtonLink } from '@/app/_shared/ui/button';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import { Page } from '@/app/_shared/ui/surfaces';
import { useHydrated } from '@/app/_shared/client/use-hydrated';
import type { View } from '@/lib/negotiation/types';
import { dropDraft, loadDraft } from './drafts';
import { Editor } from './editor';
import type { Source } from './source';
import type { ProblemFile } from '@/lib/problem/types';
import type { Example } from '@/server/examples';

/** A library entry and a negotiation's view both hold their problem under this name. */
interface Answer {
  problem?: unknown;
  yaml?: string;
  version?: number;
  after?: string;
  examples?: Example[];
  you?: View['you'];
  round?: View['round'];
}

const PATHS: Record<Source['kind'], (id: string) => string | null> = {
  example: () => '/api/examples',
  problem: (id) => `/api/problems/${encodeURIComponent(id)}`,
  from: (id) => `/api/negotiations/${encodeURIComponent(id)}`,
  amend: (id) => `/api/negotiations/${encodeURIComponent(id)}`,
  draft: () => null,
};

interface OpenEditorProps extends Source {
  userId: string;
}

function Opened({
  userId,
  kind,
  id,
  onMoved,
}: OpenEditorProps & { onMoved: (source: string) => void }): ReactNode {
  const source = `${kind}=${id}`;
  const [stored, setStored] = useState(() => loadDraft(userId, source));
  const [discarding, setDiscarding] = useState(false);
  const { data, error, loading, reload } = useApi<Answer>(stored ? null : PATHS[kind](id));
  const found = data?.examples?.find((example) => example.id === id) ?? data;
  const problem = kind === 'draft' ? BLANK : (found?.yaml ?? found?.problem);
  const opened = useAnswer<unknown, OpenedProblem>(stored ?? problem, () =>
    withChecker(async (checker) => {
      if (!stored && data?.you) return checker.openStored(problem as ProblemFile);
      if (!stored) return checker.open(problem);
      return { content: stored.content, review: await checker.review(stored.content) };
    }),
  );

  if (!opened.value) {
    const failure = error ?? opened.error;
    const waiting = loading || (stored ?? problem) !== undefined;
    const ways = (
      <>
        {failure && <Button onClick={error ? reload : () => location.reload()}>Try again</Button>}
        <ButtonLink href="/new">Choose another</ButtonLink>
      </>
    );
    return (
      <Page title="Problem">
        {waiting && !failure ? (
          <Spinner />
        ) : (
          <Notice tone="bad" actions={ways}>
            {failure ?? 'There is no such example.'}
          </Notice>
        )}
      </Page>
    );
  }

  const version = stored?.version ?? data?.version ?? data?.round?.version;
  const entry = kind === 'problem' && version !== undefined ? { id, version } : undefined;
  function discard(): void {
    dropDraft(userId, source);
    setStored(undefined);
  }
  return (
    <Editor
      key={String(!stored)}
      {...{ userId, entry, onMoved }}
      openedAt={source}
      start={opened.value.content}
      firstReview={opened.value.review}
      restored={stored !== undefined}
      amending={kind === 'amend' ? { id, version: version! } : undefined}
      earlierId={kind === 'from' ? id : (stored?.after ?? data?.after)}
    >
      {kind === 'from' && data?.you && (data.you.seat || data.you.partisan) && (
        <Notice>
          This copy has only what you could see, and nothing that is private to another party.
          {data.you.facilitator && ' If you seat the same people, they get theirs back.'}
        </Notice>
      )}
      {stored && kind !== 'draft' && (
        <Notice
          actions={
            <Button size="sm" onClick={() => setDiscarding(true)}>
              Discard changes
            </Button>
          }
        >
          Your unsaved changes from last time are back.
        </Notice>
      )}
      {discarding && (
        <ConfirmDialog
          danger
          title="Discard your changes?"
          description="The problem goes back to how it was."
          confirm="Discard"
          onConfirm={discard}
          onClose={() => setDiscarding(false)}
        />
      )}
    </Editor>
  );
}

/** Opens the user's draft of a source if there is one, and otherwise the source itself. */
export function OpenEditor(props: OpenEditorProps): ReactNode {
  const router = useRouter();
  const address = `${props.kind}=${props.id}`;
  // Another address opens another editor, unless this one has moved there: its user may still be typing.
  const [editor, setEditor] = useState({ opened: props, address, movingTo: '' });
  if (address !== editor.address) {
    const opened = address === editor.movingTo ? editor.opened : props;
    setEditor({ opened, address, movingTo: '' });
  }
  function move(movingTo: string): void {
    setEditor({ ...editor, movingTo });
    router.replace(`/new?${movingTo}`, { scroll: false });
  }

  const { opened } = editor;
  return useHydrated() ? (
    <Opened key={`${opened.kind}=${opened.id}`} {...opened} onMoved={move} />
  ) : (
    <Page title="Problem">
      <Spinner />
    </Page>
  );
}
