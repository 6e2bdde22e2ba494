import { useEffect, useState } from 'react';
import { useRoom } from '../context';

/** Long enough that a click meant for the last round's proposal can't land on the one that replaced it. */
const SETTLING_MS = 500;

export function useReadyToAccept(): boolean {
  const { view, outbox } = useRoom();
  const { number } = view.round;
  const [settled, setSettled] = useState<number>();
  useEffect(() => {
    const timer = setTimeout(setSettled, SETTLING_MS, number);
    return () => clearTimeout(timer);
  }, [number]);
  return settled === number && outbox.every(({ type }) => type === 'message');
}
