import { useEffect, useMemo, useRef, useState } from 'react';
import { api, errorMessage } from '@/app/_shared/client/api';
import { useCheck } from '@/app/_shared/client/use-check';
import { useTask } from '@/app/_shared/client/use-task';
import { own } from '@/lib/common/own-keys';
import type { DisplayVariable } from '@/lib/display/display-model';
import { samePoint } from '@/lib/fgp/points';
import type { ShownPlanCheck } from '@/lib/negotiation/types';
import type { Point } from '@/lib/problem/types';
import { useRoom } from '../context';
import {
  asNumberText,
  differs,
  type Draft,
  type Edit,
  pointOf,
  withEdits,
  withPaste,
} from './draft';
import type { Drafting } from './use-draft';

const RETRY_MS = 2000;

export interface PlanForm {
  draft: Draft;
  typed: ReadonlyMap<string, string>;
  /** The decisions whose text is no number. */
  unread: string[];
  /** My figures, with what Parley has filled in so far. */
  point: Point;
  /** Whether Parley is to choose this decision's figure. */
  isLeftOpen(name: string): boolean;
  /** Those that differ from the plan that I started from, or that I have emptied. The ones that I typed come first. */
  changed: ReadonlySet<DisplayVariable>;
  /** The last answer, which stays on show while the next is worked out. */
  check: ShownPlanCheck | undefined;
  upToDate: boolean;
  error: string | undefined;
  change(draft: Draft, news?: string): void;
  type(edits: Edit[]): void;
  round(): void;
}

/** Scores the draft as I type, again in each new round, and again after a failure until there is an answer. */
function usePlanCheck(given: Point): Pick<PlanForm, 'check' | 'upToDate' | 'error'> {
  const { pathTo, view } = useRoom();
  const [attempt, setAttempt] = useState(0);
  const { number } = view.round;
  const question = useMemo(() => ({ point: given, number, attempt }), [given, number, attempt]);
  const outcome = useCheck<typeof question, ShownPlanCheck | undefined>(
    question,
    { result: undefined, checked: undefined },
    ({ point }) => api(pathTo('plan-check'), { body: { point } }),
  );
  useEffect(() => {
    if (!outcome.error) return;
    const timer = setTimeout(() => setAttempt((count) => count + 1), RETRY_MS);
    return () => clearTimeout(timer);
  }, [outcome]);
  return { check: outcome.result, upToDate: outcome.checked === question, error: outcome.error };
}

export function usePlanForm(draft: Draft, drafting: Drafting): PlanForm {
  const { pathTo, variables, variable } = useRoom();
  const { base, untyped } = draft;
  const typed = useMemo(() => new Map(draft.typed), [draft.typed]);
  const { point: given, unread } = useMemo(
    () => pointOf({ untyped, typed: draft.typed }),
    [untyped, draft.typed],
  );
  const { check, upToDate, error } = usePlanCheck(given);
  const point = useMemo(
    () => (check && 'plan' in check ? { ...check.plan.point, ...given } : given),
    [check, given],
  );
  const changed = useMemo(() => {
    const isChanged = (each: DisplayVariable): boolean => {
      const [from, to] = [own(base, each.name), own(point, each.name)];
      if (!typed.has(each.name)) return from !== undefined && differs(each, from, to ?? from);
      return own(given, each.name) === undefined || from !== to;
    };
    const isTyped = ({ name }: DisplayVariable): number => Number(typed.has(name));
    return new Set(variables.filter(isChanged).sort((a, b) => isTyped(b) - isTyped(a)));
  }, [variables, base, given, point, typed]);

  const change: PlanForm['change'] = (next, news) => drafting.change(next, draft, { news });
  function type(written: Edit[]): void {
    const edits = written.map(([name, text]): Edit => [name, asNumberText(variable(name), text)]);
    if (edits.length === 1)
      return drafting.change(withEdits(draft, edits), draft, { key: edits[0][0] });
    const pasted = withPaste(draft, edits);
    change(pasted.draft, pasted.news);
  }

  const rounding = useTask();
  const latest = useRef(draft);
  useEffect(() => void (latest.current = draft));
  async function round(): Promise<void> {
    const body = { point: given, rounded: true };
    const answer = await api<ShownPlanCheck>(pathTo('plan-check'), { body }).catch(
      (failure: unknown) => errorMessage(failure),
    );
    // What I have typed meanwhile stands.
    if (latest.current !== draft) return;
    if (typeof answer === 'string') return change(draft, answer);
    if ('plan' in answer && !samePoint(answer.plan.point, point))
      change({ ...draft, untyped: answer.plan.point, typed: [] }, 'The figures are rounded.');
    else change(draft, 'No rounder plan was found that meets the constraints.');
  }

  return {
    draft,
    typed,
    unread,
    point,
    isLeftOpen: (name) => !Object.hasOwn(given, name),
    changed,
    check,
    upToDate: upToDate && unread.length === 0 && !rounding.busy,
    error,
    change,
    type,
    round: () => void rounding.run(round),
  };
}
