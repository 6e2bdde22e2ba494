import { type ReactNode, useState } from 'react';
import { formatCount } from '@/lib/common/format';
import { inBrief } from '@/lib/display/foremost';

interface FoldedProps<Item> {
  items: Item[];
  /** What is shown at first, if not the start of the list. */
  brief?: Item[];
  /** What one item is called. */
  noun: string;
  children: (shown: Item[]) => ReactNode;
}

/** Shows a few of a long list, with the rest one click away. */
export function Folded<Item>({
  items,
  brief = inBrief(items),
  noun,
  children,
}: FoldedProps<Item>): ReactNode {
  const [isOpen, setOpen] = useState(false);
  if (brief.length === items.length) return children(items);
  return (
    <>
      {children(isOpen ? items : brief)}
      <button
        type="button"
        aria-expanded={isOpen}
        className="link min-h-6 w-fit text-[13px] print:hidden"
        onClick={() => setOpen(!isOpen)}
      >
        {isOpen ? `Show fewer ${noun}s` : `Show all ${formatCount(items.length, noun)}`}
      </button>
      {!isOpen && (
        <p className="hidden text-xs text-muted print:block">
          These are {brief.length} of the {formatCount(items.length, noun)}.
        </p>
      )}
    </>
  );
}
