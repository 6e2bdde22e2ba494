// The room in a real browser: how soon a new round is on screen, and how many cells a grid draws.
import { type Browser, chromium, type Page } from 'playwright';
import type { Demand, ProblemFile } from '@/lib/problem/types';
import { findChromium } from '../test/support/browser';
import { seatedNegotiation } from '../test/support/negotiation';
import { startServer } from '../test/support/server';
import { median, milliseconds, type Row, times } from './report';
import { roomProblem } from './room-problem';
import { wideProblem } from './wide-problem';

const ROUNDS = 15;
const TARGET_MS = 100;

interface Watched {
  /** When the socket last got a message that is long enough to be a round. */
  arrivedAt: number;
  shownAfter: Promise<number>;
}

/** Runs in the page, before any of its own code. */
function noteArrivals(): void {
  window.WebSocket = class extends WebSocket {
    constructor(...given: ConstructorParameters<typeof WebSocket>) {
      super(...given);
      this.addEventListener('message', ({ data, timeStamp }) => {
        if (data.length > 20_000) (window as unknown as Watched).arrivedAt = timeStamp;
      });
    }
  };
}

/** Runs in the page. A round is on screen once the header and the grid both have it, and a frame has been painted. */
function watchFor(round: number): void {
  const watched = window as unknown as Watched;
  const hasIt = (): boolean =>
    document.querySelector('header')!.textContent.includes(`Round ${round}`) &&
    document.querySelector('[role=tabpanel]')!.textContent.includes(`on round ${round - 1}`);
  watched.shownAfter = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`Round ${round} never came on screen.`)), 60_000);
    const observer = new MutationObserver(() => {
      if (!hasIt()) return;
      observer.disconnect();
      requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(performance.now() - watched.arrivedAt);
        port2.postMessage(null);
      });
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  });
}

/** Runs in the page. It scrolls from top to bottom, a screenful at a time. */
async function cellsDrawn(grid: Element): Promise<number> {
  let most = 0;
  for (let top = 0; top < grid.scrollHeight; top += grid.clientHeight) {
    grid.scrollTo({ top });
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    most = Math.max(most, grid.querySelectorAll('[role=gridcell]').length);
  }
  return most;
}

interface Case {
  name: string;
  problem: ProblemFile;
  /** What the upper party asks for in each round. */
  demand: (round: number) => Demand;
  arrange?: (page: Page) => Promise<void>;
}

async function measure(
  browser: Browser,
  url: string,
  { name, problem, demand, arrange }: Case,
): Promise<Row[]> {
  const { id, upper, lower } = await seatedNegotiation(url, { problem });
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 } });
  await context.addCookies(lower.browserCookies());
  const page = await context.newPage();
  await page.addInitScript(noteArrivals);
  await page.goto(`${url}/n/${id}`);
  const grid = page.getByRole('tabpanel').getByRole('grid');
  await grid.waitFor();
  await arrange?.(page);

  const session = await context.newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  async function processorTime(): Promise<number> {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * metrics.find((metric) => metric.name === 'TaskDuration')!.value;
  }

  const [waits, work]: number[][] = [[], []];
  for (let round = 1; round <= ROUNDS; round++) {
    await page.evaluate(watchFor, round);
    const before = await processorTime();
    await upper.do(id, { type: 'set-demands', demands: [demand(round)] });
    waits.push(await page.evaluate(() => (window as unknown as Watched).shownAfter));
    work.push((await processorTime()) - before);
  }

  const drawn = await grid.evaluate(cellsDrawn);
  const cells = await grid.evaluate((element) => {
    const row = element.querySelector('[role=row]:has([role=gridcell])')!;
    const columns = Number(element.ariaColCount) - row.querySelectorAll('[role=rowheader]').length;
    return (Number(element.ariaRowCount) - 1) * columns;
  });
  await context.close();
  return [
    {
      figure: `A new round on screen, 2,000 decisions ${name}`,
      measured: `${milliseconds(median(waits))}, longest ${milliseconds(Math.max(...waits))}; ${milliseconds(median(work))} of processor time`,
      baseline: `${TARGET_MS} ms target`,
      ratio: times(median(waits), TARGET_MS),
    },
    {
      figure: `Most cells drawn while scrolling, ${name}`,
      measured: String(drawn),
      baseline: `${cells} in the grid`,
      ratio: times(drawn, cells),
    },
  ];
}

async function showEveryPlant(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'View', exact: true }).click();
  await page.getByRole('combobox', { name: 'plant' }).selectOption({ label: 'In rows' });
  await page.keyboard.press('Escape');
}

export async function room(): Promise<Row[]> {
  const cases: Case[] = [
    {
      name: 'over sets',
      problem: roomProblem(),
      demand: (round) => ({ on: 'sum(load[plant_1])', max: 20_000 + 300 * round }),
      arrange: showEveryPlant,
    },
    {
      name: 'with no sets',
      problem: wideProblem(),
      demand: (round) => ({ on: 'x0 + x1 + x2', max: round / 2 }),
    },
  ];
  const server = await startServer();
  const browser = await chromium.launch({ executablePath: await findChromium() });
  try {
    const rows: Row[] = [];
    for (const each of cases) rows.push(...(await measure(browser, server.url, each)));
    return rows;
  } finally {
    await browser.close();
    await server.dispose();
  }
}
