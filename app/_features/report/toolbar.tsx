'use client';
import { ArrowLeft, Download, Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { asSeat } from '@/app/_shared/client/as-seat';
import { Button, buttonClass, ButtonLink } from '@/app/_shared/ui/button';

const EXPORTS = { xlsx: 'Excel', csv: 'CSV', json: 'JSON' };

export function Toolbar({
  negotiationId,
  seat,
}: {
  negotiationId: string;
  seat?: string;
}): ReactNode {
  return (
    <nav
      aria-label="Report"
      className="flex flex-wrap items-center gap-2 px-4 py-3 md:px-0 print:hidden"
    >
      <ButtonLink variant="ghost" href={`/n/${negotiationId}`} prefetch={false} className="mr-auto">
        <ArrowLeft aria-hidden /> Back to the negotiation
      </ButtonLink>
      <div className="flex flex-wrap gap-2">
        {Object.entries(EXPORTS).map(([format, name]) => (
          <a
            key={format}
            className={buttonClass()}
            href={asSeat(`/api/negotiations/${negotiationId}/export?format=${format}`, seat)}
            download
          >
            <Download aria-hidden /> <span className="sr-only">Export history as</span> {name}
          </a>
        ))}
        <Button variant="primary" onClick={() => window.print()}>
          <Printer aria-hidden /> Print or save as PDF
        </Button>
      </div>
    </nav>
  );
}
