import { type ErrorBody, errorBody, type ErrorCode } from '@/lib/common/errors';
import { WAITS_FOR } from '@/lib/negotiation/command-order';
import { isAboutASeat, isForASeat } from '@/lib/negotiation/command-seats';
import { sizeRefusal } from '@/lib/negotiation/command-size';
import { partiesFor, partiesOf, partyOf } from '@/lib/negotiation/model';
import type {
  Acknowledgement,
  Action,
  Command,
  Preview,
  ServerEvents,
  State,
  Tried,
  View,
  WorkshopSeat,
} from '@/lib/negotiation/types';
import { randomId } from './random-id';
import type { ParleySocket } from './socket';

export type Ending =
  | { why: 'signed-out' | 'not-found' | 'removed' }
  | { why: 'moved'; to: string; toNextGame?: true }
  | { why: 'damaged'; message: string };

export interface LiveState {
  view: View | null;
  /** Joined on the present connection, so that `view` is live. */
  connected: boolean;
  /** Submitted and not yet answered, oldest first. */
  outbox: Command[];
  /** One of those has met a passing fault, and is being tried again. */
  retrying: boolean;
  /** The last command that the server refused or that I dropped, until it is dismissed or another is submitted. */
  refusal: { command: Command; error: ErrorBody; dropped?: true } | null;
  ending: Ending | null;
  /** Where I sit now, if this is a table of a workshop's earlier game. */
  laterSeat: WorkshopSeat | null;
  /** The server's clock minus this device's. */
  clockOffsetMs: number;
}

export interface LiveOptions {
  /** Keeps the outbox through a reload. */
  store?: { load(): Command[] | null; save(outbox: Command[]): void };
  /** Keeps the seat that I act as through a reload, where I hold several. */
  seatStore?: { load(): string | null; save(seat: string | null): void };
  /** Whether to leave for a later game that had begun before this was opened. One that begins meanwhile is always followed. */
  follows?(seat: WorkshopSeat): boolean;
  /** The pause before trying again. */
  retryMs?: number;
  /** How long an answer may take before it counts as lost. */
  answerMs?: number;
}

type NoDealNews = Parameters<ServerEvents['stackelberg']>[0];
type Receipt = Acknowledgement<{ seq: number }>;

const NO_ANSWER = {
  ok: false,
  error: { code: 'unavailable', message: 'Parley didn’t answer.' },
} as const;
const DROPPED_UNSENT = 'It was never sent.';
const DROPPED_UNANSWERED =
  'It won’t be sent again, but an earlier try may have arrived. The history shows whether it did.';
const PASSING_FAULTS: ErrorCode[] = ['unavailable', 'internal', 'rate-limited'];

/** A field that the state leaves out no longer applies. */
function withState(
  { acceptedBefore, walkAwayCarriedOver, together, forSeat, ...view }: View,
  state: State,
): View {
  return { ...view, ...state };
}

/** A round's figures can be read only with the problem of its own version, as the same seat sees it. */
function fits({ round, you }: View, state: State): boolean {
  return (
    state.round.version === round.version &&
    partiesOf(state, you.id).join() === partiesFor(you).join() &&
    (state.forSeat ?? you.seat) === you.seat
  );
}

/** A party's command names its seat even if I have only one, since I may have another by the time that it arrives. */
function seatToName(action: Action, { you }: View): string | null {
  if (isAboutASeat(action)) return null;
  return isForASeat(action) || you.seats ? partyOf(you) : null;
}

/** Whether I sent it for a seat other than this one. */
export function isForOtherSeat(command: Command, seat: string | null): boolean {
  return isForASeat(command) && command.seat !== undefined && command.seat !== seat;
}

/** The role that I play, if this is a workshop's table. */
function seatAtWorkshop({ workshop, you }: View): string | null {
  return workshop && you.seat !== 'observer' ? you.seat : null;
}

/**
 * One member's live copy of a negotiation. socket.io delivers at most once, so this rejoins for a fresh view after
 * every drop, and resends each command, in order and with the same id, until the server has answered it. Only a
 * message may overtake.
 */
export class LiveNegotiation {
  liveState: LiveState;
  private readonly listeners = new Set<() => void>();
  private readonly awaitingReceipt = new Map<string, (receipt: Receipt) => void>();
  /** What events on this connection have said, which may be newer than the answer to `join`. */
  private heard: { state?: State; noDeal?: NoDealNews; online?: string[] } = {};
  private readonly sending = new Set<Command>();
  private readonly failing = new Set<Command>();
  /** The ids of the commands in the outbox that have certainly never left this device. */
  private readonly neverSent = new Set<string>();
  /** The server has said that this is my table. */
  private wasMySeat = false;
  /** The seat that I act as, or am changing to. */
  private seat: string | undefined;
  /** By seat, what was refused while I acted as another. That seat takes back what I had typed when I return to it. */
  private readonly refusalsElsewhere = new Map<string | null, LiveState['refusal']>();
  private closed = false;

  constructor(
    private readonly socket: ParleySocket,
    private readonly negotiationId: string,
    private readonly options: LiveOptions = {},
  ) {
    const outbox = options.store?.load() ?? [];
    this.seat = options.seatStore?.load() ?? undefined;
    this.liveState = {
      view: null,
      connected: false,
      outbox,
      retrying: false,
      refusal: null,
      ending: null,
      laterSeat: null,
      clockOffsetMs: 0,
    };
    this.listen();
    if (socket.connected) void this.join();
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Resolves once the server has stored or refused the action, however many tries that takes, or it is dropped. */
  send = (action: Action): Promise<Receipt> => {
    const { view } = this.liveState;
    const seat = view && seatToName(action, view);
    const command = {
      ...action,
      ...(seat && { seat }),
      commandId: randomId(),
      version: view?.round.version,
    };
    return new Promise((resolve) => {
      this.awaitingReceipt.set(command.commandId, resolve);
      this.neverSent.add(command.commandId);
      this.change({ outbox: [...this.liveState.outbox, command], refusal: null });
      this.sendWhatIsDue();
    });
  };

  /** Stops trying to deliver a command. It can't recall one whose answer was lost on the way back. */
  drop = (commandId: string): void => {
    const command = this.liveState.outbox.find((each) => each.commandId === commandId);
    if (!command) return;
    const message = this.neverSent.delete(commandId) ? DROPPED_UNSENT : DROPPED_UNANSWERED;
    const error: ErrorBody = { code: 'unavailable', message };
    this.finish(command, { ok: false, error }, { command, error, dropped: true });
    this.sendWhatIsDue();
  };

  preview = async (tried: Tried): Promise<Acknowledgement<Preview>> => {
    if (!this.liveState.connected) return NO_ANSWER;
    const seat = this.liveState.view?.forSeat;
    return this.timed()
      .emitWithAck('preview', { negotiationId: this.negotiationId, seat, ...tried })
      .catch(() => NO_ANSWER);
  };

  /** Changes to another of my seats. What waits to be sent stays with the seat that it is for. */
  actAs = (seat: string): void => {
    this.seat = seat;
    void this.join();
  };

  dismissRefusal = (): void => this.change({ refusal: null });

  close(): void {
    this.closed = true;
    this.socket.disconnect();
  }

  private listen(): void {
    const { socket } = this;
    const mine = (message: { negotiationId: string }): boolean =>
      message.negotiationId === this.negotiationId;
    socket.on('connect', () => void (this.liveState.ending ? this.lose() : this.join()));
    socket.on('disconnect', (reason) => {
      this.heard = {};
      this.change({ connected: false });
      // socket.io gives up here. The next handshake tells a sign-out from a node that is shutting down.
      if (reason === 'io server disconnect') void this.reconnect();
    });
    socket.on('connect_error', (error: Error & { data?: ErrorBody }) => {
      if (error.data?.code === 'unauthenticated') this.end({ why: 'signed-out' });
      else if (!socket.active) void this.reconnect();
    });
    socket.on('update', (state) => mine(state) && this.receive(state));
    socket.on('presence', (message) => {
      if (!mine(message)) return;
      this.heard.online = message.online;
      this.learn({ online: message.online });
    });
    socket.on('stackelberg', (message) => {
      if (!mine(message) || this.isChangingSeats()) return;
      this.heard.noDeal = message;
      if (message.version === this.liveState.view?.round.version)
        this.learn({ stackelberg: message.stackelberg });
    });
    socket.on('removed', (message) => void (mine(message) && this.lose()));
    // Every connection of mine hears this, including those to negotiations outside the workshop.
    socket.on('moved', () => {
      const { view, ending } = this.liveState;
      if (view && seatAtWorkshop(view)) void (ending ? this.lose() : this.keepUp());
    });
  }

  private async join(): Promise<void> {
    const connection = this.socket.id;
    while (this.socket.connected && this.socket.id === connection && !this.liveState.ending) {
      this.heard.online = undefined;
      const { seat } = this;
      const answer: Acknowledgement<{ view: View }> = await this.timed()
        .emitWithAck('join', { negotiationId: this.negotiationId, seat })
        .catch(() => NO_ANSWER);
      // I have changed seats meanwhile.
      if (seat !== this.seat && (!answer.ok || answer.view.you.seat !== this.seat)) continue;
      if (answer.ok) return this.enter(answer.view);
      if (answer.error.code === 'forbidden' && seat !== undefined) {
        // I have lost that seat, but may well have another part here.
        this.seat = undefined;
        continue;
      }
      if (answer.error.code === 'unauthenticated') return this.end({ why: 'signed-out' });
      if (answer.error.code === 'damaged')
        return this.end({ why: 'damaged', message: answer.error.message });
      if (!PASSING_FAULTS.includes(answer.error.code)) return this.lose();
      await this.pause();
    }
  }

  private isChangingSeats(): boolean {
    const { view } = this.liveState;
    return view?.forSeat !== undefined && view.forSeat !== this.seat;
  }

  private enter(fresh: View): void {
    const seat = seatAtWorkshop(fresh);
    const before = this.liveState.view && seatAtWorkshop(this.liveState.view);
    // What waits in the outbox was meant for the other role.
    if (seat && before && seat !== before)
      return this.end({ why: 'moved', to: this.negotiationId });
    this.adopt(fresh);
    if (seat) void this.keepUp();
  }

  /** I am no member here, though a workshop may have another seat for me. */
  private async lose(): Promise<void> {
    const { view } = this.liveState;
    const seat = view && !view.workshop ? null : await this.findSeat();
    if (seat) this.end({ why: 'moved', to: seat.negotiationId });
    else if (seat === null) this.end({ why: view ? 'removed' : 'not-found' });
  }

  /** I have a seat here, though the workshop may have gone on to another game. */
  private async keepUp(): Promise<void> {
    const seat = await this.findSeat();
    if (!seat) return;
    const { workshop } = this.liveState.view!;
    // A move within this game comes as a removal.
    if (seat.workshop.id === workshop?.id) {
      this.wasMySeat = true;
      this.change({ laterSeat: null });
    } else if (this.wasMySeat || this.options.follows?.(seat)) {
      this.end({ why: 'moved', to: seat.negotiationId, toNextGame: true });
    } else {
      this.change({ laterSeat: seat });
    }
  }

  /** Undefined if the connection is lost first. The next one asks again. */
  private async findSeat(): Promise<WorkshopSeat | null | undefined> {
    const connection = this.socket.id;
    while (this.socket.connected && this.socket.id === connection) {
      const answer: Acknowledgement<{ seat: WorkshopSeat | null }> = await this.timed()
        .emitWithAck('find-seat', { negotiationId: this.negotiationId })
        .catch(() => NO_ANSWER);
      if (answer.ok) return answer.seat;
      await this.pause();
    }
    return undefined;
  }

  private adopt(fresh: View): void {
    const known = this.liveState.view;
    if (known && known.seq > fresh.seq && known.round.version !== fresh.round.version) return;
    this.seat = partyOf(fresh.you) ?? undefined;
    this.options.seatStore?.save(fresh.forSeat ?? null);
    const refusal = known?.forSeat ? this.leaveSeat(known, fresh) : this.liveState.refusal;
    const { state, noDeal, online = fresh.online } = this.heard;
    // Whatever was computed from these two stays valid while they are the same objects.
    const isSame =
      known?.you.seat === fresh.you.seat &&
      known.you.facilitator === fresh.you.facilitator &&
      known.round.version === fresh.round.version;
    const { problem, analysis } = isSame ? known : fresh;
    // If it doesn't fit, the view for it has been asked for.
    // With the same seq, an update has my latest walk-away, or another update will follow it.
    const isNewer = state && state.seq >= fresh.seq;
    const newer = isNewer && fits(fresh, state) ? withState(fresh, state) : fresh;
    const stackelberg =
      noDeal && noDeal.version === fresh.round.version ? noDeal.stackelberg : fresh.stackelberg;
    const view = { ...newer, problem, analysis, stackelberg, online };
    if (!isNewer) this.heard.state = view;
    else if (!known && view.seq < state.seq) void this.join();
    this.change({
      view,
      refusal,
      connected: this.socket.connected,
      clockOffsetMs: Date.parse(fresh.serverTime) - Date.now(),
    });
    this.sendWhatIsDue();
  }

  /** Forgets what was for the seat of `known` alone, and gives the refusal that the seat of `fresh` is to show. */
  private leaveSeat(known: View, fresh: View): LiveState['refusal'] {
    const { seat } = fresh.you;
    if (seat === known.you.seat) return this.liveState.refusal;
    this.heard.noDeal = undefined;
    if (this.heard.state?.forSeat === known.forSeat) this.heard.state = undefined;
    const refusal = this.refusalsElsewhere.get(seat) ?? null;
    this.refusalsElsewhere.delete(seat);
    return refusal;
  }

  private receive(state: State): void {
    if (state.seq < (this.heard.state?.seq ?? -1)) return;
    this.heard.state = state;
    const { view } = this.liveState;
    if (!view || state.seq < view.seq) return;
    if (!fits(view, state)) {
      this.heard.noDeal = undefined;
      return void this.join();
    }
    this.change({ view: withState(view, state) });
    if (state.seq === view.seq) return;
    // An update doesn't say who I am, so a change to my own seat, of facilitator or of a name, needs a whole view.
    const { latest, together = [] } = state;
    const aboutMe =
      latest.type === 'handed-over' ||
      latest.type === 'name-changed' ||
      ('person' in latest && latest.person.id === view.you.id);
    if (aboutMe || state.seq > view.seq + 1 + together.length) void this.join();
  }

  private learn(news: Partial<Pick<View, 'online' | 'stackelberg'>>): void {
    if (this.liveState.view) this.change({ view: { ...this.liveState.view, ...news } });
  }

  /** The oldest command, and the oldest message too, which needn't wait for a round to be solved. */
  private sendWhatIsDue(): void {
    const { connected, outbox } = this.liveState;
    for (const command of [outbox[0], outbox.find(({ type }) => WAITS_FOR[type] === 'nothing')]) {
      if (!connected || !command || this.sending.has(command)) continue;
      this.sending.add(command);
      this.neverSent.delete(command.commandId);
      void this.deliver(command).then(() => {
        this.sending.delete(command);
        this.sendWhatIsDue();
      });
    }
  }

  private async deliver(command: Command): Promise<void> {
    const message = { negotiationId: this.negotiationId, ...command };
    // One far over the limit would end the connection unanswered, and be sent again for ever.
    const tooLarge = sizeRefusal(message);
    const receipt: Receipt = tooLarge
      ? { ok: false, error: errorBody(tooLarge) }
      : await this.timed()
          .emitWithAck('command', message)
          .catch(() => NO_ANSWER);
    if (!this.liveState.outbox.includes(command)) return;
    if (!receipt.ok && PASSING_FAULTS.includes(receipt.error.code)) {
      this.noteFailing(command, this.liveState.connected);
      return this.pause();
    }
    if (!receipt.ok && receipt.error.code === 'unauthenticated')
      return this.end({ why: 'signed-out' });

    // The command stays in the outbox until the view shows it, and a stale one means that the view is behind.
    if (receipt.ok ? !(await this.reaches(receipt.seq)) : receipt.error.code === 'stale')
      await this.join();
    const refusal = receipt.ok ? this.liveState.refusal : { command, error: receipt.error };
    if (this.liveState.outbox.includes(command)) this.finish(command, receipt, refusal);
  }

  private finish(command: Command, receipt: Receipt, refusal: LiveState['refusal']): void {
    const { view } = this.liveState;
    if (!receipt.ok && view && isForOtherSeat(command, view.you.seat))
      this.refusalsElsewhere.set(command.seat!, refusal);
    this.noteFailing(command, false);
    this.change({ outbox: this.liveState.outbox.filter((other) => other !== command), refusal });
    this.awaitingReceipt.get(command.commandId)?.(receipt);
    this.awaitingReceipt.delete(command.commandId);
  }

  private noteFailing(command: Command, isFailing: boolean): void {
    if (isFailing) this.failing.add(command);
    else this.failing.delete(command);
    this.change({ retrying: this.failing.size > 0 });
  }

  /** Whether the update numbered `seq` comes within one pause. */
  private async reaches(seq: number): Promise<boolean> {
    const reached = (): boolean => this.liveState.view!.seq >= seq;
    if (reached()) return true;
    let unsubscribe = (): void => {};
    const update = new Promise<void>(
      (resolve) => (unsubscribe = this.subscribe(() => reached() && resolve())),
    );
    await Promise.race([update, this.pause()]);
    unsubscribe();
    return reached();
  }

  private async reconnect(): Promise<void> {
    await this.pause();
    if (!this.closed) this.socket.connect();
  }

  private end(ending: Ending): void {
    if (this.closed) return;
    // Were I to get a seat here again, it would be too late for these.
    if (ending.why !== 'signed-out') this.options.store?.save([]);
    this.change({ ending, connected: false });
    // Someone who is removed may yet be given another seat, so that connection stays open.
    if (ending.why !== 'removed') this.close();
  }

  private change(changes: Partial<LiveState>): void {
    this.liveState = { ...this.liveState, ...changes };
    if (changes.outbox) this.options.store?.save(changes.outbox);
    for (const listener of this.listeners) listener();
  }

  private timed(): ReturnType<ParleySocket['timeout']> {
    return this.socket.timeout(this.options.answerMs ?? 15_000);
  }

  private pause(): Promise<void> {
    return new Promise((resolve) => setTimeout(resolve, this.options.retryMs ?? 1000));
  }
}
