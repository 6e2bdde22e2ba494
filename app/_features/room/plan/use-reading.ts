// Which plan the grids show, and which they compare it with.
import { useMemo } from 'react';
import { useAnswer } from '@/app/_shared/client/use-answer';
import { pickKeys } from '@/lib/common/own-keys';
import { todayIn } from '@/lib/display/outcomes';
import { samePoint } from '@/lib/fgp/points';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { expanded } from '@/lib/problem/expanded';
import type { Point, ProblemFile } from '@/lib/problem/types';
import { useRoom } from '../context';
import { useRound } from '../history/use-round';
import { useOnShow } from '../on-show';
import type { Choices, Show } from './use-choices';

export interface Reference {
  /** To follow "change on". */
  name: string;
  /** Of its column. */
  heading: string;
  /** Undefined while it is fetched, and for a deadlock. */
  point?: Point;
  /** It is of another version of the problem, whose measures and constraints may have meant something else. */
  isDecisionsOnly?: boolean;
}

export interface Reading {
  /** The one that counts, since what I chose may not be on offer now. */
  show: Show;
  options: [Show, label: string][];
  /** Undefined in a deadlock. */
  point?: Point;
  showsChange: boolean;
  /** Without `showsChange`, it stands beside the plan where there is room. */
  reference?: Reference;
  /** What differs from this is marked: the round before, or the plan without my what-if. */
  before?: Reference;
  /** What there is to know about the comparison. */
  note?: string;
}

/** Those of an earlier plan's decisions that still have their name and their unit. */
function stillAlike(point: Point, then: ProblemFile, now: ProblemFile): Point {
  const unitsIn = (problem: ProblemFile): Map<string, string> =>
    new Map(expanded(problem).variables.map(({ name, unit = '' }) => [name, unit]));
  const [before, after] = [then, now].map(unitsIn);
  return pickKeys(point, (name) => before.get(name) === after.get(name));
}

type Compared = Pick<Reading, 'note'> & { reference: Reference };

/** A round's suggested plan. A negative number asks for none. */
function useRoundReference(number: number): Compared | undefined {
  const { view, version, loadVersion } = useRoom();
  const { data: round, error } = useRound(number);
  const isOtherVersion = round !== undefined && (round.version ?? 0) !== version;
  const then = useAnswer(isOtherVersion ? (round.version ?? 0) : undefined, loadVersion);
  const [before, now] = [then.value?.problem, view.problem];
  const failure = error ?? then.error;
  return useMemo(() => {
    if (number < 0) return undefined;
    const heading = `Round ${number}`;
    const named = { name: `round ${number}`, heading };
    const point = round && suggestedIn(round)?.point;
    if (!point)
      return {
        reference: named,
        note: round ? `${heading} was a deadlock, with no plan.` : failure,
      };
    if (!isOtherVersion) return { reference: { ...named, point } };
    return {
      reference: {
        ...named,
        point: before && stillAlike(point, before, now),
        isDecisionsOnly: true,
      },
      note:
        failure ??
        `${heading} had another version of the problem, so only decisions are compared, by name.`,
    };
  }, [number, round, failure, isOtherVersion, before, now]);
}

interface Plans {
  plan?: Point;
  today?: Point;
  /** In a what-if, the plan without it. */
  suggested?: Point;
  isWhatIf: boolean;
  /** The number of the present round. */
  latest: number;
  /** The round before the one on show, and the one that I named. */
  last?: Compared;
  named?: Compared;
}

function readingOf(
  wanted: Show,
  { plan, today, suggested, isWhatIf, latest, last, named }: Plans,
): Reading {
  const isSuggested = !isWhatIf && plan === suggested;
  const offered: [Show, string, unknown][] = [
    ['plan', 'The plan', plan],
    [
      'on suggested',
      isWhatIf ? 'Change that my what-if makes' : 'Change on the suggested plan',
      plan && suggested && !isSuggested,
    ],
    ['on today', 'Change on today', plan && today],
    ['on last round', 'Change on the round before', plan && last],
    ['on round', 'Change on round…', plan && latest > 0],
    ['today', 'Today’s plan', today],
  ];
  const options = offered.flatMap(([id, label, isOffered]): Reading['options'] =>
    isOffered ? [[id, label]] : [],
  );
  const show = options.find(([id]) => id === wanted)?.[0] ?? options.at(0)?.[0] ?? 'plan';

  const onToday = today && { name: 'today', heading: 'Today', point: today };
  const onSuggested = {
    name: isWhatIf ? 'the plan without my what-if' : 'the suggested plan',
    heading: isWhatIf ? 'Without' : 'Suggested',
    point: suggested,
  };
  const reading = { show, options, point: plan, showsChange: true };
  switch (show) {
    case 'today':
      return { ...reading, point: today, showsChange: false };
    case 'on today':
      return { ...reading, reference: onToday };
    case 'on suggested':
      return { ...reading, reference: onSuggested };
    case 'on last round':
      return { ...reading, ...last };
    case 'on round':
      if (named) return { ...reading, ...named };
      return { ...reading, showsChange: false, note: `Name a round from 0 to ${latest}.` };
    case 'plan': {
      const before = isSuggested ? last?.reference : onSuggested;
      return {
        ...reading,
        showsChange: false,
        reference: onToday,
        before: before?.point && !(plan && samePoint(plan, before.point)) ? before : undefined,
      };
    }
  }
}

/** It is the same object until one of its plans changes, so that the cells needn't be worked out again. */
export function useReading({ show = 'plan', round: typed = '' }: Choices): Reading {
  const { view } = useRoom();
  const onShow = useOnShow();
  const isWhatIf = onShow.kind === 'what-if';
  const plan = onShow.plan?.point;
  const today = todayIn(view);
  const suggested = (isWhatIf ? suggestedIn(onShow.baseline) : suggestedIn(onShow.round))?.point;
  const latest = view.round.number;
  const isNamed = show === 'on round' && /^\d+$/.test(typed) && Number(typed) <= latest;
  const last = useRoundReference(isWhatIf ? -1 : onShow.round.number - 1);
  const named = useRoundReference(isNamed ? Number(typed) : -1);
  return useMemo(
    () => readingOf(show, { plan, today, suggested, isWhatIf, latest, last, named }),
    [show, plan, today, suggested, isWhatIf, latest, last, named],
  );
}
