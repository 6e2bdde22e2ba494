// The workbook's sheets on the problem, the people and the result.
import { own } from '../../common/own-keys';
import type { VariableEntry } from '../../problem/types';
import { agreedProposal, type RecordPage } from '../record-page';
import { facilitatorsOf, figureOf, personName, placeName, tenuresOf } from '../participation';
import { type Sheet, sheetOf } from '../../spreadsheet/sheet';
import { aimOf, analysedGoals, problemFacts, summaryOf } from './events';
import { numericVariables } from '../../problem/parameters';

function parties(record: RecordPage): Sheet {
  const agreed = agreedProposal(record);
  const items = analysedGoals(record).map((goal) => {
    const { level, brief } = record.problem.parties.find(({ id }) => id === goal.party)!;
    return { ...goal, level, brief };
  });
  return sheetOf('Parties', items, [
    { heading: 'Party', width: 24, cell: ({ name }) => name },
    { heading: 'Id', cell: ({ id }) => id },
    { heading: 'Level', cell: ({ level }) => level },
    { heading: 'Unit', cell: ({ unit }) => unit },
    { heading: 'Agreed outcome', cell: ({ id }) => figureOf(agreed?.values, id) },
    {
      heading: 'Agreed satisfaction',
      look: 'percent',
      cell: ({ id }) => figureOf(agreed?.memberships, id),
    },
    { heading: 'Without agreement', cell: ({ id }) => figureOf(record.stackelberg?.values, id) },
    { heading: 'Ideal', cell: ({ best }) => best },
    { heading: 'Ideal proved', cell: ({ proved }) => proved },
    { heading: 'Worst', cell: ({ worst }) => worst },
    { heading: 'Aim', cell: (goal) => aimOf(goal) },
    {
      heading: 'Objective',
      width: 60,
      look: 'wrap',
      cell: ({ formula }) => formula || undefined,
    },
    { heading: 'Brief', width: 80, look: 'wrap', cell: ({ brief }) => brief },
  ]);
}

function variables(record: RecordPage): Sheet {
  const { problem, agreement, stackelberg } = record;
  return sheetOf('Variables', numericVariables(problem), [
    { heading: 'Variable', width: 18, cell: ({ name }) => name },
    { heading: 'Label', width: 32, cell: ({ label }) => label },
    { heading: 'Owner', width: 24, cell: ({ owner }) => placeName(record, owner) },
    { heading: 'Unit', cell: ({ unit }) => unit },
    { heading: 'Agreed', cell: ({ name }) => figureOf(agreement?.point, name) },
    { heading: 'Without agreement', cell: ({ name }) => figureOf(stackelberg?.point, name) },
    { heading: 'Min', cell: ({ min = 0 }) => min },
    { heading: 'Max', cell: ({ max }) => max },
    ...analysedGoals(record).map(({ name: goal, point }) => ({
      heading: `Ideal of ${goal}`,
      cell: ({ name }: VariableEntry) => own(point, name),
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
  const parameters = Object.entries(record.problem.parameters ?? {}).map(([name, value]) => [
    `Parameter ${name}`,
    value,
  ]);
  return { name: 'Summary', columns, rows: [...summaryOf(record), ...parameters] };
}

function constraints(record: RecordPage): Sheet {
  return sheetOf('Constraints', record.problem.constraints, [
    { heading: 'Constraint', width: 32, cell: ({ name }) => name },
    { heading: 'Owner', width: 24, cell: ({ owner }) => owner && placeName(record, owner) },
    { heading: 'Rule', width: 90, look: 'wrap', cell: ({ rule }) => rule },
  ]);
}

function earlierVersions(record: RecordPage): Sheet {
  const facts = (record.earlierVersions ?? []).flatMap((each, version) =>
    problemFacts(each).map((fact) => ({ ...fact, version })),
  );
  return sheetOf('Earlier versions', facts, [
    { heading: 'Version', cell: ({ version }) => version },
    { heading: 'Kind', cell: ({ kind }) => kind },
    { heading: 'Party', width: 24, cell: ({ party }) => party },
    { heading: 'Subject', width: 32, cell: ({ subject }) => subject },
    { heading: 'Text', width: 90, look: 'wrap', cell: ({ text }) => text },
  ]);
}

export const problemSheets = { summary, parties, variables, constraints, people, earlierVersions };
