// Strings the parts of parts.ts together into a file. Only one page is in memory at a time, and the next
// is read when the receiver has taken it.
import { createHash } from 'node:crypto';
import { streamWorkbook } from '../spreadsheet/xlsx/streamed-writer';
import { type PageRequest, type PartName, PARTS, worksheetsFor, type WrittenPage } from './parts';
import type { Layout } from './sheets/layout';

export type RecordFormat = 'json' | 'csv' | 'xlsx';

export type StoredPage = Pick<PageRequest, 'rows' | 'version'>;

/** One member's copy of a negotiation, up to one moment. */
export interface RecordSource {
  layout: Layout;
  /** No page has rows of two versions. */
  pages(withRounds: boolean): AsyncIterable<StoredPage> | Iterable<StoredPage>;
  write(request: PageRequest): Promise<WrittenPage> | WrittenPage;
}

async function* pagesOf(
  source: RecordSource,
  part: PartName,
  fingerprint: string,
): AsyncGenerator<WrittenPage> {
  const { reads } = PARTS[part];
  let position = { written: 0, roundNumber: 0 };
  for await (const stored of reads === 'nothing'
    ? [{ rows: [] }]
    : source.pages(reads === 'rounds')) {
    const page = await source.write({ part, ...stored, position, fingerprint });
    position = page.position;
    yield page;
  }
}

async function* bytesOf(
  source: RecordSource,
  part: PartName,
  fingerprint: string,
): AsyncGenerator<Uint8Array> {
  for await (const { pieces } of pagesOf(source, part, fingerprint)) yield* pieces;
}

export async function fingerprintFrom(source: RecordSource): Promise<string> {
  const hash = createHash('sha256');
  for (const part of ['hashedHead', 'hashedEntries', 'hashedRounds'] as const) {
    for await (const bytes of bytesOf(source, part, '')) hash.update(bytes);
  }
  return hash.digest('hex');
}

export async function* exportRecord(
  source: RecordSource,
  format: RecordFormat,
  fingerprint: string,
): AsyncGenerator<Uint8Array> {
  const bytes = (part: PartName): AsyncGenerator<Uint8Array> => bytesOf(source, part, fingerprint);
  if (format === 'xlsx') {
    const sheets = worksheetsFor(source.layout);
    yield* streamWorkbook(sheets.map((part) => pagesOf(source, part, fingerprint)));
  } else if (format === 'csv') {
    yield* bytes('csvProblem');
    yield* bytes('csvEvents');
  } else {
    yield Buffer.from('{\n');
    yield* bytes('jsonHead');
    yield Buffer.from('  "history": [');
    yield* bytes('jsonEntries');
    yield Buffer.from('\n  ],\n  "rounds": [');
    yield* bytes('jsonRounds');
    yield Buffer.from('\n  ]\n}\n');
  }
}
