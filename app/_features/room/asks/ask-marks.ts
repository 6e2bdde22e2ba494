// Which figures have an ask on them, for the grids to mark.
import { useMemo } from 'react';
import { demandRange } from '@/lib/display/demands';
import type { DisplayModel, DisplayParty } from '@/lib/display/display-model';
import { memberOf } from '@/lib/problem/demand-reach';
import { expanded } from '@/lib/problem/expanded';
import type { ProblemFile } from '@/lib/problem/types';
import { useOnShow } from '../on-show';
import { useAsks } from './asks-context';
import { type Ask, asksNothing, demandOf } from './draft';
import { formulaFor } from './subject';
import { theirAsks } from './their-asks';

export interface AskMark {
  isMine: boolean;
  /** Such as "Your ask: at least 3 h". */
  text: string;
  /** Just the other parties’ part of that. */
  theirs: string;
}

/** A demand on a whole table is on each of its cells, at its party's own member. */
function figuresUnder(
  on: string,
  party: string,
  problem: ProblemFile,
  { tables }: Pick<DisplayModel, 'tables'>,
): string[] {
  if (!tables.some(({ name }) => name === on)) return [formulaFor(on, problem)];
  const { variables, measures } = expanded(problem);
  const member = Object.entries(memberOf(problem, party) ?? {});
  return [...variables, ...measures]
    .filter(({ name }) => name.startsWith(`${on}[`))
    .filter(({ at = {} }) => member.every(([set, id]) => !Object.hasOwn(at, set) || at[set] === id))
    .map(({ name }) => formulaFor(name, problem));
}

/** Gives the mark for a figure's `on`. An earlier round has none, since these are the asks of now. */
export function useAskMarks(): (on: string) => AskMark | undefined {
  const { present, mine } = useAsks();
  const isEarlier = useOnShow().kind === 'earlier';
  const { list } = mine;
  return useMemo(() => {
    const { view, me } = present;
    const asksOn = new Map<string, { ask: Ask; party: DisplayParty }[]>();
    const all = [
      ...list.filter(({ state }) => state !== 'suggested').map((ask) => ({ ask, party: me! })),
      ...theirAsks(view.round, present, me).map((ask) => ({ ask, party: ask.party })),
    ];
    for (const each of isEarlier ? [] : all.filter(({ ask }) => !asksNothing(ask.interval)))
      for (const on of figuresUnder(each.ask.on, each.party.id, view.problem, present))
        asksOn.set(on, [...(asksOn.get(on) ?? []), each]);

    return (on) => {
      const asks = asksOn.get(on);
      if (!asks) return undefined;
      const texts = asks.map(
        ({ ask, party }) =>
          `${party === me ? 'Your ask' : `Ask of ${party.name}`}: ${demandRange(demandOf(ask), present)}`,
      );
      const theirs = texts.filter((_, k) => asks[k].party !== me).join('. ');
      return { isMine: asks[0].party === me, text: texts.join('. '), theirs };
    };
  }, [present, list, isEarlier]);
}
