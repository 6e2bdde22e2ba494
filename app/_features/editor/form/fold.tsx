import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Path } from '@/lib/problem/faults';
import { isWithin, useForm } from './context';

interface FoldProps {
  path: Path;
  summary: ReactNode;
  /** It opens when this becomes true, and stays open afterwards, since the cursor may be in it. */
  needsWork?: boolean;
  children: ReactNode;
}

/** A part that is too large to keep in the document while it is closed. It opens when the form's target is within `path`. */
export function Fold({ path, summary, needsWork = false, children }: FoldProps): ReactNode {
  const { target } = useForm();
  const isTarget = target !== undefined && isWithin(target.path, path);
  const [state, setState] = useState({ isOpen: needsWork || isTarget, needsWork, target });
  let { isOpen } = state;
  if (state.needsWork !== needsWork || state.target !== target) {
    isOpen ||= (needsWork && !state.needsWork) || (isTarget && state.target !== target);
    setState({ isOpen, needsWork, target });
  }
  return (
    <div className="min-w-0">
      <button
        type="button"
        aria-expanded={isOpen}
        className="group -mx-2 flex w-[calc(100%+1rem)] gap-1.5 rounded-lg px-2 py-2 text-left -outline-offset-2 hover:bg-sunken"
        onClick={() => setState({ ...state, isOpen: !isOpen })}
      >
        <ChevronRight
          aria-hidden
          className="mt-0.5 size-4 shrink-0 text-muted group-aria-expanded:rotate-90"
        />
        <span className="min-w-0 flex-1">{summary}</span>
      </button>
      {isOpen && <div className="space-y-2 pb-4 @lg:pl-5.5">{children}</div>}
    </div>
  );
}
