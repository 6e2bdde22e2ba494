// Which plan the grids show, and which they compare it with.
import { useMemo } from 'react';
import { useAnswer } from '@/app/_shared/client/use-answer';
import { pickKeys } from '@/lib/common/own-keys';
import { todayIn } from '@/lib/display/outcomes';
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

/** A round's suggested plan. A negative number asks for none. */
function useRoundReference(number: number): { reference: Reference; note?: string } {
  const { view, version, loadVersion } = useRoom();
  const { data: round, error } = useRound(number);
  const isOtherVersion = round !== undefined && (round.version ?? 0) !== version;
  const then = useAnswer(isOtherVersion ? (round.version ?? 0) : undefined, loadVersion);
  const suggested = round && suggestedIn(round)?.point;
  const problem = then.value?.problem;
  const point = useMemo(
    () =>
      isOtherVersion
        ? suggested && problem && stillAlike(suggested, problem, view.problem)
        : suggested,
    [isOtherVersion, suggested, problem, view.problem],
  );
  const heading = `Round ${number}`;
  const reference = { name: `round ${number}`, heading, point, isDecisionsOnly: isOtherVersion };
  if (round && !suggested) return { reference, note: `${heading} was a deadlock, with no plan.` };
  const amended = `${heading} had another version of the problem, so only decisions are compared, by name.`;
  return { reference, note: error ?? then.error ?? (isOtherVersion ? amended : undefined) };
}

export function useReading({ show: wanted = 'plan', round: typed = '' }: Choices): Reading {
  const { view } = useRoom();
  const onShow = useOnShow();
  const { plan } = onShow;
  const isWhatIf = onShow.kind === 'what-if';
  const today = todayIn(view);
  const latest = view.round.number;
  const lastNumber = isWhatIf ? -1 : onShow.round.number - 1;
  const isRound = /^\d+$/.test(typed) && Number(typed) <= latest;
  const last = useRoundReference(lastNumber);
  const chosen = useRoundReference(wanted === 'on round' && isRound ? Number(typed) : -1);
  const suggested = suggestedIn<{ id: NonNullable<typeof plan>['id']; point: Point }>(
    isWhatIf ? onShow.baseline : onShow.round,
  );
  const isSuggested = !isWhatIf && plan?.id === suggested?.id;

  const offered: [Show, string, unknown][] = [
    ['plan', 'The plan', plan],
    [
      'on suggested',
      isWhatIf ? 'Change that my what-if makes' : 'Change on the suggested plan',
      plan && suggested && !isSuggested,
    ],
    ['on today', 'Change on today', plan && today],
    ['on last round', 'Change on the round before', plan && lastNumber >= 0],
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
    point: suggested?.point,
  };
  const reading = { show, options, point: plan?.point, showsChange: true };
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
      if (isRound) return { ...reading, ...chosen };
      return { ...reading, showsChange: false, note: `Name a round from 0 to ${latest}.` };
    case 'plan': {
      const before = isSuggested ? last.reference : onSuggested;
      return { ...reading, showsChange: false, reference: onToday, before: before.point && before };
    }
  }
}
