import { useEffect, useMemo, useState } from 'react';
import type { Bounds, Interval } from '@/lib/problem/types';
import type { DisplayVariable } from '@/lib/display/display-model';
import { Comparison } from '@/lib/negotiation/amendment/comparison';
import { useRoom } from '../context';
import { intervalIn, sameInterval } from '@/lib/display/intervals';
import { editsFrom, isFaulty, type Edit, type Edits, type End } from './edits';
import { own } from '@/lib/common/own-keys';

export interface OwnVariable extends DisplayVariable {
  /** Its value in my ideal plan: with several goals, that of the weightiest. */
  ideal: number;
}

/** My bounds as the form has them: my unsent edits, over what I have sent. Updates change only what lies beneath. */
export interface BoundsForm {
  mine: OwnVariable[];
  ends(name: string): [Edit, Edit];
  /** The intervals that differ from what I have sent. */
  changes: Bounds;
  faulty: DisplayVariable[];
  /** The form holds the problem's preferred bounds, which I have neither touched nor sent. */
  prefilled: boolean;
  reason: string;
  setReason(reason: string): void;
  edit(name: string, end: End, edit: Edit): void;
  fill(bounds: Bounds): void;
  discard(): void;
  submit(): void;
  /** Sends these bounds at once, in place of any edits to the same variables. */
  sendNow(bounds: Bounds, reason?: string): void;
}

export function useBoundsForm(): BoundsForm {
  const { view, variables, me, myGoals, outbox, refusal, live } = useRoom();
  const mine = useMemo(() => {
    // By the file's weights, so that a tolerance keeps its meaning when I change my priorities. Every view has this ideal.
    const [first] = myGoals.toSorted((a, b) => b.priority - a.priority);
    return variables.flatMap((variable) =>
      variable.owner === me ? { ...variable, ideal: own(first.point!, variable.name)! } : [],
    );
  }, [variables, me, myGoals]);
  const sent = outbox.reduce(
    (bounds, command) =>
      command.type === 'set-bounds' ? { ...bounds, ...command.bounds } : bounds,
    view.round.bounds,
  );

  const [preferred] = useState(() => {
    const unbounded = mine.every(({ name }) => sameInterval(intervalIn(sent, name), [null, null]));
    return editsFrom(
      Object.fromEntries(
        mine.flatMap(({ name, prefer }) => (unbounded && prefer ? [[name, prefer]] : [])),
      ),
    );
  });
  const [edits, setEdits] = useState<Edits>(preferred);
  const [reason, setReason] = useState('');

  // A figure that was typed follows its decision to a new name, but not into another unit.
  const [typedFor, setTypedFor] = useState(view.problem);
  if (typedFor !== view.problem) {
    setTypedFor(view.problem);
    const kept = new Comparison(typedFor, view.problem)
      .sameDecisions()
      .filter(([{ name }]) => edits.has(name));
    if (kept.length < edits.size || kept.some(([was, is]) => was.name !== is.name))
      setEdits(new Map(kept.map(([was, is]) => [is.name, edits.get(was.name)!])));
  }

  // Refused bounds go back into the form, beneath anything typed since.
  useEffect(() => {
    const command = refusal?.command;
    if (command?.type !== 'set-bounds') return;
    setEdits((newer) => new Map([...editsFrom(command.bounds), ...newer]));
    setReason((newer) => newer || (command.reason ?? ''));
  }, [refusal]);

  function ends(name: string): [Edit, Edit] {
    const [low, high] = intervalIn(sent, name);
    return [edits.get(name)?.[0] ?? { limit: low }, edits.get(name)?.[1] ?? { limit: high }];
  }

  const changes = Object.fromEntries(
    // An amendment may have taken a decision away.
    mine
      .flatMap(({ name }) => (edits.has(name) ? name : []))
      .map((name) => [name, ends(name).map(({ limit }) => limit) as Interval] as const)
      .filter(([name, interval]) => !sameInterval(interval, intervalIn(sent, name))),
  );

  function sendNow(bounds: Bounds, why?: string): void {
    setEdits(
      (old) =>
        new Map([...old].filter(([name]) => old !== preferred && !Object.hasOwn(bounds, name))),
    );
    void live.send({ type: 'set-bounds', bounds, reason: why });
  }

  function discard(): void {
    setEdits(new Map());
    setReason('');
  }

  return {
    mine,
    ends,
    changes,
    faulty: mine.filter(({ name }) => edits.has(name) && isFaulty(ends(name))),
    prefilled: edits === preferred && edits.size > 0,
    reason,
    setReason,
    edit: (name, end, edit) =>
      setEdits((old) => {
        const [low, high] = old.get(name) ?? [];
        return new Map(old).set(name, end === 0 ? [edit, high] : [low, edit]);
      }),
    fill: (bounds) =>
      setEdits((old) => new Map([...(old === preferred ? [] : old), ...editsFrom(bounds)])),
    discard,
    submit() {
      sendNow(changes, reason.trim() || undefined);
      discard();
    },
    sendNow,
  };
}
