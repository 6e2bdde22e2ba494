import type { ReportOptions } from '@/lib/records/report-types';

/** For the page and the API alike. */
export function reportQuery({ full, isPrivate }: ReportOptions): string {
  const flags = [full && 'full', isPrivate && 'private'].filter(Boolean);
  return flags.length > 0 ? `?${flags.join('&')}` : '';
}

export function reportOptionsIn(query: { full?: string; private?: string }): ReportOptions {
  // Only the flag itself asks for private figures, so that `private=false` can't.
  return { full: query.full !== undefined, isPrivate: ['', 'true'].includes(query.private!) };
}
