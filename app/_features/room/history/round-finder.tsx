import { type ReactNode, type SubmitEvent, useState } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Input } from '@/app/_shared/ui/field';
import { useRoom } from '../context';
import { useOpenRound } from './use-open-round';

/** Opens a round by its number, however far back it is. */
export function RoundFinder(): ReactNode {
  const last = useRoom().view.round.number;
  const open = useOpenRound();
  const [typed, setTyped] = useState('');
  const [error, setError] = useState('');
  function find(event: SubmitEvent): void {
    event.preventDefault();
    const isRound = /^\d+$/.test(typed.trim()) && Number(typed) <= last;
    setError(isRound ? '' : `Give a round from 0 to ${last}.`);
    if (isRound) open({ round: Number(typed) });
  }
  return (
    <form onSubmit={find} className="flex flex-wrap items-center gap-1">
      <Input
        compact
        aria-label="Round to open"
        aria-invalid={error !== ''}
        placeholder="Round"
        inputMode="numeric"
        className="w-20!"
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <Button type="submit" size="sm">
        Open
      </Button>
      {error && (
        <p role="alert" className="w-full text-xs text-bad">
          {error}
        </p>
      )}
    </form>
  );
}
