import { useState } from 'react';
import { useApi, type Fetched } from '@/app/_shared/client/use-api';
import type { ShownRound } from '@/lib/negotiation/types';
import { useRoom } from '../context';

/** Any round so far. The present one and the one that it replaced on screen need no request. */
export function useRound(number: number): Pick<Fetched<ShownRound>, 'data' | 'error'> {
  const { view, pathTo, connected } = useRoom();
  const [seen, setSeen] = useState([view.round]);
  if (seen[0].number !== view.round.number) setSeen([view.round, seen[0]]);

  const known = [view.round, ...seen].find((round) => round.number === number);
  const { data, error } = useApi<ShownRound>(
    known || number < 0 ? null : pathTo(`rounds/${number}`),
    {
      version: String(connected),
    },
  );
  return known
    ? { data: known, error: undefined }
    : { data: data?.number === number ? data : undefined, error };
}
