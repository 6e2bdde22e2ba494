import clsx from 'clsx';
import { Fragment, type ReactNode } from 'react';
import { Folded } from '@/app/_shared/display/folded';
import { formatSatisfaction } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import { TERMS } from '@/app/_shared/ui/terms';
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
import type { KnownOutcomes, ShownProposal } from '@/lib/negotiation/types';
import { briefWithMine, partiesByNeed } from '@/lib/display/foremost';
import { achievementText, leastSatisfactionText } from './wording';

export interface Column {
  name: string;
  /** A deadlocked round has none, and the outcome without agreement has no scores. */
  plan: (KnownOutcomes & Partial<Proposal>) | undefined;
  /** Those of Models I and II that arrive at this plan. */
  models?: ShownProposal[];
}

export function ColumnHeads({ columns }: { columns: Column[] }): ReactNode {
  return columns.map(({ name }, index) => (
    <Th key={index} numeric className="z-10 align-bottom text-[13px]! font-semibold text-ink!">
      {name}
    </Th>
  ));
}

interface TableProps {
  columns: Column[];
  baseline: Column;
  /** For a column that is no plan of a round. */
  priorities?: ByGoal;
  /** A row that comes before the outcomes. */
  children?: ReactNode;
}

/** The labels stay in sight while many plans scroll past them. */
export const LABEL_CELL =
  'sticky left-0 z-5 w-20 min-w-20 bg-surface max-sm:px-0! sm:w-52 sm:min-w-44';

const ACHIEVEMENT = {
  name: 'Achievement',
  meaning:
    'What a model makes as small as it can: the total of the shortfalls of ξ below 100% in Model I, and the largest of them in Model II.',
};
const EXPLAINED = [TERMS.satisfaction, TERMS.estimate, ACHIEVEMENT, TERMS.distance];

function scaleText(goal: OpenGoal): string {
  const { target } = goal.stated;
  const aim = target === undefined ? '' : `, target ${valueText(goal, target)}`;
  return `Best ${valueText(goal, goal.best)}${aim}, worst ${valueText(goal, goal.worst)}`;
}

/** It heads the rows of a party's several goals. */
function PartyRow({ party, columns, priorities }: TableProps & { party: DisplayParty }): ReactNode {
  return (
    <tr>
      <Th scope="row" className={LABEL_CELL}>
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
      <Th scope="row" className={clsx(LABEL_CELL, hasSeveralGoals(goal.party) && 'sm:pl-7.5')}>
        {hasSeveralGoals(goal.party) ? (
          goal.shortName
        ) : (
          <PartyName index={goal.party.mark} name={goal.name} />
        )}
        <span className="block text-xs font-normal text-muted max-sm:hidden">
          {goal.kind === 'hidden' ? 'Its outcomes are confidential' : scaleText(goal)}
        </span>
      </Th>
      {columns.map(({ plan }, index) => (
        <Td key={index} numeric>
          <span className="font-semibold max-sm:whitespace-normal">
            {plan ? outcomeText(goal, plan) : '–'}
          </span>
          {plan && baseline.plan && plan !== baseline.plan && (
            <span className="block text-xs whitespace-normal">
              <Gain goal={goal} from={baseline.plan} to={plan} />
            </span>
          )}
          {plan && goal.kind === 'open' && (
            <span className="block text-xs text-muted max-sm:whitespace-normal">
              μ&nbsp;{satisfactionText(goal, plan)}
              {plan.linearMemberships &&
                ` · ξ\u00a0${formatSatisfaction(own(plan.linearMemberships, goal.id)!)}`}
            </span>
          )}
        </Td>
      ))}
    </tr>
  );
}

interface ScoreRowProps {
  label: string;
  /** One for each column. With none, the row is left out. */
  texts: (string | undefined)[];
}

function ScoreRow({ label, texts }: ScoreRowProps): ReactNode {
  if (!texts.some(Boolean)) return null;
  return (
    <tr>
      <Th scope="row" className={LABEL_CELL}>
        {label}
      </Th>
      {texts.map((text, index) => (
        <Td key={index} numeric className="whitespace-pre!">
          {text || '–'}
        </Td>
      ))}
    </tr>
  );
}

export function OutcomesTable({ children, ...table }: TableProps): ReactNode {
  const { parties, me } = useRoom();
  const { columns, baseline, priorities } = table;
  const mineFirst = partiesByNeed(parties, me?.id, columns[0]?.plan, priorities).toSorted(
    (a, b) => Number(b === me) - Number(a === me),
  );
  const goals = mineFirst.flatMap((party) => party.goals);
  return (
    <div className="text-[13px]">
      <Folded items={goals} brief={briefWithMine(goals, me)} noun="goal">
        {(shown) => (
          <DataTable
            label="Outcomes"
            className="max-h-[65dvh] scroll-pl-20 sm:scroll-pl-52 max-sm:**:[td,th]:px-1.5"
          >
            <thead>
              <tr>
                <Th className={clsx(LABEL_CELL, 'z-20! align-bottom')}>
                  {baseline.plan ? `Against ${baseline.name}` : 'Goal'}
                </Th>
                <ColumnHeads columns={columns} />
              </tr>
            </thead>
            <tbody>
              {children}
              {shown.map((goal) => (
                <Fragment key={goal.id}>
                  {hasSeveralGoals(goal.party) && goal === goal.party.goals[0] && (
                    <PartyRow party={goal.party} {...table} />
                  )}
                  <GoalRow goal={goal} {...table} />
                </Fragment>
              ))}
              <ScoreRow
                label="Least satisfied (μ)"
                texts={columns.map(
                  ({ plan }) => plan && leastSatisfactionText(parties, plan, priorities),
                )}
              />
              <ScoreRow
                label={ACHIEVEMENT.name}
                texts={columns.map(({ models }) => models?.map(achievementText).join('\n'))}
              />
              <ScoreRow
                label={TERMS.distance.name}
                texts={columns.map(({ plan }) =>
                  plan?.l2 === undefined ? undefined : distanceText({ ...plan, l2: plan.l2 }),
                )}
              />
            </tbody>
          </DataTable>
        )}
      </Folded>
      <dl className="mt-3 grid gap-x-6 gap-y-1.5 text-xs text-muted md:grid-cols-2">
        {EXPLAINED.map(({ name, meaning }) => (
          <div key={name}>
            <dt className="inline font-medium text-ink">{name}.</dt>{' '}
            <dd className="inline">{meaning}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
