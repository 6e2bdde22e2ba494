// The docs' lists of routes, commands, events, errors and limits are those of the code.
import { expect, test } from 'vitest';
import { HTTP_STATUS } from '@/lib/common/errors';
import { LIMITS, megabytes } from '@/lib/common/limits';
import { ACTION_TYPES } from '@/lib/negotiation/commands';
import { HANDLERS } from '@/server/sockets/handlers';
import { codeUnder, rowsUnder, tablesIn } from '../../support/markdown';
import { allRoutes } from '../../support/routes';

const API = 'docs/api.md';

test('every route is documented, and every documented route exists', () => {
  const shapeOf = (route) => route.replace(/\[.+?\]|\{.+?\}/g, '*').replace(/\?.*/, '');
  const documented = codeUnder(API, 'Route').map((route) =>
    route.replace('…', '/api/negotiations/{id}'),
  );
  // Those that catch every path are next-auth's, and the answer to an unknown route.
  const served = allRoutes().filter((route) => !route.includes('[...'));
  expect(documented.map(shapeOf).sort()).toEqual(served.map(shapeOf).sort());
});

test('so is every command and socket event', () => {
  expect(codeUnder(API, 'type').sort()).toEqual(ACTION_TYPES.toSorted());
  const events = codeUnder(API, 'You emit').map((event) => event.split(' ')[0]);
  expect(events.sort()).toEqual(Object.keys(HANDLERS).sort());
});

test('every error code is documented with its status', () => {
  const documented = rowsUnder(API, 'Status').flatMap(([status, { code }]) =>
    code.map((each) => [each, Number(status.text)]),
  );
  expect(Object.fromEntries(documented)).toEqual(HTTP_STATUS);
});

/** The page and the start of the table row that state each limit. */
const STATED_IN = {
  parties: ['problem-format', 'Parties'],
  variables: ['problem-format', 'Variables'],
  constraints: ['problem-format', 'Constraints'],
  parameters: ['problem-format', 'Parameters'],
  sets: ['problem-format', 'Sets'],
  members: ['problem-format', 'Members of one set'],
  allMembers: ['problem-format', 'Members of all the sets'],
  over: ['problem-format', 'The sets of one table'],
  tableCells: ['problem-format', 'Values written in all the tables'],
  cells: ['problem-format', 'Cells before any'],
  measureCells: ['problem-format', 'Cells of all the measures'],
  steps: ['problem-format', 'Names and numbers in goals'],
  terms: ['problem-format', 'Terms in the whole problem'],
  bracketDepth: ['problem-format', 'Depth of brackets'],
  fileBytes: ['problem-format', 'The size of a file'],
  unzippedBytes: ['problem-format', 'The size of a workbook'],
  workbookCells: ['workbooks', 'Cells in a workbook'],
  rounds: ['managing', 'Rounds made'],
  messages: ['managing', 'Messages, objections and announcements'],
  goals: ['problem-format', 'Goals'],
  measures: ['problem-format', 'Measures, counting'],
  demands: ['problem-format', 'Demands of one party'],
  callArguments: ['problem-format', 'Arguments of all the different'],
  demandCells: ['problem-format', "Cells of one party's demands"],
  demandTerms: ['problem-format', 'Terms in one party'],
  demandArguments: ['problem-format', "Arguments written in one party's demands"],
  demandLength: ['problem-format', 'Characters in a demand'],
  votes: ['problem-format', "A party's votes"],
  weightRatio: ['problem-format', 'The largest weight'],
  observerMessages: ['managing', 'Messages, objections and announcements'],
  amendments: ['managing', 'Amendments'],
  versionBytes: ['managing', 'Total size of the versions'],
  walkAways: ['managing', 'Changes of walk-away'],
  sealedTries: ['operations', 'Tries at a sealed settlement'],
  commandBytes: ['operations', 'A command'],
  workshopTables: ['operations', 'Tables in a workshop'],
  newTablesPerHour: ['operations', 'New negotiations'],
  newBytesPerHour: ['operations', 'New negotiations'],
  libraryProblems: ['operations', "A person's library"],
  libraryBytes: ['operations', "A person's library"],
  commandsPerSecond: ['operations', 'Commands'],
  messageLength: ['operations', 'A message'],
  passwordLength: ['operations', 'A password'],
};

test.each(Object.entries(LIMITS))('the limit %s is stated', (name, limit) => {
  expect(STATED_IN).toHaveProperty(name);
  const [page, subject] = STATED_IN[name];
  const [, ...cells] = tablesIn(`docs/${page}.md`)
    .flat()
    .find(([{ text }]) => text.startsWith(subject));
  const stated = cells.flatMap(({ text }) => text.match(/\d+(,\d{3})*( MB)?/g) ?? []);
  for (const figure of typeof limit === 'number' ? [limit] : Object.values(limit))
    expect(stated).toContain(
      name.includes('Bytes') ? megabytes(figure) : figure.toLocaleString('en'),
    );
});
