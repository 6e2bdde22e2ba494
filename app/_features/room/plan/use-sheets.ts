import { partsOf } from '@/lib/display/parts/plan-parts';
import { useRoom } from '../context';
import { type Sheet, sheetsOf } from './sheets';

export function useSheets(): Sheet[] {
  const room = useRoom();
  return sheetsOf(partsOf(room.view, room));
}
