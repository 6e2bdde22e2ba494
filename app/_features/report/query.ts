import { asSeat } from '@/app/_shared/client/as-seat';
import { partiesOf } from '@/lib/negotiation/model';
import type { ReportData, ReportOptions } from '@/lib/records/report-types';

/** For the page and the API alike. */
export function reportQuery({ full, isPrivate, seat }: ReportOptions): string {
  const flags = [full && 'full', isPrivate && 'private'].filter(Boolean);
  return asSeat(flags.length > 0 ? `?${flags.join('&')}` : '', seat);
}

export function reportOptionsIn(query: {
  full?: string;
  private?: string;
  seat?: string;
}): ReportOptions {
  // Only the flag itself asks for private figures, so that `private=false` can't.
  return {
    full: query.full !== undefined,
    isPrivate: ['', 'true'].includes(query.private!),
    seat: query.seat,
  };
}

/** The seat that a report's links must name, where its reader holds several. */
export function seatToNameIn(record: ReportData): string | undefined {
  const { id, seat } = record.exportedBy;
  return partiesOf(record, id).length > 1 ? seat! : undefined;
}
