import type { ReactNode } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { Time } from '@/app/_shared/ui/time';
import { list } from '@/lib/common/wording';
import { agreedShare, deciderNote, dissentersIn, upperOf } from '@/lib/display/answers';
import { namesOf } from '@/lib/display/display-model';
import { lateChangesText, underRule, votesText } from '@/lib/display/rule-words';
import type { LateChange } from '@/lib/negotiation/types';
import { useRoom } from '../context';

const MOST_NAMED = 4;
const MOST_QUOTED = 2;

/** How an agreement with dissent came about. Everyone's dialog has every name and reason. */
export function Decided(): ReactNode {
  const { view, parties, me, pathTo } = useRoom();
  const { rule, ended = view.latest } = view;
  const { round, at } = view.agreement!;
  const late = useApi<{ changes: LateChange[] }>(pathTo('late-changes'));
  const dissenters = dissentersIn(view, parties);
  const named = dissenters
    .map(({ party }) => party)
    .sort((a, b) => Number(b === me) - Number(a === me));
  const objectors = dissenters.filter(({ reason }) => reason !== undefined);
  return (
    <div className="space-y-0.5">
      <p>
        {upperOf(parties).name} (<bdi>{ended.actor.name}</bdi>
        {deciderNote(ended.actor, view.facilitator)}) decided {underRule(rule)}, with{' '}
        {votesText(agreedShare(view), rule)}, in round {round}, on <Time at={at} full />.{' '}
        <span className="text-warn">{lateChangesText(late.data?.changes ?? [], at)}</span>
      </p>
      <LoadFailure what="What was changed shortly before" {...late} />
      <p title={namesOf(named)} className="font-medium text-warn">
        Dissent from{' '}
        {list(
          named.map((party) => (party === me ? `${party.name} (you)` : party.name)),
          'and',
          MOST_NAMED,
        )}
        .
      </p>
      {objectors
        .slice(0, objectors.length > MOST_QUOTED ? 1 : MOST_QUOTED)
        .map(({ party, reason }) => (
          <p key={party.id} title={reason} className="line-clamp-2 wrap-anywhere lg:line-clamp-1">
            {party.name}: “<bdi>{reason}</bdi>”
          </p>
        ))}
      {objectors.length > MOST_QUOTED && <p>The report has all {objectors.length} reasons.</p>}
    </div>
  );
}
