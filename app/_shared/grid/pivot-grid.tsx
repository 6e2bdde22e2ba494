import { type ReactNode, useState } from 'react';
import { CopyButton } from '@/app/_shared/ui/copy-button';
import type { MemberSet } from '@/lib/formats/data-table/table';
import type { PasteTarget } from './paste';
import { pivotOf, placeOf, type Placings } from './pivot';
import { pasteTarget, PivotCells } from './pivot-cells';
import { type CellSource, tableText } from './pivot-layout';
import { PlacingSelect } from './placing-select';
import { only, type Selection, selectionWithin } from './selection';

interface PivotGridProps {
  label: string;
  id?: string;
  /** At least one. The last goes across at first, and those before it go down. */
  sets: MemberSet[];
  /** Where sets start, if not there. */
  firstPlacings?: Placings;
  cellAt: CellSource;
  /** A cell to select and bring into view, whenever this is a new list. */
  sought?: string[];
  /** Makes it editable. Delete gives each selected cell an empty text. */
  onEdit?: (cells: string[][], text: string) => void;
  onPaste?: (text: string, target: PasteTarget) => void;
  /** More buttons, beside Copy. There is no target while a set has no members. */
  actions?: (target: () => PasteTarget | undefined) => ReactNode;
}

function Pivoted({
  label,
  id,
  sets,
  firstPlacings,
  cellAt,
  sought,
  onEdit,
  onPaste,
  actions,
}: PivotGridProps): ReactNode {
  const [placings, setPlacings] = useState<Placings>(new Map());
  const [wanted, select] = useState<Selection>(only({ row: 0, column: 0 }));
  const pivot = pivotOf(sets, firstPlacings, placings);
  const [found, setFound] = useState<string[]>();
  if (sought && sought !== found) {
    const { position, held } = placeOf(sought, sets, pivot);
    setFound(sought);
    setPlacings(new Map([...placings, ...held]));
    select(only(position));
  }
  // The sets may have lost members since it was made.
  const selection = selectionWithin(wanted, pivot);

  return (
    <div className="min-w-0 space-y-2">
      <div
        role="group"
        aria-label={`Layout of ${label}`}
        className="flex flex-wrap items-end gap-x-3 gap-y-1.5"
      >
        {sets.length > 1 &&
          sets.map((set, k) => (
            <PlacingSelect
              key={k}
              set={set}
              placing={pivot.placings[k]}
              onChange={(placing) => setPlacings(new Map(placings).set(set.name, placing))}
            />
          ))}
        <div className="-mx-1 flex flex-wrap">
          {actions?.(() => pasteTarget(sets, pivot, selection))}
          <CopyButton variant="ghost" size="sm" text={() => tableText(sets, pivot, cellAt)} />
        </div>
      </div>
      <PivotCells
        {...{ id, label, sets, pivot, cellAt, selection, onEdit, onPaste }}
        onSelect={select}
      />
    </div>
  );
}

/** Anything over sets, as a grid. Its viewer chooses which sets go in rows and in columns, and a member of each other. */
export function PivotGrid(props: PivotGridProps): ReactNode {
  const empty = props.sets.find(({ members }) => members.length === 0);
  if (!empty) return <Pivoted {...props} />;
  return (
    <div className="flex flex-wrap items-center gap-x-2">
      <p className="text-[13px] text-muted">The set “{empty.name}” has no members yet.</p>
      {props.actions?.(() => undefined)}
    </div>
  );
}
