// The bounds that an automated counterpart sends.
import { own } from '../../common/own-keys';
import type { Bounds, Interval, VariableEntry } from '../../problem/types';
import type { Situation, Stance } from './stance';

const UNBOUNDED: Interval = [null, null];
/** Its opening limits lie this far along the way from the even deal to its ideal. */
const OPENING_SHARE = 0.6;
/** Where the even deal is its ideal, it opens by allowing this share of the way to another's. */
const GUARDED_SHARE = 0.15;
/** It doesn't haggle over less than this share of a variable's range. */
const WORTH_HAGGLING = 0.02;
/** With this range, `tidy` rounds to ones. */
const WHOLE_SPAN = 50;
/** Fewer than a double holds, which drops the error of multiplying by a power of ten. */
const CLEAN_DIGITS = 15;

/** To about a hundredth of the range, as a person would type it. */
function tidy(value: number, span: number, round: (x: number) => number): number {
  const unit = 10 ** Math.floor(Math.log10(span / 50));
  const tidied = Number((round(value / unit) * unit).toPrecision(CLEAN_DIGITS));
  // Rounding up from just below zero gives −0.
  return tidied === 0 ? 0 : tidied;
}

/** One limit, on the side from which the others pull. */
function wanted(
  { view, evenDeal }: Situation,
  party: string,
  { hold }: Stance,
  { name, type }: VariableEntry,
): Interval {
  const { parties, ranges } = view.analysis;
  const [low, high] = ranges[name];
  if (hold === null || high <= low) return UNBOUNDED;
  const even = evenDeal.point[name];
  const matters = (distance: number): boolean => Math.abs(distance) > WORTH_HAGGLING * (high - low);
  function limitAt(limit: number, side: number): Interval {
    const round = side < 0 ? Math.floor : Math.ceil;
    // Outwards, so that a bound never shuts out the whole number that it was meant to reach.
    const edge = type ? round(limit) || 0 : limit;
    if (edge <= low || edge >= high) return UNBOUNDED;
    const tidied = tidy(edge, type ? Math.max(WHOLE_SPAN, high - low) : high - low, round);
    return side < 0 ? [tidied, null] : [null, tidied];
  }

  const pulls = parties.map(({ point }) => point[name] - even);
  const myPull = pulls[parties.findIndex(({ id }) => id === party)];
  if (matters(myPull)) return limitAt(even + OPENING_SHARE * hold * myPull, -myPull);
  // The even deal already suits it here, so it only guards against the party that would move it most.
  const theirPull = pulls.reduce((most, pull) => (Math.abs(pull) > Math.abs(most) ? pull : most));
  return matters(theirPull)
    ? limitAt(even + GUARDED_SHARE * (2 - hold) * theirPull, theirPull)
    : UNBOUNDED;
}

function widest(intervals: Interval[]): Interval {
  const end = (side: 0 | 1, pick: (...values: number[]) => number): number | null => {
    const ends = intervals.map((interval) => interval[side]);
    return ends.every((value) => value !== null) ? pick(...ends) : null;
  };
  return [end(0, Math.min), end(1, Math.max)];
}

/**
 * Just the bounds that change, its part of the way out of a deadlock included. An opening replaces whatever the seat's
 * last holder left; after that, ground once given is never taken back.
 */
export function boundsToSend(
  situation: Situation,
  party: string,
  stance: Stance,
  opening: boolean,
): Bounds {
  const { problem, round } = situation.view;
  const changes = problem.variables.flatMap((variable): [string, Interval][] => {
    const { name, owner } = variable;
    if (owner !== party) return [];
    const given = own(round.bounds, name) ?? UNBOUNDED;
    const wayOut = own(round.deadlock?.suggestedBounds ?? {}, name);
    const conceded = wayOut ?? (opening ? undefined : given);
    const wish = wanted(situation, party, stance, variable);
    const next = conceded ? widest([wish, conceded]) : wish;
    return next[0] === given[0] && next[1] === given[1] ? [] : [[name, next]];
  });
  return Object.fromEntries(changes);
}
