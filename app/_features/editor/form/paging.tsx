import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '@/app/_shared/ui/button';
import { formatNumber } from '@/lib/common/format';
import type { Path } from '@/lib/problem/faults';
import { isWithin, useForm } from './context';

export const PAGE_SIZE = 20;
/** With more rows than this, a list gets a search field. */
export const FEW = 8;

export interface Paging {
  query: string;
  search(query: string): void;
  /** The indices of the rows that the search found, and of those on this page. */
  found: number[];
  shown: number[];
  page: number;
  turnTo(page: number): void;
}

/** Only one page of a long list is in the document, which keeps typing quick at any size. */
export function usePaging(
  list: Path,
  length: number,
  isMatch: (index: number, query: string) => boolean,
): Paging {
  const { target } = useForm();
  const all = (): number[] => Array.from({ length }, (_, index) => index);
  const find = (query: string): number[] =>
    query ? all().filter((index) => isMatch(index, query)) : all();
  // What was found is kept until the next search, so that a row doesn't vanish while it is being edited.
  const [state, setState] = useState(() => ({ query: '', found: all(), page: 0, length, target }));

  let { query, found, page } = state;
  if (state.length !== length || state.target !== target) {
    const path = state.target === target ? [] : (target?.path ?? []);
    const index = path[list.length];
    if (state.length !== length) found = find(query);
    if (isWithin(path, list) && typeof index === 'number') {
      if (!found.includes(index)) [query, found] = ['', all()];
      page = Math.floor(found.indexOf(index) / PAGE_SIZE);
    }
    page = Math.max(0, Math.min(page, Math.ceil(found.length / PAGE_SIZE) - 1));
    setState({ query, found, page, length, target });
  }

  return {
    query,
    found,
    page,
    shown: found.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE),
    search: (text) => setState({ ...state, query: text, found: find(text), page: 0 }),
    turnTo: (number) => setState({ ...state, page: number }),
  };
}

export function Pager({
  paging: { query, found, shown, page, turnTo },
  noun,
}: {
  paging: Paging;
  noun: string;
}): ReactNode {
  if (found.length <= PAGE_SIZE && !query) return null;
  const first = page * PAGE_SIZE;
  return (
    <div className="flex items-center gap-1 text-[13px] text-muted">
      <span role="status" className="mr-1 tabular-nums">
        {found.length === 0
          ? `No ${noun} match`
          : `${first + 1}–${first + shown.length} of ${formatNumber(found.length)}`}
      </span>
      <IconButton
        icon={ChevronLeft}
        variant="secondary"
        label={`Previous ${noun}`}
        disabled={page === 0}
        onClick={() => turnTo(page - 1)}
      />
      <IconButton
        icon={ChevronRight}
        variant="secondary"
        label={`Next ${noun}`}
        disabled={first + PAGE_SIZE >= found.length}
        onClick={() => turnTo(page + 1)}
      />
    </div>
  );
}
