import { useEffect, useEffectEvent, useState } from 'react';
import { randomId } from '@/app/_shared/client/random-id';
import { tabStore } from '@/app/_shared/client/tab-store';
import { demandsOf } from '@/lib/display/demands';
import type { Demand } from '@/lib/problem/types';
import { useRoom } from '../context';
import {
  areSame,
  type DemandEdits,
  demandIn,
  type DemandRow,
  editsTo,
  isBlank,
  rowsInForm,
  withEdit,
} from './demand-edits';
import { faultIn } from './read-demands';
import { expanded } from '@/lib/problem/expanded';

export interface DemandsForm {
  /** What I have sent, counting what is still on its way. */
  sent: Demand[];
  rows: DemandRow[];
  /** What sending would make my demands. Undefined while a row is unfinished or at fault. */
  demands: Demand[] | undefined;
  isChanged: boolean;
  isOnItsWay: boolean;
  /** I have no demand: none in force, on its way or in the form. */
  isEmpty: boolean;
  /** It holds the demands that came with the problem, which I have neither touched nor sent. */
  prefilled: boolean;
  isOpen: boolean;
  reason: string;
  setReason(reason: string): void;
  /** With nothing in it, it opens with an empty row. */
  open(): void;
  close(): void;
  add(): void;
  edit(row: DemandRow): void;
  remove(row: DemandRow): void;
  /** Opens it with the changes that make these my demands, unsent. */
  fill(demands: Demand[]): void;
  discard(): void;
  submit(): void;
  sendNow(demands: Demand[]): void;
}

interface Unsent {
  edits: DemandEdits;
  reason: string;
}

const NOTHING_UNSENT: Unsent = { edits: [], reason: '' };

export function useDemandsForm(): DemandsForm {
  const { view, me, outbox, refusal, live } = useRoom();
  const store = tabStore<Unsent>(`demands:${view.you.id}:${view.negotiationId}:${view.you.seat}`);
  const [typed, setTyped] = useState(() => store.load());
  const [isOpen, setOpen] = useState(false);

  const standing = me ? demandsOf(view.round, me.id) : [];
  const queued = outbox.findLast((command) => command.type === 'set-demands');
  const sent = queued?.demands ?? standing;
  const suggested =
    (me && sent.length === 0 && expanded(view.problem).parties[me.index].demands) || [];
  const { edits, reason } = typed ?? { edits: editsTo(suggested, []), reason: '' };

  function change(changes: Partial<Unsent>): void {
    const unsent = { edits, reason, ...changes };
    store.save(unsent);
    setTyped(unsent);
  }

  // Refused demands go back into the form, beneath anything typed since.
  const takeBack = useEffectEvent((refused: Demand[], why = '') =>
    change({ edits: [...editsTo(refused, sent), ...edits], reason: reason || why }),
  );
  useEffect(() => {
    const command = refusal?.command;
    if (command?.type === 'set-demands') takeBack(command.demands, command.reason);
  }, [refusal]);

  const rows = rowsInForm(sent, edits);
  const read = rows.filter((row) => !isBlank(row)).map(demandIn);
  const demands = read.every((demand) => demand && !faultIn(view, demand))
    ? (read as Demand[])
    : undefined;

  const isChanged = !demands || !areSame(demands, sent);

  const edit = (row: DemandRow): void => change({ edits: withEdit(edits, row.key, row) });
  const add = (): void => edit({ key: randomId(), on: '', min: '', max: '' });
  function discard(): void {
    change(NOTHING_UNSENT);
    setOpen(false);
  }

  return {
    sent,
    rows,
    demands,
    isChanged,
    isOnItsWay: queued !== undefined,
    isEmpty: sent.length === 0 && !queued && !isChanged,
    prefilled: typed === null && edits.length > 0,
    isOpen,
    reason,
    setReason: (reason) => change({ reason }),
    open() {
      if (rows.length === 0) add();
      setOpen(true);
    },
    close: () => setOpen(false),
    add,
    edit,
    remove: ({ key }) => change({ edits: withEdit(edits, key, null) }),
    fill(wanted) {
      change({ edits: [...(typed?.edits ?? []), ...editsTo(wanted, sent)] });
      setOpen(true);
    },
    discard,
    submit() {
      void live.send({
        type: 'set-demands',
        demands: demands!,
        reason: reason.trim() || undefined,
      });
      discard();
    },
    sendNow: (wanted) => void live.send({ type: 'set-demands', demands: wanted }),
  };
}
