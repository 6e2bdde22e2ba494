import { useMemo, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { useCheck } from '@/app/_shared/client/use-check';
import { useTask } from '@/app/_shared/client/use-task';
import { own } from '@/lib/common/own-keys';
import { readNumberField } from '@/lib/language/numbers';
import type { Point } from '@/lib/problem/types';
import { useRoom } from '../context';
import type { ShownPlanCheck } from '@/lib/negotiation/types';

/** What I have typed over the plan that I started from. What I haven't touched keeps its every digit. */
interface Draft {
  start: Point;
  typed: ReadonlyMap<string, string>;
  /** I asked for round figures, and got the same plan back. */
  cannotRound?: boolean;
}

export interface PlanForm extends Draft {
  /** The last answer, which stays on show while the next is worked out. */
  check: ShownPlanCheck | undefined;
  upToDate: boolean;
  error: string | undefined;
  startFrom(point: Point): void;
  type(edits: [name: string, text: string][]): void;
  /** Leaves everything that I haven't typed to be filled in. */
  keepOnlyTyped(): void;
  round(): void;
}

export function usePlanForm(first: Point): PlanForm {
  const { path } = useRoom();
  const [draft, setDraft] = useState<Draft>({ start: first, typed: new Map() });
  const rounding = useTask();
  const { point, isReadable } = useMemo(() => {
    const values = new Map(Object.entries(draft.start));
    let isReadable = true;
    for (const [name, text] of draft.typed) {
      const reading = readNumberField(text);
      if ('error' in reading) isReadable = false;
      else if (reading.value === null) values.delete(name);
      else values.set(name, reading.value);
    }
    return { point: Object.fromEntries(values), isReadable };
  }, [draft]);
  const ask = (asked: Point, rounded = false): Promise<ShownPlanCheck> =>
    api(`${path}/plan-check`, { body: { point: asked, rounded } });
  const { result, checked, error } = useCheck<Point, ShownPlanCheck | undefined>(
    point,
    { result: undefined, checked: undefined },
    (each) => ask(each),
  );
  const startFrom = (start: Point): void => setDraft({ start, typed: new Map() });

  return {
    ...draft,
    check: result,
    upToDate: checked === point && isReadable && !rounding.busy,
    error: error ?? rounding.error,
    startFrom,
    type: (edits) =>
      setDraft(({ start, typed }) => ({
        start,
        typed: new Map([...typed, ...edits]),
      })),
    keepOnlyTyped: () => setDraft((old) => ({ ...old, start: {} })),
    round: () =>
      void rounding.run(async () => {
        const answer = await ask(point, true);
        if (!('plan' in answer)) return;
        const rounded = answer.plan.point;
        const isUnchanged = Object.keys(rounded).every(
          (name) => rounded[name] === own(point, name),
        );
        setDraft({ start: rounded, typed: new Map(), cannotRound: isUnchanged });
      }),
  };
}
