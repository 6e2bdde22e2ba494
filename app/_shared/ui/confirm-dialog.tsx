import { useId, type ReactNode, type SubmitEvent } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from './button';
import { Dialog, type Closable } from './dialog';
import { Notice } from './feedback';

interface ConfirmDialogProps extends Closable {
  title: string;
  description: ReactNode;
  confirm: string;
  danger?: boolean;
  disabled?: boolean;
  /** A promise is waited for. If it throws, the dialog stays open with the message and whatever was typed. */
  onConfirm: () => unknown;
  /** `onClose`, unless given. */
  onDone?: () => void;
  children?: ReactNode;
}

/** Asks before an action. */
export function ConfirmDialog(props: ConfirmDialogProps): ReactNode {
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
    // React passes events up through portals, to any form that holds the dialog.
    event.stopPropagation();
    void run(async () => {
      await onConfirm();
      onDone();
    });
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
