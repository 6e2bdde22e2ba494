import { type KeyboardEvent, type ReactNode, useId, useMemo, useRef, useState } from 'react';
import { useAnswer } from '@/app/_shared/client/use-answer';
import { useTask } from '@/app/_shared/client/use-task';
import { only, type Selection } from '@/app/_shared/grid/selection';
import { withWorkbooks } from '@/app/_shared/problem/workbooks';
import { Button } from '@/app/_shared/ui/button';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Spinner } from '@/app/_shared/ui/feedback';
import { Select } from '@/app/_shared/ui/field';
import type { ImportedProblem } from '@/lib/problem/types';
import type { Marks } from '@/lib/formats/workbook/marks';
import type { Outline } from '@/lib/formats/workbook/outline';
import type { Question } from '@/lib/formats/workbook/questions';
import { type Area, areaText, onSheet, type Place, spanning } from '@/lib/spreadsheet/areas';
import { useCheck } from '@/app/_shared/client/use-check';
import { markFinder } from './cell-marks';
import { MarkingContext } from './context';
import { giveDecisions, removeDecisions } from './edits';
import { FormulaBar } from './formula-bar';
import { MarkSymbol } from './mark-symbol';
import { hasDecisions, MarkingStatus } from './marking-status';
import { PartyMarks } from './party-marks';
import { RuleMarks } from './rule-marks';
import { SheetGrid } from './sheet-grid';

interface MarkingDialogProps extends Closable {
  fileName: string;
  outline: Outline;
  /** The sheet of the Solver model that the marks started from. */
  solverSheet?: number;
  marks: Marks;
  onChange: (marks: Marks) => void;
  onDone: (read: ImportedProblem) => Promise<void>;
}

export function MarkingDialog({
  fileName,
  outline,
  solverSheet,
  marks,
  onChange,
  onDone,
  onClose,
}: MarkingDialogProps): ReactNode {
  const firstSheet =
    solverSheet ??
    Math.max(
      0,
      outline.sheets.findIndex(({ hidden }) => !hidden),
    );
  const [selection, select] = useState<Selection<Place>>(
    only(marks.decisions[0] ?? { sheet: firstSheet, row: 0, column: 0 }),
  );
  const [refusal, setRefusal] = useState<string>();
  const grid = useRef<HTMLElement>(null);
  const keysId = useId();
  const finishing = useTask();
  const { active } = selection;
  const selected = spanning(selection.anchor, active);
  const sheet = useAnswer(active.sheet, (index) => withWorkbooks((reader) => reader.values(index)));
  const markAt = useMemo(() => markFinder(marks), [marks]);
  const check = useCheck<Marks, { read?: ImportedProblem; question?: Question }>(
    marks,
    { result: {}, checked: undefined },
    async (each) =>
      hasDecisions(each) ? withWorkbooks((reader) => reader.read(each, fileName)) : {},
  );
  const { read, question } = check.checked === marks ? check.result : {};

  function change(next: Marks | string): void {
    setRefusal(typeof next === 'string' ? next : undefined);
    if (typeof next !== 'string') onChange(next);
  }
  function give(party: number): void {
    if (sheet.value)
      change(giveDecisions(marks, selected, party, sheet.value, solverSheet !== undefined));
  }
  function shortcut({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
    if (ctrlKey || metaKey || altKey) return;
    if (key === 'Delete') change(removeDecisions(marks, selected));
    else if (marks.parties[Number(key) - 1]) give(Number(key) - 1);
  }
  const nameOf = (area: Area): string =>
    area.sheet === active.sheet
      ? areaText(area)
      : onSheet(outline.sheets[area.sheet].name, areaText(area));

  return (
    <Dialog
      full
      title={fileName}
      description="Say who decides what, and what each party cares about. The workbook stays on your computer."
      onClose={onClose}
    >
      <MarkingContext value={{ marks, change, selected, give, nameOf }}>
        <div className="grid h-full grid-cols-1 gap-x-5 gap-y-3 lg:grid-cols-[minmax(0,1fr)_21rem] lg:grid-rows-[minmax(0,1fr)_auto]">
          <div className="flex min-h-0 flex-col gap-2">
            <div className="flex flex-wrap gap-2">
              <FormulaBar
                selection={selection}
                value={sheet.value?.values[active.row]?.[active.column]}
                mark={markAt(active)}
                onGo={(next) => {
                  select(next);
                  grid.current?.focus();
                }}
              />
              {outline.sheets.length > 1 && (
                <div className="w-44">
                  <Select
                    compact
                    aria-label="Sheet"
                    value={active.sheet}
                    onChange={({ target }) =>
                      select(only({ sheet: Number(target.value), row: 0, column: 0 }))
                    }
                  >
                    {outline.sheets.map(({ name }, index) => (
                      <option key={index} value={index}>
                        {name}
                      </option>
                    ))}
                  </Select>
                </div>
              )}
            </div>
            <div className="min-h-0 max-lg:h-80 lg:flex-1">
              {sheet.value ? (
                <SheetGrid
                  key={active.sheet}
                  ref={grid}
                  name={outline.sheets[active.sheet].name}
                  sheet={sheet.value}
                  markAt={markAt}
                  selection={selection}
                  onSelect={select}
                  onKey={shortcut}
                  describedBy={keysId}
                />
              ) : (
                <Spinner />
              )}
            </div>
            <div className="flex flex-wrap items-center gap-x-4 gap-y-1 text-xs text-muted [&>span]:flex [&>span]:items-center [&>span]:gap-1">
              <span>
                <MarkSymbol kind="decision" party={0} /> decision
              </span>
              <span>
                <MarkSymbol kind="decision" /> no owner yet
              </span>
              <span>
                <MarkSymbol kind="outcome" /> outcome
              </span>
              <span>
                <MarkSymbol kind="rule" /> has a rule
              </span>
              <p id={keysId} className="lg:ml-auto">
                Shift and arrows select. Keys 1 to {marks.parties.length} give cells to a party.
              </p>
            </div>
          </div>
          <div className="-m-1 space-y-4 overflow-y-auto p-1">
            <PartyMarks />
            <RuleMarks />
          </div>
          <div role="status" aria-label="Next step">
            <MarkingStatus
              read={read}
              question={question}
              error={refusal ?? sheet.error ?? check.error ?? finishing.error}
            />
          </div>
          <div className="flex items-end justify-end gap-2">
            <Button onClick={onClose}>Cancel</Button>
            <Button
              variant={read?.complete ? 'primary' : 'secondary'}
              busy={finishing.busy}
              disabled={!read}
              onClick={() => finishing.run(() => onDone(read!))}
            >
              Continue
            </Button>
          </div>
        </div>
      </MarkingContext>
    </Dialog>
  );
}
