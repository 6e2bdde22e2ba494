// Each export is a few parts laid end to end, and each part is written a page at a time. A page needs
// nothing from the one before but its `position`, so any worker thread can write it.
import { filedEntryFor, type Filtered, problemFor, roundFor } from '../negotiation/privacy/view';
import { type Columns, entryForRecord, roundIn } from '../negotiation/storage/event-queries';
import { continueCsv, writeCsv } from '../spreadsheet/csv-writer';
import type { Sheet } from '../spreadsheet/sheet';
import { listXml } from '../spreadsheet/xlsx/sheet-xml';
import { filedEntry, filedHead, filedRound } from './filed-fields';
import {
  fingerprintedPartOf,
  fingerprintLines,
  type RecordHead,
  roundAsFiled,
} from './record-file';
import { type Outline, type RecordEvent, type RecordPage, roundsIn } from './record-page';
import { askSheets } from './sheets/asks';
import { answersSheet } from './sheets/decision';
import type { Layout } from './sheets/layout';
import { measureSheets } from './sheets/measures';
import { flatEvents, flatProblem } from './sheets/flat-sheet';
import { problemSheets } from './sheets/problem-sheets';
import { roundSheets } from './sheets/round-sheets';
import { gridSheets } from './sheets/structure';

/** An event as it is stored, unfiltered. */
type StoredRow = Columns<'entry'> & { round?: string | null };

/** Where the pages before left off. */
interface Position {
  /** Items of a JSON list, or rows of the last worksheet. */
  written: number;
  roundNumber: number;
}

export interface PageRequest {
  part: PartName;
  rows: StoredRow[];
  /** Of the problem, for these rows. With none, it is the last. */
  version?: number;
  position: Position;
  fingerprint: string;
}

export interface WrittenPage {
  /** Several only where a worksheet fills up. */
  pieces: Uint8Array[];
  position: Position;
  /** For a worksheet. */
  name: string;
  closing: string;
  /** For several worksheets, each of which is one piece. */
  names?: string[];
}

/** The problem and its analysis are left out, since a worker has them already. */
export type SentOutline = Omit<Outline, 'head'> & {
  head: Omit<RecordHead, 'problem' | 'analysis'>;
};

type Written = {
  pieces: (string | Uint8Array)[];
  written?: number;
  name?: string;
  closing?: string;
  names?: string[];
};

interface Part {
  /** What it needs of each event. One that needs nothing has a single page. */
  reads: 'nothing' | 'entries' | 'rounds';
  write(page: RecordPage, written: number): Written;
}

const filedEntries = ({ events }: RecordPage): object[] =>
  events.map(({ entry }) => filedEntry(entry));
const filedRounds = (page: RecordPage): object[] => roundsIn(page).map(filedRound);

function whole(reads: Part['reads'], write: (page: RecordPage) => string | Uint8Array): Part {
  return { reads, write: (page) => ({ pieces: [write(page)] }) };
}

/** A line for each item, so that two exports are easy to compare. */
function jsonList(reads: Part['reads'], itemsIn: (page: RecordPage) => object[]): Part {
  return {
    reads,
    write(page, before) {
      const lines = itemsIn(page).map(
        (item, i) => `${before + i > 0 ? ',' : ''}\n    ${JSON.stringify(item)}`,
      );
      return { pieces: [lines.join('')], written: before + lines.length };
    },
  };
}

function jsonFields(page: RecordPage): string {
  return Object.entries(filedHead(page))
    .map(([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`)
    .join('');
}

function worksheet(reads: Part['reads'], sheetOf: (page: RecordPage) => Sheet): Part {
  return {
    reads,
    write(page, rowsSoFar) {
      const sheet = sheetOf(page);
      const { pieces, rows, closing } = listXml(sheet, rowsSoFar);
      return { pieces, written: rows, name: sheet.name, closing };
    },
  };
}

/** How many there are depends on the problem. None has more rows than a worksheet holds. */
const GRIDS: Part = {
  reads: 'nothing',
  write(page) {
    const sheets = gridSheets(page).map(({ sheet }) => sheet);
    const written = sheets.map((sheet) => listXml(sheet, 0));
    return {
      pieces: written.map(({ pieces: [xml], closing }) => xml + closing),
      names: sheets.map(({ name }) => name),
    };
  },
};

/** In the workbook's order. */
const WORKSHEETS = {
  summary: worksheet('nothing', problemSheets.summary),
  parties: worksheet('nothing', problemSheets.parties),
  goals: worksheet('nothing', problemSheets.goals),
  variables: worksheet('nothing', problemSheets.variables),
  measures: worksheet('nothing', measureSheets.measures),
  constraints: worksheet('nothing', problemSheets.constraints),
  structure: worksheet('nothing', problemSheets.structure),
  people: worksheet('nothing', problemSheets.people),
  answers: worksheet('nothing', answersSheet),
  history: worksheet('entries', roundSheets.history),
  rounds: worksheet('rounds', roundSheets.rounds),
  boundChanges: worksheet('entries', roundSheets.boundChanges),
  demands: worksheet('rounds', askSheets.demands),
  priorities: worksheet('rounds', askSheets.priorities),
  proposals: worksheet('rounds', roundSheets.proposals),
  outcomes: worksheet('rounds', roundSheets.outcomes),
  decisions: worksheet('rounds', roundSheets.decisions),
  measureValues: worksheet('rounds', measureSheets.measureValues),
  earlierVersions: worksheet('nothing', problemSheets.earlierVersions),
  grids: GRIDS,
};

export const PARTS = {
  ...WORKSHEETS,
  hashedHead: whole('nothing', (page) => fingerprintLines([fingerprintedPartOf(filedHead(page))])),
  hashedEntries: whole('entries', (page) => fingerprintLines(filedEntries(page))),
  hashedRounds: whole('rounds', (page) => fingerprintLines(filedRounds(page))),
  jsonHead: whole('nothing', jsonFields),
  jsonEntries: jsonList('entries', filedEntries),
  jsonRounds: jsonList('rounds', filedRounds),
  csvProblem: whole('nothing', (page) => writeCsv(flatProblem(page))),
  csvEvents: whole('rounds', (page) => continueCsv(flatEvents(page))),
};

export type PartName = keyof typeof PARTS;

/** A workbook has no sheet for what its negotiation never had. */
export function worksheetsFor(layout: Layout): PartName[] {
  const { hasGoals, hasMeasures, hasDemands, hasStructure, hasGrids, columns } = layout;
  const isWanted: Partial<Record<PartName, boolean>> = {
    goals: hasGoals,
    priorities: hasGoals,
    measures: hasMeasures,
    measureValues: hasMeasures,
    demands: hasDemands,
    answers: layout.hasAnswers,
    structure: hasStructure,
    grids: hasGrids,
    earlierVersions: columns !== undefined,
  };
  return (Object.keys(WORKSHEETS) as PartName[]).filter((part) => isWanted[part] ?? true);
}

/** Writes what the outline's exporter may see of the rows. */
export function writePage(
  negotiation: Filtered,
  { head, ...outline }: SentOutline,
  request: PageRequest,
): WrittenPage {
  const viewer = head.exportedBy;
  let { roundNumber } = request.position;
  const events = request.rows.map((row): RecordEvent => {
    const entry = filedEntryFor(negotiation, viewer, entryForRecord(row));
    if ('round' in entry) roundNumber = entry.round.number;
    const stored = roundIn(row);
    const round = stored && roundAsFiled(head.version, roundFor(negotiation, viewer, stored));
    return { entry, roundNumber, round };
  });
  const { stackelberg, ...before } = head;
  const { fingerprint } = request;
  const page = {
    ...before,
    fingerprint,
    ...problemFor(negotiation, viewer),
    stackelberg,
    ...outline,
    events,
  };

  const {
    pieces,
    written = 0,
    name = '',
    closing = '',
    names,
  } = PARTS[request.part].write(page, request.position.written);
  return {
    pieces: pieces.map((piece) => (typeof piece === 'string' ? Buffer.from(piece) : piece)),
    position: { written, roundNumber },
    name,
    closing,
    names,
  };
}
