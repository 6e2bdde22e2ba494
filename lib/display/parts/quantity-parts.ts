// The figures of variables and of measures.
import { cellName, cellsOver } from '../../problem/sets';
import { pickedAt } from '../../problem/totals/picks';
import { type Total, totalOf } from '../../problem/totals/totals';
import type { MeasureEntry, VariableEntry } from '../../problem/types';
import { decisionText, withoutUnit } from '../figures';
import { quantityText } from '../measures';
import { decisionFigure } from '../plan-figures';
import type { Context, Source } from './context';
import type { PartFigure, Place } from './part';

type Entry = VariableEntry | MeasureEntry;

const TOTAL_HEADINGS = { sum: 'Total', ratio: 'Overall' };

function totalsOf({ problem }: Context, entry: Entry): (over: string[]) => Total | undefined {
  const known = new Map<string, Total | undefined>();
  return (over) => {
    const key = over.join();
    if (!known.has(key)) known.set(key, totalOf(problem, entry, over));
    return known.get(key);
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
    label: context.labelAt(label, at, total && TOTAL_HEADINGS[total.kind]),
    unit,
    valueAt: quantity.valueAt,
    text: (value) => quantityText({ ...quantity, unit }, value),
    bareText: (value) => quantityText(quantity, value),
  };
}

function headingOf(total: Total | undefined): string | undefined {
  return total && TOTAL_HEADINGS[total.kind];
}

export function variableSource(context: Context, entry: VariableEntry, unit?: string): Source {
  const { problem, display, values } = context;
  const totalOver = totalsOf(context, entry);
  return {
    totalHeading: (set) => headingOf(totalOver([set])),
    figureAt(place) {
      const { at, over } = place;
      if (over.length > 0) {
        const total = totalOver(over);
        const hasDecisions = total && !values.isFixed(total.formula, at);
        return hasDecisions ? figureOf(context, entry, unit, place, total) : undefined;
      }
      const decision = display.variable(cellName(entry.name, at));
      return (
        decision && {
          ...decisionFigure(decision),
          on: pickedAt(problem, entry.name, at),
          bareText: (value) => decisionText(withoutUnit(decision), value),
        }
      );
    },
  };
}

export function measureSource(context: Context, entry: MeasureEntry, unit?: string): Source {
  const { problem, measures } = context;
  const totalOver = totalsOf(context, entry);
  return {
    totalHeading: (set) => headingOf(totalOver([set])),
    figureAt(place) {
      const { at, over } = place;
      const total = over.length > 0 ? totalOver(over) : undefined;
      if (over.length > 0 && !total) return undefined;
      // Only a measure with an owner can have cells that are kept from the viewer.
      const covered = entry.owner
        ? cellsOver(problem, over).map((rest) => measures.at(entry.name, { ...at, ...rest }))
        : [];
      if (covered.includes(undefined)) return undefined;
      const figure = figureOf(context, entry, unit, place, total);
      const isPrivate = covered.some((measure) => measure!.isPrivate);
      return figure && isPrivate ? { ...figure, isPrivate } : figure;
    },
  };
}
