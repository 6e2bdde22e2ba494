// What the debrief's chart shows, in each goal's unclipped satisfaction.
import type { TooltipRow } from '@/app/_features/charts/plot/marks';
import { hasAutomatedSeat } from '@/lib/workshop/results';
import type { DebriefTable } from '@/lib/workshop/types';
import { plural } from '@/lib/common/wording';
import type { DisplayGoal } from '@/lib/display/display-model';
import { outcomeAndSatisfaction } from '@/lib/display/figures';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { satisfactionOf } from '@/lib/display/outcomes';

/** Closer than this in every goal's satisfaction, two marks would hide one another. */
const SAME_SPOT = 0.001;
const MOST_NUMBERS = 4;

export interface Deal {
  /** In the goals' order. */
  shares: number[];
  tooltipRows: TooltipRow[];
}

/** The tables that agreed on one deal. */
export interface SharedDeal extends Deal {
  tables: DebriefTable[];
  /** Where they could have been. */
  better: Deal | null;
  /** Every one of the tables had an automated seat. */
  automated: boolean;
}

export function dealAt(goals: DisplayGoal[], plan: KnownOutcomes): Deal {
  return {
    shares: goals.map((goal) => satisfactionOf(goal, plan)),
    tooltipRows: goals.map((goal) => [goal.name, outcomeAndSatisfaction(goal, plan)]),
  };
}

export function sharedDeals(goals: DisplayGoal[], tables: DebriefTable[]): SharedDeal[] {
  const deals: SharedDeal[] = [];
  for (const table of tables) {
    if (!table.agreement) continue;
    const { forgone } = table.agreement;
    const deal = dealAt(goals, table.agreement);
    const same = deals.find(({ shares }) =>
      shares.every((share, i) => Math.abs(share - deal.shares[i]) < SAME_SPOT),
    );
    const automated = hasAutomatedSeat(table);
    if (same)
      Object.assign(same, {
        tables: [...same.tables, table],
        automated: automated && same.automated,
      });
    else
      deals.push({
        ...deal,
        tables: [table],
        better: forgone && dealAt(goals, forgone),
        automated,
      });
  }
  return deals;
}

export function nameOf({ tables }: SharedDeal): string {
  const numbers = tables.map(
    (table) => `${table.number}${hasAutomatedSeat(table) ? ' (automated)' : ''}`,
  );
  return `${plural(tables.length, 'Table')} ${numbers.join(', ')}`;
}

export function labelOf({ tables }: SharedDeal): string {
  if (tables.length > MOST_NUMBERS) return `${tables.length} tables`;
  return tables.map((table) => `${table.number}${hasAutomatedSeat(table) ? '*' : ''}`).join(', ');
}

/** The goal on whose row `deal` stands furthest from the other deals, so that its label can't be taken for theirs. */
export function loneliestRow(deal: Deal, deals: Deal[]): number {
  const others = deals.filter((other) => other !== deal);
  const gaps = deal.shares.map((share, row) =>
    Math.min(...others.map(({ shares }) => Math.abs(shares[row] - share))),
  );
  return gaps.indexOf(Math.max(...gaps));
}
