import { CircleAlert, CircleCheck, CircleDashed } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '@/lib/common/format';
import { subjectOf } from '@/lib/problem/check';
import { own } from '@/lib/common/own-keys';
import type { ProblemDraft } from '@/lib/problem/draft';
import { cellLabel } from '@/lib/problem/sets';
import { isTable } from '@/lib/problem/tables';
import { type Fault, fieldName } from '@/lib/problem/faults';
import type { Review, Size } from '@/app/_shared/problem/review';

const MOST_SHOWN = 5;

/** Over sets, a variable stands for many decisions, and a constraint for many rules. */
function sizeText({ decisions, rules }: Size, hasSets: boolean): string {
  const [decision, rule] = hasSets ? ['decision', 'rule'] : ['variable', 'constraint'];
  return `${formatCount(decisions, decision)}, ${formatCount(rules, rule)}`;
}

/** A table's gap is told by its members' labels, as its grid has them. */
function toDo({ message, missing, choices, path }: Fault, draft: ProblemDraft): string {
  const [section, name, part, ...ids] = path;
  const table = own(draft.parameters ?? {}, String(name));
  if (!missing || choices || section !== 'parameters' || part !== 'values' || !isTable(table))
    return message;
  const at = Object.fromEntries(table.over.map((set, k) => [set, String(ids[k])]));
  return `Fill in its empty cells, starting with ${cellLabel(draft, at)}.`;
}

/** What stands between the draft and a negotiation. Each item leads to its place. */
export function Checklist({
  review,
  whenReady,
  onPick,
}: {
  review: Review;
  whenReady: string;
  onPick: (fault: Fault) => void;
}): ReactNode {
  const { faults, draft, size } = review;
  const ownerless = faults.filter(({ missing, path }) => missing && path[2] === 'owner');
  const items = faults.filter(
    (fault) => !(fault.missing && fault.path[2] === 'owner') || fault === ownerless[0],
  );
  const ready = faults.length === 0;
  const broken = draft.constraints
    .map((_, i) => ['constraints', i, 'rule'])
    .filter((path) => review.extents[fieldName(path)]?.broken?.count);
  return (
    <div>
      <h2 aria-live="polite" className="flex items-center gap-2 font-semibold">
        {ready ? (
          <CircleCheck aria-hidden className="size-4 text-good" />
        ) : (
          <CircleDashed aria-hidden className="size-4 text-warn" />
        )}
        {ready ? whenReady : `${formatCount(items.length, 'thing')} to do`}
      </h2>
      {ready && size && (
        <p className="mt-1 text-muted">
          {size.parties} parties, {sizeText(size, draft.sets !== undefined)}
        </p>
      )}
      {ready && broken.length > 0 && (
        <button
          type="button"
          className="mt-1 min-h-6 text-left text-[13px] text-warn underline"
          onClick={() => onPick({ code: 'invalid', message: '', path: broken[0] })}
        >
          Today’s plan breaks {formatCount(broken.length, 'constraint')}.
        </button>
      )}
      <ul aria-label="To do" className="-mx-2 mt-2 max-h-[45vh] overflow-y-auto empty:hidden">
        {items.slice(0, MOST_SHOWN).map((fault, i) => {
          const many = fault === ownerless[0] && ownerless.length > 1;
          return (
            <li key={i}>
              <button
                type="button"
                onClick={() => onPick(fault)}
                className="flex w-full gap-2 rounded-lg p-2 text-left text-[13px] -outline-offset-2 hover:bg-sunken"
              >
                <CircleAlert aria-hidden className="mt-0.5 size-4 shrink-0 text-muted" />
                <span className="min-w-0">
                  <span className="block font-medium">
                    {many ? formatCount(ownerless.length, 'variable') : subjectOf(fault, draft)}
                  </span>
                  <span className="text-muted">
                    {many ? 'Each needs an owner: the party that decides it.' : toDo(fault, draft)}
                  </span>
                </span>
              </button>
            </li>
          );
        })}
      </ul>
      {items.length > MOST_SHOWN && (
        <p className="mt-1 text-[13px] text-muted">And {items.length - MOST_SHOWN} more.</p>
      )}
    </div>
  );
}
