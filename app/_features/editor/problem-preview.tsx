import { memo, type ReactNode } from 'react';
import { formatCount, formatNumber } from '@/lib/common/format';
import { Tex } from '@/app/_shared/ui/math';
import { PartyName } from '@/app/_shared/ui/party';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import type { Review } from '@/app/_shared/problem/review';
import { TYPE_NAMES } from '@/lib/problem/whole-numbers';

const MOST_ROWS = 25;
const DIGITS = 10;
const UNREAD = <span className="text-bad">Can’t be read yet</span>;
const TO_COME = <span className="text-muted">To be given</span>;

const limitText = (limit: number | string | null): string =>
  typeof limit === 'number' ? formatNumber(limit, DIGITS) : (limit ?? 'none');

function Part({
  title,
  shown,
  of,
  children,
}: {
  title: string;
  shown?: number;
  of?: number;
  children: ReactNode;
}): ReactNode {
  return (
    <section>
      <h3 className="font-semibold">
        {title}{' '}
        {shown && of && of > shown ? (
          <span className="font-normal text-muted">(the first {shown})</span>
        ) : null}
      </h3>
      {children}
    </section>
  );
}

function Line({ name, children }: { name: ReactNode; children: ReactNode }): ReactNode {
  return (
    <li className="grid items-baseline gap-x-4 py-2 sm:grid-cols-[11rem_minmax(0,1fr)]">
      <div>{name}</div>
      <div className="overflow-hidden py-0.5">{children}</div>
    </li>
  );
}

/** A problem as Parley understood it, multiplied out and typeset. */
export const ProblemPreview = memo(function ProblemPreview({
  review,
}: {
  review: Review;
}): ReactNode {
  const { file, objectiveTex, ruleTex } = review;
  if (!file) return null;
  const { parties, variables, constraints } = file;
  return (
    <div className="space-y-5">
      <Part title="Objectives">
        <ul className="divide-y">
          {parties.map(({ id, name = id, level, maximize, minimize, confidential }, i) => (
            <Line
              key={i}
              name={
                <>
                  <PartyName index={i} name={name} />
                  <span className="block text-xs text-muted">
                    {level} level{confidential && ', confidential'}
                  </span>
                </>
              }
            >
              {objectiveTex[i] ? (
                <Tex tex={`\\${maximize ? 'max' : 'min'}\\; ${objectiveTex[i]}`} />
              ) : (maximize ?? minimize) ? (
                UNREAD
              ) : (
                TO_COME
              )}
            </Line>
          ))}
        </ul>
      </Part>
      <Part
        title={formatCount(variables.length, 'variable')}
        shown={MOST_ROWS}
        of={variables.length}
      >
        <DataTable label="Variables" className="-mx-3">
          <thead>
            <tr>
              <Th>Name</Th>
              <Th>Label</Th>
              <Th>Owner</Th>
              <Th>Type</Th>
              <Th numeric>Min</Th>
              <Th numeric>Max</Th>
              <Th>Unit</Th>
            </tr>
          </thead>
          <tbody>
            {variables
              .slice(0, MOST_ROWS)
              .map(
                (
                  { name, label, owner, type, min = 0, max = type === 'binary' ? 1 : null, unit },
                  i,
                ) => (
                  <tr key={i}>
                    <Th scope="row">{name}</Th>
                    <Td>{label}</Td>
                    <Td>{parties.find(({ id }) => id === owner)?.name ?? (owner || TO_COME)}</Td>
                    <Td>{TYPE_NAMES[type ?? 'continuous']}</Td>
                    <Td numeric>{limitText(min)}</Td>
                    <Td numeric>{limitText(max)}</Td>
                    <Td>{unit}</Td>
                  </tr>
                ),
              )}
          </tbody>
        </DataTable>
      </Part>
      <Part
        title={formatCount(constraints.length, 'constraint')}
        shown={MOST_ROWS}
        of={constraints.length}
      >
        <ul className="divide-y">
          {constraints.slice(0, MOST_ROWS).map(({ name, rule }, i) => (
            <Line key={i} name={name}>
              {ruleTex[i] ? <Tex tex={ruleTex[i]} /> : rule ? UNREAD : TO_COME}
            </Line>
          ))}
        </ul>
      </Part>
    </div>
  );
});
