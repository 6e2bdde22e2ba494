import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '@/app/_shared/ui/button';
import { Input } from '@/app/_shared/ui/field';
import { useRoom } from '../context';

interface RoundPickerProps {
  label: string;
  value: number;
  onChange: (round: number) => void;
}

/** Steps through the rounds, or jumps to the one whose number is typed. */
export function RoundPicker({ label, value, onChange }: RoundPickerProps): ReactNode {
  const last = useRoom().view.round.number;
  const [typed, setTyped] = useState<string | null>(null);

  function type(text: string): void {
    setTyped(text);
    if (/^\d+$/.test(text)) onChange(Math.min(last, Number(text)));
  }

  return (
    <div className="flex items-center gap-0.5">
      <IconButton
        icon={ChevronLeft}
        label={`${label}: earlier`}
        aria-disabled={value === 0}
        className="aria-disabled:opacity-50"
        onClick={() => onChange(Math.max(0, value - 1))}
      />
      <Input
        compact
        aria-label={label}
        inputMode="numeric"
        className="w-12! px-1! text-center tabular-nums"
        value={typed ?? value}
        onChange={(event) => type(event.target.value)}
        onBlur={() => setTyped(null)}
      />
      <IconButton
        icon={ChevronRight}
        label={`${label}: later`}
        aria-disabled={value === last}
        className="aria-disabled:opacity-50"
        onClick={() => onChange(Math.min(last, value + 1))}
      />
    </div>
  );
}
