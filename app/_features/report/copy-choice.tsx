import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ReportData } from '@/lib/records/report-types';
import { reportQuery, seatToNameIn } from './query';

/** Above the page, and never printed. A reader with nothing private has no choice to make. */
export function CopyChoice({ record, full }: { record: ReportData; full: boolean }): ReactNode {
  const { isPrivate, readerHasSecrets } = record;
  if (!readerHasSecrets) return null;
  const other = reportQuery({ full, isPrivate: !isPrivate, seat: seatToNameIn(record) });
  return (
    <p className="px-4 pb-3 text-[13px] text-muted md:px-0 print:hidden">
      {!isPrivate &&
        'This report is safe to pass on: it has none of your private figures. The exports do have them. '}
      <a className="link" href={`/n/${record.negotiationId}/report${other}`}>
        {isPrivate ? 'Back to the report that is safe to pass on' : 'Show my private copy'}
      </a>
    </p>
  );
}

export function PrivateMark({ record }: { record: ReportData }): ReactNode {
  if (!record.isPrivate) return null;
  return (
    <p className="my-1 flex items-center gap-1.5 rounded bg-warn-soft px-2 py-0.5">
      <Lock aria-hidden className="size-3.5 shrink-0 text-warn" />
      <span>
        <strong className="font-semibold">Private copy.</strong> It has figures that are kept from
        the other members. Don’t pass it on.
      </span>
    </p>
  );
}
