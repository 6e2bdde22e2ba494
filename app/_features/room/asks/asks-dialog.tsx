// Everything about asks that the card has no room for.
import { type ReactNode, useId, useRef, useState } from 'react';
import { HoldingBack } from '@/app/_features/advice/holding-back';
import { hidesAdvice } from '@/app/_shared/display/from-view';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Tabs } from '@/app/_shared/ui/tabs';
import { quantityOf } from '@/lib/display/demands';
import { MyBounds } from '../bounds/my-bounds';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';
import { IfSent } from '../position/if-sent';
import { AskList } from './ask-list';
import { AskPicker, type Picked } from './ask-picker';
import { type AsksPage, useAsks } from './asks-context';
import { OthersAsks } from './others-asks';
import { PickedAsk } from './picked-ask';
import { SendForm } from './send-form';
import { hasUnsent } from './use-my-asks';

function Advice(): ReactNode {
  const room = useRoom();
  const { fill, open } = useAsks();
  const [isOpen, setOpen] = useState(false);
  if (hidesAdvice(room.view) || room.view.round.deadlock || room.view.status !== 'open')
    return null;
  return (
    <div className="mt-3 space-y-2">
      <button
        type="button"
        className="link min-h-6"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        What holds the plan back?
      </button>
      {isOpen && (
        <HoldingBack
          view={room.view}
          display={room}
          onTry={(remedy) => {
            fill(remedy);
            open(null);
          }}
        />
      )}
    </div>
  );
}

function MyPages({ page, onClose }: { page: AsksPage } & Closable): ReactNode {
  const room = useRoom();
  const { mine, whatIf, open } = useAsks();
  const onShow = useOnShow();
  const [picked, setPicked] = useState<Picked>();
  const whole = useRef<HTMLDivElement>(null);
  const formId = useId();
  const isOpen = room.view.status === 'open';
  const turnTo = (next: AsksPage): void => open({ kind: 'page', page: next });

  function pick(next: Picked): void {
    if (onShow.kind === 'earlier') onShow.show(null);
    setPicked(next);
  }
  function leavePicked(next: AsksPage): void {
    setPicked(undefined);
    turnTo(next);
    whole.current!.focus();
  }

  const pages: { id: AsksPage; label: string; content: ReactNode }[] = [
    { id: 'ask', label: 'Ask', content: isOpen && <AskPicker onPick={pick} /> },
    {
      id: 'bounds',
      label: 'My bounds',
      content: isOpen && mine.decisions.length > 0 && <MyBounds formId={formId} />,
    },
    {
      id: 'mine',
      label: 'My asks',
      content: (
        <>
          <AskList onChange={(ask) => pick({ ...ask, label: quantityOf(ask.on, room).label })} />
          <Advice />
        </>
      ),
    },
    { id: 'others', label: 'Others’', content: <OthersAsks /> },
  ];
  const tabs = pages.filter(({ content }) => content);
  return (
    <div ref={whole} tabIndex={-1} className="text-[13px] outline-none sm:min-h-[26rem]">
      {picked && isOpen ? (
        <PickedAsk
          picked={picked}
          onBack={() => leavePicked(page)}
          onDone={(how) => (how === 'sent' ? onClose() : leavePicked(page))}
        />
      ) : (
        <>
          <Tabs
            label="Asks"
            tabs={tabs}
            value={tabs.some(({ id }) => id === page) ? page : 'mine'}
            onChange={turnTo}
          />
          {hasUnsent(mine) && (
            <div className="mt-4 space-y-2 border-t pt-3">
              <IfSent whatIf={mine.faulty.length > 0 ? null : whatIf} />
              <SendForm id={formId} onGone={onClose} />
            </div>
          )}
        </>
      )}
    </div>
  );
}

export function AsksDialog({ page, onClose }: { page: AsksPage } & Closable): ReactNode {
  const { me } = useRoom();
  return (
    <Dialog wide title={me ? 'Asks' : 'Everyone’s asks'} onClose={onClose}>
      {me ? <MyPages page={page} onClose={onClose} /> : <OthersAsks />}
    </Dialog>
  );
}
