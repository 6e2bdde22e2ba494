// What changed most between two plans: the few changes that a manager would name, and a count of the rest.
// Each variable and measure is told at one level: in all, by the members of one set, or cell by cell.
import { formatChange, formatCount, yesOrNo } from '../common/format';
import { groupBy } from '../common/group-by';
import { own } from '../common/own-keys';
import type { Point, ProblemFile } from '../problem/types';
import type { DisplayModel, DisplayVariable } from './display-model';
import { decisionText } from './figures';
import { ALL, type PlanPart } from './parts/part';
import { partsOf, signedChange } from './parts/plan-parts';
import { type PlanQuantity, planQuantities, type QuantityCell } from './plan-quantities';

export interface PlanChange {
  /** The variable or measure, such as "Hours worked". */
  quantity: string;
  /** Such as "Turin" or "Turin, Jan". It is empty for the quantity as a whole. */
  members: string;
  unit?: string;
  from: number;
  to: number;
  /** Such as "+310 h", or "now Yes". */
  change: string;
  /** Set where it is one decision. */
  decision?: DisplayVariable;
  isMine: boolean;
}

export interface PlanChanges {
  /** The reader's own largest change comes first. */
  named: PlanChange[];
  /** How many decisions changed that no named change includes. */
  rest: number;
}

/** Less than this share of what a figure can come to is the solver's rounding. */
const NOISE = 1e-6;
/** A figure counts as at least this share of what it can come to, so that a step from 0 to a trifle doesn't lead. */
const LEAST_SIZE = 0.05;
/** Totals must keep this share of their cells' movement. Otherwise they hide that cells moved against each other. */
const TELLING_SHARE = 0.25;
/** Up to this many changes are told one by one, and one quantity gets no more while others wait. */
const FEW = 2;
/** Someone chose to name a measure, so it says more than a decision that moved as far. */
const MEASURE_WEIGHT = 1.5;
/** People ask first what happens to a party as a whole, such as a plant, or to the whole plan. */
const PARTY_WEIGHT = 3;

/** A cell, or a total of cells, in both plans. */
interface Move {
  at: QuantityCell['at'];
  owner?: string;
  decision?: DisplayVariable;
  from: number;
  to: number;
  reach: number;
  /** How many of its cells changed. */
  changed: number;
}

const sum = (moves: Move[], of: (move: Move) => number): number =>
  moves.reduce((total, move) => total + of(move), 0);
const distance = ({ from, to }: Move): number => Math.abs(to - from);
const hasMoved = (move: Move): boolean => move.changed > 0 && distance(move) > NOISE * move.reach;

function moveOf(cell: QuantityCell, before: Point, after: Point): Move[] {
  const { at, owner, decision, reach } = cell;
  const [from, to] = [cell.valueAt(before), cell.valueAt(after)];
  if (from === undefined || to === undefined) return [];
  return [{ at, owner, decision, reach, from, to, changed: Number(differ(cell, from, to)) }];
}

function differ({ decision, reach }: QuantityCell, from: number, to: number): boolean {
  const step = Math.abs(to - from);
  if (step <= NOISE * reach) return false;
  // Printing is slow, and only a small step can be lost in it.
  const coarsest = Math.max(0.01, Math.abs(from) / 1000, Math.abs(to) / 1000);
  if (!decision || step > Math.min(coarsest, reach / 100)) return true;
  return decisionText(decision, from) !== decisionText(decision, to);
}

function totalOf(moves: Move[], at: QuantityCell['at']): Move {
  const [{ owner }] = moves;
  return {
    at,
    owner: moves.every((move) => move.owner === owner) ? owner : undefined,
    from: sum(moves, ({ from }) => from),
    to: sum(moves, ({ to }) => to),
    reach: sum(moves, ({ reach }) => reach),
    changed: sum(moves, ({ changed }) => changed),
  };
}

/** The coarsest level that still shows what happened. */
function atBestLevel({ totalsBy }: PlanQuantity, cells: Move[], seat?: string | null): Move[] {
  if (sum(cells, ({ changed }) => changed) <= FEW) return cells;
  const movement = sum(cells, distance);
  for (const set of totalsBy) {
    const totals = [...groupBy(cells, ({ at }) => at[set])].map(([id, some]) =>
      some.length === 1 ? some[0] : totalOf(some, { [set]: id }),
    );
    if (sum(totals, distance) < TELLING_SHARE * movement) continue;
    const moved = totals.filter(hasMoved);
    const whole = totalOf(cells, {});
    const isOneWay = distance(whole) > (1 - TELLING_SHARE) * sum(totals, distance);
    const hasMine = whole.owner === undefined && moved.some(({ owner }) => owner === seat);
    return isOneWay && moved.length > FEW && !hasMine ? [whole] : totals;
  }
  return cells;
}

interface Candidate {
  quantity: PlanQuantity;
  move: Move;
  /** It grows with the change, as a share of the figure's size. */
  weight: number;
}

function candidatesIn(quantity: PlanQuantity, moves: Move[]): Candidate[] {
  const sizeOf = ({ from, to, reach }: Move): number =>
    Math.max(Math.abs(from), Math.abs(to), LEAST_SIZE * reach);
  const usualSize = sum(moves, sizeOf) / moves.length;
  // One cell among hundreds says less than a total that moved as far.
  const scale = (quantity.kind === 'measure' ? MEASURE_WEIGHT : 1) / Math.sqrt(moves.length);
  return moves.filter(hasMoved).map((move) => {
    const members = Object.values(move.at);
    const isWholeParty = members.every((member) => member === move.owner);
    // The root keeps a small figure that halves from always outweighing a large one that moves by a fifth.
    const share = Math.sqrt(distance(move) / Math.max(sizeOf(move), usualSize));
    return { quantity, move, weight: scale * share * (isWholeParty ? PARTY_WEIGHT : 1) };
  });
}

function heaviest(candidates: Candidate[]): Candidate | undefined {
  let best = candidates.at(0);
  for (const each of candidates) if (each.weight > best!.weight) best = each;
  return best;
}

function pick(candidates: Candidate[], most: number, seat?: string | null): Candidate[] {
  const picked: Candidate[] = [];
  while (picked.length < Math.min(most, candidates.length)) {
    const left = candidates.filter((each) => !picked.includes(each));
    const isPreferred = ({ quantity, move }: Candidate): boolean =>
      picked.length === 0
        ? Boolean(seat) && move.owner === seat
        : picked.filter((each) => each.quantity === quantity).length < FEW;
    picked.push(heaviest(left.filter(isPreferred)) ?? heaviest(left)!);
  }
  return [...groupBy(picked, ({ quantity }) => quantity).values()].flat();
}

/** As the grids have it. */
function changeText(parts: PlanPart[], quantity: PlanQuantity, move: Move): string {
  const { at, from, to, decision } = move;
  if (decision?.type === 'binary') return `now ${yesOrNo(to)}`;
  const unit = quantity.unit === '%' ? 'points' : quantity.unit;
  const part = parts.find(({ kind, name }) => kind === quantity.kind && name === quantity.name);
  const figure = part?.figureAt(part.sets.map(({ name }) => own(at, name) ?? ALL));
  return figure ? signedChange(figure, from, to, unit) : formatChange(to - from, unit);
}

interface ChangesOptions {
  /** The reader's party. */
  seat?: string | null;
  /** How many changes to name. */
  most?: number;
  /** Leaves out the measures, some of which may be confidential. */
  onlyDecisions?: boolean;
}

/** Both plans are of this version of the problem. A decision that either lacks is passed over. */
export function planChanges(
  { problem }: { problem: ProblemFile },
  display: DisplayModel,
  from: Point,
  to: Point,
  { seat, most = 3, onlyDecisions }: ChangesOptions = {},
): PlanChanges {
  const decisionsIn = ({ kind }: PlanQuantity, moves: Move[]): number =>
    kind === 'variable' ? sum(moves, ({ changed }) => changed) : 0;
  let changed = 0;
  const candidates = planQuantities(problem, display).flatMap((quantity) => {
    if (onlyDecisions && quantity.kind === 'measure') return [];
    const cells = quantity.cells.flatMap((cell) => moveOf(cell, from, to));
    if (!cells.some(hasMoved)) return [];
    changed += decisionsIn(quantity, cells);
    return candidatesIn(quantity, atBestLevel(quantity, cells, seat));
  });
  const picked = changed === 0 ? [] : pick(candidates, most, seat);
  return {
    named: picked.map(({ quantity, move }) => ({
      quantity: quantity.label,
      members: display.cellLabel(move.at),
      unit: quantity.unit,
      from: move.from,
      to: move.to,
      change: changeText(partsOf({ problem }, display), quantity, move),
      decision: move.decision,
      isMine: Boolean(seat) && move.owner === seat,
    })),
    rest: picked.reduce(
      (left, { quantity, move }) => left - decisionsIn(quantity, [move]),
      changed,
    ),
  };
}

/** "Hours worked: Turin +310 h, Lille −280 h; Stock +40 units; 12 other decisions". It is empty for equal plans. */
export function changesText({ named, rest }: PlanChanges): string {
  const parts = [...groupBy(named, ({ quantity }) => quantity)].map(([quantity, changes]) => {
    const each = changes.map(({ members, change }) => `${members} ${change}`.trim()).join(', ');
    return `${quantity}${changes[0].members ? ':' : ''} ${each}`;
  });
  return [...parts, ...(rest > 0 ? [formatCount(rest, 'other decision')] : [])].join('; ');
}
