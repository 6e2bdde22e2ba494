import { expect, test } from 'vitest';
import { roundNote } from '@/app/_features/room/proposals/notes';
import { fewNamesOf } from '@/app/_features/room/proposals/wording';
import { queuedText } from '@/app/_features/room/queued-text';
import { displayModelOf } from '@/lib/display/display-model';
import { bidsAmong, offersIn } from '@/lib/display/offers';
import { ACTION_TYPES } from '@/lib/negotiation/commands';
import { PLANT, play } from '../../support/play';

function seenBy(game, party) {
  const { view } = game.record(party);
  return { view, ...displayModelOf(view.problem, view.analysis) };
}

function noteIn(game, hidesAsks = false) {
  const { view, goals } = seenBy(game, 'office');
  return roundNote(view.round, goals, hidesAsks);
}

test('a plan that others accepted comes before their offer, and that before my own plan', async () => {
  const game = await play(PLANT);
  const names = () => {
    const { view, parties } = seenBy(game, 'office');
    return bidsAmong(offersIn(view.round, parties), view, parties, 'office').map(
      ({ offer }) => offer.name,
    );
  };
  expect(names()).toEqual([]);
  await game.act('plant', { type: 'propose', point: { x1: 1, x2: 2 } });
  await game.act('office', { type: 'propose', point: { x1: 2, x2: 1 } });
  expect(names()).toEqual(['Plant’s plan', 'Head office’s plan']);
  await game.accept('plant', 'balanced');
  expect(names()).toEqual(['Balanced', 'Plant’s plan', 'Head office’s plan']);
});

test('an acceptance marked unlessFinal is refused only where it would make the agreement', async () => {
  const game = await play(PLANT);
  const accept = (party, proposal, unlessFinal) =>
    game.act(party, { type: 'accept', round: 0, proposal, unlessFinal });
  await accept('office', 'model-1', true);
  // The two models arrive at one plan.
  await expect(accept('plant', 'model-2', true)).rejects.toMatchObject({
    code: 'stale',
    field: 'unlessFinal',
  });
  await accept('plant', 'balanced', true);
  expect(game.snapshot.storedState.status).toBe('open');
  await accept('plant', 'model-2', false);
  expect(game.snapshot.storedState.status).toBe('agreed');
});

test('a poor round is blamed on bounds only where there are some, and no advice is given', async () => {
  // Today's plan breaks the budget, so no plan can match it.
  const variables = PLANT.variables.map((variable) => ({ ...variable, current: 2 }));
  const game = await play({ ...PLANT, variables });
  expect(noteIn(game)).toBe('No plan gives everyone as much as today.');
  expect(noteIn(game, true)).toBe('No plan gives everyone as much as today.');
  await game.bid('office', { x1: [null, null] });
  expect(noteIn(game)).toBe('No plan gives everyone as much as today.');
  expect(noteIn(game, true)).toContain('within any private bounds');
  await game.bid('office', { x1: [0, 3] });
  expect(noteIn(game)).toBe('No plan within the bounds gives everyone as much as today.');

  const parties = PLANT.parties.map((party, i) => (i ? party : { ...party, worst: 10.5 }));
  const strict = await play({ ...PLANT, parties: parties.with(1, { ...parties[1], worst: 7.6 }) });
  expect(noteIn(strict)).toMatch(/suggested plan leaves Head office and Plant below 0%\.$/);
  expect(noteIn(await play(PLANT))).toBeUndefined();
});

test('a line names up to two parties, and counts more', () => {
  const [me, ...others] = ['Office', 'Lille', 'Turin', 'Poznań'].map((name) => ({ name }));
  expect(fewNamesOf([me], me)).toBe('you');
  expect(fewNamesOf(others.slice(0, 2), me)).toBe('Lille and Turin');
  expect(fewNamesOf(others, me)).toBe('3 parties');
  expect(fewNamesOf([...others, me], me)).toBe('you and 3 others');
});

test('every kind of command has a name of its own in the queue', () => {
  const fields = { proposal: 'balanced', bounds: {}, text: 'Hello' };
  const texts = ACTION_TYPES.map((type) => queuedText({ type, ...fields }, []));
  expect(new Set(texts.filter(Boolean)).size).toBe(ACTION_TYPES.length);
});
