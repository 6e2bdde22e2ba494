import { type ReactNode, useState } from 'react';
import type { Task } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Field, Textarea } from '@/app/_shared/ui/field';

interface PasteDialogProps extends Closable {
  title: string;
  label: string;
  hint: string;
  reading: Task;
  onRead: (text: string) => void;
}

/** A box to paste into, which a phone needs too. */
export function PasteDialog({
  title,
  label,
  hint,
  reading,
  onRead,
  onClose,
}: PasteDialogProps): ReactNode {
  const [text, setText] = useState('');
  const [tried, setTried] = useState<string>();
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        busy={reading.busy}
        disabled={!text.trim()}
        onClick={() => {
          setTried(text);
          onRead(text);
        }}
      >
        Continue
      </Button>
    </>
  );
  return (
    <Dialog title={title} actions={actions} onClose={onClose}>
      <Field label={label} hint={hint} error={text === tried && reading.error}>
        {(control) => (
          <Textarea
            {...control}
            rows={8}
            wrap="off"
            spellCheck={false}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        )}
      </Field>
    </Dialog>
  );
}
