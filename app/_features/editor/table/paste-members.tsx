import { ClipboardPaste } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { QuestionDialog } from '@/app/_shared/grid/question-dialog';
import { withWorkbooks } from '@/app/_shared/problem/workbooks';
import { Button } from '@/app/_shared/ui/button';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { count } from '@/lib/common/wording';
import { complaintAboutSize, setAfter, usualChoice } from '@/lib/formats/data-table/changes';
import type { Answers, Question } from '@/lib/formats/data-table/questions';
import { idsOf, type Member, type MemberSet } from '@/lib/formats/data-table/table';
import { MemberChoices } from './member-choice';
import { PasteDialog } from './paste-dialog';

interface Pasted {
  found: Member[];
  notes: string[];
}

interface PasteMembersProps {
  set: MemberSet;
  onChange: (members: Member[]) => void;
}

function MembersDialog({
  set,
  found,
  notes,
  onChange,
  onClose,
}: PasteMembersProps & Pasted & Closable): ReactNode {
  const [choice, setChoice] = useState(usualChoice(set, found));
  const { members: after } = setAfter(set, found, choice);
  // A list of all the members gives their order too.
  const ids = new Set(idsOf(after));
  const members =
    found.length === after.length && found.every(({ id }) => ids.has(id)) ? found : after;
  const isReordered =
    after === set.members && members.some((member, k) => member.id !== after[k].id);
  const complaint = complaintAboutSize([{ ...set, members }]);
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        disabled={complaint !== undefined}
        onClick={() => onChange(members)}
      >
        Use these members
      </Button>
    </>
  );
  const outcome = `The set will have ${count(members.length, 'member')}${isReordered ? ', in the order that you pasted' : ''}.`;
  return (
    <Dialog
      title={`New members for ${set.name}`}
      description={[outcome, ...notes].join(' ')}
      actions={actions}
      onClose={onClose}
    >
      <MemberChoices set={set} found={found} choice={choice} onChange={setChoice} />
      {complaint && (
        <Notice tone="bad" className="mt-3">
          {complaint}
        </Notice>
      )}
    </Dialog>
  );
}

/** Takes a set's members from a column or a row of a spreadsheet. */
export function PasteMembers({ set, onChange }: PasteMembersProps): ReactNode {
  const [step, setStep] = useState<
    'pasting' | Pasted | { question: Question; answer: (answers: Answers) => void }
  >();
  const reading = useTask();
  const button = useRef<HTMLButtonElement>(null);

  function close(): void {
    setStep(undefined);
    requestAnimationFrame(() => button.current?.focus());
  }

  function take(text: string, answers: Answers = {}): void {
    void reading.run(async () => {
      const result = await withWorkbooks((reader) => reader.bringInMembers(text, set, answers));
      setStep(
        'question' in result
          ? { ...result, answer: (more) => take(text, { ...answers, ...more }) }
          : result,
      );
    });
  }

  return (
    <>
      <Button
        ref={button}
        variant="ghost"
        size="sm"
        aria-label={`Paste members of ${set.name}`}
        onClick={() => setStep('pasting')}
      >
        <ClipboardPaste aria-hidden /> Paste members
      </Button>
      {step === 'pasting' ? (
        <PasteDialog
          title={`Paste members of ${set.name}`}
          label="Members, one a line"
          hint="Copy a column or a row of names. You see what will change first."
          reading={reading}
          onRead={take}
          onClose={close}
        />
      ) : step && 'question' in step ? (
        <QuestionDialog
          question={step.question}
          onAnswer={step.answer}
          error={reading.error}
          onClose={close}
        />
      ) : (
        step && (
          <MembersDialog
            set={set}
            {...step}
            onChange={(members) => {
              close();
              onChange(members);
            }}
            onClose={close}
          />
        )
      )}
    </>
  );
}
