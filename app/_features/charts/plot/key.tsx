import type { ReactNode, SVGProps } from 'react';
import { partyColour } from '@/app/_shared/ui/party';
import { MarkShape, type MarkKind } from './marks';

export type PathStyle = SVGProps<SVGPathElement>;

const DASHES = [undefined, '7 4', '2 4', '10 4 2 4'];

/** Dashed differently for each party, or for each of its goals, so that colour is never the only sign. */
export function partyLine(
  index: number,
  dashes = index,
): {
  stroke: string;
  strokeWidth: number;
  strokeDasharray?: string;
} {
  return {
    stroke: partyColour(index),
    strokeWidth: 2,
    strokeDasharray: DASHES[dashes % DASHES.length],
  };
}

export interface KeyEntry {
  name: string;
  line?: PathStyle;
  area?: PathStyle;
  mark?: MarkKind;
}

/** Says what a chart's lines and areas are; its points carry their own labels. */
export function Key({ entries }: { entries: (KeyEntry | false)[] }): ReactNode {
  return (
    <ul className="flex flex-wrap gap-x-4 gap-y-1 text-xs text-muted">
      {entries
        .filter((entry) => entry !== false)
        .map(({ name, line, area, mark }, i) => (
          <li key={i} className="flex items-center gap-1.5">
            <svg aria-hidden viewBox="-14 -8 28 16" className="h-4 w-7 shrink-0">
              {line && <path d="M-11 0h22" {...line} />}
              {area && <path d="M-11-6h22v12h-22Z" {...area} />}
              {mark !== undefined && <MarkShape kind={mark} />}
            </svg>
            {name}
          </li>
        ))}
    </ul>
  );
}
