// A university of 49 parties, each with a socket: one change, thirty at once, and changes while every room asks.
import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Socket } from 'socket.io-client';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { openRounds } from '@/lib/fgp/round/round';
import type { State } from '@/lib/negotiation/types';
import { checkProblem } from '@/lib/problem/check';
import { expanded } from '@/lib/problem/expanded';
import type { Bounds, ProblemFile } from '@/lib/problem/types';
import type { Client } from '../test/support/client';
import { seatedNegotiation } from '../test/support/negotiation';
import { ROOT, startServer } from '../test/support/server';
import { median, milliseconds, type Row, timed, times } from './report';
import { download } from './tables';

const CASE = '../shared/cases/organisations/university-49.json';
const [WARM_UP, SAMPLES, BURSTS, BURST] = [30, 42, 7, 30];
/** Lets the last round's garbage and messages clear. */
const REST_MS = 30;

interface Mover {
  client: Client;
  socket: Socket;
  decision: string;
  /** A new least for it, in the lowest quarter of its range. */
  nextBounds(): Bounds;
}

/**
 * Gives a function that resolves once every socket has an update that ends at or after `seq`. Real screens parse theirs
 * side by side, so here only the last socket does, and the others look no further than the `seq`.
 */
function listenTo(sockets: Socket[]): (seq: number) => Promise<State> {
  const heard = new EventEmitter();
  const last = sockets.at(-1)!;
  const reached = sockets.map(() => -1);
  let state: State;
  function note(index: number, seq: number): void {
    reached[index] = seq;
    heard.emit('update');
  }
  last.on('update', (update: State) => note(sockets.length - 1, (state = update).seq));
  for (const [index, { io }] of sockets.slice(0, -1).entries()) {
    const [parse] = io.engine.listeners('data');
    io.engine.off('data').on('data', (packet) => {
      const [, seq] = /^2\["update",.*?"seq":(\d+)/.exec(String(packet)) ?? [];
      if (seq) note(index, Number(seq));
      else parse(packet);
    });
  }
  return async (seq) => {
    while (Math.min(...reached) < seq) await once(heard, 'update');
    return state;
  };
}

async function openUniversity(url: string, problem: ProblemFile) {
  const { id, facilitator, parties } = await seatedNegotiation(url, { problem });
  const sockets: Socket[] = await Promise.all(parties.map((party: Client) => party.join(id)));
  for (const socket of sockets) socket.offAny().off('update');
  // That search would compete for the processor.
  while (!(await facilitator.view(id)).stackelberg) await setTimeout(500);
  const { analysis, seq: opened } = await facilitator.view(id);

  let changes = 0;
  const { parties: listed, variables } = expanded(problem);
  const movers = listed.slice(1).flatMap((party, i): Mover[] => {
    const name = variables.find(({ owner }) => owner === party.id)?.name;
    if (!name) return [];
    const [low, high] = analysis.ranges[name];
    const nextBounds = (): Bounds => ({
      [name]: [low + ((++changes * 0.618) % 0.25) * (high - low), null],
    });
    return [{ client: parties[i + 1], socket: sockets[i + 1], decision: name, nextBounds }];
  });

  const everyoneHas = listenTo(sockets);
  let seq = opened;
  /** From the first command's sending to the last socket's update. */
  async function change(some: Mover[]): Promise<{ wait: number; state: State }> {
    const arrived = everyoneHas((seq += some.length));
    const started = performance.now();
    const answers = some.map(async ({ socket, nextBounds }) => {
      const command = { type: 'set-bounds', bounds: nextBounds(), commandId: randomUUID() };
      const answer = await socket.emitWithAck('command', { negotiationId: id, ...command });
      if (!answer.ok) throw new Error(answer.error.message);
    });
    const [state] = await Promise.all([arrived, ...answers]);
    return { wait: performance.now() - started, state };
  }
  return { id, movers, parties, change };
}

export async function crowd(): Promise<Row[]> {
  const file = path.join(ROOT, CASE);
  if (!existsSync(file)) {
    console.error(`The rows for 49 parties are left out, since there is no ${CASE}.`);
    return [];
  }
  const problem = JSON.parse(readFileSync(file, 'utf8'));
  const checked = checkProblem(problem);
  const rounds = await openRounds(checked, await analyse(checked));
  const server = await startServer();
  const { id, movers, parties, change } = await openUniversity(server.url, problem);

  /** The server and this process solve each round in turn, so both meet the same machine. */
  async function measure(count: number, moving: (n: number) => Mover[], meanwhile?: () => unknown) {
    const [waits, solves, made]: number[][] = [[], [], []];
    for (let n = 0, last = -1; n < count; n++) {
      await setTimeout(REST_MS);
      const asking = meanwhile?.();
      if (asking) await setTimeout(REST_MS);
      const [{ wait, state }] = await Promise.all([change(moving(n)), asking]);
      await setTimeout(REST_MS);
      waits.push(wait);
      solves.push(await timed(async () => rounds.solve(state.round.bounds)));
      if (last >= 0) made.push(state.round.number - last);
      last = state.round.number;
    }
    return { wait: median(waits), solve: median(solves), rounds: Math.max(...made) };
  }
  const alone = (n: number): Mover[] => [movers[n % movers.length]];
  const row = (figure: string, { wait, solve }: { wait: number; solve: number }): Row => ({
    figure,
    measured: milliseconds(wait),
    baseline: `${milliseconds(solve)} for the solve alone`,
    ratio: times(wait, solve),
  });

  try {
    await measure(WARM_UP, alone);
    const one = await measure(SAMPLES, alone);
    const burst = await measure(BURSTS, () => movers.slice(0, BURST));
    const ask = (client: Client, query: string): Promise<void> =>
      download(client, `/api/negotiations/${id}/${query}`);
    const askAll = (): Promise<unknown> =>
      Promise.all([
        ...movers.map(({ client, decision }) =>
          ask(client, `ask-cost?variable=${encodeURIComponent(decision)}`),
        ),
        ...parties.map((party: Client) => ask(party, 'history')),
      ]);
    await askAll();
    const asked = await measure(BURSTS, alone, askAll);
    return [
      row('A change to the last of 49 parties’ updates', one),
      row(`The last of ${BURST} changes at once, in at most ${burst.rounds} rounds`, burst),
      row('A change while all ask for the history and their bounds’ cost', asked),
    ];
  } finally {
    rounds.dispose();
    await server.dispose();
  }
}
