import type { ReactNode } from 'react';
import { Seats } from '../seats';

export function Everyone(): ReactNode {
  return (
    <section aria-label="Everyone">
      <Seats />
    </section>
  );
}
