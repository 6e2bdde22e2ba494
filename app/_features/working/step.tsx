import { useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Tex } from '@/app/_shared/ui/math';
import type { Formula } from './steps';

const FIRST_SHOWN = 8;
const MORE_SHOWN = 50;

export function Step({
  number,
  title,
  says,
  children,
}: {
  number: number;
  title: string;
  says: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <li className="space-y-2.5 py-4 first:pt-0 last:pb-0">
      <h3 className="font-semibold">
        {number}. {title}
      </h3>
      <p className="max-w-prose text-[13px] text-muted">{says}</p>
      {children}
    </li>
  );
}

/** With `name`, a long list starts short: typesetting thousands of lines would stall the page. */
export function Formulas({ formulas, name }: { formulas: Formula[]; name?: string }): ReactNode {
  const [shown, setShown] = useState(name ? FIRST_SHOWN : Infinity);
  const left = formulas.length - shown;
  return (
    <>
      {/* A fraction or a max can’t be broken over lines. */}
      <dl tabIndex={0} className="space-y-2 overflow-x-auto overflow-y-hidden py-1 empty:hidden">
        {formulas.slice(0, shown).map(({ note, tex }, i) => (
          <div key={i} className="grid items-baseline gap-x-4 sm:grid-cols-[10rem_minmax(0,1fr)]">
            <dt className="text-xs text-muted">{note}</dt>
            <dd className="relative min-w-0 [&_.katex]:leading-relaxed">
              <Tex tex={tex} />
            </dd>
          </div>
        ))}
      </dl>
      {left > 0 && (
        <Button size="sm" onClick={() => setShown(shown + MORE_SHOWN)}>
          Show more {name} ({left} left)
        </Button>
      )}
    </>
  );
}
