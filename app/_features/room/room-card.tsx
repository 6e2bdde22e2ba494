import { type ReactNode, useId } from 'react';
import { Card } from '@/app/_shared/ui/surfaces';

interface RoomCardProps {
  title: string;
  /** Stands at the end of the heading's line. */
  aside?: ReactNode;
  children: ReactNode;
}

/** One of the three cards of the first view. */
export function RoomCard({ title, aside, children }: RoomCardProps): ReactNode {
  const id = useId();
  return (
    <Card role="region" aria-labelledby={id} tabIndex={-1} className="p-4 outline-none">
      <div className="mb-1.5 flex min-h-6 items-center justify-between gap-2">
        <h2 id={id} className="shrink-0 text-[15px] font-semibold">
          {title}
        </h2>
        {aside}
      </div>
      {children}
    </Card>
  );
}
