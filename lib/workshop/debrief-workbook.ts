import { type Cell, type Field, type Sheet, sheetOf } from '../spreadsheet/sheet';
import { writeWorkbook } from '../spreadsheet/xlsx/writer';
import type { FrontierPoint } from '../fgp/advice/types';
import { satisfactionsOf } from '../negotiation/satisfaction';
import { hasAutomatedSeat, leftOnTable, resultOf } from './results';
import type { Debrief } from './types';
import { own } from '../common/own-keys';
import { goalsIn } from '../problem/goals';
import { measuresIn } from '../problem/quantities';
import { expanded } from '../problem/expanded';

function about({ title, problem, tables, namesHidden, frontier }: Debrief): Sheet {
  const proved =
    frontier.proved && tables.every(({ agreement }) => agreement?.forgone?.proved !== false);
  const rows: Cell[][] = [
    ['Workshop', title],
    ['Problem', problem.title],
    ['Tables used', tables.length],
    ['Tables agreed', tables.filter(({ agreement }) => agreement).length],
    ['Names', namesHidden ? 'Hidden' : 'Shown'],
    [
      'Satisfaction',
      '100% at a goal’s target or best possible outcome, and 0% at its stated worst or the worst it gets if another has its way.',
    ],
    [
      'Satisfaction, unclipped',
      'In the agreed plan, or else the last suggested one. It goes below 0% where a goal does worse than that worst.',
    ],
    [
      'Better deal',
      'The fairest deal that beats the agreement with nobody losing, whatever the table’s bounds were.',
    ],
    [
      'Left on the table',
      'The satisfaction that the better deal would have added, summed over the goals.',
    ],
    [
      'Searches',
      proved
        ? 'Complete'
        : 'One stopped at its limit. These deals can be reached; better ones may exist.',
    ],
  ];
  const columns = [
    { heading: 'Item', width: 20 },
    { heading: 'Value', width: 100 },
  ];
  return { name: 'Workshop', columns, rows };
}

function results({ tables }: Debrief): Sheet {
  return sheetOf('Tables', tables, [
    { heading: 'Table', cell: ({ number }) => number },
    { heading: 'Result', width: 26, cell: resultOf },
    { heading: 'Rounds', cell: ({ rounds }) => rounds },
    { heading: 'Automated seat', cell: hasAutomatedSeat },
    { heading: 'Proposal', cell: ({ agreement }) => agreement?.proposal },
    {
      heading: 'Agreed at (UTC)',
      width: 20,
      cell: ({ agreement }) => agreement && new Date(agreement.at),
    },
    { heading: 'Distance from ideal (L2)', cell: ({ agreement }) => agreement?.l2 },
    { heading: 'Left on the table', look: 'percent', cell: leftOnTable },
  ]);
}

function outcomes(debrief: Debrief): Sheet {
  const { problem, tables, namesHidden, stackelberg } = debrief;
  const goals = goalsIn(problem);
  const rows = tables.flatMap(({ number, seats, agreement, suggested, walkAways }) =>
    goals.map(({ id, party, ownName, unit }) => {
      const place = expanded(problem).parties.findIndex((each) => each.id === party);
      const name = expanded(problem).parties[place].name ?? party;
      return {
        number,
        id,
        party,
        name,
        ownName,
        unit,
        seat: seats[place],
        suggested,
        walkAways,
        agreement,
      };
    }),
  );
  const holder: Field<(typeof rows)[number]> = {
    heading: 'Held by',
    width: 24,
    cell: ({ seat }) => seat?.name,
  };
  const walkAway: typeof holder = {
    heading: 'Walk-away',
    cell: ({ id, walkAways }) => walkAways && own(walkAways.values, id),
  };
  const ofSeveralGoals: (typeof holder)[] = [
    { heading: 'Goal', width: 24, cell: ({ ownName }) => ownName },
    {
      heading: 'Party’s satisfaction',
      look: 'percent',
      cell: ({ party, agreement }) => agreement?.partyMemberships[party],
    },
  ];
  return sheetOf('Outcomes', rows, [
    { heading: 'Table', cell: ({ number }) => number },
    { heading: 'Party', width: 24, cell: ({ name }) => name },
    ...(namesHidden ? [] : [holder]),
    { heading: 'Automated', cell: ({ seat }) => seat?.automated },
    { heading: 'Unit', cell: ({ unit }) => unit },
    { heading: 'Agreed outcome', cell: ({ id, agreement }) => agreement?.values[id] },
    {
      heading: 'Satisfaction',
      look: 'percent',
      cell: ({ id, agreement }) => agreement?.memberships[id],
    },
    {
      heading: 'Outcome in the better deal',
      cell: ({ id, agreement }) => agreement?.forgone?.values[id],
    },
    {
      heading: 'Satisfaction forgone',
      look: 'percent',
      cell: ({ id, agreement }) => agreement && (agreement.forgone?.gains[id].membership ?? 0),
    },
    { heading: 'Outcome with no agreement', cell: ({ id }) => stackelberg?.values?.[id] },
    {
      heading: 'Outcome in the suggested plan',
      cell: ({ id, suggested }) => suggested?.values[id],
    },
    {
      heading: 'Satisfaction, unclipped',
      look: 'percent',
      cell: ({ id, agreement, suggested }) => {
        const plan = agreement ?? suggested;
        return plan && satisfactionsOf(debrief, plan)[id];
      },
    },
    ...(tables.some(({ walkAways }) => walkAways) ? [walkAway] : []),
    ...(goals.some(({ ownName }) => ownName) ? ofSeveralGoals : []),
  ]);
}

function decisions({ problem, tables }: Debrief): Sheet {
  const rows = tables.flatMap(({ number, agreement }) =>
    agreement
      ? expanded(problem).variables.map((variable) => ({ ...variable, number, agreement }))
      : [],
  );
  return sheetOf('Decisions', rows, [
    { heading: 'Table', cell: ({ number }) => number },
    { heading: 'Variable', width: 20, cell: ({ name }) => name },
    { heading: 'Label', width: 30, cell: ({ label }) => label },
    { heading: 'Unit', cell: ({ unit }) => unit },
    { heading: 'Agreed', cell: ({ name, agreement }) => agreement.point[name] },
    {
      heading: 'In the better deal',
      cell: ({ name, agreement }) => agreement.forgone?.point[name],
    },
  ]);
}

function measures({ problem, tables }: Debrief): Sheet {
  const watched = measuresIn(problem);
  const rows = tables.flatMap(({ number, agreement }) =>
    agreement ? watched.map((measure) => ({ measure, number, agreement })) : [],
  );
  return sheetOf('Measures', rows, [
    { heading: 'Table', cell: ({ number }) => number },
    { heading: 'Measure', width: 20, cell: ({ measure }) => measure.name },
    { heading: 'Label', width: 30, cell: ({ measure }) => measure.label },
    { heading: 'Unit', cell: ({ measure }) => measure.unit },
    { heading: 'Agreed', cell: ({ measure, agreement }) => measure.valueAt(agreement.point) },
    {
      heading: 'In the better deal',
      cell: ({ measure, agreement: { forgone } }) => forgone && measure.valueAt(forgone.point),
    },
  ]);
}

function paretoFrontier({ problem, frontier }: Debrief): Sheet {
  const rows = frontier.whole.flatMap((segment, i) =>
    segment.map((point) => ({ ...point, piece: i + 1 })),
  );
  return sheetOf<(typeof rows)[number]>('Frontier', rows, [
    {
      heading: goalsIn(problem).length === 2 ? 'Unbroken piece' : 'Point',
      cell: ({ piece }) => piece,
    },
    ...goalsIn(problem).flatMap(({ id, name }): Field<FrontierPoint>[] => [
      { heading: `Outcome: ${name}`, cell: ({ values }) => values[id] },
      {
        heading: `Satisfaction: ${name}`,
        look: 'percent',
        cell: ({ memberships }) => memberships[id],
      },
    ]),
  ]);
}

export function debriefWorkbook(debrief: Debrief): Uint8Array {
  const sheets = [about, results, outcomes, decisions, paretoFrontier];
  if (debrief.problem.measures) sheets.push(measures);
  return writeWorkbook(sheets.map((sheet) => sheet(debrief)));
}
