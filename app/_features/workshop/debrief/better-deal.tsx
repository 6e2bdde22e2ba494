import type { ReactNode } from 'react';
import {
  digitsToTellApart,
  formatChange,
  formatCount,
  formatQuantity,
  formatPoints,
} from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { Card } from '@/app/_shared/ui/surfaces';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import type { Debrief, DebriefTable } from '@/lib/workshop/types';

const MOST_DECISIONS = 4;
/** A smaller share of a variable's range isn't worth the room's attention. */
const WORTH_SHOWING = 0.005;

interface BetterDealProps {
  debrief: Debrief;
  number: number;
  agreement: NonNullable<DebriefTable['agreement']>;
}

interface ChangeProps {
  name: ReactNode;
  from: number;
  to: number;
  unit?: string;
  children?: ReactNode;
}

function Change({ name, from, to, unit, children }: ChangeProps): ReactNode {
  const digits = digitsToTellApart([from, to], 1e-6 * Math.abs(from));
  return (
    <tr className="*:py-1">
      <Th scope="row">{name}</Th>
      <Td numeric>{formatQuantity(from, unit, digits)}</Td>
      <Td numeric>{formatQuantity(to, unit, digits)}</Td>
      <Td numeric>{children}</Td>
    </tr>
  );
}

/** One table's agreement in the parties' own units, beside the deal that would have beaten it. */
export function BetterDeal({
  debrief: { problem, analysis },
  number,
  agreement,
}: BetterDealProps): ReactNode {
  const { forgone, values, point } = agreement;
  const title = forgone
    ? `What table ${number} could have had`
    : `Table ${number} is on the frontier`;
  const shift = (name: string): number =>
    Math.abs((forgone ?? agreement).point[name] - point[name]) /
    (analysis.ranges[name][1] - analysis.ranges[name][0]);
  const moved = problem.variables
    .filter(({ name }) => shift(name) > WORTH_SHOWING)
    .sort((a, b) => shift(b.name) - shift(a.name));
  const unlisted = moved.length - MOST_DECISIONS;

  return (
    <Card role="region" aria-label={title} className="max-w-xl overflow-hidden">
      <h3 className="px-3 pt-2.5 text-sm font-semibold">{title}</h3>
      {forgone ? (
        <DataTable label="The agreement and the better deal">
          <thead>
            <tr>
              <Th>
                <span className="sr-only">Party or decision</span>
              </Th>
              <Th numeric>Agreed</Th>
              <Th numeric>Better deal</Th>
              <Th numeric>Change</Th>
            </tr>
          </thead>
          <tbody>
            {problem.parties.map(({ id, name = id, unit }, index) => {
              const gain = forgone.gains[id].membership;
              const party = <PartyName index={index} name={name} />;
              return (
                <Change
                  key={id}
                  name={party}
                  from={values[id]}
                  to={values[id] + forgone.gains[id].value}
                  unit={unit}
                >
                  {gain > 0 ? (
                    <span className="font-medium text-good">{formatPoints(gain)} pts better</span>
                  ) : (
                    'The same'
                  )}
                </Change>
              );
            })}
            {moved.slice(0, MOST_DECISIONS).map(({ name, label = name, unit }) => (
              <Change
                key={name}
                name={label}
                from={point[name]}
                to={forgone.point[name]}
                unit={unit}
              >
                {formatChange(forgone.point[name] - point[name], unit)}
              </Change>
            ))}
          </tbody>
        </DataTable>
      ) : (
        <div className="space-y-1 px-3 pt-1 pb-3">
          <p className="text-muted">Nobody could have done better without another party losing.</p>
          {problem.parties.map(({ id, name = id, unit }, index) => (
            <p key={id}>
              <PartyName index={index} name={`${name}: ${formatQuantity(values[id], unit)}`} />
            </p>
          ))}
        </div>
      )}
      {unlisted > 0 && (
        <p className="px-3 py-1.5 text-muted">
          The workbook has {formatCount(unlisted, 'more change')}.
        </p>
      )}
    </Card>
  );
}
