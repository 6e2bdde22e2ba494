// The words for what changed: between two plans, since a round, and in a burst of updates.
import { describe, expect, test } from 'vitest';
import { displayModelOf } from '@/lib/display/display-model';
import { runsIn } from '@/lib/display/entry-runs';
import { changesText, planChanges } from '@/lib/display/plan-changes';
import { updateText } from '@/lib/display/updates';
import { whatChanged } from '@/lib/display/what-changed';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { newsOf } from '@/lib/mail/news-section';
import { FACILITATOR, play } from '../../support/play';
import { CONFIDENTIAL_PUMPS, PUMPS, pumpsWith } from '../../support/pumps';

const plain = (text) => text.replace(/\u00a0/g, ' ');

function seenBy(game, who) {
  const { view, history, rounds } = game.record(who);
  return { view, history, rounds, display: displayModelOf(view.problem, view.analysis) };
}

describe('what changed most', async () => {
  const game = await play({
    title: 'Hours',
    sets: {
      plant: { lille: 'Lille', turin: 'Turin', graz: 'Graz' },
      month: { jan: 'Jan', feb: 'Feb', mar: 'Mar' },
    },
    parties: [
      { id: 'office', level: 'upper', maximize: 'sum(hours) - budget / 1000' },
      { each: 'plant', level: 'lower', minimize: 'sum(hours, month)' },
    ],
    variables: [
      {
        name: 'hours',
        label: 'Hours',
        over: ['plant', 'month'],
        owner: 'plant',
        unit: 'h',
        max: 1000,
      },
      { name: 'budget', label: 'Budget', owner: 'office', unit: '€', max: 2e6 },
      { name: 'lease', label: 'Lease', owner: 'office', type: 'binary' },
    ],
    constraints: [{ name: 'Site', rule: 'sum(hours) <= 8000 + 100 lease' }],
  });
  const { view, display } = seenBy(game, FACILITATOR);
  const from = {
    ...Object.fromEntries(display.variables.map(({ name }) => [name, 500])),
    budget: 1e6,
    lease: 0,
  };
  const at = (plant, [jan, feb, mar]) => ({
    [`hours[${plant},jan]`]: jan,
    [`hours[${plant},feb]`]: feb,
    [`hours[${plant},mar]`]: mar,
  });
  const SHIFT = { ...at('turin', [600, 600, 610]), ...at('lille', [400, 400, 420]) };
  const RISE = {
    ...at('turin', [600, 600, 600]),
    ...at('lille', [600, 600, 600]),
    ...at('graz', [510, 510, 510]),
  };

  test.each([
    ['nothing for the solver’s rounding', { budget: 1e6 + 1e-4 }, {}, ''],
    ['one cell as it is', { 'hours[graz,feb]': 540 }, {}, 'Hours: Graz, Feb +40 h'],
    ['a yes or no', { lease: 1 }, {}, 'Lease now Yes'],
    ['totals by party', SHIFT, {}, 'Hours: Turin +310 h, Lille −280 h'],
    ['mine first', SHIFT, { seat: 'lille' }, 'Hours: Lille −280 h, Turin +310 h'],
    ['one total where all move one way', RISE, {}, 'Hours +630 h'],
    [
      'my own part of that',
      RISE,
      { seat: 'graz', most: 1 },
      'Hours: Graz +30 h; 6 other decisions',
    ],
    [
      'another set where the parties’ totals hide it',
      { ...at('turin', [700, 300, 500]), ...at('lille', [600, 400, 500]) },
      {},
      'Hours: Jan +300 h, Feb −300 h',
    ],
    [
      'by each quantity’s size',
      { ...SHIFT, budget: 1_001_000 },
      { most: 2 },
      'Hours: Turin +310 h, Lille −280 h; 1 other decision',
    ],
  ])('names %s', (_, changed, options, text) => {
    const changes = planChanges(view, display, from, { ...from, ...changed }, options);
    expect(
      plain(changesText(changes))
        .split(/[:,;] /)
        .toSorted(),
    ).toEqual(text.split(/[:,;] /).toSorted());
    if (options.seat) expect(changes.named[0].isMine).toBe(true);
  });
});

test('no figure is compared across an amendment, or with a deadlock', async () => {
  const game = await play(PUMPS, { workshop: null });
  await game.bid('office', { pumps: [890, 900], lease: [null, 0] });
  await game.bid('office', { pumps: [700, 900], lease: [null, null] });
  const problem = pumpsWith(({ parties }) => (parties[1].unit = 'k€'));
  await game.act(FACILITATOR, { type: 'amend', problem });
  const { view, display, rounds } = seenBy(game, 'plant');
  const since = (before, round) =>
    whatChanged(
      view,
      display,
      { round: rounds[round], plan: suggestedIn(rounds[round]) },
      rounds[before],
    );
  expect(since(0, 1).effect).toBe('a deadlock has arisen');
  expect(since(1, 2).effect).toBe('the deadlock is over');
  expect(since(2, 3)).toEqual({
    lead: 'Since round 2',
    effect: expect.stringMatching(/^the problem was amended\D*$/),
  });
});

test('an offer has its own figures, as far as each reader may know them', async () => {
  const game = await play(CONFIDENTIAL_PUMPS);
  await game.act('office', { type: 'propose', point: { pumps: 600, lease: 0, overtime: 10 } });
  const [office, plant] = ['office', 'plant'].map((who) => seenBy(game, who));
  const { offered } = office.view.latest;
  expect(offered.values).toEqual({ office: 53_550 });
  expect(10 * offered.satisfactions.plant).toBe(Math.round(10 * offered.satisfactions.plant));

  const announced = plain(updateText(plant.view, plant.display, [plant.view.latest]));
  expect(announced).toMatch(/offered a plan\. It gives you 18 200 € .*Against the suggested plan/);
  expect(announced).not.toContain('Satisfaction in round');
  const mail = newsOf(plant.view, [plant.view.latest], []);
  expect(mail.gist).toBe('a plan was offered');
  expect(mail.lines).toEqual([expect.stringContaining('It gives you a satisfaction of')]);
  expect(JSON.stringify(await game.file('plant'))).not.toContain('offered');

  await game.act('office', { type: 'propose', point: null });
  expect(seenBy(game, 'plant').view.latest.offered).toBeUndefined();
});

test('a burst is announced briefly, with its offer, and like entries fold', async () => {
  const game = await play(PUMPS);
  await game.act('office', { type: 'propose', point: { pumps: 600, lease: 0, overtime: 10 } });
  for (let count = 0; count < 29; count += 1)
    await game.act('office', { type: 'message', text: `Point ${count}` });
  const { view, display, history } = seenBy(game, 'plant');
  const text = updateText(view, display, history.slice(-30));
  expect(text).toMatch(/offered a plan.*Point 28.*28 more updates\.$/);
  expect(text).not.toContain('Point 27');

  const accept = (proposal, agreed = false) => ({
    type: 'accept',
    roundNumber: 1,
    proposal,
    agreed,
  });
  const answers = [
    ...Array(12).fill(accept('balanced')),
    accept('model-1'),
    accept('balanced', true),
  ];
  expect(
    runsIn([...history.slice(-30), ...answers], display).map(({ summary }) => summary),
  ).toEqual([undefined, '29 messages', '12 accepted Balanced in round 1', undefined, undefined]);
});
