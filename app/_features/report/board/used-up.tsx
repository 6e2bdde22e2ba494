import type { ReactNode } from 'react';
import { featuredOffer } from '../featured';
import type { SectionProps } from '../parts';
import { Block, Pairs } from './block';
import { usedLimits } from './used-limits';

const MOST_NAMED = 5;

export function UsedUp({ record, display }: SectionProps): ReactNode {
  const plan = featuredOffer(record, display)?.lead.point;
  if (!plan) return null;
  const used = usedLimits(record.problem, display, plan);
  const pairs = used
    .slice(0, MOST_NAMED)
    .map(({ label, where }) => ({ name: <bdi>{label}</bdi>, figure: where }));
  const note =
    used.length === 0
      ? 'Every limit has room to spare.'
      : used.length > MOST_NAMED && `And ${used.length - MOST_NAMED} more.`;
  return (
    <Block title="Limits that are used up" note={note}>
      <Pairs pairs={pairs} />
    </Block>
  );
}
