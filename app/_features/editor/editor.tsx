'use client';
import { ChevronDown, Grid2x2, Play, Save } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useState, type ReactNode } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { Menu } from '@/app/_shared/ui/menu';
import { Card, Page } from '@/app/_shared/ui/surfaces';
import { Segmented } from '@/app/_shared/ui/tabs';
import { withChecker } from '@/app/_shared/problem/checker';
import { withDraft, type Content } from '@/app/_shared/problem/content';
import type { PlacedFault, Review } from '@/app/_shared/problem/review';
import { hasStructure } from '@/lib/problem/structure';
import type { ProblemFile } from '@/lib/problem/types';
import { AmendDialog, type Amending } from './amend-dialog';
import { Checklist } from './checklist';
import { downloadContent, DownloadItems } from './download-items';
import { dropDraft, rebaseDraft } from './drafts';
import { ProblemForm } from './form/problem-form';
import { PayoffDialog } from './payoff-dialog';
import { StartDialog } from './start-dialog';
import { useKeptDraft } from './use-kept-draft';
import { useLibrary, type LibraryEntry } from './use-library';
import { useCheck } from '@/app/_shared/client/use-check';
import { useSecretTables, withGapsExcused } from './use-secret-tables';
import { YamlPane } from './yaml-pane';

const MODES = [
  { id: 'form' as const, label: 'Form' },
  { id: 'yaml' as const, label: 'YAML' },
];

interface OpenDialog {
  kind: 'payoff' | 'start';
  file: ProblemFile;
}

const sourceOfEntry = ({ id }: LibraryEntry): string => `problem=${id}`;

interface EditorProps {
  userId: string;
  /** The query that it was opened at. */
  openedAt: string;
  /** Saving has given the problem a library entry of its own, which this query opens. */
  onMoved: (source: string) => void;
  start: Content;
  /** Of `start`. */
  firstReview: Review;
  /** Whether `start` holds changes that were never saved. */
  restored: boolean;
  entry?: LibraryEntry;
  /** The negotiation that the problem was copied from. */
  earlierId?: string;
  /** The negotiation whose problem this is to replace. */
  amending?: Amending;
  /** Shown above the problem. */
  children?: ReactNode;
}

export function Editor({
  userId,
  openedAt,
  onMoved,
  start,
  firstReview,
  restored,
  entry,
  earlierId,
  amending,
  children,
}: EditorProps): ReactNode {
  const [content, setContent] = useState(start);
  const [saved, setSaved] = useState(restored ? undefined : start);
  const [copied, setCopied] = useState<Content>();
  const [target, setTarget] = useState<{ fault: PlacedFault }>();
  const [dialog, setDialog] = useState<OpenDialog>();
  const [stuckInYaml, setStuckInYaml] = useState(false);
  const {
    result: found,
    checked,
    error: reviewError,
  } = useCheck(content, { result: firstReview, checked: content }, (each) =>
    withChecker((checker) => checker.review(each)),
  );
  const secretTables = useSecretTables(amending?.id ?? earlierId);
  const review = useMemo(() => withGapsExcused(found, secretTables), [found, secretTables]);
  const checking = useTask();
  const downloading = useTask();
  // Work on a negotiation's problem goes on here, and the library gets a copy.
  const savesCopy = !entry && Boolean(amending ?? earlierId);
  const library = useLibrary(entry, earlierId, (what, savedAs) => {
    if (savesCopy) return setCopied(what);
    setSaved(what);
    flush();
    rebaseDraft(userId, source, what, { source: sourceOfEntry(savedAs), version: savedAs.version });
  });
  const source = library.entry && !savesCopy ? sourceOfEntry(library.entry) : openedAt;
  const title =
    (content.mode === 'form' ? content : review).draft.title?.trim() || 'Untitled problem';
  const unsaved = content !== saved;
  const inLibrary = library.entry && content === (savesCopy ? copied : saved);
  const { kept, flush } = useKeptDraft(
    userId,
    {
      source,
      title,
      content,
      version: amending?.version ?? library.entry?.version,
      after: earlierId,
    },
    unsaved,
  );
  // In an effect, so that someone who has left the page meanwhile isn't brought back.
  const moved = useEffectEvent(onMoved);
  useEffect(() => {
    if (source !== openedAt) moved(source);
  }, [source, openedAt]);

  async function switchTo(mode: Content['mode']): Promise<void> {
    const next = await withChecker((checker) => checker.inMode(content, mode));
    setStuckInYaml(!next);
    if (!next) return;
    setTarget(undefined);
    // Anything typed meanwhile wins over the switch.
    setContent((latest) => (latest === content ? next : latest));
    if (!unsaved) setSaved(next);
  }

  /** Checks afresh, as the last keystroke may not have been checked yet. */
  async function open(kind: OpenDialog['kind']): Promise<void> {
    const latest =
      checked === content ? found : await withChecker((checker) => checker.review(content));
    const { file, faults } = withGapsExcused(latest, secretTables);
    if (!file || faults.length > 0) setTarget({ fault: faults[0] });
    else setDialog({ kind, file });
  }

  const failure = downloading.error ?? checking.error ?? reviewError;
  const actions = (
    <>
      <Menu
        trigger={
          <Button busy={downloading.busy}>
            Download <ChevronDown aria-hidden />
          </Button>
        }
      >
        <DownloadItems
          hasStructure={review.file && hasStructure(review.file)}
          onPick={(format) => downloading.run(() => downloadContent(content, format))}
        />
      </Menu>
      <Button busy={library.saving} disabled={inLibrary} onClick={() => library.save(content)}>
        {!library.saving && <Save aria-hidden />} Save to library
      </Button>
    </>
  );
  function saveState(): string {
    if (inLibrary)
      return amending
        ? 'A copy is saved in your library. Nothing changes in the room until you amend it.'
        : 'Saved in your library.';
    if (!kept) return 'Not saved.';
    if (unsaved) return 'Changes are kept as a draft in this browser.';
    return amending
      ? 'Correct the problem. Nothing changes in the room until you amend it.'
      : 'Change anything you like before you start.';
  }

  return (
    <Page
      width="full"
      title={title}
      description={<span role="status">{saveState()}</span>}
      actions={actions}
    >
      <div className="mb-4 space-y-2 empty:hidden">
        {saved === undefined && children}
        {!kept && unsaved && !inLibrary && (
          <Notice tone="warn">
            This browser has no room to keep the draft. Save it to your library before you leave.
          </Notice>
        )}
        {failure && <Notice tone="bad">{failure}</Notice>}
        {library.error && (
          <Notice
            tone="bad"
            actions={
              library.error.overtaken && (
                <Button size="sm" onClick={() => library.save(content, true)}>
                  Save as a copy
                </Button>
              )
            }
          >
            {library.error.message}
          </Notice>
        )}
      </div>
      <div className="grid items-start gap-4 lg:grid-cols-[minmax(0,1fr)_16rem]">
        <Card className="space-y-4 p-4 lg:sticky lg:top-4 lg:order-last">
          <Segmented
            label="Edit as"
            options={MODES}
            value={content.mode}
            onChange={(mode) => checking.run(() => switchTo(mode))}
          />
          {stuckInYaml && review.faults.length > 0 && (
            <Notice tone="bad">
              The form has no place for part of this text. Mend it first, so that nothing is lost.
            </Notice>
          )}
          <Checklist
            review={review}
            whenReady={amending ? 'Ready to amend' : 'Ready to start'}
            onPick={(fault) => setTarget({ fault })}
          />
          <div className="grid gap-2" aria-busy={checking.busy}>
            <Button onClick={() => checking.run(() => open('payoff'))}>
              <Grid2x2 aria-hidden /> Preview the payoffs
            </Button>
            <Button variant="primary" onClick={() => checking.run(() => open('start'))}>
              <Play aria-hidden /> {amending ? 'Amend the problem…' : 'Start negotiation…'}
            </Button>
          </div>
        </Card>
        {content.mode === 'form' ? (
          <ProblemForm
            draft={content.draft}
            review={review}
            target={target}
            comments={content.yaml?.comments}
            secretTables={secretTables}
            keepsIds={Boolean(amending ?? earlierId)}
            onChange={(draft) => setContent(withDraft(content, draft))}
          />
        ) : (
          <YamlPane
            text={content.text}
            review={review}
            upToDate={checked === content}
            target={target}
            onChange={(text) => setContent({ mode: 'yaml', text })}
          />
        )}
      </div>
      {dialog?.kind === 'payoff' && (
        <PayoffDialog
          problem={dialog.file}
          onStart={() => setDialog({ kind: 'start', file: dialog.file })}
          onClose={() => setDialog(undefined)}
        />
      )}
      {dialog?.kind === 'start' && amending && (
        <AmendDialog
          {...amending}
          problem={dialog.file}
          onAmended={() => {
            setSaved(content);
            dropDraft(userId, source);
          }}
          onClose={() => setDialog(undefined)}
        />
      )}
      {dialog?.kind === 'start' && !amending && (
        <StartDialog
          problem={dialog.file}
          earlierId={earlierId}
          onClose={() => setDialog(undefined)}
        />
      )}
    </Page>
  );
}
