import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { plainLetters } from '@/lib/common/plain-letters';
import { Input } from './field';

const plain = (text: string): string => plainLetters(text).replace(/\p{M}/gu, '');

/** Whether every word of the query is somewhere in the texts, whatever the case and the accents. */
export function matches(query: string, ...texts: (string | undefined)[]): boolean {
  const haystack = plain(texts.join(' '));
  return plain(query)
    .split(/\s+/)
    .every((word) => haystack.includes(word));
}

interface SearchFieldProps {
  label: string;
  value: string;
  onChange: (query: string) => void;
}

export function SearchField({ label, value, onChange }: SearchFieldProps): ReactNode {
  return (
    <div className="relative max-w-sm">
      <Search
        aria-hidden
        className="pointer-events-none absolute top-2 left-2.5 size-4 text-muted"
      />
      <Input
        compact
        type="search"
        aria-label={label}
        placeholder={label}
        className="pl-8"
        value={value}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
    </div>
  );
}
