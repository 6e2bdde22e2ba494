import type { ReactNode } from 'react';
import { list } from '@/lib/common/wording';
import { askedIn, sideTexts } from '@/lib/display/demands';
import { namesOf } from '@/lib/display/display-model';
import { Notice } from '@/app/_shared/ui/feedback';
import type { OthersInTheWay } from '@/lib/fgp/advice/types';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { type Comparison, OutcomeChanges } from './outcome-changes';
import { hiddenPositions } from '@/app/_shared/display/from-view';
import { gain } from '@/lib/display/outcomes';

/** With open bounds: whose else are in the way, and what the plan would be without them. */
export function OthersBounds({
  others,
  ...comparison
}: Comparison & { others: OthersInTheWay }): ReactNode {
  const names = namesOf(others.parties.map(comparison.display.party));
  const { view, display } = comparison;
  const { demands = [] } = others;
  const asked = askedIn(view.round);
  return (
    <section className="space-y-2 rounded-lg border p-3">
      <h3 className="font-semibold">
        {others.withMine
          ? `Your ${asked} and those of ${names} hold the plan back together`
          : `The ${asked} of ${names} hold the plan back`}
      </h3>
      <p className="text-[13px] text-muted">
        {others.withMine
          ? `Neither side gains by loosening alone. With no ${asked} at all, the suggested plan would give:`
          : `With your ${asked} as they are and nobody else’s, the suggested plan would give:`}
      </p>
      <div className="max-w-xl">
        <OutcomeChanges {...comparison} to={others} />
      </div>
      {demands.length > 0 && (
        <p className="text-xs text-muted">
          That plan breaks:{' '}
          {list(
            sideTexts(demands, display).map(
              ({ party, text }) => `${text} (${display.party(party).name})`,
            ),
          )}
          .
        </p>
      )}
    </section>
  );
}

/**
 * With private bounds or walk-aways, `from` is the plan without the others'. Where the round's plan differs, those
 * are the cause. The viewer has both already, so saying so gives nothing away.
 */
export function HiddenBounds({ view, display, from }: Comparison): ReactNode {
  const actual = suggestedIn(view.round) ?? from;
  if (display.goals.every((goal) => gain(goal, actual, from) === 0)) {
    return (
      <Notice tone="neutral">
        This leaves out the others’ {hiddenPositions(view)}, which are private. They don’t shape the
        suggested plan now, but they may once you loosen your bounds.
      </Notice>
    );
  }
  return (
    <section className="space-y-2 rounded-lg border p-3">
      <h3 className="font-semibold">
        {view.round.meetsWalkAways === undefined
          ? 'Someone else’s bounds or demands hold the plan back'
          : `The others’ ${hiddenPositions(view)} shape the plan`}
      </h3>
      <p className="text-[13px] text-muted">
        They are private, so the rest of this advice leaves them out, and the next round may differ
        from what it shows. Without them, the suggested plan would give:
      </p>
      <div className="max-w-xl">
        <OutcomeChanges view={view} display={display} from={actual} to={from} />
      </div>
    </section>
  );
}
