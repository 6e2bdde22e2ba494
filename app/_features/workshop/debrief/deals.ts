// What the debrief's chart shows, in each party's unclipped satisfaction.
import type { TooltipRow } from '@/app/_features/charts/plot/marks';
import type { ByParty } from '@/lib/fgp/types';
import { hasAutomatedSeat } from '@/lib/workshop/results';
import type { Debrief, DebriefTable } from '@/lib/workshop/types';
import { plural } from '@/lib/common/wording';
import { displayPartiesOf } from '@/lib/display/display-model';
import { outcomeAndSatisfaction, satisfactionOf } from '@/lib/display/figures';

/** Closer than this in every party's satisfaction, two marks would hide one another. */
const SAME_SPOT = 0.001;
const MOST_NUMBERS = 4;

export interface Deal {
  /** In party order. */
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

export function dealAt({ problem, analysis }: Debrief, values: ByParty): Deal {
  const parties = displayPartiesOf(problem, analysis);
  return {
    shares: parties.map((party) => satisfactionOf(party, values)),
    tooltipRows: parties.map((party) => [party.name, outcomeAndSatisfaction(party, values)]),
  };
}

export function sharedDeals(debrief: Debrief): SharedDeal[] {
  const deals: SharedDeal[] = [];
  for (const table of debrief.tables) {
    if (!table.agreement) continue;
    const { values, forgone } = table.agreement;
    const deal = dealAt(debrief, values);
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
        better: forgone && dealAt(debrief, forgone.values),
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

/** The party on whose row `deal` stands furthest from the other deals, so that its label can't be taken for theirs. */
export function loneliestRow(deal: Deal, deals: Deal[]): number {
  const others = deals.filter((other) => other !== deal);
  const gaps = deal.shares.map((share, row) =>
    Math.min(...others.map(({ shares }) => Math.abs(shares[row] - share))),
  );
  return gaps.indexOf(Math.max(...gaps));
}
