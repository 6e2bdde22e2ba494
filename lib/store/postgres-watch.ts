// A PostgreSQL that is frozen or cut off refuses nothing: it just never answers. A time limit on
// queries would also end the long ones of a healthy server, so a connection of its own keeps asking
// whether the server is there. While it isn't, every query fails at once.
import pg from 'pg';

const TICK_MS = 250;
/** Counted in ticks and not by the clock, so that a stall in this process isn't blamed on the server. */
const TICKS = { betweenQuestions: 4, forAnswer: 10, forConnection: 20 };

export class Silence extends Error {
  override readonly name = 'Silence';
}

export class PostgresWatch {
  /** For the pool to make its connections with. */
  readonly Client: new (config?: pg.ClientConfig) => pg.Client;
  private readonly clients = new Set<pg.Client>();
  private readonly timer = setInterval(() => this.tick(), TICK_MS).unref();
  private own: pg.Client | undefined;
  private state: 'resting' | 'connecting' | 'asking' = 'resting';
  private ticks = 0;
  private silent = false;

  constructor(
    private readonly config: pg.ClientConfig,
    /** Told of each failure to reach the server, and with no error once it is reached again. */
    private report: (error?: unknown) => void,
  ) {
    const { clients } = this;
    const isSilent = (): boolean => this.silent;
    this.Client = class extends pg.Client {
      constructor(options?: pg.ClientConfig) {
        super({ ...options, connectionTimeoutMillis: TICKS.forConnection * TICK_MS });
        clients.add(this);
        // An unheard error would end the process whenever PostgreSQL restarts.
        this.on('error', () => undefined).once('end', () => clients.delete(this));
        // By the next tick the pool has begun to connect, and is listening for this.
        if (isSilent()) process.nextTick(cut, this);
      }
    };
  }

  stop(): void {
    clearInterval(this.timer);
    // Cutting a question short says nothing about the server.
    this.report = () => undefined;
    if (this.own) cut(this.own);
  }

  private tick(): void {
    this.ticks++;
    if (this.state === 'resting') {
      if (!this.own || this.ticks >= TICKS.betweenQuestions) void this.ask();
    } else if (this.ticks >= (this.state === 'asking' ? TICKS.forAnswer : TICKS.forConnection)) {
      this.silent = true;
      for (const client of [this.own!, ...this.clients]) cut(client);
    }
  }

  private async ask(): Promise<void> {
    const isNew = !this.own;
    const client = (this.own ??= new pg.Client(this.config).on('error', () => undefined));
    try {
      if (isNew) await this.during('connecting', client.connect());
      await this.during('asking', client.query('SELECT 1'));
      this.silent = false;
      if (isNew) this.report();
    } catch (error) {
      cut(client);
      this.own = undefined;
      // A refusal is an answer, and each query will get its own.
      this.silent = error instanceof Silence;
      if (isNew || this.silent) this.report(error);
    }
  }

  private async during(state: 'connecting' | 'asking', work: Promise<unknown>): Promise<void> {
    this.state = state;
    this.ticks = 0;
    await work.finally(() => (this.state = 'resting'));
  }
}

function cut(client: pg.Client): void {
  client.connection.stream.destroy(new Silence());
}
