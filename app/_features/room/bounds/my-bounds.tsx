// All my bounds: rows for single decisions, and grids for variables over sets.
import { Lock } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { WHAT_PLANS_SHOW } from '@/app/_shared/display/privacy';
import { VariableSearch } from '@/app/_shared/display/variable-search';
import { Select } from '@/app/_shared/ui/field';
import { Segmented } from '@/app/_shared/ui/tabs';
import { useAsks } from '../asks/asks-context';
import { useRoom } from '../context';
import { BoundRows, END_NAMES, ENDS, ModeSwitch } from './bound-rows';
import { BoundsGrid, ownTables } from './bounds-grid';
import type { End } from './edits';

/** No more decisions than this need no grid. */
const HANDFUL = 4;
const PAGE_LENGTH = 8;
/** No variable can have this name. */
const AS_LIST = '';

export function MyBounds({ formId }: { formId: string }): ReactNode {
  const { view, tables: allTables } = useRoom();
  const { problem } = view;
  const { decisions, mode } = useAsks().mine;
  const tables = useMemo(
    () => (decisions.length > HANDFUL ? ownTables(problem, allTables, decisions) : []),
    [problem, allTables, decisions],
  );
  const [chosen, choose] = useState(tables.at(0)?.name);
  const [end, setEnd] = useState<End>(0);
  const table = tables.find(({ name }) => name === chosen);
  return (
    <div className="space-y-3">
      <p className="text-muted">
        The range that you can live with for each of your decisions. Every plan that Parley proposes
        stays within it. A tolerance is a distance below or above your ideal.
      </p>
      {view.privateBounds && (
        <p className="flex gap-1.5 text-muted">
          <Lock aria-hidden className="mt-0.5 size-3.5 shrink-0" />
          Hidden from the other parties. {WHAT_PLANS_SHOW}
        </p>
      )}
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        {tables.length > 0 && (
          <Select
            compact
            aria-label="Bounds on"
            className="w-auto! max-w-full"
            value={table?.name ?? AS_LIST}
            onChange={({ target }) => choose(target.value)}
          >
            {tables.map(({ name, label }) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
            <option value={AS_LIST}>All my decisions, as a list</option>
          </Select>
        )}
        {table && (
          <Segmented
            label="Side"
            options={ENDS.map((each) => ({ id: String(each), label: END_NAMES[mode][each] }))}
            value={String(end)}
            onChange={(id) => setEnd(Number(id) as End)}
          />
        )}
        <ModeSwitch />
      </div>
      {table ? (
        <BoundsGrid key={table.name} table={table} end={end} />
      ) : (
        <VariableSearch variables={decisions} pageLength={PAGE_LENGTH}>
          {(page) => <BoundRows variables={page} formId={formId} />}
        </VariableSearch>
      )}
    </div>
  );
}
