// The plan on show, as grids.
import { type ReactNode, useId, useMemo, useState } from 'react';
import { hidesAdvice } from '@/app/_shared/display/from-view';
import { placeOf } from '@/app/_shared/grid/pivot';
import { PivotCells } from '@/app/_shared/grid/pivot-cells';
import { only, type Selection, selectionWithin } from '@/app/_shared/grid/selection';
import { own } from '@/lib/common/own-keys';
import { list } from '@/lib/common/wording';
import { ALL } from '@/lib/display/parts/part';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { Point } from '@/lib/problem/types';
import { useAskMarks } from '../asks/ask-marks';
import { useAsks } from '../asks/asks-context';
import { useRoom } from '../context';
import { useNavigation } from '../navigation';
import { useOnShow } from '../on-show';
import { cellSource } from './columns';
import { copyOf, type Layout, layoutOf } from './layout';
import { SheetSelect } from './sheet-select';
import { arrangementText, firstCell, firstSheet, PLAIN, type Sheet } from './sheets';
import { type Choices, useChoices } from './use-choices';
import { useSheetPaste } from './use-sheet-paste';
import { type Reading, useReading } from './use-reading';
import { useSheets } from './use-sheets';
import { ViewMenu } from './view-menu';

/** What the marks mean, and why a total is missing. */
function footnotes({ kind, sets }: Sheet, { before }: Reading): string[] {
  const untotalled = sets.filter(({ members }) => members.length > 1 && members.at(-1)!.id !== ALL);
  const names = list(
    untotalled.map(({ name }) => name),
    'or',
  );
  return [
    before && `▲ ▼ Higher or lower than in ${before.name}.`,
    kind === 'constraint' &&
      'An arrow marks a limit that is reached, and a warning sign one that is broken.',
    kind !== PLAIN &&
      untotalled.length > 0 &&
      `It has no total over ${names}, since a sum could mislead.`,
  ].filter((note) => typeof note === 'string');
}

/** What pointing at a figure offers now. */
function useHint(): string {
  const { view, me } = useRoom();
  const { kind, plan } = useOnShow();
  const canAsk = me && view.status === 'open' && kind !== 'earlier';
  const hasWhy = kind === 'present' && plan === suggestedIn(view.round) && !hidesAdvice(view);
  const offers = [canAsk && 'ask for more or less of it', hasWhy && 'see why it is so'];
  return canAsk || hasWhy ? `Click any figure to ${offers.filter(Boolean).join(', or to ')}.` : '';
}

/** It starts at my own row, whenever the rows and columns are other ones. */
function useSelection(
  sheet: Sheet,
  { sets, pivot, placings }: Layout,
  party?: string,
): [string, Selection, (selection: Selection) => void] {
  const key = `${sheet.key} ${placings.map((placing) => (typeof placing === 'object' ? '' : placing))}`;
  const [made, setMade] = useState<{ key: string; selection: Selection }>();
  const selection =
    made?.key === key
      ? made.selection
      : only(placeOf(firstCell(sheet, party), sets, pivot).position);
  return [key, selectionWithin(selection, pivot), (next) => setMade({ key, selection: next })];
}

interface GridsProps {
  reading: Reading & { point: Point };
  choices: Choices;
  onChoose: (changes: Choices) => void;
}

function Grids({ reading, choices, onChoose }: GridsProps): ReactNode {
  const { view, me, variables, canTry } = useRoom();
  const { pointAt, open } = useAsks();
  const { startPlan } = useNavigation();
  const askOn = useAskMarks();
  const hintId = useId();
  const hint = useHint();
  const sheets = useSheets();
  const sheet =
    sheets.find(({ key }) => key === choices.sheet) ?? firstSheet(sheets, variables, me?.id);
  const chosen = own(choices.placings ?? {}, sheet.key);
  const party = me?.id;
  const layout = useMemo(
    () => layoutOf(sheet, reading, new Map(chosen), party),
    [sheet, reading, chosen, party],
  );
  const { sets, pivot, placings } = layout;
  const [gridKey, selection, select] = useSelection(sheet, layout, party);
  const { paste, feedback } = useSheetPaste((typed) => {
    open(null);
    startPlan({ from: reading.point, typed });
  });

  const { problem } = view;
  const cellAt = useMemo(
    () => cellSource({ problem, sheet, reading, placings, askOn }),
    [problem, sheet, reading, placings, askOn],
  );
  const copy = (isWhole: boolean): string => copyOf(sheet, layout, cellAt, isWhole);
  const shown = reading.showsChange
    ? `Change on ${reading.reference!.name}`
    : reading.show === 'today' && 'Today’s plan';

  function point(ids: string[], element: HTMLElement): void {
    const figure = sheet.figureAt(ids);
    if (figure) pointAt(figure, element);
  }

  return (
    <div className="space-y-2 text-[13px]">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        {sheets.length > 1 && (
          <SheetSelect sheets={sheets} value={sheet} onChange={(key) => onChoose({ sheet: key })} />
        )}
        <ViewMenu {...{ sheet, placings, reading, choices, onChoose, copy }} />
        {sheets.length === 1 && sheet.kind !== PLAIN && (
          <p className="font-medium">{sheet.label}</p>
        )}
        <p
          role="status"
          aria-label="Arrangement"
          className="flex flex-wrap gap-x-3 text-muted max-sm:basis-full"
        >
          {shown && <span className="font-medium text-ink">{shown}</span>}
          {arrangementText(sheet, placings).map((text) => (
            <span key={text}>{text}</span>
          ))}
          {reading.note && <span>{reading.note}</span>}
        </p>
        <p id={hintId} className="text-muted lg:ml-auto">
          {hint}
        </p>
      </div>
      {feedback}
      <PivotCells
        key={gridKey}
        {...{ sets, pivot, cellAt, selection }}
        label={sheet.label}
        describedBy={hintId}
        hasUnlikeColumns={layout.hasColumns}
        ownMember={sheet.kind === PLAIN ? undefined : me?.id}
        onSelect={select}
        onChoose={point}
        copyAll={() => copy(false)}
        pastesAnywhere={canTry}
        onPaste={
          canTry
            ? (text, target) =>
                paste(text, { sheet, target, showsChange: layout.changeOn !== undefined })
            : undefined
        }
      />
      <p className="text-xs text-muted">{footnotes(sheet, reading).join(' ')}</p>
    </div>
  );
}

const hasPlan = (reading: Reading): reading is GridsProps['reading'] => reading.point !== undefined;

export function PlanTab(): ReactNode {
  const [choices, onChoose] = useChoices();
  const reading = useReading(choices);
  if (!hasPlan(reading))
    return (
      <p className="text-[13px] text-muted">
        No plan meets all the asks, so there is none to show.
      </p>
    );
  return <Grids {...{ reading, choices, onChoose }} />;
}
