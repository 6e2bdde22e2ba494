import { useState, type ReactNode } from 'react';
import { api } from '@/app/_shared/client/api';
import { Button } from '@/app/_shared/ui/button';
import { CopyButton } from '@/app/_shared/ui/copy-button';
import { Dialog, type Closable } from '@/app/_shared/ui/dialog';
import type { SeatCode } from '@/lib/workshop/types';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import { useWorkshop } from '../context';
import { Unreachable } from '../join-screen';
import { Code, QrCode, typedAddress } from '../qr-code';
import type { Place } from './seat-dialogs';

/** Asks first, since the holder is cut off at once, and then shows the code. */
export function SeatCodeDialog({
  table,
  seat: { party, holder },
  role,
  onClose,
}: Place & Closable): ReactNode {
  const { board, address, refresh } = useWorkshop();
  const [code, setCode] = useState<string>();
  const place = `${role} at table ${table.number}`;

  async function reissue(): Promise<void> {
    const body = { table: table.number, seat: party };
    setCode((await api<SeatCode>(`/api/workshops/${board.id}/seat-codes`, { body })).code);
  }

  if (!code) {
    const leaver = holder?.automated
      ? 'The automated counterpart leaves'
      : `${holder?.name}’s phone is cut off at once`;
    return (
      <ConfirmDialog
        title={`${holder ? 'Reissue' : 'Make a code for'} the seat of ${place}?`}
        description={
          holder
            ? `${leaver}, and you get a code that leads to this seat, with its bounds as they are.`
            : 'The seat is kept for whoever enters the code. Any earlier code for it stops working.'
        }
        confirm={holder ? 'Reissue' : 'Make a code'}
        onConfirm={reissue}
        onDone={refresh}
        onClose={onClose}
      />
    );
  }

  const url = Object.assign(new URL(address), { search: `code=${code}` }).href;
  const actions = (
    <>
      <CopyButton text={url}>Copy the link</CopyButton>
      <Button variant="primary" onClick={onClose}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Seat code for ${place}`}
      description="It works once, within two hours, even if someone stands in meanwhile. Show it only to the person it is for."
      actions={actions}
      onClose={onClose}
    >
      <Unreachable join={board.join} />
      <div className="text-center">
        <QrCode url={url} className="mx-auto my-2 size-56" />
        <p className="text-muted">
          or go to <strong className="font-semibold text-ink">{typedAddress(url)}</strong> and enter
        </p>
        <Code code={code} className="mt-1 text-4xl font-bold tracking-wide text-accent" />
      </div>
    </Dialog>
  );
}
