import { ChartScatter, Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { download } from '@/app/_shared/client/api';
import { tabStore } from '@/app/_shared/client/tab-store';
import { useApi } from '@/app/_shared/client/use-api';
import { useTask } from '@/app/_shared/client/use-task';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { Button } from '@/app/_shared/ui/button';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import { Checkbox } from '@/app/_shared/ui/field';
import { Card, EmptyState } from '@/app/_shared/ui/surfaces';
import type { Board, Debrief } from '@/lib/workshop/types';
import { isOpen } from '../board/states';
import { useWorkshop } from '../context';
import { FullScreenButton } from '../full-screen';
import { AgreementsChart } from './agreements-chart';
import { Headlines } from './headlines';
import { ResultsTable } from './results-table';

const CATCH_UP_MS = 30_000;

/** Changes as soon as a table finishes, and now and then for the rounds of those that haven't. */
function versionOf({ tables, closed, serverTime }: Board): string {
  return closed
    ? 'ended'
    : `${tables.filter(isOpen).length} ${Math.floor(Date.parse(serverTime) / CATCH_UP_MS)}`;
}

function Findings({ debrief, hideNames }: { debrief: Debrief; hideNames: boolean }): ReactNode {
  const [chosen, setChosen] = useState<number | null>(null);
  const table = debrief.tables.find(({ number }) => number === chosen);
  return (
    <div className="grid grid-cols-1 items-start gap-3 lg:grid-cols-2">
      <Card className="p-4">
        <AgreementsChart debrief={debrief} chosen={table} />
      </Card>
      <Card className="overflow-hidden">
        <ResultsTable
          debrief={debrief}
          hideNames={hideNames}
          chosen={chosen}
          onChoose={setChosen}
        />
        <p className="px-3 py-2 text-xs text-muted">
          Percentages are satisfaction (μ). Left on the table: the points of it that the parties
          could have gained between them with nobody losing, whatever their bounds.
        </p>
      </Card>
    </div>
  );
}

export function DebriefScreen(): ReactNode {
  const { board } = useWorkshop();
  const store = tabStore<boolean>(`hide-names:${board.id}`);
  const [hideNames, setHideNames] = useState(() => store.load() ?? false);
  const path = `/api/workshops/${board.id}/debrief?names=${hideNames ? 'hidden' : 'shown'}`;
  const { data: debrief, error, reload } = useApi<Debrief>(path, { version: versionOf(board) });
  const exporting = useTask();

  if (debrief?.tables.length === 0) {
    return (
      <EmptyState icon={<ChartScatter aria-hidden />} title="Nothing to debrief">
        As tables agree, their deals appear here against the best that was possible.
      </EmptyState>
    );
  }
  return (
    <div data-screen className="bg-canvas [&:fullscreen]:overflow-auto [&:fullscreen]:p-6">
      <div className="space-y-3 min-[112rem]:[zoom:1.4]">
        <h2 className="sr-only text-xl font-semibold in-[:fullscreen]:not-sr-only in-[:fullscreen]:block">
          Debrief of {board.title}
        </h2>
        <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
          <div className="mr-auto">{debrief && <Headlines tables={debrief.tables} />}</div>
          <Checkbox
            label="Hide names"
            checked={hideNames}
            onChange={({ target: { checked } }) => {
              store.save(checked);
              setHideNames(checked);
            }}
          />
          <Button
            size="sm"
            busy={exporting.busy}
            onClick={() => exporting.run(() => download(`${path}&format=xlsx`))}
          >
            <Download aria-hidden /> Workbook
          </Button>
          <FullScreenButton />
        </div>
        {exporting.error && <Notice tone="bad">{exporting.error}</Notice>}
        <LoadFailure what="The debrief" error={error} reload={reload} />
        {!debrief && !error && (
          <Spinner>Comparing the agreements with the best that was possible…</Spinner>
        )}
        {debrief && <Findings debrief={debrief} hideNames={hideNames || debrief.namesHidden} />}
      </div>
    </div>
  );
}
