import { beforeAll, expect, test } from 'vitest';
import { goalAnalyses } from '@/lib/fgp/goal-analyses';
import { studyFor } from '@/lib/negotiation/privacy/view';
import { officeAndUnits } from '@/test/support/many-parties';
import { FACILITATOR, PLANT, play } from '@/test/support/play';

let game;
beforeAll(async () => {
  game = await play(officeAndUnits(11, 8), { searchNoDeal: false });
});

const having = (field, analysis) =>
  goalAnalyses(analysis).flatMap((goal) => (field in goal ? goal.id : []));

test('a view of a large plan has the ideal of its own seat alone, and no slopes', () => {
  const { analysis } = game.record('unit3').view;
  const whole = game.snapshot.negotiation.study.analysis;
  expect(having('point', analysis)).toEqual(['unit3']);
  expect(having('slopes', analysis)).toEqual([]);
  expect(analysis.parties[4].point).toEqual(whole.parties[4].point);
  expect(analysis.payoff).toEqual(whole.payoff);
  expect(having('point', game.record(FACILITATOR).view.analysis)).toEqual([]);
});

test('its version and its record have the whole analysis', async () => {
  const { negotiation } = game.snapshot;
  const version = studyFor(negotiation, { seat: 'unit3', facilitator: false });
  expect(version.analysis).toEqual(negotiation.study.analysis);
  expect((await game.file('unit3')).analysis).toEqual(negotiation.study.analysis);
});

test('a view of a small plan has the whole analysis', async () => {
  const small = await play(PLANT, { searchNoDeal: false });
  expect(small.record('plant').view.analysis).toEqual(small.snapshot.negotiation.study.analysis);
});
