// One model of my bounds and demands: those in force, those on their way, and those that I haven't sent.
import { useMemo, useState } from 'react';
import { own, pickKeys } from '@/lib/common/own-keys';
import { demandsOf } from '@/lib/display/demands';
import type { DisplayVariable } from '@/lib/display/display-model';
import type { Demand } from '@/lib/problem/types';
import { type Edit, isFaulty, type Mode } from '../bounds/edits';
import { useRoom } from '../context';
import {
  type Ask,
  type AsksByKey,
  asksIn,
  asSent,
  changesIn,
  type Draft,
  type Edited,
  editsTo,
  editTo,
  endsOver,
  intervalOn,
  keyOf,
  type Loosening,
  merged,
  NOTHING_UNSENT,
  type Subject,
  without,
} from './draft';
import { useDraft } from './use-draft';

export interface OwnVariable extends DisplayVariable {
  /** Its value in my ideal plan: with several goals, that of the weightiest. */
  ideal: number;
}

export interface ListedAsk extends Ask {
  state: 'sent' | 'queued' | 'unsent' | 'suggested';
}

export interface MyAsks {
  decisions: OwnVariable[];
  /** What I have sent, counting what is still on its way. */
  sent: AsksByKey;
  sentDemands: Demand[];
  draft: Draft;
  /** What sending would change. */
  changes: Ask[];
  /** Those of the changes that I made myself, which leaves out untouched suggestions. */
  ownChanges: Ask[];
  /** The bounds that can't be sent as they are typed. */
  faulty: Subject[];
  /** Every ask, with the unsent ones first. */
  list: ListedAsk[];
  mode: Mode;
  setMode(mode: Mode): void;
  ends(subject: Subject): [Edit, Edit];
  edit(edits: Edited[]): void;
  /** Takes back my unsent changes to these. */
  undo(subjects: Subject[]): void;
  setReason(reason: string): void;
  discard(): void;
  /** Sends all my changes. */
  submit(): void;
  /** Sends this one along with my own changes. */
  submitWith(ask: Ask, reason: string): void;
  fill(looser: Loosening): void;
  /** In place of any edits to the same asks. */
  sendNow(looser: Loosening, reason?: string): void;
}

function useOwnDecisions(): OwnVariable[] {
  const { variables, me, myGoals } = useRoom();
  return useMemo(() => {
    // By the file's weights, so that a tolerance keeps its meaning when I change my priorities. Every view has this ideal.
    const [first] = myGoals.toSorted((a, b) => b.priority - a.priority);
    return variables.flatMap((variable) =>
      variable.owner === me ? { ...variable, ideal: own(first.point!, variable.name)! } : [],
    );
  }, [variables, me, myGoals]);
}

function useSent(): Pick<MyAsks, 'sent' | 'sentDemands'> & { inForce: AsksByKey } {
  const { view, version, me, variable, outbox } = useRoom();
  const { round } = view;
  return useMemo(() => {
    let bounds = pickKeys(round.bounds, (name) => variable(name).owner === me);
    let demands = me ? demandsOf(round, me.id) : [];
    const inForce = asksIn(bounds, demands);
    // One that was meant for another version is about to be refused.
    for (const command of outbox.filter((each) => (each.version ?? version) === version)) {
      if (command.type === 'set-bounds') bounds = { ...bounds, ...command.bounds };
      if ('demands' in command && command.demands) demands = command.demands;
    }
    return { inForce, sent: asksIn(bounds, demands), sentDemands: demands };
  }, [round, version, me, variable, outbox]);
}

function listOf(inForce: AsksByKey, sent: AsksByKey, changes: Ask[], draft: Draft): ListedAsk[] {
  const marked = (asks: Ask[], state: ListedAsk['state']): ListedAsk[] =>
    asks.map((ask) => ({ ...ask, state }));
  const standing = without([...new Map([...inForce, ...sent]).values()], changes);
  const queued = changesIn(
    standing.map((ask) => editTo({ ...ask, interval: intervalOn(ask, sent) })),
    inForce,
  );
  return [
    ...marked(changes, draft.isSuggested ? 'suggested' : 'unsent'),
    ...marked(queued, 'queued'),
    ...marked(without(standing, queued), 'sent'),
  ];
}

export function useMyAsks(): MyAsks {
  const { live, view, me, variable } = useRoom();
  const decisions = useOwnDecisions();
  const { inForce, sent, sentDemands } = useSent();
  const [typed, change] = useDraft(sent);
  const [mode, setMode] = useState<Mode>('values');
  const draft = view.status === 'open' ? typed : NOTHING_UNSENT;

  const { edited, changes, faulty, list } = useMemo(() => {
    // For one render after an amendment, the draft still has the old names.
    const edits = draft.edits.filter(
      ({ kind, on }) => me && (kind === 'demand' || variable(on)?.owner === me),
    );
    const changes = changesIn(edits, sent);
    return {
      edited: new Map(edits.map((each) => [keyOf(each), each])),
      changes,
      faulty: edits.filter((each) => isFaulty(endsOver(intervalOn(each, sent), each))),
      list: listOf(inForce, sent, changes, draft),
    };
  }, [draft, inForce, sent, me, variable]);
  const ownChanges = draft.isSuggested ? [] : changes;

  function send({ bounds, demands }: Loosening, why = ''): void {
    const reason = why.trim() || undefined;
    if (Object.keys(bounds).length > 0)
      void live.send({ type: 'set-bounds', bounds, demands, reason });
    else if (demands) void live.send({ type: 'set-demands', demands, reason });
  }
  const undo = (subjects: Subject[]): void =>
    change((old) => ({ ...old, edits: without(old.edits, subjects) }));
  const discard = (): void => change(() => NOTHING_UNSENT);

  return {
    decisions,
    sent,
    sentDemands,
    draft,
    changes,
    ownChanges,
    faulty,
    list,
    mode,
    setMode,
    ends: (subject) => endsOver(intervalOn(subject, sent), edited.get(keyOf(subject))),
    edit: (edits) => change((old) => ({ reason: old.reason, edits: merged(old.edits, edits) })),
    undo,
    setReason: (reason) => change((old) => ({ ...old, reason })),
    discard,
    submit() {
      send(asSent(changes, sentDemands), draft.reason);
      discard();
    },
    submitWith(ask, reason) {
      const all = [...without(ownChanges, [ask]), ...changesIn([editTo(ask)], sent)];
      send(asSent(all, sentDemands), reason);
      if (draft.isSuggested) undo([ask]);
      else discard();
    },
    fill: (looser) =>
      change((old) => ({
        reason: old.reason,
        edits: merged(old.isSuggested ? [] : old.edits, editsTo(looser, sent)),
      })),
    sendNow(looser, reason) {
      send(looser, reason);
      const replaced = editsTo(looser, sent);
      const kinds = new Set(replaced.map(({ kind }) => kind));
      undo(draft.isSuggested ? draft.edits.filter(({ kind }) => kinds.has(kind)) : replaced);
    },
  };
}

export const hasUnsent = ({ changes, faulty }: MyAsks): boolean =>
  changes.length + faulty.length > 0;
