// Who is mailed about what, and that whoever comes back is told of everything.
import { expect, test } from 'vitest';
import { displayModelOf } from '@/lib/display/display-model';
import { newsLines } from '@/lib/display/news';
import { newsOf } from '@/lib/mail/news-section';
import { checkProblem } from '@/lib/problem/check';
import { FACILITATOR, play, solverOf, studyOf } from '../../support/play';
import { PUMPS } from '../../support/pumps';

const game = await play(await studyOf(checkProblem(PUMPS)), { solver: solverOf() });
const [AUDITOR, LEAD] = ['Auditor', 'Lead'].map((name) => ({ id: name, name }));
const plant = game.record('plant').view;
const VIEWS = {
  plant,
  facilitator: game.record(FACILITATOR).view,
  observer: { ...plant, you: { ...AUDITOR, seat: 'observer', facilitator: false } },
};
const ALL = Object.keys(VIEWS);
const NEWCOMER = { id: 'new', name: 'Newcomer' };
const display = displayModelOf(plant.problem, plant.analysis);
const summaryOf = (view, entries) =>
  newsLines(view, display, entries, { lines: 2, characters: 160 });

test.each([
  [{ type: 'paused' }, { paused: true }, ALL, 'paused'],
  [{ type: 'paused' }, { paused: false }, [], 'paused'],
  [{ type: 'resumed' }, {}, ALL, 'resumed'],
  [{ type: 'deadline', deadline: null }, {}, ALL, 'removed the deadline'],
  [{ type: 'closed' }, { status: 'closed' }, ALL, 'closed'],
  [{ type: 'facilitator-left' }, { facilitatorLeft: true }, ALL, 'deleted their account'],
  [{ type: 'handed-over', person: NEWCOMER }, {}, ALL, 'made Newcomer the facilitator'],
  [{ type: 'handed-over', person: AUDITOR }, { status: 'closed' }, ['observer'], 'made Auditor'],
  [{ type: 'announcement', text: 'Lunch' }, {}, ALL, 'Lunch'],
  [
    { type: 'accept', proposal: 'balanced' },
    { acceptances: { office: 'balanced' } },
    ['plant'],
    'accepted',
  ],
  [{ type: 'accept', proposal: 'balanced' }, {}, [], 'accepted'],
  [{ type: 'withdraw' }, {}, ['plant'], 'withdrew'],
  [{ type: 'message', seat: 'observer', text: 'Why?' }, {}, ALL, '(observer) wrote'],
  [
    { type: 'seated', place: 'office', person: NEWCOMER, beside: ['plant'] },
    {},
    ['plant', 'facilitator'],
    'who also speaks for Plant',
  ],
  [{ type: 'seal' }, { sealed: ['office'] }, ['plant'], 'sealed'],
  [{ type: 'seal', failed: 'unmet' }, {}, ALL, 'used a try'],
  [{ type: 'seated', place: 'observer', person: NEWCOMER }, {}, ['facilitator'], 'observer'],
  [{ type: 'seated', place: 'office', person: NEWCOMER }, {}, ['facilitator'], 'Newcomer'],
  [
    { type: 'seated', place: 'office', person: NEWCOMER },
    { takenAway: ['office'] },
    ['plant', 'facilitator'],
    'Newcomer',
  ],
  [
    { type: 'unseated', place: 'office', person: NEWCOMER },
    {},
    ['plant', 'facilitator'],
    'removed',
  ],
])('%j, with %j, is mailed to %j', (payload, state, mailed, words) => {
  const entries = [{ seq: 9, actor: LEAD, seat: null, ...payload }];
  const viewOf = (who) => ({ ...VIEWS[who], ...state });
  expect(ALL.filter((who) => newsOf(viewOf(who), entries, []))).toEqual(mailed);
  expect(summaryOf(viewOf('observer'), entries)).toEqual([expect.stringContaining(words)]);
});

test('a short summary still has the newest entry of each kind', () => {
  const entries = ['paused', 'resumed', 'paused', 'resumed', 'deadline', 'facilitator-left'].map(
    (type) => ({ type, actor: LEAD, seat: null, deadline: null }),
  );
  expect(summaryOf(plant, entries).join(' ')).toMatch(
    /^Lead paused.*resumed.*removed the deadline.*deleted their account.*2 earlier changes/,
  );
});
