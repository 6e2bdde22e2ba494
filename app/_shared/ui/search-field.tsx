import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { Input } from './field';

/** Letters that Unicode doesn't take apart into a plain letter and a mark, as a plain keyboard writes them. */
const PLAIN_LETTERS: Record<string, string> = {
  ł: 'l',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ŧ: 't',
  ı: 'i',
  æ: 'ae',
  œ: 'oe',
  ß: 'ss',
  þ: 'th',
  ς: 'σ',
  '’': "'",
};

function plain(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .replace(/\P{ASCII}/gu, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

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
