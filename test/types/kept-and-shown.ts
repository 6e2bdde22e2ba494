// What is kept can't be sent. Nothing here runs: `npm run typecheck` and `npm run lint` fail if a marked line is accepted.
import { withProgress } from '@/app/api/_support/progress';
import { json, route } from '@/app/api/_support/route';
import type { Frontier, HoldingBack } from '@/lib/fgp/advice/types';
import type { Analysis } from '@/lib/fgp/types';
import { newsOf } from '@/lib/mail/news-section';
import type { HistoryEntry, Round } from '@/lib/negotiation/kept';
import type { Snapshot } from '@/lib/negotiation/model';
// eslint-disable-next-line no-restricted-syntax
import { show } from '@/lib/negotiation/privacy/field-rules';
import type { Preview, ShownRound, View } from '@/lib/negotiation/types';
import type { ProblemFile } from '@/lib/problem/types';
import type { RecordHead } from '@/lib/records/record-file';
import type { RecordEvent } from '@/lib/records/record-page';
import type { ReportData } from '@/lib/records/report-types';
import type { BoardTable, Debrief } from '@/lib/workshop/types';
import type { ParleySocket } from '@/server/sockets/types';

declare const round: Round;
declare const entry: HistoryEntry;
declare const problem: ProblemFile;
declare const analysis: Analysis;
declare const frontier: Frontier;
declare const advice: HoldingBack;
declare const snapshot: Snapshot;
declare const view: View;
declare const socket: ParleySocket;
declare const request: Request;
declare function accept<Wanted>(value: Wanted): void;

route(async () => ({ view, rounds: [view.round] }));
// @ts-expect-error a kept round
route(() => round);
// @ts-expect-error a kept entry, however deep
route(async () => ({ page: { entries: [entry] } }));
// @ts-expect-error a kept problem, beside what is shown
route(() => ({ ...view, draft: problem }));
// @ts-expect-error a kept analysis
json({ analysis });
// @ts-expect-error unfiltered advice
route(() => advice);
// @ts-expect-error it could be anything
route(() => ({ row: JSON.parse('{}') }));
// @ts-expect-error a whole snapshot
void withProgress(request, 200, async () => snapshot);

socket.emit('update', view);
// @ts-expect-error an update
socket.emit('update', { ...view, round });
// @ts-expect-error mail
newsOf(view, [entry], []);
// @ts-expect-error an export's head
accept<RecordHead['problem']>(problem);
// @ts-expect-error an export's history
accept<RecordEvent['entry']>(entry);
// @ts-expect-error a report
accept<ReportData['frontier']>(frontier);
// @ts-expect-error a what-if
accept<Preview>({ round });
// @ts-expect-error the board
accept<BoardTable['round']>(snapshot.storedState.summary);
// @ts-expect-error the debrief
accept<Debrief['analysis']>(analysis);

// @ts-expect-error a hidden goal has no best
accept<number>(view.analysis.parties[0].best);
// @ts-expect-error its payoff column is null
accept<number>(view.analysis.payoff[0][0]);

show({ title: '', secret: 1 }, { title: true, secret: false });
// @ts-expect-error a field with no rule
show({ title: '', secret: 1 }, { title: true });
// @ts-expect-error an object can't be passed on whole
show({ inner: [{ secret: 1 }] }, { inner: true });

// eslint-disable-next-line no-restricted-syntax
accept(round as ShownRound);
