import type { ReactNode } from 'react';
import { leftOnTable } from '@/lib/workshop/results';
import type { DebriefTable } from '@/lib/workshop/types';
import { formatPoints } from '@/lib/common/format';

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export function Headlines({ tables }: { tables: DebriefTable[] }): ReactNode {
  const agreed = tables.filter(({ agreement }) => agreement);
  const left = agreed.flatMap((table) => leftOnTable(table) ?? []);
  const decided = agreed.filter(({ agreement }) => agreement!.dissent?.length).length;
  const figures = [
    [
      decided > 0 ? 'Tables agreed or decided' : 'Tables agreed',
      `${agreed.length} of ${tables.length}`,
    ],
    ...(decided > 0 ? [['Decided with dissent', `${decided} of ${agreed.length}`]] : []),
    ['On the frontier', `${left.filter((share) => share === 0).length} of ${agreed.length}`],
    ['Most left on the table', `${formatPoints(Math.max(0, ...left))} points`],
    ['Rounds to agree (median)', median(agreed.map(({ rounds }) => rounds))],
  ].slice(0, agreed.length > 0 ? undefined : 1);
  return (
    <dl className="flex flex-wrap gap-x-8 gap-y-2">
      {figures.map(([name, figure]) => (
        <div key={name}>
          <dt className="text-xs text-muted">{name}</dt>
          <dd className="text-xl font-semibold tracking-tight tabular-nums">{figure}</dd>
        </div>
      ))}
    </dl>
  );
}
