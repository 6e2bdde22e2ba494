// How much an automated counterpart asks for each of its goals, and how that falls as people move.
import { mapValues, own } from '../../common/own-keys';
import { goalAnalyses } from '../../fgp/goal-analyses';
import { membershipAtBest, outcomeFor } from '../../fgp/score';
import type { ByGoal } from '../../fgp/types';
import { weightsOf } from '../../fgp/weights';
import { goalsIn } from '../../problem/goals';
import type { Demand, Point, WrittenGoal } from '../../problem/types';
import { satisfactionsOf } from '../satisfaction';
import type { AutomatedStyle, BriefGoalAnalysis, ShownEntry, View } from '../types';
import { expanded } from '../../problem/expanded';

/** It opens this share of the way from its even share to its ideal, and is down to its fallback after so many turns. */
const STYLES = {
  firm: { lead: 0.5, turns: 12 },
  flexible: { lead: 0.25, turns: 6 },
};

/** In satisfaction. With less than this to gain on no deal, there is nothing to bargain over. */
const WORTH_BARGAINING = 0.01;

/** All that a counterpart goes by. It knows nobody else's secrets. */
export interface Situation {
  view: View;
  /** The latest part of the timeline, newest first. */
  timeline: ShownEntry[];
  /** Its goals' satisfaction in Balanced, with no bounds and these walk-aways. */
  evenShare(walkAways: ByGoal): Promise<ByGoal>;
  /** The most that it could get for all its goals at once, from this much for each. */
  ownBest(from: ByGoal): Promise<ByGoal>;
  /** The plan that is best for the others, of those that give its goals this much. It keeps the `wishes` if it can. */
  planFor(satisfactions: ByGoal, wishes: Demand[]): Promise<Point | null>;
}

export interface Stance {
  /** The least satisfaction that it accepts now, for each of its goals. */
  asks: ByGoal;
  /** The demands that its role suggests. Its own plans keep them for as long as it has something left to concede. */
  wishes: Demand[];
}

type Calculations = Pick<Situation, 'view' | 'evenShare'>;

export function goalsOf({ problem }: View, party: string): WrittenGoal[] {
  return goalsIn(problem).filter((goal) => goal.party === party);
}

function satisfactionAt(view: View, goal: string, outcome: number): number {
  return satisfactionsOf(view, { values: { [goal]: outcome } })[goal];
}

function openGoal({ problem, analysis }: View, goal: string): [WrittenGoal, BriefGoalAnalysis] {
  const goals = goalsIn(problem);
  const index = goals.findIndex(({ id }) => id === goal);
  const analysed = goalAnalyses(analysis)[index];
  if ('hidden' in analysed) throw new Error(`The goal ${goal} is hidden from this seat`);
  return [goals[index], analysed];
}

export function outcomeAt(view: View, goal: string, satisfaction: number): number {
  return outcomeFor(...openGoal(view, goal), satisfaction);
}

/** No more than the goal's best gives it. */
function attainable(view: View, goal: string, satisfaction: number): number {
  const [, analysed] = openGoal(view, goal);
  return Math.min(membershipAtBest(analysed), satisfaction);
}

function roleWalkAway(view: View, { id, walkAway }: WrittenGoal): number | undefined {
  return walkAway === undefined
    ? undefined
    : attainable(view, id, satisfactionAt(view, id, walkAway));
}

/**
 * A goal's satisfaction with no deal. Where that is the upper level's going first, and no plan betters it for everyone,
 * the counterpart would never have a reason to move, so it counts on no more than its share of Balanced.
 */
async function withNoDeal(
  { view, evenShare }: Calculations,
  goal: string,
): Promise<number | undefined> {
  const { values, today } = view.stackelberg ?? {};
  if (!values) return undefined;
  const noDeal = satisfactionAt(view, goal, own(values, goal)!);
  if (today) return noDeal;
  const reachable = Object.keys(values).map((id) => [
    id,
    outcomeAt(view, id, attainable(view, id, satisfactionAt(view, id, values[id]))),
  ]);
  const gain = (await evenShare(Object.fromEntries(reachable)))[goal] - noDeal;
  return gain > WORTH_BARGAINING ? noDeal : Math.min(noDeal, (await evenShare({}))[goal]);
}

/**
 * The least satisfaction that it would ever take for each of its goals: the better of its role's walk-away and no deal,
 * but no more than the best. A goal that has neither is left out.
 */
export async function fallbacksOf(calculations: Calculations, party: string): Promise<ByGoal> {
  const { view } = calculations;
  const fallbacks: [string, number][] = [];
  for (const goal of goalsOf(view, party)) {
    const { id } = goal;
    const known = [roleWalkAway(view, goal), await withNoDeal(calculations, id)].filter(
      (satisfaction) => satisfaction !== undefined,
    );
    if (known.length > 0) fallbacks.push([id, attainable(view, id, Math.max(...known))]);
  }
  return Object.fromEntries(fallbacks);
}

/** Null if it sat down before the timeline begins. */
function sinceSeated({ view, timeline }: Situation): ShownEntry[] | null {
  const seated = timeline.findIndex(
    (entry) => entry.type === 'seated' && entry.person.id === view.you.id,
  );
  return seated < 0 ? null : timeline.slice(0, seated);
}

/** The round in which a person changed their position, accepted or objected, or null for any other entry. */
export function roundOfMove(entry: ShownEntry): number | null {
  if (entry.actor.automated || entry.type === 'started') return null;
  if ('round' in entry) return entry.round.number;
  return entry.type === 'accept' || entry.type === 'object' ? entry.roundNumber : null;
}

export function hasPeople({ seats }: View): boolean {
  return Object.values(seats).some((holder) => !holder?.automated);
}

/** A person's moves make one turn until there is a new round or a counterpart has answered. */
function turnsOf(party: string, entries: ShownEntry[]): number {
  const turns = new Set<string>();
  let answers = 0;
  for (const entry of entries) {
    const round = roundOfMove(entry);
    if (entry.actor.automated) answers++;
    else if (entry.seat === party && round !== null) turns.add(`${round} ${answers}`);
  }
  return turns.size;
}

/** Those of the person who has taken most, so that a table of many wears it down no faster. */
function turnsTaken(situation: Situation): number {
  const entries = sinceSeated(situation);
  if (!entries || !hasPeople(situation.view)) return Infinity;
  const movers = new Set(
    entries.flatMap(({ actor, seat }) => (actor.automated ? [] : (seat ?? []))),
  );
  return Math.max(0, ...[...movers].map((party) => turnsOf(party, entries)));
}

/** In satisfaction, for one goal. */
interface Range {
  /** Where its conceding ends. */
  floor: number;
  /** Its share of Balanced, if that is more. */
  even: number;
  /** What it would get if the others had no say, up to its target. */
  most: number;
}

/** Each of the three can be had for all its goals at once, unless its role's walk-aways rule that out. */
async function rangesOf(situation: Situation, party: string): Promise<ByGoal<Range>> {
  const { view } = situation;
  const fallbacks = await fallbacksOf(situation, party);
  const goals = goalsOf(view, party);
  // Balanced keeps today's outcomes unasked, so one round then serves all the counterparts at a table.
  const isJustToday =
    view.stackelberg?.today && goals.every(({ walkAway }) => walkAway === undefined);
  const shares = await situation.evenShare(
    isJustToday ? {} : mapValues(fallbacks, (fallback, goal) => outcomeAt(view, goal, fallback)),
  );
  const lesser = weightsOf(view.problem).flatMap(({ id, withinParty }) =>
    withinParty < 1 ? id : [],
  );
  // However bad no deal is, it doesn't go below a goal's worst, unless Balanced takes a lesser goal there.
  const floors = mapValues(shares, (share, goal) =>
    Math.max(lesser.includes(goal) ? Math.min(0, share) : 0, own(fallbacks, goal) ?? -Infinity),
  );
  const evens = mapValues(shares, (share, goal) => Math.max(floors[goal], share));
  const bests = goals.length > 1 ? await situation.ownBest(evens) : undefined;
  return Object.fromEntries(
    goals.map((goal) => {
      const { id } = goal;
      const reach = Math.max(bests?.[id] ?? Infinity, roleWalkAway(view, goal) ?? -Infinity);
      const [floor, even, most] = [floors[id], evens[id], Math.max(1, evens[id])].map((each) =>
        Math.min(each, reach),
      );
      return [id, { floor, even, most }];
    }),
  );
}

export async function stanceNow(
  situation: Situation,
  party: string,
  style: AutomatedStyle,
): Promise<Stance> {
  const { lead, turns: lastTurn } = STYLES[style];
  const stillHeld = Math.max(0, 1 - turnsTaken(situation) / lastTurn);
  const asks = mapValues(await rangesOf(situation, party), ({ floor, even, most }) => {
    const opening = even + lead * (most - even);
    return floor + (opening - floor) * stillHeld;
  });
  const { demands = [] } = expanded(situation.view.problem).parties.find(({ id }) => id === party)!;
  return { asks, wishes: stillHeld > 0 ? demands : [] };
}
