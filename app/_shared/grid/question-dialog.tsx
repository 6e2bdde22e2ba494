import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import type { Answers, Question } from '@/lib/formats/data-table/questions';

interface QuestionDialogProps extends Closable {
  question: Question;
  /** Why the last answer led nowhere. */
  error?: string;
  onAnswer: (answer: Answers) => void;
}

/** About data that can be read in more than one way. */
export function QuestionDialog({
  question,
  error,
  onAnswer,
  onClose,
}: QuestionDialogProps): ReactNode {
  return (
    <Dialog
      title="A question about your data"
      description={question.text}
      actions={<Button onClick={onClose}>Cancel</Button>}
      onClose={onClose}
    >
      <div className="grid gap-2">
        {question.choices.map((choice, index) => (
          <Button
            key={index}
            className="justify-start! py-1.5 text-left"
            onClick={() => onAnswer({ [question.key]: index })}
          >
            {choice}
          </Button>
        ))}
        {error && <Notice tone="bad">{error}</Notice>}
      </div>
    </Dialog>
  );
}
