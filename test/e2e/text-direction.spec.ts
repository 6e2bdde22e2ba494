// Hebrew, Arabic and U+202E in everything that people write, judged by where the browser puts each word.
import { signUp } from '../support/client';
import { agree, seatedNegotiation } from '../support/negotiation';
import { workshopAt } from '../support/workshop';
import { expect, test } from './pages/fixtures';

const OVERRIDE = '\u202e';
const MESSAGE = 'נסכים על 75% מהרווח, לא פחות!';
const problem = {
  title: `Budget${OVERRIDE} 2031`,
  parameters: { תקרה: 170 },
  parties: [
    { id: 'office', name: 'הנהלה', level: 'upper', maximize: '3 שעות - 2 تكلفة / 4', unit: 'שקל' },
    { id: 'plant', name: 'المصنع', level: 'lower', maximize: '5 تكلفة - שעות + 20' },
  ],
  variables: [
    { name: 'שעות', owner: 'office', max: 120 },
    { name: 'تكلفة', label: 'الإنتاج', unit: 'طن', owner: 'plant', max: 90 },
  ],
  constraints: [{ name: 'קיבולת', rule: '2 שעות + 3 تكلفة <= 2 תקרה - 15' }],
};

/** Every word and figure that stands to the left of the one before it on its line. Only the message has several words that should. */
function outOfOrder(message) {
  const faults = [];
  const lastIn = new Map();
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const text = texts.currentNode;
    let block = text.parentElement;
    if (block.closest('.katex-mathml, .sr-only')) continue;
    while (getComputedStyle(block).display === 'inline') block = block.parentElement;
    const words = text.data.replace(message, (all) => ' '.repeat(all.length));
    for (const { 0: word, index } of words.matchAll(/[\w%]|[\u0590-\u06ff]+/g)) {
      const range = new Range();
      range.setStart(text, index);
      range.setEnd(text, index + word.length);
      const box = range.getBoundingClientRect();
      const last = lastIn.get(block);
      if (box.width === 0) continue;
      if (last && Math.abs(box.bottom - last.bottom) < 6 && box.right <= last.left)
        faults.push(`${word} in ${block.textContent.slice(0, 120)}`);
      lastIn.set(block, box);
    }
  }
  return faults;
}

async function expectInOrder(page, name) {
  expect.soft(await page.evaluate(outOfOrder, MESSAGE), name).toEqual([]);
}

test('right-to-left names and overrides move no figure in a room, its working, its report, a board or the editor', async ({
  baseURL,
  enterRoom,
}) => {
  const parties = [await signUp(baseURL, 'מנהלת'), await signUp(baseURL, `Buyer${OVERRIDE}`)];
  const table = await seatedNegotiation(baseURL, { problem, parties });
  const { id, upper, lower, facilitator } = table;
  await facilitator.do(id, { type: 'amend', problem: { ...problem, parameters: { תקרה: 150 } } });
  await upper.do(id, { type: 'set-bounds', bounds: { שעות: [10, 110] }, reason: 'תקציב' });
  await lower.do(id, { type: 'set-bounds', bounds: { تكلفة: [20, 85] }, reason: OVERRIDE + 'no' });
  await lower.do(id, { type: 'message', text: MESSAGE });

  const room = await enterRoom(upper, id);
  const { page, history } = room;
  await expect(history.whatChanged).toContainText('New Since round 2');
  await expect(room.plan.grid).toBeVisible();
  await expectInOrder(page, 'first view');
  await room.plan.grid.getByRole('gridcell').first().click();
  await room.button('Why is it so?').click();
  await page
    .getByText(/^(It can’t|It could|Nothing holds)/)
    .first()
    .waitFor();
  await expectInOrder(page, 'a figure and its reasons');
  await page.keyboard.press('Escape');
  await room.offers.compare();
  await expectInOrder(page, 'comparison');
  await room.offers.closeComparison();
  await room.showTab('Trade-offs');
  await page.getByText('Best within the asks').first().waitFor();
  await expectInOrder(page, 'trade-offs');
  const message = history.timeline.getByText(MESSAGE);
  await expect(message).toHaveText(`\u2068${MESSAGE}\u2069`);
  await expectInOrder(page, 'history');
  await room.showTab('Working');
  await page.locator('.katex').first().waitFor();
  await expectInOrder(page, 'working');

  await agree(table);
  await page.goto(`/n/${id}/report`);
  await page.locator('.recharts-surface').first().waitFor();
  await expectInOrder(page, 'report');
  const record = await upper.must('GET', `/api/negotiations/${id}/export?format=json`);
  expect(record.problem.title).toBe(problem.title);
  expect(JSON.stringify(record)).not.toMatch(/[\u2068\u2069]/);

  const workshop = await workshopAt(baseURL, 1, { problem, title: 'סדנה', facilitator: upper });
  await workshop.arrive('مديرة');
  await workshop.arrive(`Guest${OVERRIDE}`);
  await page.goto(`/workshops/${workshop.id}`);
  await page.getByText('مديرة').first().waitFor();
  await expectInOrder(page, 'board');

  const saved = await upper.must('POST', '/api/problems', { problem });
  await page.goto(`/new?problem=${saved.id}`);
  await page.getByRole('radio', { name: 'YAML' }).click();
  await page.locator('.cm-line', { hasText: 'rule' }).waitFor();
  await expectInOrder(page, 'editor');
});
