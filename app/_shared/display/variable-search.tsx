import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '@/app/_shared/ui/button';
import { matches, SearchField } from '@/app/_shared/ui/search-field';

const PAGE_LENGTH = 25;
const SEARCH_FROM = 9;

interface Named {
  name: string;
  label: string;
  owner?: { name: string };
}

interface VariableSearchProps<Variable> {
  variables: Variable[];
  noun?: 'decision' | 'measure' | 'change' | 'ask';
  pageLength?: number;
  children: (page: Variable[]) => ReactNode;
}

/** Shows a long list of decisions or measures a page at a time, under a search field. A short list is shown as it is. */
export function VariableSearch<Variable extends Named>({
  variables,
  noun = 'decision',
  pageLength = PAGE_LENGTH,
  children,
}: VariableSearchProps<Variable>): ReactNode {
  const [{ query, start }, setPlace] = useState({ query: '', start: 0 });
  if (variables.length < SEARCH_FROM) return children(variables);

  const found = variables.filter(({ name, label, owner }) =>
    matches(query, name, label, owner?.name),
  );
  const first = start < found.length ? start : 0;
  const page = found.slice(first, first + pageLength);
  return (
    <div className="space-y-2">
      <div className="flex items-center justify-between gap-2">
        <SearchField
          label={`Search ${noun}s`}
          value={query}
          onChange={(query) => setPlace({ query, start: 0 })}
        />
        {found.length > pageLength && (
          <div className="flex shrink-0 items-center text-xs text-muted tabular-nums">
            <IconButton
              icon={ChevronLeft}
              label={`Previous ${noun}s`}
              disabled={first === 0}
              onClick={() => setPlace({ query, start: first - pageLength })}
            />
            {first + 1}–{first + page.length} of {found.length}
            <IconButton
              icon={ChevronRight}
              label={`Next ${noun}s`}
              disabled={first + pageLength >= found.length}
              onClick={() => setPlace({ query, start: first + pageLength })}
            />
          </div>
        )}
      </div>
      {page.length > 0 ? (
        children(page)
      ) : (
        <p role="status" className="py-2 text-muted">
          No {noun} matches “{query}”.
        </p>
      )}
    </div>
  );
}
