import { type ReactNode, useState } from 'react';
import { useAnswer } from '@/app/_shared/client/use-answer';
import type { Selection } from '@/app/_shared/grid/selection';
import { withWorkbooks } from '@/app/_shared/problem/workbooks';
import { Input } from '@/app/_shared/ui/field';
import { areaText, type Place, readArea, spanning } from '@/lib/spreadsheet/areas';
import type { CellMark } from './cell-marks';

interface FormulaBarProps {
  selection: Selection<Place>;
  value: string | number | undefined;
  mark: CellMark | undefined;
  onGo: (selection: Selection<Place>) => void;
}

/** The selected cells, which can be typed too, and what the active one holds. */
export function FormulaBar({
  selection: { anchor, active },
  value,
  mark,
  onGo,
}: FormulaBarProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const formula = useAnswer(active, (place) => withWorkbooks((reader) => reader.formula(place)));
  const area = readArea(typed, active.sheet);

  function go(): void {
    if (!area) return;
    const { sheet, top, left, bottom, right } = area;
    setTyped(undefined);
    onGo({
      anchor: { sheet, row: bottom, column: right },
      active: { sheet, row: top, column: left },
    });
  }

  return (
    <div className="flex min-w-0 flex-1 basis-72 items-center gap-3">
      <div className="w-28 shrink-0">
        <Input
          compact
          aria-label="Selected cells"
          aria-invalid={typed !== undefined && !area}
          spellCheck={false}
          value={typed ?? areaText(spanning(anchor, active))}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setTyped(target.value)}
          onBlur={() => setTyped(undefined)}
          onKeyDown={({ key }) => key === 'Enter' && go()}
        />
      </div>
      <p className="min-w-0 truncate text-[13px]">
        <span className="font-mono">{formula.value ?? value}</span>
        {mark && <span className="ml-3 text-muted">{mark.meaning}</span>}
      </p>
    </div>
  );
}
