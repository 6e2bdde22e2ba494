import { type ReactNode, useEffect, useState } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { runsIn } from '@/lib/display/entry-runs';
import { newsLines } from '@/lib/display/news';
import type { ShownEntry } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { ExportMenu } from '../proposals/agreement';
import { CompareRounds } from './compare-rounds';
import { NewCount, useMarks } from './marks';
import { MissingEntries } from './missing-entries';
import { useNews } from './news-context';
import { RoundFinder } from './round-finder';
import { Timeline } from './timeline';

const ROWS_AT_A_TIME = 20;
/** Pages are fetched unasked until the rows are filled, but not to the end of a run of thousands. */
const MOST_ENTRIES_A_ROW = 15;
const SUMMARY_STYLE = { lines: 2, characters: 160 };
/** Fewer rows than this are read as quickly in the list. */
const WORTH_A_SUMMARY = 7;

export function HistoryLabel(): ReactNode {
  return (
    <>
      History <NewCount count={useNews().lastLook.unseen.length} />
    </>
  );
}

function SinceLastLook({ missed }: { missed: ShownEntry[] }): ReactNode {
  const room = useRoom();
  if (runsIn(missed, room).length < WORTH_A_SUMMARY) return null;
  return (
    <section
      aria-label="Since you last looked"
      className="mb-2 rounded-lg bg-sunken px-3 py-2 text-[13px]"
    >
      <h3 className="font-semibold">Since you last looked</h3>
      <ul className="list-disc pl-4">
        {newsLines(room.view, room, missed, SUMMARY_STYLE).map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </ul>
    </section>
  );
}

function Tools(): ReactNode {
  const { round } = useRoom().view;
  const [comparing, setComparing] = useState(false);
  return (
    <div className="flex flex-wrap items-center gap-1 lg:w-44 lg:shrink-0 lg:flex-col lg:items-start">
      {round.number > 0 && (
        <>
          <RoundFinder />
          <Button size="sm" variant="ghost" onClick={() => setComparing(true)}>
            Compare rounds
          </Button>
        </>
      )}
      <ExportMenu compact />
      {comparing && <CompareRounds from={round.number - 1} onClose={() => setComparing(false)} />}
    </div>
  );
}

export function HistoryTab(): ReactNode {
  const room = useRoom();
  const { recent, lastLook } = useNews();
  const { entries, next, loading, error, more } = recent;
  const [marked, ref] = useMarks(lastLook.unseen, lastLook.markSeen);
  const [rows, setRows] = useState(ROWS_AT_A_TIME);
  const runs = runsIn(entries, room);
  const isShort = runs.length <= rows && entries.length < rows * MOST_ENTRIES_A_ROW;
  useEffect(() => {
    if (isShort && next !== null && !loading && !error) more();
  });

  return (
    <div className="flex flex-col gap-x-8 gap-y-2 lg:flex-row-reverse lg:justify-end">
      <Tools />
      <div ref={ref} className="max-w-4xl min-w-0 flex-1">
        <SinceLastLook missed={lastLook.missed.filter(({ seq }) => marked.has(seq))} />
        <MissingEntries {...recent} />
        <Timeline runs={runs.slice(0, rows)} entries={entries} marked={marked} />
        {(runs.length > rows || next !== null) && (
          <Button size="sm" className="mt-2" onClick={() => setRows(rows + ROWS_AT_A_TIME)}>
            Show older
          </Button>
        )}
      </div>
    </div>
  );
}
