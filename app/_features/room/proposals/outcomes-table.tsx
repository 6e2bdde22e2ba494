import { Fragment, type ReactNode } from 'react';
import { formatSatisfaction } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import { Term } from '@/app/_shared/ui/terms';
import { own } from '@/lib/common/own-keys';
import { partySatisfactionText } from '@/lib/display/party-satisfaction';
import type { ByGoal, Proposal } from '@/lib/fgp/types';
import {
  type DisplayGoal,
  type DisplayParty,
  hasSeveralGoals,
  type OpenGoal,
} from '@/lib/display/display-model';
import { useRoom } from '../context';
import { distanceText, outcomeText, satisfactionText, valueText } from '@/lib/display/figures';
import { Gain } from '@/app/_shared/display/gain';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { partiesByNeed } from '@/lib/display/foremost';

export interface Column {
  name: string;
  /** A deadlocked round has none, and the outcome without agreement has no scores. */
  plan: (KnownOutcomes & Partial<Pick<Proposal, 'point' | 'linearMemberships' | 'l2'>>) | undefined;
}

export function ColumnHeads({ columns }: { columns: Column[] }): ReactNode {
  return columns.map(({ name }, index) => (
    <Th key={index} numeric>
      {name}
    </Th>
  ));
}

interface TableProps {
  columns: Column[];
  baseline: Column;
  /** For a column that is no plan of a round. */
  priorities?: ByGoal;
}

function scaleText(goal: OpenGoal): string {
  const { target } = goal.stated;
  const aim = target === undefined ? '' : `, target ${valueText(goal, target)}`;
  return `Best ${valueText(goal, goal.best)}${aim}, worst ${valueText(goal, goal.worst)}`;
}

/** It heads the rows of a party's several goals. */
function PartyRow({ party, columns, priorities }: TableProps & { party: DisplayParty }): ReactNode {
  return (
    <tr>
      <Th scope="row">
        <PartyName index={party.mark} name={party.name} />{' '}
        <span className="text-xs font-normal text-muted">satisfaction</span>
      </Th>
      {columns.map(({ plan }, index) => (
        <Td key={index} numeric className="font-semibold">
          {plan ? partySatisfactionText(party, plan, priorities) : '–'}
        </Td>
      ))}
    </tr>
  );
}

function GoalRow({ goal, columns, baseline }: TableProps & { goal: DisplayGoal }): ReactNode {
  return (
    <tr className="align-top">
      <Th scope="row" className={hasSeveralGoals(goal.party) ? 'pl-7.5' : undefined}>
        {hasSeveralGoals(goal.party) ? (
          goal.shortName
        ) : (
          <PartyName index={goal.party.mark} name={goal.name} />
        )}
        <span className="block text-xs font-normal text-muted sm:min-w-32">
          {goal.kind === 'hidden' ? 'Its outcomes are confidential' : scaleText(goal)}
        </span>
      </Th>
      {columns.map(({ plan }, index) => (
        <Td key={index} numeric>
          <span className="font-semibold">{plan ? outcomeText(goal, plan) : '–'}</span>
          {plan?.linearMemberships && goal.kind === 'open' && (
            <span className="block text-xs text-muted">
              μ {satisfactionText(goal, plan)} · ξ{' '}
              {formatSatisfaction(own(plan.linearMemberships, goal.id)!)}
            </span>
          )}
          {plan && baseline.plan && plan !== baseline.plan && (
            <span className="block text-xs sm:whitespace-normal">
              <Gain goal={goal} from={baseline.plan} to={plan} than={baseline.name} />
            </span>
          )}
        </Td>
      ))}
    </tr>
  );
}

export function OutcomesTable(table: TableProps): ReactNode {
  const { parties, me } = useRoom();
  const { columns } = table;
  return (
    <>
      <DataTable label="Outcomes">
        <thead>
          <tr>
            <Th>Party</Th>
            <ColumnHeads columns={columns} />
          </tr>
        </thead>
        <tbody>
          {partiesByNeed(parties, me?.id, columns[0]?.plan, table.priorities).map((party) => (
            <Fragment key={party.id}>
              {hasSeveralGoals(party) && <PartyRow party={party} {...table} />}
              {party.goals.map((goal) => (
                <GoalRow key={goal.id} goal={goal} {...table} />
              ))}
            </Fragment>
          ))}
          <tr>
            <Th scope="row">
              <Term of="distance" />
            </Th>
            {columns.map(({ plan }, index) => (
              <Td key={index} numeric>
                {plan?.l2 === undefined ? '–' : distanceText({ ...plan, l2: plan.l2 })}
              </Td>
            ))}
          </tr>
        </tbody>
      </DataTable>
      <p className="mt-3 flex flex-wrap gap-x-4 px-3 text-xs text-muted">
        <Term of="satisfaction" /> <Term of="estimate" />
      </p>
    </>
  );
}
