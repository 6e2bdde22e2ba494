'use client';
import type { ReactNode } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import { Button } from '@/app/_shared/ui/button';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import type { ReportData, ReportOptions } from '@/lib/records/report-types';
import { reportQuery } from './query';
import { Report } from './report';

export function FetchedReport({
  negotiationId,
  options,
}: {
  negotiationId: string;
  options: ReportOptions;
}): ReactNode {
  const { data, error, reload } = useApi<ReportData>(
    `/api/negotiations/${negotiationId}/report${reportQuery(options)}`,
  );
  if (data) return <Report record={data} full={options.full} />;
  return (
    <main className="mx-auto max-w-[210mm] p-8">
      {error ? (
        <Notice tone="bad" actions={<Button onClick={reload}>Try again</Button>}>
          {error}
        </Notice>
      ) : (
        <Spinner>Preparing the report…</Spinner>
      )}
    </main>
  );
}
