// What the parts of one problem share.
import { isolated } from '../../common/bidi';
import { type FormulaValues, formulaValues } from '../../problem/quantities';
import { cellLabel } from '../../problem/sets';
import type { Point, ProblemFile } from '../../problem/types';
import type { DisplayMeasure, DisplayModel } from '../display-model';
import { goalFinder, rounder } from '../measures';
import type { PartFigure, Place } from './part';

export type Display = Pick<DisplayModel, 'variables' | 'variable' | 'measures' | 'goals'>;

export interface Context {
  problem: ProblemFile;
  display: Display;
  values: FormulaValues;
  rounded: ReturnType<typeof rounder>;
  goalOn: ReturnType<typeof goalFinder>;
  /** Every decision at the bottom of its range, and every one at the top. */
  ends: [Point, Point];
  /** Those in the viewer's sight. */
  measures: { at(name: string, at: Place['at']): DisplayMeasure | undefined };
  /** Such as "Production, Lille, total". */
  labelAt(label: string, at: Place['at'], totalHeading?: string): string;
}

/** The figures of one part. */
export interface Source {
  totalHeading(set: string): string | undefined;
  figureAt(place: Place): PartFigure | undefined;
}

const keyOf = (name: string, at: Place['at'] = {}): string =>
  `${name.split('[')[0]} ${Object.entries(at).sort()}`;

export function contextOf(problem: ProblemFile, display: Display): Context {
  const endAt = (end: number): Point =>
    Object.fromEntries(display.variables.map(({ name, range }) => [name, range[end]]));
  let byKey: Map<string, DisplayMeasure> | undefined;
  return {
    problem,
    display,
    values: formulaValues(problem),
    rounded: rounder(display),
    goalOn: goalFinder(problem, display),
    ends: [endAt(0), endAt(1)],
    measures: {
      at(name, at) {
        byKey ??= new Map(display.measures.map((each) => [keyOf(each.name, each.at), each]));
        return byKey.get(keyOf(name, at));
      },
    },
    labelAt(label, at, totalHeading) {
      const whole = isolated(cellLabel(problem, at, label));
      return totalHeading ? `${whole}, ${totalHeading.toLowerCase()}` : whole;
    },
  };
}
