// The JSON export, from which the other exports are made. Filed copies must stay readable for ever:
// a change that an old file would not fit needs a new version. docs/records.md describes each field.
import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { HistoryEntry, NegotiationRecord, Round, View } from '../negotiation/types';
import { visibilityOf } from '../negotiation/visibility';

export const RECORD_FORMAT = 'parley-record';
export const RECORD_VERSION = 1;

type Progress =
  'seq' | 'status' | 'seats' | 'observers' | 'paused' | 'deadline' | 'acceptances' | 'agreement';
type Setup = 'negotiationId' | 'createdAt' | 'facilitator' | 'workshop' | 'privateBounds';

export interface RecordContent extends Pick<
  View,
  Setup | Progress | 'problem' | 'analysis' | 'stackelberg'
> {
  format: typeof RECORD_FORMAT;
  version: typeof RECORD_VERSION;
  /** The parties whose private bounds the exporter could not see. */
  hiddenBounds: string[];
  history: HistoryEntry[];
  rounds: Round[];
}

export interface RecordFile extends RecordContent {
  exportedAt: string;
  exportedBy: { id: string; name: string; seat: string | null; facilitator: boolean };
  fingerprint: string;
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (value === null || typeof value !== 'object' || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * A summary's `suggested` repeats figures of its round, and is not filed: readers of version 1 compare summaries
 * whole, and the fingerprint on a printed report must still match a later export.
 */
function asFiled(entry: HistoryEntry): object {
  if (!('round' in entry)) return entry;
  const { suggested, ...round } = entry.round;
  return { ...entry, round };
}

/** SHA-256 of all but who exported it and when. Layout and the order of keys don't count. */
export async function fingerprintOf(file: RecordFile): Promise<string> {
  const { exportedAt, exportedBy, fingerprint, history, rounds, ...rest } = file;
  const hash = createHash('sha256');
  for (const part of [rest, ...history.map(asFiled), ...rounds]) {
    hash.update(`${JSON.stringify(part, withSortedKeys)}\n`);
    // The report runs this on the thread that serves everyone's commands.
    await setImmediate();
  }
  return hash.digest('hex');
}

export async function recordFileOf({
  view,
  history,
  rounds,
}: NegotiationRecord): Promise<RecordFile> {
  const { id, name, seat, facilitator } = view.you;
  const file: RecordFile = {
    format: RECORD_FORMAT,
    version: RECORD_VERSION,
    exportedAt: view.serverTime,
    exportedBy: { id, name, seat, facilitator },
    fingerprint: '',
    negotiationId: view.negotiationId,
    createdAt: view.createdAt,
    facilitator: view.facilitator,
    workshop: view.workshop,
    privateBounds: view.privateBounds,
    hiddenBounds: visibilityOf(view).hiddenBounds,
    seq: view.seq,
    status: view.status,
    seats: view.seats,
    observers: view.observers,
    paused: view.paused,
    deadline: view.deadline,
    acceptances: view.acceptances,
    agreement: view.agreement,
    problem: view.problem,
    analysis: view.analysis,
    stackelberg: view.stackelberg,
    history,
    rounds,
  };
  return { ...file, fingerprint: await fingerprintOf(file) };
}

/** A line for each field, entry and round: easy to compare, and never one string too long to build. */
export function writeRecordFile({ history, rounds, ...rest }: RecordFile): Uint8Array {
  const list = (items: object[]): string[] =>
    items.map((item, i) => `${i ? ',' : ''}\n    ${JSON.stringify(item)}`);
  const fields = Object.entries(rest).map(
    ([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`,
  );
  const pieces = [
    '{\n',
    fields,
    '  "history": [',
    list(history.map(asFiled)),
    '\n  ],\n  "rounds": [',
    list(rounds),
    '\n  ]\n}\n',
  ];
  return Buffer.concat(pieces.flat().map((piece) => Buffer.from(piece)));
}
