import type { ReactNode } from 'react';
import { formatCount } from '@/lib/common/format';
import { decisionText } from '@/lib/display/figures';
import { type PlanChange, planChanges } from '@/lib/display/plan-changes';
import { featuredOffer } from '../featured';
import type { SectionProps } from '../parts';
import { yardstickOf } from '../yardstick';
import { Block, Pairs } from './block';

const MOST_NAMED = 5;
/** In characters. A longer text would be cut short in the middle of a figure. */
const LONGEST_FIGURE = 30;

function figureOf({ change, decision, to }: PlanChange): string {
  if (!decision || decision.type === 'binary') return change;
  const whole = `${change}, to ${decisionText(decision, to)}`;
  return whole.length <= LONGEST_FIGURE ? whole : change;
}

/** With no plan for today and none for no deal, it compares with what Parley suggests if nobody asks for anything. */
export function Changes({ record, display }: SectionProps): ReactNode {
  const plan = featuredOffer(record, display)?.lead.point;
  if (!plan) return null;
  const yardstick = yardstickOf(record, display);
  const before = yardstick.point ?? record.planWithoutBounds;
  const title = yardstick.point
    ? `What changed most, against ${yardstick.name}`
    : 'What the bargaining changed most';
  if (!before) return <Block title="What changed most" note="There is no plan to compare with." />;
  const { named, rest } = planChanges(record, display, before, plan, { most: MOST_NAMED });
  const pairs = named.map((each) => ({
    name: <bdi>{[each.quantity, each.members].filter(Boolean).join(', ')}</bdi>,
    figure: figureOf(each),
  }));
  const note = [
    !yardstick.point && 'Against Parley’s plan if nobody asks for anything.',
    named.length === 0 && 'Nothing changed.',
    rest > 0 && `${formatCount(rest, 'other decision')} changed too.`,
  ];
  return (
    <Block title={title} note={note.filter(Boolean).join(' ')}>
      <Pairs pairs={pairs} />
    </Block>
  );
}
