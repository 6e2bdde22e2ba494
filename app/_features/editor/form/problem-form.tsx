import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Input, Textarea } from '@/app/_shared/ui/field';
import { Card } from '@/app/_shared/ui/surfaces';
import type { ProblemDraft } from '@/lib/problem/draft';
import type { Fault, Path } from '@/lib/problem/faults';
import type { Span } from '@/lib/language/text-error';
import { selectAlgebra } from '@/app/_shared/problem/algebra-input';
import type { Review } from '@/app/_shared/problem/review';
import { Constraints } from './constraints';
import { fieldId, FormContext, type Form } from './context';
import { FaultText, Labelled } from './controls';
import { Measures } from './measures';
import { Parties } from './parties';
import { Variables } from './variables';
import { Parameters } from './parameters';

interface ProblemFormProps {
  draft: ProblemDraft;
  review: Review;
  /** A new object moves the focus to its fault. */
  target?: { fault: Fault };
  onChange: (draft: ProblemDraft) => void;
}

function focusField({ path, span }: { path: Path; span?: Span }): void {
  const field = document.getElementById(fieldId(path));
  field?.closest('details')?.setAttribute('open', '');
  field?.focus({ preventScroll: true });
  field?.scrollIntoView({ block: 'center' });
  if (!span || !(field instanceof HTMLTextAreaElement)) return;
  const indent = field.value.search(/\S/);
  selectAlgebra(field, indent + span[0], indent + span[1]);
}

export function ProblemForm({
  draft,
  review,
  target: picked,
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
    faultAt: (...path) => faults.get(fieldId(path)),
    change(next, { removed, focus } = {}) {
      setUndo(removed === undefined ? undefined : { what: removed, draft });
      if (focus) setAdded({ path: focus, since: picked });
      onChange(next);
    },
  };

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
        </Card>
        <Parties />
        <Variables />
        <Measures />
        <Constraints />
        <Parameters />
        <div
          role="status"
          className="pointer-events-none fixed inset-x-0 bottom-0 z-30 flex justify-center"
        >
          {undo && (
            <div className="pointer-events-auto flex items-center gap-3 rounded-xl border bg-surface py-2 pr-2 pl-4 shadow-float">
              Removed {undo.what}.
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
