// My asks in words: a few lines for the card, and all of them for the dialog.
import { Pencil, Undo2, X } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { AskCostNote } from '@/app/_features/advice/ask-cost';
import { VariableSearch } from '@/app/_shared/display/variable-search';
import { IconButton } from '@/app/_shared/ui/button';
import { quantityOf } from '@/lib/display/demands';
import { useRoom } from '../context';
import { useAsks } from './asks-context';
import { asksNothing, editTo, keyOf, NO_ASK, type Subject } from './draft';
import { askText } from './subject';
import type { ListedAsk } from './use-my-asks';

const PAGE_LENGTH = 10;

/** What an ask costs, or else that it isn't in force yet. */
export function AskNote({ ask, inFull }: { ask: ListedAsk; inFull?: boolean }): ReactNode {
  const { connected } = useRoom();
  const { costOf } = useAsks();
  const { state } = ask;
  if (state === 'sent') return <AskCostNote cost={costOf(ask)} inFull={inFull} />;
  const queued = connected ? 'sending…' : 'waiting to be sent';
  const words = { queued, unsent: 'not sent', suggested: 'suggested, not sent' };
  return <span className="text-xs whitespace-nowrap text-warn">{words[state]}</span>;
}

/** With `hasRoom`, an ask may take two lines. Otherwise its label gives way before its figure does. A cost is never cut short. */
export function AskLines({ asks, hasRoom }: { asks: ListedAsk[]; hasRoom: boolean }): ReactNode {
  const room = useRoom();
  return (
    <ul aria-label="My asks" className="space-y-0.5 empty:hidden">
      {asks.map((ask) => {
        const text = askText(ask, room, room.me!.id);
        const { label } = quantityOf(ask.on, room);
        return (
          <li key={keyOf(ask)} className="flex flex-wrap items-baseline justify-between gap-x-2">
            {hasRoom ? (
              <span title={text} className="line-clamp-2">
                {text}
              </span>
            ) : (
              <span title={text} className="flex max-w-full min-w-0">
                <span className="min-w-12 truncate">{label}</span>
                <span className="max-w-44 shrink-0 overflow-hidden text-ellipsis whitespace-pre">
                  {text.slice(label.length)}
                </span>
              </span>
            )}{' '}
            <AskNote ask={ask} />
          </li>
        );
      })}
    </ul>
  );
}

export function AskList({ onChange }: { onChange: (subject: Subject) => void }): ReactNode {
  const room = useRoom();
  const { mine } = useAsks();
  const whole = useRef<HTMLDivElement>(null);
  const rows = mine.list.map((ask) => ({
    ask,
    name: keyOf(ask),
    label: askText(ask, room, room.me!.id),
  }));
  function remove(ask: ListedAsk): void {
    if (ask.state === 'unsent' || ask.state === 'suggested') mine.undo([ask]);
    else mine.edit([editTo({ ...ask, interval: NO_ASK })]);
    whole.current!.focus();
  }
  return (
    <div ref={whole} tabIndex={-1} className="outline-none">
      {rows.length === 0 && <p className="text-muted">You have asked for nothing.</p>}
      <VariableSearch variables={rows} noun="ask" pageLength={PAGE_LENGTH}>
        {(page) => (
          <ul aria-label="My asks" className="divide-y empty:hidden">
            {page.map(({ ask, name, label }) => {
              const isUndo = ask.state === 'unsent' && mine.sent.has(name);
              return (
                <li key={name} className="flex items-center gap-1 py-1">
                  <p className="min-w-0 grow">
                    <span className="mr-1">{label}</span> <AskNote ask={ask} inFull />
                  </p>
                  {room.view.status === 'open' && (
                    <>
                      <IconButton
                        icon={Pencil}
                        label={`Change: ${label}`}
                        onClick={() => onChange({ kind: ask.kind, on: ask.on })}
                      />
                      <IconButton
                        icon={isUndo ? Undo2 : X}
                        label={`${isUndo ? 'Undo' : 'Remove'}: ${label}`}
                        disabled={!isUndo && asksNothing(ask.interval)}
                        onClick={() => remove(ask)}
                      />
                    </>
                  )}
                </li>
              );
            })}
          </ul>
        )}
      </VariableSearch>
    </div>
  );
}
