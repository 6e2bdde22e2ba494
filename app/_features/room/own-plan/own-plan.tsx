import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { samePoint } from '@/lib/fgp/points';
import { planIdOf } from '@/lib/fgp/proposals/names';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { useRoom } from '../context';
import { type PlanStart, useNavigation } from '../navigation';
import { useOnShow } from '../on-show';
import { draftFrom, isUntouched, onlyDecisions, withPaste } from './draft';
import { PlanDialog } from './plan-dialog';
import { useDraft } from './use-draft';

function Drafts(): ReactNode {
  const { view, me, version, variables, variable } = useRoom();
  const { planStart, startPlan, setHasDraft } = useNavigation();
  const onShow = useOnShow();
  const standing = me && view.round.proposals.find(({ id }) => id === planIdOf(me.id))?.point;
  const drafting = useDraft(me?.id ?? '', standing);
  const [begun, setBegun] = useState<PlanStart>();

  function begin(start: PlanStart): void {
    const { from, typed, isFound } = start;
    const mine = drafting.draft && !isUntouched(drafting.draft) ? drafting.draft : undefined;
    // My plan on the table comes first, unless I have chosen to look at another.
    const isChosen = onShow.plan && onShow.plan !== suggestedIn(view.round);
    const shown = onlyDecisions((!isChosen && standing) || (onShow.plan?.point ?? {}), variables);
    const given = from && onlyDecisions(from, variables);
    // A plan that Parley worked out is marked where it differs from the one that I was looking at.
    const fresh = {
      ...draftFrom(given && typed ? given : shown),
      untyped: given ?? shown,
      isFound,
    };
    // A second paste into the same plan adds to the first.
    const goesOn = mine && (!given || (typed && samePoint(given, mine.base)));
    const first = goesOn ? mine : fresh;
    const pasted =
      typed &&
      withPaste(
        first,
        typed.filter(([name]) => variable(name)),
      );
    const news = [
      pasted?.news,
      mine && !goesOn && 'It replaces your earlier draft, which Undo brings back.',
      goesOn && !pasted && (drafting.news ?? 'This is your draft, as you left it.'),
    ];
    drafting.change(pasted?.draft ?? first, mine ?? first, {
      news: news.filter(Boolean).join(' '),
    });
    setBegun(start);
  }
  if (planStart && planStart !== begun) begin(planStart);

  // My draft goes once it is on the table, and leaves its dialog nothing to show.
  const { draft } = drafting;
  const close = useEffectEvent(() => startPlan(null));
  useEffect(() => {
    if (planStart && !draft) close();
  }, [planStart, draft]);
  const hasDraft = draft !== null && !isUntouched(draft) && !drafting.isSent;
  useEffect(() => setHasDraft(hasDraft), [hasDraft, setHasDraft]);

  return (
    planStart &&
    draft && (
      <PlanDialog
        key={version}
        {...{ draft, drafting }}
        isStanding={standing !== undefined}
        onClose={() => startPlan(null)}
      />
    )
  );
}

/** The dialog that `startPlan` opens, and the draft that outlasts it. */
export function OwnPlan(): ReactNode {
  const { view, me } = useRoom();
  return (!me || view.status === 'open') && <Drafts />;
}
