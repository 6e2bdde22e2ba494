import './report.css';
import type { ReactNode } from 'react';
import { displayModelOf } from '@/lib/display/display-model';
import { formatCount } from '@/lib/common/format';
import type { ReportData } from '@/lib/records/report-types';
import { ReportCharts } from './charts';
import { Plan } from './plan';
import { CopyChoice, PrivateMark } from './copy-choice';
import { Demands } from './demands';
import { Header } from './header';
import { MeasureGrids, Measures } from './measures';
import { Outcomes } from './outcomes';
import { Note } from './parts';
import { Acceptances, Participants } from './people';
import { ProblemStatement } from './problem-statement';
import { Provenance } from './provenance';
import { Rounds } from './rounds';
import { Toolbar } from './toolbar';
import { expanded } from '@/lib/problem/expanded';

/** A longer table of decisions goes after the charts, so that the first pages still tell the story. */
const SHORT_PLAN = 30;

/** Only a fingerprint's hexadecimal digits go in, never a user's text. */
function pageRule({ agreement, fingerprint, isPrivate }: ReportData): string {
  const look = 'font: 7.5pt sans-serif; color: #566074';
  const [what, digits] = agreement?.fingerprint
    ? ['agreement', agreement.fingerprint]
    : ['record', fingerprint];
  return `@page {
    margin: 16mm 15mm 18mm;
    @top-center { content: '${isPrivate ? 'PRIVATE COPY: not to be passed on' : ''}'; ${look} }
    @bottom-left { content: 'Parley ${what} ${digits.slice(0, 16)}'; ${look} }
    @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); ${look} }
  }`;
}

export function Report({ record, full }: { record: ReportData; full: boolean }): ReactNode {
  const { problem, analysis, stackelberg, agreement, acceptances, frontier, round, summaries } =
    record;
  const section = { record, display: displayModelOf(problem, analysis), full };
  const short = expanded(problem).variables.length <= SHORT_PLAN;
  return (
    <div className="mx-auto max-w-[210mm] md:pb-10 print:max-w-none print:pb-0">
      <style>{pageRule(record)}</style>
      <Toolbar negotiationId={record.negotiationId} />
      <CopyChoice record={record} full={full} />
      <main className="bg-surface px-4 py-8 md:rounded-lg md:py-14 md:shadow-card print:p-0 print:shadow-none">
        <article className="report">
          <PrivateMark record={record} />
          <Header {...section} />
          {short ? (
            <Plan {...section} />
          ) : (
            <Note>
              The {formatCount(expanded(problem).variables.length, 'decision')} are listed after the
              charts.
            </Note>
          )}
          <Outcomes {...section} />
          <Measures {...section} />
          <Demands {...section} />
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
          <MeasureGrids {...section} />
          <ProblemStatement {...section} />
          <Rounds {...section} />
          <Provenance record={record} />
        </article>
      </main>
    </div>
  );
}
