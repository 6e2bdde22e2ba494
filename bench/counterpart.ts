// Simple ways to play, against automated counterparts: every template, seat and style.
import { example } from '@/test/unit/advice/problems';
import { solverOf, studyOf } from '@/test/support/play';
import {
  playOut,
  practiceTable,
  sealer,
  STRATEGIES,
  STYLES,
  TEMPLATES,
} from '@/test/support/practice-table';
import { LIMITS } from '@/lib/common/limits';
import { sum } from '@/lib/common/arithmetic';
import { median, type Row } from './report';

/** By then even a firm counterpart is down to its fallback, so only a person's own claim can make a try fail. */
const MOVES_BEFORE_SEALING = 12;

/** For each try, the points of satisfaction by which the person overstates their walk-away. */
const BLUFFS = [
  [0, 0, 0],
  [5, 5, 5],
  [10, 10, 10],
  [20, 20, 20],
  [30, 15, 0],
];

interface Game {
  moves: number;
  /** Points of satisfaction above the person's true walk-away. Null with no deal. */
  margin: number | null;
  isSealed: boolean;
  failedTries: number;
}

type Play = (strategy: unknown) => Promise<Game[]>;

async function everyTable(): Promise<Play> {
  const studies = await Promise.all(TEMPLATES.map((id) => studyOf(example(id))));
  const solver = solverOf();
  return async (strategy) => {
    const games: Game[] = [];
    for (const study of studies) {
      const parties: string[] = study.problem.parties.map((party: { id: string }) => party.id);
      for (const mine of parties) {
        for (const style of STYLES) {
          const holders = parties.map((party) => (party === mine ? 'person' : style));
          const table = await practiceTable(study, holders, { solver });
          const { moves, satisfactions } = await playOut(table, mine, strategy);
          games.push({
            moves,
            margin: satisfactions ? 100 * (satisfactions[mine] - table.floorOf(mine)) : null,
            isSealed: table.state.agreement?.proposal === 'sealed',
            failedTries: LIMITS.sealedTries - table.state.seals.triesLeft,
          });
        }
      }
    }
    return games;
  };
}

const marginsOf = (games: Game[]): number[] => games.flatMap(({ margin }) => margin ?? []);

function openRow(name: string, games: Game[]): Row {
  const margins = marginsOf(games);
  const acceptable = margins.filter((margin) => margin > -1e-3);
  const moves = games.flatMap(({ margin, moves }) => (margin === null ? [] : moves));
  return {
    figure: `A person who ${name}`,
    measured: `${margins.length} deals in ${games.length} games, ${acceptable.length} at or above their walk-away; ${median(moves)} moves`,
    baseline: 'Their walk-away',
    ratio: `${median(margins).toFixed(0)} points`,
  };
}

function sealedRow(bluff: number[], games: Game[], honest: Game[]): Row {
  const gains = games.flatMap(({ isSealed, margin }, i) =>
    isSealed && honest[i].isSealed ? margin! - honest[i].margin! : [],
  );
  const sealed = games.filter(({ isSealed }) => isSealed);
  const failed = sum(games.map(({ failedTries }) => failedTries));
  return {
    figure: `A person who seals at ${bluff.join(', ')} points above their walk-away`,
    measured: `${sealed.length} sealed deals in ${games.length} games, ${failed} failed tries; median ${median(marginsOf(sealed))?.toFixed(1)} points above their walk-away`,
    baseline: 'Sealing at the true figure',
    ratio: `${median(gains)?.toFixed(1)} points, ${Math.max(...gains).toFixed(1)} at most`,
  };
}

export async function counterpart(): Promise<Row[]> {
  const play = await everyTable();
  const rows: Row[] = [];
  for (const [name, strategy] of Object.entries(STRATEGIES))
    rows.push(openRow(name, await play(strategy)));
  let honest: Game[] | undefined;
  for (const bluff of BLUFFS) {
    const games = await play(sealer(MOVES_BEFORE_SEALING, bluff));
    honest ??= games;
    rows.push(sealedRow(bluff, games, honest));
  }
  return rows;
}
