import type { ReactNode } from 'react';
import { Input } from '@/app/_shared/ui/field';
import { LIMITS } from '@/lib/common/limits';
import { clearing } from '@/lib/display/rule-words';
import { useRoom } from '../context';

/** For a dialog whose change makes a new round. */
export function Reason({
  value,
  onChange,
}: {
  value: string;
  onChange: (reason: string) => void;
}): ReactNode {
  const { view } = useRoom();
  return (
    <>
      <Input
        compact
        aria-label="Reason (optional)"
        placeholder="Reason (optional, seen by everyone)"
        maxLength={LIMITS.messageLength}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
      {Object.keys(view.acceptances).length > 0 && (
        <p className="text-xs text-warn">It makes a new round, which {clearing(view)}.</p>
      )}
    </>
  );
}
