// The workbook's sheets on the problem, the people and the result.
import { own } from '../../common/own-keys';
import { isTable } from '../../problem/tables';
import type { ConstraintEntry, SingleVariable } from '../../problem/types';
import { agreedProposal, type RecordPage } from '../record-page';
import { facilitatorsOf, figureOf, personName, placeName, tenuresOf } from '../participation';
import { type Field, type Sheet, sheetOf } from '../../spreadsheet/sheet';
import { decisionCells } from './decision-cell';
import { summaryOf } from './events';
import { aimOf, type AnalysedGoal, analysedGoals, namesOfGoal, problemFacts } from './statement';
import { gridSheets, type ProblemFact, structureFacts } from './structure';
import { weightsOf } from '../../fgp/weights';
import { expanded } from '../../problem/expanded';

/** A party with goals has no `goal` of its own, and its satisfaction is the one that it has overall. */
interface Row {
  id: string;
  goal?: AnalysedGoal;
}

function goalFields(record: RecordPage): Field<Row>[] {
  const agreed = agreedProposal(record);
  return [
    { heading: 'Unit', cell: ({ goal }) => goal?.unit },
    { heading: 'Agreed outcome', cell: ({ id }) => figureOf(agreed?.values, id) },
    {
      heading: 'Agreed satisfaction',
      look: 'percent',
      cell: ({ id, goal }) => figureOf(agreed?.[goal ? 'memberships' : 'partyMemberships'], id),
    },
    { heading: 'Without agreement', cell: ({ id }) => figureOf(record.stackelberg?.values, id) },
    { heading: 'Ideal', cell: ({ goal }) => goal?.analysed.best },
    { heading: 'Ideal proved', cell: ({ goal }) => goal?.analysed.proved },
    { heading: 'Worst', cell: ({ goal }) => goal?.analysed.worst },
    { heading: 'Aim', cell: ({ goal }) => goal && aimOf(goal) },
    {
      heading: 'Objective',
      width: 60,
      look: 'wrap',
      cell: ({ goal }) => goal?.formula || undefined,
    },
  ];
}

const TARGET: Field<Row> = { heading: 'Target', cell: ({ goal }) => goal?.target };

function parties(record: RecordPage): Sheet {
  const all = analysedGoals(record);
  const items = expanded(record.problem).parties.map((party) => ({
    ...party,
    goal: all.find(({ id }) => id === party.id),
  }));
  type Item = (typeof items)[number];
  const superior: Field<Item> = {
    heading: 'Reports to',
    width: 24,
    cell: ({ reportsTo }) => reportsTo && placeName(record, reportsTo),
  };
  return sheetOf<Item>('Parties', items, [
    { heading: 'Party', width: 24, cell: ({ id }) => placeName(record, id) },
    { heading: 'Id', cell: ({ id }) => id },
    { heading: 'Level', cell: ({ level }) => level },
    ...goalFields(record),
    { heading: 'Brief', width: 80, look: 'wrap', cell: ({ brief }) => brief },
    ...(items.some(({ weight }) => weight !== undefined)
      ? [{ heading: 'Weight', cell: ({ weight = 1 }: Item) => weight }]
      : []),
    ...(items.some(({ target }) => target !== undefined) ? [TARGET] : []),
    ...(items.some(({ reportsTo }) => reportsTo !== undefined) ? [superior] : []),
    ...(items.some(({ votes }) => votes !== undefined)
      ? [{ heading: 'Votes', cell: ({ weight = 1, votes = weight }: Item) => votes }]
      : []),
  ]);
}

function goals(record: RecordPage): Sheet {
  const { problem } = record;
  const weights = weightsOf(problem, record.lastPriorities);
  const items = analysedGoals(record).map((goal, i) => ({
    ...weights[i],
    goal,
    names: namesOfGoal(problem, goal),
  }));
  return sheetOf<(typeof items)[number]>('Goals', items, [
    { heading: 'Party', width: 24, cell: ({ names }) => names.party },
    { heading: 'Goal', width: 24, cell: ({ names }) => names.goal },
    { heading: 'Id', width: 18, cell: ({ id }) => id },
    { heading: 'Priority', cell: ({ priority }) => priority },
    { heading: 'Overall weight', cell: ({ overall }) => overall },
    TARGET,
    ...goalFields(record),
  ]);
}

function variables(record: RecordPage): Sheet {
  const { problem, agreement, stackelberg } = record;
  const cellOf = decisionCells(problem);
  return sheetOf('Variables', expanded(problem).variables, [
    { heading: 'Variable', width: 18, cell: ({ name }) => name },
    { heading: 'Label', width: 32, cell: ({ label }) => label },
    { heading: 'Owner', width: 24, cell: ({ owner }) => placeName(record, owner) },
    { heading: 'Unit', cell: ({ unit }) => unit },
    { heading: 'Agreed', cell: ({ name }) => cellOf(name, figureOf(agreement?.point, name)) },
    {
      heading: 'Without agreement',
      cell: ({ name }) => cellOf(name, figureOf(stackelberg?.point, name)),
    },
    { heading: 'Min', cell: ({ name, min = 0 }) => cellOf(name, min) },
    { heading: 'Max', cell: ({ name, max }) => cellOf(name, max) },
    ...analysedGoals(record).map(({ name: goal, analysed: { point } }) => ({
      heading: `Ideal of ${goal}`,
      cell: ({ name }: SingleVariable) => cellOf(name, own(point, name)),
    })),
    { heading: 'Type', cell: ({ type = 'continuous' }) => type },
  ]);
}

function people(record: RecordPage): Sheet {
  const facilitators = facilitatorsOf(record, record.seatings);
  return sheetOf(
    'People',
    [...facilitators, ...tenuresOf(record.seatings)],
    [
      { heading: 'Person', width: 32, cell: ({ person }) => personName(person) },
      {
        heading: 'Role',
        width: 24,
        cell: (tenure) =>
          facilitators.includes(tenure) ? 'Facilitator' : placeName(record, tenure.place),
      },
      { heading: 'Automated', cell: ({ person }) => Boolean(person.automated) },
      { heading: 'From (UTC)', width: 20, cell: ({ from }) => new Date(from) },
      { heading: 'Until (UTC)', width: 20, cell: ({ until }) => until && new Date(until) },
      { heading: 'Replaces', width: 32, cell: ({ replaces }) => replaces && personName(replaces) },
    ],
  );
}

function summary(record: RecordPage): Sheet {
  const columns: Sheet['columns'] = [
    { heading: 'Item', width: 24 },
    { heading: 'Value', width: 90, look: 'wrap' },
  ];
  const parameters = Object.entries(record.problem.parameters ?? {}).flatMap(([name, value]) =>
    isTable(value) ? [] : [[`Parameter ${name}`, value]],
  );
  const grids = gridSheets(record).map(({ holds, sheet }) => [`Sheet ${sheet.name}`, holds]);
  return { name: 'Summary', columns, rows: [...summaryOf(record), ...parameters, ...grids] };
}

function constraints(record: RecordPage): Sheet {
  return sheetOf<ConstraintEntry>('Constraints', record.problem.constraints, [
    { heading: 'Constraint', width: 32, cell: ({ name }) => name },
    { heading: 'Owner', width: 24, cell: ({ owner }) => owner && placeName(record, owner) },
    { heading: 'Rule', width: 90, look: 'wrap', cell: ({ rule }) => rule },
  ]);
}

const FACT_FIELDS: Field<ProblemFact>[] = [
  { heading: 'Kind', width: 16, cell: ({ kind }) => kind },
  { heading: 'Party', width: 24, cell: ({ party }) => party },
  { heading: 'Subject', width: 32, cell: ({ subject }) => subject },
  { heading: 'Text', width: 90, look: 'wrap', cell: ({ text }) => text },
];

const factFields = ({ layout }: RecordPage): Field<ProblemFact>[] =>
  layout.hasGoals ? [...FACT_FIELDS, { heading: 'Goal', cell: ({ goal }) => goal }] : FACT_FIELDS;

function structure(record: RecordPage): Sheet {
  return sheetOf('Structure', structureFacts(record.problem), factFields(record));
}

function earlierVersions(record: RecordPage): Sheet {
  const facts = (record.earlierVersions ?? []).flatMap((each, version) =>
    problemFacts(each).map((fact) => ({ ...fact, version })),
  );
  return sheetOf<(typeof facts)[number]>('Earlier versions', facts, [
    { heading: 'Version', cell: ({ version }) => version },
    ...factFields(record),
  ]);
}

export const problemSheets = {
  summary,
  parties,
  goals,
  variables,
  constraints,
  structure,
  people,
  earlierVersions,
};
