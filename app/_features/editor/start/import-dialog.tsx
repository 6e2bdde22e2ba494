import { useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { subjectOf } from '@/lib/problem/check';
import { whatIsMissing } from '@/lib/problem/unfinished';
import { ProblemPreview } from '../problem-preview';
import { StartDialog } from '../start-dialog';
import type { ReadInput } from './read-input';

export function ImportDialog({
  input,
  otherWay,
  onEdit,
  onClose,
}: {
  input: ReadInput;
  /** A button for reading the file differently. */
  otherWay?: ReactNode;
  onEdit: () => void;
  onClose: () => void;
}): ReactNode {
  const { review, notes, complaint } = input;
  const { draft, faults } = review;
  const problem = faults.length === 0 ? review.file : undefined;
  // A file can be read and still not start, if a rule shows a confidential objective.
  const obstacle = faults.find(({ missing }) => !missing);
  const [starting, setStarting] = useState(false);
  if (starting && problem)
    return <StartDialog problem={problem} onClose={() => setStarting(false)} />;
  return (
    <Dialog
      wide
      title={draft.title ?? 'Untitled problem'}
      description={
        complaint ? undefined : 'This is what Parley read. Check it against your original.'
      }
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>Cancel</Button>
          {otherWay}
          <Button variant={problem ? 'secondary' : 'primary'} onClick={onEdit}>
            {problem ? 'Open' : (complaint ?? obstacle) ? 'Mend it' : 'Finish it'} in the editor
          </Button>
          {problem && (
            <Button variant="primary" onClick={() => setStarting(true)}>
              Start negotiation…
            </Button>
          )}
        </>
      }
    >
      <div
        role="group"
        aria-label="Preview"
        tabIndex={0}
        className="relative -mx-3 max-h-[60vh] space-y-3 overflow-y-auto border-y p-3 -outline-offset-2"
      >
        {complaint && <Notice tone="bad">{complaint}</Notice>}
        {!complaint && faults.some(({ missing }) => missing) && (
          <Notice>
            It still needs {whatIsMissing(draft, faults)}. The editor will ask for that.
          </Notice>
        )}
        {!complaint && obstacle && (
          <Notice tone="bad">
            {subjectOf(obstacle, draft)}: {obstacle.message}
          </Notice>
        )}
        {notes.map((note) => (
          <Notice key={note} tone="warn">
            {note}
          </Notice>
        ))}
        {!complaint && <ProblemPreview review={review} />}
      </div>
    </Dialog>
  );
}
