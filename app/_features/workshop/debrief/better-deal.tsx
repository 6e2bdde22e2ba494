import type { ReactNode } from 'react';
import { formatChange, formatCount, formatPoints } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { Card } from '@/app/_shared/ui/surfaces';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import type { Debrief, DebriefTable } from '@/lib/workshop/types';
import { displayModelOf } from '@/lib/display/display-model';
import { decisionText, outcomeText } from '@/lib/display/figures';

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
  from: string;
  to: string;
  children?: ReactNode;
}

function Change({ name, from, to, children }: ChangeProps): ReactNode {
  return (
    <tr className="*:py-1">
      <Th scope="row">{name}</Th>
      <Td numeric>{from}</Td>
      <Td numeric>{to}</Td>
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
  const { forgone, point } = agreement;
  const { goals, variables } = displayModelOf(problem, analysis);
  const title = forgone
    ? `What table ${number} could have had`
    : `Table ${number} is on the frontier`;
  const shift = (name: string): number =>
    Math.abs((forgone ?? agreement).point[name] - point[name]) /
    (analysis.ranges[name][1] - analysis.ranges[name][0]);
  const moved = variables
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
            {goals.map((goal) => {
              const { id, name, party } = goal;
              const gain = forgone.gains[id].membership;
              return (
                <Change
                  key={id}
                  name={<PartyName index={party.mark} name={name} />}
                  from={outcomeText(goal, agreement)}
                  to={outcomeText(goal, gain > 0 ? forgone : agreement)}
                >
                  {gain > 0 ? (
                    <span className="font-medium text-good">
                      {goal.kind === 'hidden' && 'about '}
                      {formatPoints(gain)} pts better
                    </span>
                  ) : goal.kind === 'hidden' ? (
                    'About the same'
                  ) : (
                    'The same'
                  )}
                </Change>
              );
            })}
            {moved.slice(0, MOST_DECISIONS).map((variable) => (
              <Change
                key={variable.name}
                name={variable.label}
                from={decisionText(variable, point[variable.name])}
                to={decisionText(variable, forgone.point[variable.name])}
              >
                {variable.type !== 'binary' &&
                  formatChange(forgone.point[variable.name] - point[variable.name], variable.unit)}
              </Change>
            ))}
          </tbody>
        </DataTable>
      ) : (
        <div className="space-y-1 px-3 pt-1 pb-3">
          <p className="text-muted">Nobody could have done better without another party losing.</p>
          {goals.map((goal) => (
            <p key={goal.id}>
              <PartyName
                index={goal.party.mark}
                name={`${goal.name}: ${outcomeText(goal, agreement)}`}
              />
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
