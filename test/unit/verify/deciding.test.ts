// Records with a rule for deciding, dissent, kept acceptances, several seats and batches, and forgeries of each.
import { beforeAll, describe, expect, test } from 'vitest';
import { AgreementHash } from '@/lib/negotiation/storage/agreement-fingerprint';
import { checkProblem } from '@/lib/problem/check';
import { tenuresOf } from '@/lib/records/participation';
import { FACILITATOR, play, studyOf } from '../../support/play';
import { PARTY_IDS, university } from '../../support/university';
import { csvRows, sheetsOf } from '../records/support';
import { forged, verify } from './support';

const AUDITOR = { id: 'auditor', name: 'Auditor' };
const QUORUM = { type: 'quorum', share: 0.6 };
const CONSULT = { type: 'consult' };
const REASON = '=We would lose a chair.';

const entryOf = ({ history }, type, nth = 0) =>
  history.filter((each) => each.type === type).at(nth);
const balancedIn = ({ proposals }) => proposals.find(({ id }) => id === 'balanced');
const setRule = (file, rule) => (file.rule = file.history[0].rule = rule);

/** As if it had never been sent. */
function strike(file, entry) {
  file.history = file.history.filter((each) => each !== entry);
  file.history.forEach((each, seq) => (each.seq = seq));
  file.seq--;
}

function agreementHash({ earlierVersions, history, rounds, ...last }) {
  const hash = new AgreementHash({ ...last, versions: [...earlierVersions, last] });
  for (const entry of history)
    hash.addEvent(entry, entry.round && !entry.continued ? rounds[entry.round.number] : undefined);
  return hash.digest(last.agreement?.dissent);
}

async function expectCaught(file, change, message) {
  expect((await forged(file, change)).failure?.message).toMatch(message);
}

let study;
const start = (options) => play(study, { workshop: null, ...options });
beforeAll(async () => {
  study = await studyOf(checkProblem(university()));
});

describe('under a quorum', () => {
  let game, file;
  beforeAll(async () => {
    game = await start({ rule: QUORUM, privateBounds: true });
    game.sit(AUDITOR, 'observer');
    await game.bid('arts', { 'grant[arts]': [5, null] });
    await game.act(AUDITOR, { type: 'message', text: 'Who pays for that?' });
    await game.object('science', 'At first sight, no.');
    await game.act('science', { type: 'withdraw' });
    await game.object('law', REASON);
    await game.accept('arts', 'balanced');
    await game.accept('science', 'balanced');
    await game.decide('centre', 'balanced');
    file = await game.file();
  });

  test('every member’s copy verifies, and has the same dissent and fingerprint', async () => {
    for (const who of [FACILITATOR, AUDITOR, ...PARTY_IDS]) {
      const copy = await game.file(who);
      expect((await verify(copy)).failure).toBeUndefined();
      expect(copy).toMatchObject({ version: 3, rule: QUORUM, objections: { law: REASON } });
      expect(copy.agreement.dissent).toEqual([
        { party: 'faculty' },
        { party: 'law', reason: REASON },
      ]);
      expect(agreementHash(copy)).toBe(agreementHash(file));
    }
  });

  test.each([
    ['the share', (copy) => setRule(copy, { ...QUORUM, share: 0.5 })],
    ['keeping acceptances', ({ history }) => (history[0].keepAcceptances = true)],
    ['a party’s votes', ({ problem }) => (problem.parties[0].votes = 3)],
    ['a table of votes', ({ problem }) => (problem.parameters.staff.values[0] = 4)],
    ['who dissented', ({ agreement }) => agreement.dissent.shift()],
    ['why', ({ agreement }) => (agreement.dissent[1].reason = 'No matter.')],
  ])('the agreement’s fingerprint covers %s', (_, change) => {
    const copy = structuredClone(file);
    change(copy);
    expect(agreementHash(copy)).not.toBe(agreementHash(file));
  });

  test.each([
    ['another rule in the head', (f) => (f.rule = CONSULT), /rule for deciding is not the one/],
    [
      'a higher share',
      (f) => setRule(f, { ...QUORUM, share: 0.67 }),
      /6 of 9 votes, and needed 6.03/,
    ],
    ['no rule', (f) => setRule(f, undefined), /Nobody can decide/],
    ['other votes', (f) => (f.problem.parameters.staff.values[1] = 5), /6 of 12 votes/],
    ['an acceptance less', (f) => strike(f, entryOf(f, 'accept')), /quorum was not met.* 5 of 9/],
    [
      'an acceptance of another plan',
      (f) => (entryOf(f, 'accept', 1).proposal = 'model-1'),
      /quorum was not met/,
    ],
    [
      'another party’s deciding',
      (f) => Object.assign(entryOf(f, 'decide'), { seat: 'science', actor: f.seats.science }),
      /Only the upper party can decide/,
    ],
    [
      'the facilitator’s deciding',
      (f) => Object.assign(entryOf(f, 'decide'), { seat: null, actor: FACILITATOR }),
      /held no party’s seat/,
    ],
    [
      'deciding in an old round',
      (f) => (entryOf(f, 'decide').roundNumber = 0),
      /decides for a proposal of round 0/,
    ],
    [
      'objecting in an old round',
      (f) => (entryOf(f, 'object').roundNumber = 0),
      /objects in round 0/,
    ],
    [
      'an observer’s objection',
      (f) => Object.assign(entryOf(f, 'object'), { seat: 'observer', actor: AUDITOR }),
      /held no party’s seat/,
    ],
    ['no dissent', (f) => delete f.agreement.dissent, /dissent leaves out “faculty”/],
    ['a dissenter less', (f) => f.agreement.dissent.pop(), /dissent leaves out “law”/],
    [
      'a dissenter more',
      (f) => f.agreement.dissent.push({ party: 'arts' }),
      /dissent names “arts”/,
    ],
    ['a dissenter twice', (f) => f.agreement.dissent.push({ party: 'faculty' }), /each party once/],
    [
      'a softer reason',
      (f) => (f.agreement.dissent[1].reason = 'Fine.'),
      /misquotes the reason of “law”/,
    ],
    ['an invented reason', (f) => (f.agreement.dissent[0].reason = 'No.'), /reason of “faculty”/],
    ['no objection at the end', (f) => delete f.objections, /“objections” is not as/],
    [
      'a withdrawal of nothing',
      (f) => delete entryOf(f, 'withdraw').objection,
      /took an objection back/,
    ],
    ['an earlier version', (f) => (f.version = 2), /version 2 has no rule/],
  ])('it fails with %s', (_, change, message) => expectCaught(file, change, message));

  test('0.667 is two thirds', async () => {
    const verdict = await forged(file, (f) => setRule(f, { ...QUORUM, share: 0.667 }));
    expect(verdict.failure).toBeUndefined();
  });

  test('the CSV file has the rule, the votes, the objections, the decision and the dissent', async () => {
    const rows = csvRows(await game.export('csv', AUDITOR)).data;
    const ofKind = (kind, ...columns) =>
      rows.filter(({ Kind }) => Kind === kind).map((row) => columns.map((column) => row[column]));
    expect(Object.fromEntries(ofKind('about', 'Subject', 'Text'))).toMatchObject({
      Rule: 'quorum',
      Quorum: '0.6',
      'Votes in all': '9',
      'Votes for the agreement': '6',
      Dissent: 'Faculty, Law',
    });
    expect(ofKind('votes', 'Party', 'Text')).toContainEqual(['Science', '3']);
    expect(ofKind('votes-formula', 'Party', 'Text')).toContainEqual(['Law', 'staff']);
    expect(ofKind('message', 'Party', 'Person')).toEqual([['Observer', 'Auditor']]);
    expect(ofKind('withdraw', 'Subject')).toEqual([['Its objection']]);
    expect(ofKind('object', 'Party', 'Text').at(-1)).toEqual(['Law', `'${REASON}`]);
    expect(ofKind('decide', 'Party', 'Subject')).toEqual([['Centre', 'Balanced']]);
    expect(ofKind('agreement', 'Subject')).toEqual([['Balanced']]);
    expect(ofKind('dissent', 'Party', 'Text')).toEqual([
      ['Faculty', ''],
      ['Law', `'${REASON}`],
    ]);
  });

  test('the workbook has each party’s answer', async () => {
    const { Answers, Parties, History } = await sheetsOf(await game.export('xlsx', 'law'));
    expect(Answers.map(Object.values)).toEqual([
      ['Centre', 2, 'Balanced', false, false, null],
      ['Faculty', 1, null, false, true, null],
      ['Arts', 1, 'Balanced', false, false, null],
      ['Law', 2, null, true, true, REASON],
      ['Science', 3, 'Balanced', false, false, null],
    ]);
    expect(Parties.map(({ Votes }) => Votes)).toEqual([2, 1, 1, 2, 3]);
    expect(History.find(({ Event }) => Event === 'message').Seat).toBe('Observer');
  });
});

test('a negotiation that uses none of this exports none of it', async () => {
  const game = await start();
  const file = await game.file();
  expect(Object.keys(file).filter((key) => /rule|keep|objections/.test(key))).toEqual([]);
  const { Answers, Summary } = await sheetsOf(await game.export('xlsx'));
  expect(Answers).toBeUndefined();
  expect(Summary.filter(({ Item }) => /Rule|Quorum|Votes|Dissent|kept/.test(Item))).toEqual([]);
});

test('a quorum is counted in the votes of the version then in force', async () => {
  const game = await start({ rule: QUORUM });
  await game.act(FACILITATOR, { type: 'amend', problem: university([9, 2, 3]) });
  await game.accept('arts');
  await game.decide('centre');
  const file = await game.file();
  expect((await verify(file)).failure).toBeUndefined();
  const swap = ({ problem, earlierVersions: [first] }) =>
    ([problem.parameters, first.problem.parameters] = [
      first.problem.parameters,
      problem.parameters,
    ]);
  await expectCaught(file, swap, /3 of 9 votes/);
});

describe('under consulting', () => {
  test('everyone must have answered, and an objection outlasts its maker’s seat', async () => {
    const game = await start({ rule: CONSULT });
    await game.object('law', REASON);
    await game.act(FACILITATOR, { type: 'unseat', seat: 'law' });
    await game.accept('arts', 'model-1');
    for (const party of ['faculty', 'science']) await game.accept(party, 'balanced');
    await game.decide('centre', 'balanced');
    const file = await game.file();
    expect((await verify(file)).failure).toBeUndefined();
    expect(file.agreement.dissent).toEqual([{ party: 'arts' }, { party: 'law', reason: REASON }]);
    await expectCaught(
      file,
      (f) => strike(f, entryOf(f, 'object')),
      /“Law” had neither accepted nor objected/,
    );
  });

  test('or else the deadline must have passed, and there must be no pause', async () => {
    const game = await start({ rule: CONSULT });
    await game.act(FACILITATOR, { type: 'set-deadline', deadline: '2026-03-02T09:08:00Z' });
    await game.act(FACILITATOR, { type: 'announce', text: 'One minute left.' });
    await game.decide('centre');
    const file = await game.file();
    expect((await verify(file)).failure).toBeUndefined();
    expect(file.agreement.dissent).toHaveLength(4);
    const later = (f) =>
      (f.deadline = entryOf(f, 'deadline').deadline = '2026-03-02T09:08:00.001Z');
    await expectCaught(file, later, /no deadline had passed/);
    await expectCaught(file, (f) => (entryOf(f, 'announcement').type = 'paused'), /during a pause/);
  });

  test('a kept acceptance is no answer to a plan that came after it', async () => {
    const game = await start({ rule: CONSULT, keepAcceptances: true });
    await game.accept('arts', 'balanced');
    await game.act('centre', { type: 'propose', point: { reserve: 9 } });
    for (const party of ['faculty', 'law', 'science']) await game.object(party);
    await game.decide('centre', 'balanced');
    const file = await game.file();
    expect((await verify(file)).failure).toBeUndefined();
    await expectCaught(
      file,
      (f) => (entryOf(f, 'decide').proposal = 'plan-centre'),
      /“Arts” had neither/,
    );
  });
});

describe('where acceptances are kept', () => {
  /** Arts holds Balanced at `from`, two parties accept it, and Arts then moves its bound. */
  async function moved(from, to) {
    const game = await start({ keepAcceptances: true });
    await game.bid('arts', { 'grant[arts]': [from, null] });
    for (const party of ['law', 'science']) await game.accept(party, 'balanced');
    await game.bid('arts', { 'grant[arts]': [to, null] });
    return game;
  }
  /** Says that the last bound was `to`, with the same plans. */
  const claimBound = (to) => (file) => {
    entryOf(file, 'set-bounds', -1).changes[0].to[0] = to;
    file.rounds.at(-1).bounds['grant[arts]'][0] = to;
  };

  test.each([7 + 5e-6, 7 - 5e-6])('a plan within 1e-6 of a range stands: %f', async (to) => {
    const game = await moved(7, to);
    for (const party of ['centre', 'faculty', 'arts']) await game.accept(party, 'balanced');
    const file = await game.file();
    expect(file.agreement.point).toEqual(balancedIn(file.rounds[1]).point);
    expect(await verify(file)).toMatchObject({ ok: true });
    const notKept = (f) => [f, f.history[0]].forEach((part) => delete part.keepAcceptances);
    expect((await forged(file, notKept)).ok).toBe(false);
    await expectCaught(file, (f) => delete f.keepAcceptances, /whether acceptances are kept/);
  });

  test('a plan that is further off does not', async () => {
    const file = await (await moved(7, 7 + 1e-9)).file();
    await expectCaught(file, claimBound(7 + 3e-5), /breaks the bounds on “grant\[arts\]”/);
    await expectCaught(
      file,
      claimBound(7 - 3e-5),
      /was kept from the round before, but is no longer the same plan/,
    );
  });

  test('an acceptance can’t be said to stand once its plan has gone', async () => {
    const game = await moved(7, 6);
    for (const party of ['centre', 'faculty', 'arts']) await game.accept(party, 'balanced');
    const file = await game.file();
    expect((await verify(file)).failure).toBeUndefined();
    const lapsed = /acceptance of “Law” had lapsed, since a later round lacked that very plan/;
    await expectCaught(file, (f) => (entryOf(f, 'accept', -1).agreed = true), lapsed);
    await expectCaught(file, (f) => (f.acceptances.law = 'balanced'), lapsed);
  });

  test.each([
    [false, { type: 'set-bounds', bounds: { reserve: [0, 99] } }, /not kept in this negotiation/],
    [true, { type: 'amend', problem: { ...university(), title: 'Again' } }, /problem was amended/],
  ])('nor with keepAcceptances %s, after %o', async (keepAcceptances, action, message) => {
    const game = await start({ keepAcceptances });
    await game.accept('law', 'balanced');
    await game.act(action.type === 'amend' ? FACILITATOR : 'centre', action);
    const file = await game.file();
    expect((await verify(file)).failure).toBeUndefined();
    await expectCaught(file, (f) => (f.acceptances.law = 'balanced'), message);
  });
});

describe('with several seats', () => {
  let game, file, dean;
  beforeAll(async () => {
    game = await start({ seated: ['centre', 'faculty', 'science'] });
    dean = game.snapshot.storedState.seats.faculty;
    for (const seat of ['arts', 'law'])
      await game.act(FACILITATOR, { type: 'give-seat', seat, personId: dean.id });
    await game.accept('law');
    await game.act(FACILITATOR, { type: 'unseat', seat: 'arts' });
    file = await game.file();
  });

  test('the record verifies, and each seat has its own period', async () => {
    expect(await verify(file)).toMatchObject({ ok: true });
    expect(entryOf(file, 'accept').seat).toBe('law');
    const periods = tenuresOf(file.history).filter(({ person }) => person.id === dean.id);
    expect(periods.map(({ place, until }) => [place, until])).toEqual([
      ['faculty', null],
      ['arts', entryOf(file, 'unseated').at],
      ['law', null],
    ]);
    const { History } = await sheetsOf(await game.export('xlsx'));
    expect(History.map(({ Text }) => Text)).toContain(
      'Beside Faculty, Arts, by the facilitator’s leave',
    );
  });

  test.each([
    ['no leave', (f) => delete entryOf(f, 'seated', -1).beside, /no leave from the facilitator/],
    [
      'a seat passed over',
      (f) => entryOf(f, 'seated', -1).beside.pop(),
      /wrong about the other seats/,
    ],
    [
      'another party’s leave',
      (f) => Object.assign(entryOf(f, 'seated', -1), { actor: f.seats.centre, seat: 'centre' }),
      /was not the facilitator/,
    ],
    [
      'a move for a seat that isn’t theirs',
      (f) => (entryOf(f, 'accept').seat = 'science'),
      /did not hold that seat/,
    ],
    [
      'a workshop',
      (f) => (f.workshop = { id: 'w', title: 'Day', table: 1 }),
      /nobody holds several seats/,
    ],
  ])('it fails with %s', (_, change, message) => expectCaught(file, change, message));

  test('that an invitation had the leave is named as not checked', async () => {
    const own = (f) => Object.assign(entryOf(f, 'seated', -1), { actor: dean, seat: 'faculty' });
    const { ok, unchecked } = await forged(file, own);
    expect([ok, unchecked.map(({ what }) => what).join()]).toEqual([
      true,
      expect.stringMatching(/leave/),
    ]);
  });
});

describe('with a batch', () => {
  const CHANGES = [
    ['arts', { type: 'set-bounds', bounds: { 'grant[arts]': [5, null] }, reason: 'Teaching.' }],
    ['law', { type: 'set-demands', demands: [{ on: 'shared + grant[law]', min: 6 }] }],
    ['centre', { type: 'set-priorities', weights: { 'centre.safety': 3 } }],
    ['science', { type: 'propose', point: { 'grant[science]': 9 } }],
    ['arts', { type: 'set-bounds', bounds: { 'grant[arts]': [6, null] } }],
    ['law', { type: 'set-demands', demands: [{ on: 'shared + grant[law]', min: 7 }] }],
    ['faculty', { type: 'set-bounds', bounds: { shared: [2, null] } }],
  ];
  let game, file;
  beforeAll(async () => {
    game = await start({ privateBounds: true });
    await game.together(CHANGES);
    await game.accept('law');
    file = await game.file();
  });

  test('every member’s copy verifies, and the sheets have the round once', async () => {
    for (const who of [FACILITATOR, ...PARTY_IDS]) {
      const copy = await game.file(who);
      expect((await verify(copy)).failure).toBeUndefined();
      expect(agreementHash(copy)).toBe(agreementHash(file));
    }
    const sheets = await sheetsOf(await game.export('xlsx'));
    expect(sheets.Rounds.map(({ Party }) => Party)).toEqual([
      null,
      'Arts, Law, Centre, Science, Faculty',
    ]);
    expect(sheets.History.filter(({ Round }) => Round === 1)).toHaveLength(CHANGES.length + 1);
    expect(sheets['Bound changes'].map((row) => row['Low after'])).toEqual([5, 6, 2]);
  });

  test.each([
    [
      'a change of bounds left out',
      (f) => strike(f, entryOf(f, 'set-bounds', 1)),
      /bounds on “grant\[arts\]” don’t follow/,
    ],
    [
      'a change from the wrong bounds',
      (f) => (entryOf(f, 'set-bounds', 1).changes[0].from[0] = null),
      /misquotes the earlier bounds/,
    ],
    [
      'a change of another’s decision',
      (f) => (entryOf(f, 'set-bounds').changes[0].variable = 'shared'),
      /not that party’s/,
    ],
    [
      'a bound that nobody set',
      (f) => (f.rounds[1].bounds.reserve = [0, 99]),
      /bounds on “reserve” don’t follow/,
    ],
    [
      'a demand left out',
      (f) => strike(f, entryOf(f, 'set-demands', 1)),
      /demands of “law” don’t follow/,
    ],
    [
      'other priorities',
      (f) => (entryOf(f, 'set-priorities').weights['centre.safety'] = 2),
      /priority of .* doesn’t follow/,
    ],
    ['a plan taken back', (f) => (entryOf(f, 'propose').takenBack = true), /plan is on the table/],
    [
      'a party left out',
      (f) => strike(f, entryOf(f, 'propose')),
      /makers are not the parties of its batch/,
    ],
    ['another time', (f) => (entryOf(f, 'propose').at = f.exportedAt), /rest of its batch/],
    [
      'other figures',
      (f) => (entryOf(f, 'propose').round.outcome.l2 += 1),
      /summary in the history/,
    ],
    [
      'an acceptance in it',
      (f) => (entryOf(f, 'set-bounds', -1).continued = true),
      /holds only changes/,
    ],
  ])('it fails with %s', (_, change, message) => expectCaught(file, change, message));
});
