// The form for one ask, inside the dialog.
import { ArrowLeft } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { IconButton } from '@/app/_shared/ui/button';
import { demandValueText } from '@/lib/display/demand-values';
import { quantityOf } from '@/lib/display/demands';
import { quantityText, rounder } from '@/lib/display/measures';
import { todayIn } from '@/lib/display/outcomes';
import { figureOn, partsOf } from '@/lib/display/parts/plan-parts';
import { decisionFigure, type QuantityFigure } from '@/lib/display/plan-figures';
import type { DemandQuantity } from '@/lib/problem/demands';
import { type RoomState, useRoom } from '../context';
import { readQuantity } from '../demands/read-demands';
import { useOnShow } from '../on-show';
import { AskForm, type OnDone } from './ask-form';
import type { Picked } from './ask-picker';
import { useAsks } from './asks-context';
import { demandOf } from './draft';
import { FigurePanel } from './figure-panel';
import { formulaFor } from './subject';
import { UnlessAmended } from './unless-amended';

/** A figure that the room shows keeps its rounding. */
function figureFor(on: string, { valuesAt }: DemandQuantity, room: RoomState): QuantityFigure {
  const shown = figureOn(partsOf(room, room), on);
  if (shown) return shown;
  const { label, unit } = quantityOf(on, room);
  const rounded = rounder(room)({ unit, valueAt: (point) => valuesAt(point)[0] });
  const text = (value: number): string => quantityText(rounded, value);
  return { kind: 'quantity', on, label, unit, valueAt: rounded.valueAt, text };
}

interface Props {
  picked: Picked;
  onDone: OnDone;
}

/** A demand over sets has many figures, so it tells of the extremes, or of the tightest. */
function AnyDemand({
  on,
  quantity,
  onDone,
}: {
  on: string;
  quantity: DemandQuantity;
  onDone: OnDone;
}): ReactNode {
  const room = useRoom();
  const { plan } = useOnShow();
  const subject = { kind: 'demand', on } as const;
  const [low, high] = useAsks().mine.ends(subject);
  const demand = demandOf({ ...subject, interval: [low.limit, high.limit] });
  const today = todayIn(room.view);
  return (
    <>
      {plan && <p>Now: {demandValueText(demand, quantity, room, plan.point)}.</p>}
      {today && <p>Today: {demandValueText(demand, quantity, room, today)}.</p>}
      <UnlessAmended subject={subject}>
        <AskForm subject={subject} standing={{}} onDone={onDone} />
      </UnlessAmended>
    </>
  );
}

function Body({ picked, onDone }: Props): ReactNode {
  const room = useRoom();
  if (picked.figure) return <FigurePanel figure={picked.figure} onDone={onDone} />;
  const decision = picked.kind === 'demand' ? undefined : room.variable(picked.on);
  const figure = picked.figure ?? (decision && decisionFigure(decision));
  if (figure) return <FigurePanel figure={figure} onDone={onDone} />;
  const on = picked.kind ? picked.on : formulaFor(picked.on, room.problem);
  const quantity = readQuantity(room.view, on);
  if ('fault' in quantity) return <p role="alert">{quantity.fault}</p>;
  const single =
    quantity.cells.length === 1 && !quantity.cells[0].at && figureFor(on, quantity, room);
  // A script may have made a demand on one of my own decisions, where pointing would make a bound.
  const isMine = single && single.decision?.owner === room.me;
  return single && !(isMine && picked.kind) ? (
    <FigurePanel figure={single} onDone={onDone} />
  ) : (
    <AnyDemand {...{ on, quantity, onDone }} />
  );
}

export function PickedAsk({ onBack, ...props }: Props & { onBack: () => void }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current!.focus(), []);
  return (
    <div className="max-w-sm space-y-2">
      <div className="-ml-2 flex items-center gap-1">
        <IconButton icon={ArrowLeft} label="Back" onClick={onBack} />
        <h3 ref={heading} tabIndex={-1} className="min-w-0 text-[15px] font-semibold outline-none">
          {props.picked.label}
        </h3>
      </div>
      <Body {...props} />
    </div>
  );
}
