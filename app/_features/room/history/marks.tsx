// How the tabs show what I have yet to see.
import { type ReactNode, useEffect, useState } from 'react';
import { useInSight } from './use-in-sight';

const MOST_COUNTED = 99;
const PILL = 'rounded-full bg-accent px-1.5 text-xs font-semibold text-on-accent tabular-nums';

export function NewMark(): ReactNode {
  return <span className={PILL}>New</span>;
}

/** For a tab's label. */
export function NewCount({ count }: { count: number }): ReactNode {
  if (count === 0) return null;
  return (
    <span className={`${PILL} max-sm:-ml-1 max-sm:px-1 max-sm:text-[10px]`}>
      {count > MOST_COUNTED ? `${MOST_COUNTED}+` : count}
      <span className="sr-only"> new</span>
    </span>
  );
}

/** Entries count as seen once the element that gets the ref is in sight. They keep their mark until I leave the tab. */
export function useMarks(
  unseen: number[],
  markSeen: () => void,
): [Set<number>, (element: Element | null) => void] {
  const [inSight, ref] = useInSight();
  const [marked, setMarked] = useState(new Set(unseen));
  if (unseen.some((seq) => !marked.has(seq))) setMarked(new Set([...marked, ...unseen]));
  useEffect(() => {
    if (inSight && unseen.length > 0) markSeen();
  });
  return [marked, ref];
}
