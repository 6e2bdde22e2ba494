import { type ReactNode, useMemo, useState } from 'react';
import { hidesBounds } from '@/app/_shared/display/from-view';
import { Button } from '@/app/_shared/ui/button';
import { Dialog } from '@/app/_shared/ui/dialog';
import { PartyMark } from '@/app/_shared/ui/party';
import { list } from '@/lib/common/wording';
import { useAsks } from '../asks/asks-context';
import { useRoom } from '../context';
import { type Clash, clashesIn } from './clashes';
import { type DeadlockedRound, type Part, partsOf, stepsOf, WayOut } from './way-out';
import { fewNamesOf } from './wording';

const CLASHES_IN_BRIEF = 3;
const STEPS_IN_BRIEF = 2;

function Sentence({ by, text }: Clash): ReactNode {
  return (
    <>
      {by && (
        <span className="font-medium">
          <PartyMark index={by.mark} className="mr-1.5 translate-y-px align-baseline" />
          {by.name}{' '}
        </span>
      )}
      {text}
    </>
  );
}

function InFull({ clashes, ...props }: DeadlockedRound & { clashes: Clash[] }): ReactNode {
  const { view } = useRoom();
  return (
    <div className="grid items-start gap-x-8 gap-y-4 md:grid-cols-2">
      <div className="min-w-0">
        <h3 className="text-[13px] font-medium text-muted">These can’t all hold at once</h3>
        <ul
          aria-label="What clashes"
          tabIndex={0}
          className="max-h-[55dvh] divide-y overflow-y-auto *:py-2"
        >
          {clashes.map((clash, index) => (
            <li key={index}>
              <Sentence {...clash} />{' '}
              <span className="line-clamp-2 text-[13px] text-muted">{clash.rule}</span>
            </li>
          ))}
        </ul>
      </div>
      <div className="min-w-0 rounded-lg bg-canvas p-3.5">
        <h3 className="text-[13px] font-medium text-muted">
          {hidesBounds(view) ? 'A way out' : 'The smallest way out'}
        </h3>
        <WayOut {...props} />
      </div>
    </div>
  );
}

function widened({ bounds, demands }: Part): string {
  if (!demands) return 'bounds';
  return Object.keys(bounds).length > 0 ? 'bounds and demands' : 'demands';
}

interface DeadlockProps extends DeadlockedRound {
  /** How my part is taken up. An earlier round has neither. */
  widening?: 'sendNow' | 'fill';
  /** Further actions, beside mine. */
  children?: ReactNode;
}

/** What clashes and my part of the way out, in a few lines, with the rest behind one control. */
export function DeadlockSummary({ round, deadlock, widening, children }: DeadlockProps): ReactNode {
  const room = useRoom();
  const { me, canAct, outbox } = room;
  const asks = useAsks();
  const [isOpen, setOpen] = useState(false);
  const clashes = useMemo(() => clashesIn(room, round, deadlock), [room, round, deadlock]);
  const parts = partsOf(room, { round, deadlock });
  const myPart = parts.find(({ party }) => party === me);
  const others = parts.filter((part) => part !== myPart).map(({ party }) => party);
  const unlisted = clashes.length - CLASHES_IN_BRIEF;

  const widen = widening && myPart && (
    <Button
      variant="primary"
      disabled={!canAct || outbox.some(({ type }) => type !== 'message')}
      onClick={() => {
        setOpen(false);
        asks[widening](myPart);
      }}
    >
      {widening === 'fill' ? 'Put this in my asks' : `Widen my ${widened(myPart)}`}
    </Button>
  );
  return (
    <div role="group" aria-label="Deadlock" className="space-y-1.5">
      <div>
        <ul aria-label="What clashes">
          {clashes.slice(0, CLASHES_IN_BRIEF).map((clash, index) => (
            <li key={index} title={clash.text} className="lg:line-clamp-1">
              <Sentence {...clash} />
            </li>
          ))}
        </ul>
        <p className="text-muted">
          {unlisted > 0 ? `These and ${unlisted} more` : 'These'} can’t all hold.{' '}
          <button type="button" className="link min-h-6" onClick={() => setOpen(true)}>
            Details…
          </button>
        </p>
      </div>
      <div className="-mx-2 rounded-lg bg-sunken px-2 py-1">
        {myPart && (
          <>
            <p className="font-medium">Your part of the way out</p>
            <p className="line-clamp-2">
              {list(stepsOf(room, round, myPart), 'and', STEPS_IN_BRIEF)}.
            </p>
          </>
        )}
        {others.length > 0 && (
          <p className="text-muted">
            {myPart ? 'It also needs' : 'The way out is up to'} {fewNamesOf(others)}.
          </p>
        )}
      </div>
      <div className="flex flex-wrap gap-2 empty:hidden">
        {widen}
        {children}
      </div>
      {isOpen && (
        <Dialog
          wide
          title="What clashes, and the way out"
          actions={widen}
          onClose={() => setOpen(false)}
        >
          <InFull round={round} deadlock={deadlock} clashes={clashes} />
        </Dialog>
      )}
    </div>
  );
}
