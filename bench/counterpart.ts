// Simple ways to play, against automated counterparts: every template, seat and style.
import { example } from '@/test/unit/advice/problems';
import { solverOf, studyOf } from '@/test/support/play';
import {
  playOut,
  practiceTable,
  STRATEGIES,
  STYLES,
  TEMPLATES,
} from '@/test/support/practice-table';
import { median, type Row } from './report';

interface Deal {
  moves: number;
  /** Points of satisfaction above the person's walk-away. */
  margin: number;
}

async function dealsOf(strategy: unknown): Promise<(Deal | null)[]> {
  const deals: (Deal | null)[] = [];
  for (const id of TEMPLATES) {
    const study = await studyOf(example(id));
    const solver = solverOf();
    const parties: string[] = study.problem.parties.map((party: { id: string }) => party.id);
    for (const mine of parties) {
      for (const style of STYLES) {
        const holders = parties.map((party) => (party === mine ? 'person' : style));
        const table = await practiceTable(study, holders, { solver });
        const { moves, satisfactions } = await playOut(table, mine, strategy);
        deals.push(
          satisfactions
            ? { moves, margin: 100 * (satisfactions[mine] - table.floorOf(mine)) }
            : null,
        );
      }
    }
  }
  return deals;
}

export async function counterpart(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [name, strategy] of Object.entries(STRATEGIES)) {
    const games = await dealsOf(strategy);
    const deals = games.filter((deal) => deal !== null);
    const acceptable = deals.filter(({ margin }) => margin > -1e-3);
    rows.push({
      figure: `A person who ${name}`,
      measured: `${deals.length} deals in ${games.length} games, ${acceptable.length} at or above their walk-away; ${median(deals.map(({ moves }) => moves))} moves`,
      baseline: 'Their walk-away',
      ratio: `${median(deals.map(({ margin }) => margin)).toFixed(0)} points`,
    });
  }
  return rows;
}
