// Whose bounds and demands a party's own plan breaks, from what the reader is shown of them.
import { own } from '../common/own-keys';
import type { ShownRound } from '../negotiation/types';
import { type DemandQuantity, demandReaderOf } from '../problem/demands';
import type { Demand, Point, ProblemFile } from '../problem/types';
import { demandsOf, demandText, intervalOf, textAtCells } from './demands';
import type { DisplayModel, DisplayParty } from './display-model';
import { decisionText } from './figures';
import { describeBounds, liesOutside } from './intervals';

interface BrokenAsks {
  party: DisplayParty;
  /** In words. */
  asks: string[];
}

interface Standing {
  problem: ProblemFile;
  round: Pick<ShownRound, 'bounds' | 'demands'>;
}

function brokenBounds(
  { round }: Standing,
  display: DisplayModel,
  point: Point,
): [string, string][] {
  return Object.entries(round.bounds).flatMap(([name, interval]): [string, string][] => {
    const variable = display.variable(name);
    const value = own(point, name)!;
    if (!liesOutside(value, interval)) return [];
    const text = `${variable.label}: ${describeBounds(variable, interval)}, and the plan has ${decisionText(variable, value)}`;
    return [[variable.owner.id, text]];
  });
}

/** The demand in words, with the cells where this plan breaks it. Undefined if the plan meets it. */
export function breachOf(
  demand: Demand,
  quantity: DemandQuantity,
  display: DisplayModel,
  point: Point,
): string | undefined {
  const values = quantity.valuesAt(point);
  const broken = quantity.cells.filter((_, k) => liesOutside(values[k], intervalOf(demand)));
  if (broken.length === 0) return undefined;
  const cells = broken.flatMap(({ at }) => (at ? [at] : []));
  return cells.length > 0 ? textAtCells(demand, display, cells) : demandText(demand, display);
}

/** In the parties' order. A walk-away is no ask, and plays no part. */
export function brokenAsks(standing: Standing, display: DisplayModel, point: Point): BrokenAsks[] {
  const bounds = brokenBounds(standing, display, point);
  const reader = demandReaderOf(standing.problem);
  const brokenDemands = ({ id }: DisplayParty): string[] =>
    demandsOf(standing.round, id).flatMap((demand) => {
      const quantity = reader.inspectQuantity(demand.on, id);
      return 'cells' in quantity ? (breachOf(demand, quantity, display, point) ?? []) : [];
    });
  return display.parties
    .map((party) => ({
      party,
      asks: [
        ...bounds.flatMap(([owner, text]) => (owner === party.id ? text : [])),
        ...brokenDemands(party),
      ],
    }))
    .filter(({ asks }) => asks.length > 0);
}
