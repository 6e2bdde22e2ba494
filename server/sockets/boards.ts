import { boardRoom, type ParleyServer } from './types';

/** Forty people make many changes a second, and a board needs only the last. */
const GATHER_MS = 300;

/** Gives the function that tells facilitators, on every node, that a workshop's board is out of date. */
export function boardNotifier(io: ParleyServer): (workshopId: string | undefined) => void {
  const due = new Set<string>();
  return (workshopId) => {
    if (workshopId === undefined || due.has(workshopId)) return;
    due.add(workshopId);
    setTimeout(() => {
      due.delete(workshopId);
      io.to(boardRoom(workshopId)).emit('workshop-changed', { workshopId });
    }, GATHER_MS).unref();
  };
}
