import type { ReactNode } from 'react';
import { LIMITS } from '@/lib/common/limits';
import { useForm } from './context';
import { AddButton } from './controls';
import { withAdded } from './edits';
import { Pager, type Paging } from './paging';

interface ListFooterProps {
  section: 'variables' | 'measures' | 'constraints';
  paging: Paging;
  /** What a new entry starts with, and its field that takes the focus. */
  fresh?: { owner?: string };
  focus: string;
  children: ReactNode;
}

/** The button that adds an entry to a list, beside that list's pages. */
export function ListFooter({
  section,
  paging,
  fresh = {},
  focus,
  children,
}: ListFooterProps): ReactNode {
  const { draft, change } = useForm();
  const count = draft[section]?.length ?? 0;
  return (
    <div className="flex flex-wrap justify-between gap-2">
      <AddButton
        disabled={count >= LIMITS[section]}
        onClick={() => change(withAdded(draft, section, fresh), { focus: [section, count, focus] })}
      >
        {children}
      </AddButton>
      <Pager paging={paging} noun={section} />
    </div>
  );
}
