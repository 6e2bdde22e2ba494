'use client';
import { useMemo, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Bar, Notice, ProgressBar } from '@/app/_shared/ui/feedback';
import { formatNumber, formatSatisfaction, formatQuantity } from '@/lib/common/format';
import { partyColour, PartyName } from '@/app/_shared/ui/party';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import { membership } from '@/lib/fgp/score';
import { unprovedBestNote } from '@/lib/fgp/caveats';
import type { Analysis } from '@/lib/fgp/types';
import { goalsIn } from '@/lib/problem/goals';
import type { ProblemFile } from '@/lib/problem/types';
import { useLongRequest } from '@/app/_shared/client/use-long-request';
import { displayModelOf, isOpenGoal, type OpenGoal } from '@/lib/display/display-model';
import { valueText } from '@/lib/display/figures';

const MOST_VARIABLES = 200;

const hasGoals = ({ parties }: ProblemFile): boolean => parties.some(({ goals }) => goals);

function Payoffs({ goals }: { goals: OpenGoal[] }): ReactNode {
  return (
    <DataTable label="Payoff matrix">
      <thead>
        <tr>
          <Th>If it were up to</Th>
          {goals.map(({ id, name, sense, party }) => (
            <Th key={id} numeric>
              <PartyName index={party.index} name={`${name} gets`} />
              <span className="block font-normal">
                {sense === 'maximize' ? 'more is better' : 'less is better'}
              </span>
            </Th>
          ))}
        </tr>
      </thead>
      <tbody>
        {goals.map(({ id, name, party }, row) => (
          <tr key={id}>
            <Th scope="row">
              <PartyName index={party.index} name={name} />
            </Th>
            {goals.map((goal, i) => {
              const value = goal.valueAtIdeals[row];
              const satisfaction = membership(goal, goal, value);
              return (
                <Td key={goal.id} numeric>
                  <span className={i === row ? 'font-semibold' : ''}>{valueText(goal, value)}</span>
                  <div className="mt-1 ml-auto flex max-w-36 items-center gap-2 text-xs text-muted">
                    <Bar value={satisfaction} colour={partyColour(goal.party.index)} />
                    <span className="w-9 shrink-0">{formatSatisfaction(satisfaction)}</span>
                  </div>
                </Td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </DataTable>
  );
}

function Ideals({ problem, goals }: { problem: ProblemFile; goals: OpenGoal[] }): ReactNode {
  const { variables } = problem;
  return (
    <details>
      <summary className="link w-fit py-1">
        Each {hasGoals(problem) ? 'goal' : 'party'}’s ideal plan
      </summary>
      <DataTable label="Ideal plans" className="mt-2 max-h-72">
        <thead>
          <tr>
            <Th>
              {variables.length > MOST_VARIABLES
                ? `The first ${MOST_VARIABLES} variables`
                : 'Variable'}
            </Th>
            {goals.map(({ id, name, party }) => (
              <Th key={id} numeric>
                <PartyName index={party.index} name={name} />
              </Th>
            ))}
          </tr>
        </thead>
        <tbody>
          {variables.slice(0, MOST_VARIABLES).map(({ name, label = name, unit }) => (
            <tr key={name}>
              <Th scope="row">{label}</Th>
              {goals.map(({ id, point }) => (
                <Td key={id} numeric>
                  {formatQuantity(point[name], unit)}
                </Td>
              ))}
            </tr>
          ))}
        </tbody>
      </DataTable>
    </details>
  );
}

function explanationFor(problem: ProblemFile): string {
  const [first, subject] = hasGoals(problem)
    ? ['What each goal gets if one of them has its way.', 'goal']
    : ['What everyone gets if one party has its way.', 'party'];
  const hasStatedLevels = goalsIn(problem).some(({ worst }) => worst !== undefined);
  const exception = hasStatedLevels ? ', unless it states its own worst or target' : '';
  return `${first} A ${subject}’s satisfaction runs from its worst outcome here (0%) to its best (100%)${exception}.`;
}

export function PayoffDialog({
  problem,
  onStart,
  onClose,
}: {
  problem: ProblemFile;
  onStart: () => void;
  onClose: () => void;
}): ReactNode {
  const body = useMemo(() => ({ problem }), [problem]);
  const { progress, result, error } = useLongRequest<{ analysis: Analysis }>(
    '/api/problems/analyse',
    body,
  );
  const goals = result && displayModelOf(problem, result.analysis).goals.filter(isOpenGoal);
  return (
    <Dialog
      wide
      title="Payoff matrix"
      description={explanationFor(problem)}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>{result || error ? 'Back to the editor' : 'Cancel'}</Button>
          {result && (
            <Button variant="primary" onClick={onStart}>
              Start negotiation…
            </Button>
          )}
        </>
      }
    >
      {error && <Notice tone="bad">{error}</Notice>}
      {!error && !result && <ProgressBar {...progress} />}
      {goals && (
        <div className="space-y-3">
          <Payoffs goals={goals} />
          {goals.map((goal) => (
            <div key={goal.id} className="space-y-3 empty:hidden">
              {goal.noConflict && (
                <Notice>
                  Nobody is in conflict with {goal.name}: it gets its best whoever decides.
                </Notice>
              )}
              {!goal.proved && (
                <Notice tone="warn">{unprovedBestNote(goal.name, goal, formatNumber)}</Notice>
              )}
            </div>
          ))}
          <Ideals problem={problem} goals={goals} />
        </div>
      )}
    </Dialog>
  );
}
