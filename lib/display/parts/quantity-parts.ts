// The figures of variables and of measures.
import { cellName, cellsOver } from '../../problem/sets';
import { pickedAt } from '../../problem/totals/picks';
import { type Total, totalOf } from '../../problem/totals/totals';
import type { MeasureEntry, VariableEntry } from '../../problem/types';
import type { DisplayVariable } from '../display-model';
import { decisionText, withoutUnit } from '../figures';
import { quantityText } from '../measures';
import { decisionFigure } from '../plan-figures';
import type { Context, Source } from './context';
import type { PartFigure, Place } from './part';

type Entry = VariableEntry | MeasureEntry;

const TOTAL_HEADINGS = { sum: 'Total', ratio: 'Overall' };

/** `figureAt` is given the total's formula, for a place that has one. */
function sourceOf(
  { problem }: Context,
  entry: Entry,
  figureAt: (place: Place, total?: Total) => PartFigure | undefined,
): Source {
  const known = new Map<string, Total | undefined>();
  function totalOver(over: string[]): Total | undefined {
    const key = over.join();
    if (!known.has(key)) known.set(key, totalOf(problem, entry, over));
    return known.get(key);
  }
  return {
    totalHeading: (set) => headingOf(totalOver([set])),
    figureAt(place) {
      if (place.over.length === 0) return figureAt(place);
      const total = totalOver(place.over);
      return total && figureAt(place, total);
    },
  };
}

function figureOf(
  context: Context,
  { name, label = name }: Entry,
  unit: string | undefined,
  { at, over }: Place,
  total?: Total,
): PartFigure | undefined {
  const { problem, values, rounded } = context;
  const formula = total?.formula ?? name;
  if (!values.isReadable(formula, at)) return undefined;
  const quantity = rounded({
    goal: total?.kind === 'ratio' ? undefined : context.goalOn(name, at, over),
    valueAt: (point) => values.at(formula, point, at),
  });
  return {
    kind: 'quantity',
    on: pickedAt(problem, formula, at),
    label: context.labelAt(label, at, headingOf(total)),
    unit,
    valueAt: quantity.valueAt,
    text: (value) => quantityText({ ...quantity, unit }, value),
    bareText: (value) => quantityText(quantity, value),
  };
}

function headingOf(total: Total | undefined): string | undefined {
  return total && TOTAL_HEADINGS[total.kind];
}

export function decisionCell(decision: DisplayVariable): PartFigure {
  return {
    ...decisionFigure(decision),
    bareText: (value) => decisionText(withoutUnit(decision), value),
  };
}

export function variableSource(context: Context, entry: VariableEntry, unit?: string): Source {
  const { problem, display, values } = context;
  return sourceOf(context, entry, (place, total) => {
    const { at } = place;
    if (total)
      return values.isFixed(total.formula, at)
        ? undefined
        : figureOf(context, entry, unit, place, total);
    const decision = display.variable(cellName(entry.name, at));
    return decision && { ...decisionCell(decision), on: pickedAt(problem, entry.name, at) };
  });
}

export function measureSource(context: Context, entry: MeasureEntry, unit?: string): Source {
  return sourceOf(context, entry, (place, total) => {
    // Only a measure with an owner can have cells that are kept from the viewer.
    const covered = (entry.owner ? cellsOver(context.problem, place.over) : []).map((rest) =>
      context.measures.at(entry.name, { ...place.at, ...rest }),
    );
    if (covered.includes(undefined)) return undefined;
    const figure = figureOf(context, entry, unit, place, total);
    const isPrivate = covered.some((measure) => measure!.isPrivate);
    return figure && isPrivate ? { ...figure, isPrivate } : figure;
  });
}
