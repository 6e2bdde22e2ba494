import { useMemo } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import { dataTableOf, emptyCellsIn, tablesIn } from '@/app/_shared/problem/data-table';
import type { Review } from '@/app/_shared/problem/review';
import type { View } from '@/lib/negotiation/types';

/** The tables of a negotiation's problem from which others' secrets are gone in my copy. The server has those cells. */
export function useSecretTables(negotiationId: string | undefined): string[] {
  const { data } = useApi<View>(
    negotiationId ? `/api/negotiations/${encodeURIComponent(negotiationId)}` : null,
  );
  return useMemo(() => {
    if (!data) return [];
    return tablesIn(data.problem).flatMap(([name, table]) =>
      emptyCellsIn(table, dataTableOf(data.problem, name, table)) > 0 ? name : [],
    );
  }, [data]);
}

/** Whether any other cell of those tables is missing is left to the server. */
export function withGapsExcused(review: Review, tables: string[]): Review {
  const faults = review.faults.filter(
    ({ missing, path: [section, name] }) =>
      !(missing && section === 'parameters' && tables.includes(String(name))),
  );
  return faults.length === review.faults.length ? review : { ...review, faults };
}
