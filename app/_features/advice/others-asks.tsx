import type { ReactNode } from 'react';
import { list } from '@/lib/common/wording';
import { sideTexts } from '@/lib/display/demands';
import { namesOf } from '@/lib/display/display-model';
import type { OthersInTheWay } from '@/lib/fgp/advice/types';
import { type Comparison, OutcomeChanges } from './outcome-changes';

/** Whose else are in the way, of the asks that I may see, and what the plan would be without them. */
export function OthersAsks({
  others,
  ...comparison
}: Comparison & { others: OthersInTheWay }): ReactNode {
  const { display } = comparison;
  const names = namesOf(others.parties.map(display.party));
  const broken = sideTexts(others.demands ?? [], display).map(
    ({ party, text }) => `${text} (${display.party(party).name})`,
  );
  return (
    <div className="space-y-1.5 border-t pt-2">
      <h4 className="font-medium">
        {others.withMine ? `Your asks and those of ${names}, together` : `The asks of ${names}`}
      </h4>
      <p className="text-muted">
        {others.withMine
          ? 'Neither side can make the plan fairer alone. With no asks at all, it would give:'
          : 'With your asks as they are and nobody else’s, the plan would be fairer, and give:'}
      </p>
      <OutcomeChanges {...comparison} to={others} />
      {broken.length > 0 && <p className="text-xs text-muted">That plan breaks: {list(broken)}.</p>}
    </div>
  );
}
