import { createContext, useContext, useRef, useState, type ReactNode } from 'react';
import { api } from '@/app/_shared/client/api';
import { randomId } from '@/app/_shared/client/random-id';
import type { FacilitatorAction } from '@/lib/negotiation/types';
import type { Board, BoardTable, WorkshopAction } from '@/lib/workshop/types';

interface Given {
  board: Board;
  clockOffsetMs: number;
  refresh: () => Promise<void>;
}

interface WorkshopState extends Given {
  /** The join page on the network that the facilitator has picked, where this machine is on several. */
  address: string;
  pickAddress: (url: string) => void;
  /** Each resolves once the board shows its effect, and throws a refusal. */
  send: (action: WorkshopAction) => Promise<void>;
  sendToTable: (table: BoardTable, action: FacilitatorAction) => Promise<void>;
}

const WorkshopContext = createContext<WorkshopState | null>(null);

export function useWorkshop(): WorkshopState {
  return useContext(WorkshopContext)!;
}

export function WorkshopProvider({
  children,
  ...given
}: Given & { children: ReactNode }): ReactNode {
  const { join } = given.board;
  const [picked, pickAddress] = useState('');
  const unanswered = useRef<{ key: string; commandId: string } | null>(null);

  /** Trying again after a failure keeps the commandId, so no table hears an announcement twice. */
  async function post(path: string, action: object): Promise<void> {
    const key = path + JSON.stringify(action);
    if (unanswered.current?.key !== key) unanswered.current = { key, commandId: randomId() };
    await api(`${path}/commands`, { body: { ...action, commandId: unanswered.current.commandId } });
    unanswered.current = null;
    await given.refresh();
  }

  const state: WorkshopState = {
    ...given,
    address: join.alternatives.includes(picked) ? picked : join.url,
    pickAddress,
    send: (action) => post(`/api/workshops/${given.board.id}`, action),
    sendToTable: ({ negotiationId }, action) => post(`/api/negotiations/${negotiationId}`, action),
  };
  return <WorkshopContext value={state}>{children}</WorkshopContext>;
}

/** People, not counting automated counterparts, and the seats there are. */
export function headCount({ tables }: Board): { people: number; seats: number } {
  const seats = tables.flatMap((table) => table.seats);
  return {
    people: seats.filter(({ holder }) => holder && !holder.automated).length,
    seats: seats.length,
  };
}
