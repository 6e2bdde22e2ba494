import { useId, type ReactNode, type SubmitEvent } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';

export interface Closable {
  onClose: () => void;
}

interface ActionDialogProps extends Closable {
  title: string;
  description: ReactNode;
  confirm: string;
  danger?: boolean;
  disabled?: boolean;
  /** If it throws, the dialog stays open with the message and whatever was typed. */
  onConfirm: () => Promise<unknown>;
  /** `onClose`, unless given. */
  onDone?: () => void;
  children?: ReactNode;
}

export function ActionDialog(props: ActionDialogProps): ReactNode {
  const {
    confirm,
    danger,
    disabled,
    onConfirm,
    onDone = props.onClose,
    children,
    ...dialog
  } = props;
  const { run, busy, error } = useTask();
  const formId = useId();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void run(() => onConfirm().then(onDone));
  }

  const actions = (
    <>
      <Button onClick={dialog.onClose}>Cancel</Button>
      <Button
        type="submit"
        form={formId}
        variant={danger ? 'danger' : 'primary'}
        busy={busy}
        disabled={disabled}
      >
        {confirm}
      </Button>
    </>
  );
  return (
    <Dialog {...dialog} actions={actions}>
      <form id={formId} onSubmit={submit} className="space-y-4">
        {children}
        {error && <Notice tone="bad">{error}</Notice>}
      </form>
    </Dialog>
  );
}
