// How much an automated counterpart asks for each of its goals, and how that falls as people move.
import { own } from '../../common/own-keys';
import { goalAnalyses } from '../../fgp/goal-analyses';
import { outcomeFor } from '../../fgp/score';
import type { ByGoal } from '../../fgp/types';
import { goalsIn } from '../../problem/goals';
import type { Point, WrittenGoal } from '../../problem/types';
import { satisfactionsOf } from '../satisfaction';
import type { AutomatedStyle, ShownEntry, View } from '../types';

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
  /** The plan that is best for the others, of those that give its goals this much. */
  planFor(satisfactions: ByGoal): Promise<Point | null>;
}

type Calculations = Pick<Situation, 'view' | 'evenShare'>;

export function goalsOf({ problem }: View, party: string): WrittenGoal[] {
  return goalsIn(problem).filter((goal) => goal.party === party);
}

function satisfactionAt(view: View, goal: string, outcome: number): number {
  return satisfactionsOf(view, { values: { [goal]: outcome } })[goal];
}

export function outcomeAt({ problem, analysis }: View, goal: string, satisfaction: number): number {
  const goals = goalsIn(problem);
  const index = goals.findIndex(({ id }) => id === goal);
  const analysed = goalAnalyses(analysis)[index];
  if ('hidden' in analysed) throw new Error(`The goal ${goal} is hidden from this seat`);
  return outcomeFor(goals[index], analysed, satisfaction);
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
    outcomeAt(view, id, Math.min(1, satisfactionAt(view, id, values[id]))),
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
  for (const { id, walkAway } of goalsOf(view, party)) {
    const known = [
      walkAway === undefined ? undefined : satisfactionAt(view, id, walkAway),
      await withNoDeal(calculations, id),
    ].filter((satisfaction) => satisfaction !== undefined);
    if (known.length > 0) fallbacks.push([id, Math.min(1, Math.max(...known))]);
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

/** The round in which a person changed their position or accepted, or null for any other entry. */
export function roundOfMove(entry: ShownEntry): number | null {
  if (entry.actor.automated || entry.type === 'started') return null;
  if ('round' in entry) return entry.round.number;
  return entry.type === 'accept' ? entry.roundNumber : null;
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
  return Math.max(...Object.keys(situation.view.seats).map((party) => turnsOf(party, entries)));
}

/** The least satisfaction that it accepts now, for each of its goals. */
export async function askedNow(
  situation: Situation,
  party: string,
  style: AutomatedStyle,
): Promise<ByGoal> {
  const { lead, turns: lastTurn } = STYLES[style];
  const fallbacks = await fallbacksOf(situation, party);
  const walkAways = Object.entries(fallbacks).map(([goal, fallback]) => [
    goal,
    outcomeAt(situation.view, goal, fallback),
  ]);
  const shares = await situation.evenShare(Object.fromEntries(walkAways));
  const stillHeld = Math.max(0, 1 - turnsTaken(situation) / lastTurn);
  const asks = Object.entries(shares).map(([goal, share]) => {
    // However bad no deal is, it doesn't go below what another goal's ideal would give it.
    const floor = Math.max(0, own(fallbacks, goal) ?? 0);
    const even = Math.max(floor, share);
    const opening = even + lead * (1 - even);
    return [goal, floor + (opening - floor) * stillHeld];
  });
  return Object.fromEntries(asks);
}
