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
import type { Problem } from '@/lib/problem/types';
import { useLongRequest } from '@/app/_shared/client/use-long-request';
import { displayPartiesOf } from '@/lib/display/display-model';
import { outcomeText } from '@/lib/display/figures';

const MOST_VARIABLES = 200;

interface Analysed {
  problem: Problem;
  analysis: Analysis;
}

function Payoffs({ problem: { parties, file }, analysis }: Analysed): ReactNode {
  const shown = displayPartiesOf(file, analysis);
  return (
    <DataTable label="Payoff matrix">
      <thead>
        <tr>
          <Th>If it were up to</Th>
          {parties.map(({ id, name, sense }, index) => (
            <Th key={id} numeric>
              <PartyName index={index} name={`${name} gets`} />
              <span className="block font-normal">
                {sense === 'maximize' ? 'more is better' : 'less is better'}
              </span>
            </Th>
          ))}
        </tr>
      </thead>
      <tbody>
        {analysis.payoff.map((outcomes, row) => (
          <tr key={parties[row].id}>
            <Th scope="row">
              <PartyName index={row} name={parties[row].name} />
            </Th>
            {outcomes.map((value, i) => {
              const satisfaction = membership(parties[i], analysis.parties[i], value);
              return (
                <Td key={parties[i].id} numeric>
                  <span className={i === row ? 'font-semibold' : ''}>
                    {outcomeText(shown[i], value)}
                  </span>
                  <div className="mt-1 ml-auto flex max-w-36 items-center gap-2 text-xs text-muted">
                    <Bar value={satisfaction} colour={partyColour(i)} />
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

function Ideals({ problem: { parties, variables }, analysis }: Analysed): ReactNode {
  return (
    <details>
      <summary className="link w-fit py-1">Each party’s ideal plan</summary>
      <DataTable label="Ideal plans" className="mt-2 max-h-72">
        <thead>
          <tr>
            <Th>
              {variables.length > MOST_VARIABLES
                ? `The first ${MOST_VARIABLES} variables`
                : 'Variable'}
            </Th>
            {parties.map(({ id, name }, index) => (
              <Th key={id} numeric>
                <PartyName index={index} name={name} />
              </Th>
            ))}
          </tr>
        </thead>
        <tbody>
          {variables.slice(0, MOST_VARIABLES).map(({ name, label = name, unit }) => (
            <tr key={name}>
              <Th scope="row">{label}</Th>
              {analysis.parties.map(({ id, point }) => (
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

export function PayoffDialog({
  problem,
  onStart,
  onClose,
}: {
  problem: Problem;
  onStart: () => void;
  onClose: () => void;
}): ReactNode {
  const body = useMemo(() => ({ problem: problem.file }), [problem]);
  const { progress, result, error } = useLongRequest<{ analysis: Analysis }>(
    '/api/problems/analyse',
    body,
  );
  return (
    <Dialog
      wide
      title="Payoff matrix"
      description="What everyone gets if one party has its way. A party’s satisfaction runs from its worst outcome here (0%) to its best (100%)."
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
      {result && (
        <div className="space-y-3">
          <Payoffs problem={problem} analysis={result.analysis} />
          {result.analysis.parties.map(({ id, noConflict, proved }, i) => (
            <div key={id} className="space-y-3 empty:hidden">
              {noConflict && (
                <Notice>
                  Nobody is in conflict with {problem.parties[i].name}: it gets its best whoever
                  decides.
                </Notice>
              )}
              {!proved && (
                <Notice tone="warn">
                  {unprovedBestNote(
                    problem.parties[i].name,
                    result.analysis.parties[i],
                    formatNumber,
                  )}
                </Notice>
              )}
            </div>
          ))}
          <Ideals problem={problem} analysis={result.analysis} />
        </div>
      )}
    </Dialog>
  );
}
