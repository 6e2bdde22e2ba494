// Demands in words.
import { algebraInOrder } from '../common/bidi';
import { own } from '../common/own-keys';
import { list, listAll } from '../common/wording';
import type { Demands, DemandSide } from '../fgp/types';
import { memberOf, setsLeftFor } from '../problem/demand-reach';
import { pickedAt } from '../problem/totals/picks';
import type { Demand, Interval, ProblemFile } from '../problem/types';
import {
  type DisplayModel,
  type DisplayVariable,
  hasSeveralGoals,
  isWritten,
  type OpenGoal,
} from './display-model';
import { describeBounds } from './intervals';
import { figureOn, partsOf } from './parts/plan-parts';

type Named = Pick<DisplayVariable, 'label' | 'unit' | 'type'>;

const MOST_CELLS_NAMED = 4;
/** A formula that is read for no party keeps all its sets. */
const NO_PARTY = '';

/** A goal's formula, written so that it means the same in anyone's demand. One of an `each` is picked at its own member. */
export function goalAsDemanded({ formula, party }: OpenGoal, problem: ProblemFile): string {
  const text = formula.trim();
  const hasSets = setsLeftFor(problem, NO_PARTY, text).length > 0;
  return hasSets ? pickedAt(problem, text, memberOf(problem, party.id) ?? {}) : text;
}

const namesKnown = new WeakMap<DisplayModel['variables'], Map<string, Named>>();

/** By the formula that stands for each. It starts with what has a name, and the goals. */
function namesIn({
  problem,
  variables,
  measures,
  tables,
  goals,
}: DisplayModel): Map<string, Named> {
  if (!namesKnown.has(variables)) {
    const names = new Map<string, Named>();
    for (const goal of goals.filter(isWritten).filter(({ party }) => !party.confidential)) {
      const label = hasSeveralGoals(goal.party) ? goal.name : `Outcome of ${goal.name}`;
      names.set(goalAsDemanded(goal, problem), { label, unit: goal.unit });
    }
    for (const named of [...variables, ...measures, ...tables]) names.set(named.name, named);
    namesKnown.set(variables, names);
  }
  return namesKnown.get(variables)!;
}

const OVER_TODAY = /^(.+?)\s*\/\s*today\(\s*\1\s*\)$/;

function formulaLabel(formula: string, names: Map<string, Named>): string {
  const [, name] = OVER_TODAY.exec(formula) ?? [];
  // Only a bare name is sure to be divided as a whole.
  const named = name && !/[\s+\-*/^]/.test(name) && names.get(name);
  return named ? `${named.label} as a share of today` : algebraInOrder(formula);
}

/** What a demand is on: a decision, a measure, a goal, a total or a limit's use. Any other formula is its own label. */
export function quantityOf(on: string, display: DisplayModel): Named {
  const names = namesIn(display);
  const text = on.trim();
  if (!names.has(text)) {
    const figure = figureOn(partsOf(display, display), text);
    names.set(text, figure?.decision ?? figure ?? { label: formulaLabel(text, names) });
  }
  return names.get(text)!;
}

export const intervalOf = ({ min, max }: Demand): Interval => [min ?? null, max ?? null];

/** "at least 1 200 h", with enough digits to tell it from `other`. */
export function demandRange(demand: Demand, display: DisplayModel, other?: Demand): string {
  return describeBounds(
    quantityOf(demand.on, display),
    intervalOf(demand),
    other && intervalOf(other),
  );
}

/** " for each month", where a party's demand has sets left. */
export function forEachLeft({ on }: Demand, display: DisplayModel, party: string): string {
  const sets = display.setsLeft(party, on);
  return sets.length > 0 ? ` for each ${listAll(sets)}` : '';
}

/** "Hours worked at least 1 200 h", and for whom it is given, the sets that it holds over. */
export function demandText(demand: Demand, display: DisplayModel, party?: string | null): string {
  return bareText(demand, display) + (party ? forEachLeft(demand, display, party) : '');
}

/** "Hours worked at least 1 200 h for Jan and Feb". */
export function textAtCells(
  demand: Demand,
  display: DisplayModel,
  cells: DemandSide['at'][],
): string {
  const labels = cells.map((at) => {
    const label = display.cellLabel(at);
    return cells.length > 1 && Object.keys(at!).length > 1 ? `(${label})` : label;
  });
  return `${bareText(demand, display)} for ${list(labels, 'and', MOST_CELLS_NAMED)}`;
}

/** The sides of demands that a deadlock or advice names, each once, however many of its cells are named. */
export function sideTexts(
  sides: DemandSide[],
  display: DisplayModel,
): { party: string; text: string }[] {
  const groups = new Map<string, DemandSide[]>();
  for (const each of sides) {
    const key = JSON.stringify([each.party, each.on, each.side, each.value]);
    if (!groups.get(key)?.push(each)) groups.set(key, [each]);
  }
  return [...groups.values()].map((group) => {
    const [{ party, on, side, value }] = group;
    const demand = side === 'low' ? { on, min: value } : { on, max: value };
    const cells = group.flatMap(({ at }) => (at ? [at] : []));
    const text =
      cells.length > 0 ? textAtCells(demand, display, cells) : demandText(demand, display, party);
    return { party, text };
  });
}

function bareText(demand: Demand, display: DisplayModel): string {
  const { label, type } = quantityOf(demand.on, display);
  const range = demandRange(demand, display);
  if (type === 'binary') return `${label}: ${range}`;
  return /^[a-z]/.test(range) ? `${label} ${range}` : `${label} from ${range}`;
}

/** What narrows the plans of a round, as far as its reader is shown. */
export function askedIn({ demands = {} }: { demands?: Demands }): string {
  return Object.keys(demands).length > 0 ? 'bounds and demands' : 'bounds';
}

export function demandsOf({ demands = {} }: { demands?: Demands }, party: string): Demand[] {
  return own(demands, party) ?? [];
}

export const demandKey = ({ on, min, max }: Demand): string => JSON.stringify([on, min, max]);

/** Those of `demands` that are not among `others`. */
export function notAmong(demands: Demand[], others: Demand[]): Demand[] {
  const keys = new Set(others.map(demandKey));
  return demands.filter((demand) => !keys.has(demandKey(demand)));
}
