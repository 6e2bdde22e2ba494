import type { ReactNode } from 'react';
import { Select } from '@/app/_shared/ui/field';
import { useRoom } from '../context';
import type { Pair } from './trade';

interface GoalSelectsProps {
  pair: Pair;
  onChange: (ids: Pair<string>) => void;
}

/** Choosing the goal that is on the other axis swaps the two. */
export function GoalSelects({ pair: [first, second], onChange }: GoalSelectsProps): ReactNode {
  const { goals } = useRoom();
  const select = (label: string, value: string, choose: (id: string) => void): ReactNode => (
    <Select
      compact
      aria-label={label}
      className="sm:w-60"
      value={value}
      onChange={({ target }) => choose(target.value)}
    >
      {goals.map(({ id, name, kind }) => (
        <option key={id} value={id}>
          {kind === 'hidden' ? `${name} (confidential)` : name}
        </option>
      ))}
    </Select>
  );
  return (
    <>
      {select('First goal', first.id, (id) =>
        onChange([id, id === second.id ? first.id : second.id]),
      )}
      <span className="text-muted">against</span>
      {select('Second goal', second.id, (id) =>
        onChange([id === first.id ? second.id : first.id, id]),
      )}
    </>
  );
}
