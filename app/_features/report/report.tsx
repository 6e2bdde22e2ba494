import './report.css';
import type { ReactNode } from 'react';
import { displayModelOf } from '@/lib/display/display-model';
import { formatCount } from '@/lib/common/format';
import type { ReportData } from '@/lib/records/report-types';
import { privacyNote } from '@/lib/records/participation';
import { ReportCharts } from './charts';
import { Plan } from './plan';
import { Timestamp } from './timestamp';
import { Header } from './header';
import { Outcomes } from './outcomes';
import { Note, Section } from './parts';
import { Acceptances, Participants } from './people';
import { ProblemStatement } from './problem-statement';
import { Rounds } from './rounds';
import { Toolbar } from './toolbar';

/** A longer table of decisions goes after the charts, so that the first pages still tell the story. */
const SHORT_PLAN = 30;

/** Only the fingerprint's hexadecimal digits go in, never a user's text. */
function pageRule(fingerprint: string): string {
  const look = 'font: 7.5pt sans-serif; color: #566074';
  return `@page {
    margin: 16mm 15mm 18mm;
    @bottom-left { content: 'Parley record ${fingerprint.slice(0, 16)}'; ${look} }
    @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); ${look} }
  }`;
}

function Provenance({ record }: { record: ReportData }): ReactNode {
  return (
    <Section title="About this report" whole>
      <div className="space-y-2">
        <p>
          Made for <bdi>{record.exportedBy.name}</bdi> on <Timestamp at={record.exportedAt} />, from
          negotiation <code>{record.negotiationId}</code>. {privacyNote(record)}
        </p>
        <p>
          Figures are rounded here, and exact in the exports. To check them, file the JSON export
          with this report and run <code>parley verify</code> on it.{' '}
          {record.fingerprint
            ? 'It should give this fingerprint:'
            : 'The fingerprint of this long history is still being worked out. Reload to see it here before you file the report.'}
        </p>
        {record.fingerprint && <code className="block">{record.fingerprint}</code>}
      </div>
    </Section>
  );
}

export function Report({ record, full }: { record: ReportData; full: boolean }): ReactNode {
  const { problem, analysis, stackelberg, agreement, acceptances, frontier, round, summaries } =
    record;
  const section = { record, display: displayModelOf(problem, analysis), full };
  const short = problem.variables.length <= SHORT_PLAN;
  return (
    <div className="mx-auto max-w-[210mm] md:pb-10 print:max-w-none print:pb-0">
      <style>{pageRule(record.fingerprint)}</style>
      <Toolbar negotiationId={record.negotiationId} />
      <main className="bg-surface px-4 py-8 md:rounded-lg md:py-14 md:shadow-card print:p-0 print:shadow-none">
        <article className="report">
          <Header {...section} />
          {short ? (
            <Plan {...section} />
          ) : (
            <Note>
              The {formatCount(problem.variables.length, 'decision')} are listed after the charts.
            </Note>
          )}
          <Outcomes {...section} />
          <Acceptances {...section} />
          <Participants {...section} />
          <ReportCharts
            {...{
              problem,
              analysis,
              stackelberg,
              agreement,
              acceptances,
              frontier,
              round,
              summaries,
            }}
            workshop={record.workshop}
            hidesBounds={record.hiddenBounds.length > 0}
          />
          {!short && <Plan {...section} />}
          <ProblemStatement {...section} />
          <Rounds {...section} />
          <Provenance record={record} />
        </article>
      </main>
    </div>
  );
}
