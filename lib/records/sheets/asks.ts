// The demands and priorities that stood in each round.
import { own } from '../../common/own-keys';
import { weightsOf } from '../../fgp/weights';
import type { Demands } from '../../fgp/types';
import type { ShownRound } from '../../negotiation/types';
import { goalsIn } from '../../problem/goals';
import type { Demand } from '../../problem/types';
import { type Sheet, sheetOf } from '../../spreadsheet/sheet';
import { placeName } from '../participation';
import { type RecordPage, roundsIn } from '../record-page';
import { namesOfGoal } from './statement';
import { expanded } from '../../problem/expanded';

interface Priority {
  party: string;
  goal?: string;
  priority: number;
  /** v. */
  overall: number;
}

/** In the order of the parties. */
export function demandsIn(
  { problem }: RecordPage,
  demands: Demands = {},
): (Demand & { party: string })[] {
  return expanded(problem).parties.flatMap(({ id }) =>
    (own(demands, id) ?? []).map((demand) => ({ ...demand, party: id })),
  );
}

/** Of the parties that have goals, whether the problem gave them or they were set in the room. */
export function prioritiesIn({ problem }: RecordPage, round: ShownRound): Priority[] {
  const weights = weightsOf(problem, round.priorities);
  return goalsIn(problem).flatMap((goal, i) => {
    const { priority, overall } = weights[i];
    return goal.ownName === undefined ? [] : { ...namesOfGoal(problem, goal), priority, overall };
  });
}

function demands(record: RecordPage): Sheet {
  const items = roundsIn(record).flatMap(({ number, demands, deadlock }) => [
    ...demandsIn(record, demands).map((demand) => ({ ...demand, number, isWayOut: false })),
    ...demandsIn(record, deadlock?.suggestedDemands).map((demand) => ({
      ...demand,
      number,
      isWayOut: true,
    })),
  ]);
  return sheetOf('Demands', items, [
    { heading: 'Round', width: 9, cell: ({ number }) => number },
    { heading: 'Party', width: 24, cell: ({ party }) => placeName(record, party) },
    { heading: 'On', width: 40, look: 'wrap', cell: ({ on }) => on },
    { heading: 'Least', cell: ({ min }) => min },
    { heading: 'Most', cell: ({ max }) => max },
    { heading: 'Way out', cell: ({ isWayOut }) => isWayOut },
  ]);
}

function priorities(record: RecordPage): Sheet {
  const items = roundsIn(record).flatMap((round) =>
    prioritiesIn(record, round).map((priority) => ({ ...priority, number: round.number })),
  );
  return sheetOf('Priorities', items, [
    { heading: 'Round', width: 9, cell: ({ number }) => number },
    { heading: 'Party', width: 24, cell: ({ party }) => party },
    { heading: 'Goal', width: 24, cell: ({ goal }) => goal },
    { heading: 'Priority', cell: ({ priority }) => priority },
    { heading: 'Overall weight', cell: ({ overall }) => overall },
  ]);
}

export const askSheets = { demands, priorities };
