import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { tablesIn } from '@/app/_shared/problem/data-table';
import { Button } from '@/app/_shared/ui/button';
import { Input, Textarea } from '@/app/_shared/ui/field';
import { Card } from '@/app/_shared/ui/surfaces';
import type { ProblemDraft } from '@/lib/problem/draft';
import type { Fault, Path } from '@/lib/problem/faults';
import type { Span } from '@/lib/language/text-error';
import { selectAlgebra } from '@/app/_shared/problem/algebra-input';
import type { Comments } from '@/app/_shared/problem/content';
import type { Review } from '@/app/_shared/problem/review';
import { Constraints } from './constraints';
import { fieldId, FormContext, type Form, isWithin } from './context';
import { FaultText, Labelled } from './controls';
import { Measures } from './measures';
import { Parties } from './parties';
import { Variables } from './variables';
import { Parameters } from './parameters';
import { AddSet, Sets } from './sets';
import { Tables } from './tables';

interface ProblemFormProps {
  draft: ProblemDraft;
  review: Review;
  /** A new object moves the focus to its fault. */
  target?: { fault: Fault };
  comments?: Comments;
  keepsIds: boolean;
  secretTables: string[];
  onChange: (draft: ProblemDraft) => void;
}

/** A part with no field of its own, such as a table's cell, is stood for by what holds it. */
function fieldAt(path: Path): HTMLElement | null {
  if (path.length === 0) return null;
  return document.getElementById(fieldId(path)) ?? fieldAt(path.slice(0, -1));
}

function focusField({ path, span }: { path: Path; span?: Span }): void {
  const field = fieldAt(path);
  field?.closest('details')?.setAttribute('open', '');
  field?.focus({ preventScroll: true });
  field?.scrollIntoView({ block: 'center' });
  // A name that was made up is typed over.
  if (path.at(-1) === 'name' && field instanceof HTMLInputElement) field.select();
  if (!span || !(field instanceof HTMLTextAreaElement)) return;
  const indent = field.value.search(/\S/);
  selectAlgebra(field, indent + span[0], indent + span[1]);
}

export function ProblemForm({
  draft,
  review,
  target: picked,
  comments = {},
  keepsIds,
  secretTables,
  onChange,
}: ProblemFormProps): ReactNode {
  const [undo, setUndo] = useState<{ what: string; draft: ProblemDraft }>();
  const [added, setAdded] = useState<{ path: Path; since: typeof picked }>();
  const target = useMemo(
    () => (added && added.since === picked ? added : picked && { ...picked.fault }),
    [added, picked],
  );
  const faults = useMemo(
    () => new Map(review.faults.toReversed().map((fault) => [fieldId(fault.path), fault])),
    [review],
  );

  useEffect(() => target && focusField(target), [target]);

  const form: Form = {
    draft,
    review,
    target,
    comments,
    keepsIds,
    secretTables,
    faultAt: (...path) => faults.get(fieldId(path)),
    faultsWithin: (path) => review.faults.filter((fault) => isWithin(fault.path, path)),
    change(next, { removed, did, focus } = {}) {
      const what = removed === undefined ? did : `Removed ${removed}`;
      setUndo(what === undefined ? undefined : { what, draft });
      if (focus) setAdded({ path: focus, since: picked });
      onChange(next);
    },
  };

  // Members and figures then come first, since they are what most people change.
  const hasTables = draft.sets !== undefined || tablesIn(draft).length > 0;

  return (
    <FormContext value={form}>
      <div className="min-w-0 space-y-4">
        <Card className="space-y-3 p-4 sm:p-5">
          <Labelled label="Title">
            <Input
              id={fieldId(['title'])}
              placeholder="Untitled problem"
              value={draft.title ?? ''}
              onChange={({ target: { value } }) => form.change({ ...draft, title: value })}
            />
          </Labelled>
          <FaultText path={['title']} />
          <Labelled label="Description, which everyone will see">
            <Textarea
              id={fieldId(['description'])}
              rows={2}
              className="field-sizing-content max-h-48"
              value={draft.description ?? ''}
              onChange={({ target: { value } }) => form.change({ ...draft, description: value })}
            />
          </Labelled>
          <FaultText path={['description']} />
          {!hasTables && (
            <div className="flex flex-wrap items-center gap-x-3 gap-y-1 text-[13px] text-muted">
              <AddSet /> For a plan that is laid out in tables, such as plants by months.
            </div>
          )}
        </Card>
        {hasTables && (
          <>
            <Sets />
            <Tables />
            <Parameters />
          </>
        )}
        <Parties />
        <Variables />
        <Measures />
        <Constraints />
        {!hasTables && <Parameters />}
        <div
          role="status"
          className="pointer-events-none fixed inset-x-0 bottom-0 z-30 flex justify-center"
        >
          {undo && (
            <div className="pointer-events-auto flex items-center gap-3 rounded-xl border bg-surface py-2 pr-2 pl-4 shadow-float">
              {undo.what}.
              <Button size="sm" onClick={() => form.change(undo.draft)}>
                Undo
              </Button>
            </div>
          )}
        </div>
      </div>
    </FormContext>
  );
}
