// A workshop guest's phone, which follows its seat as the room's page does.
import { LiveNegotiation } from '@/app/_shared/client/live-negotiation';
import { Client } from './client';
import { reconnectingSocket } from './live';

export class Phone {
  /** Every event and view that has reached it. */
  received = [];

  constructor(url) {
    this.client = new Client(url);
  }

  /** Gives the answer to joining. */
  async enter(code, name) {
    const refusal = await this.client.signIn({ code, name }, 'guest');
    if (refusal) throw new Error(refusal);
    const answer = await this.client.post('/api/workshops/join', { code });
    if (answer.status === 200) this.open(answer.body.negotiationId);
    return answer;
  }

  open(negotiationId) {
    this.close();
    this.socket = reconnectingSocket(this.client);
    this.socket.onAny((event, payload) => this.received.push(payload));
    const live = new LiveNegotiation(this.socket, negotiationId, {
      retryMs: 20,
      follows: ({ open }) => open,
    });
    this.live = live;
    live.subscribe(() => {
      const { view, ending } = live.liveState;
      if (view) this.received.push(view);
      if (ending?.why === 'moved' && this.live === live) this.open(ending.to);
    });
  }

  /** The table and seat that it shows live, or else why it doesn't. */
  get shows() {
    const { view, ending, connected } = this.live.liveState;
    return ending?.why ?? (connected ? `${view.negotiationId} ${view.you.seat}` : 'offline');
  }

  goOffline() {
    this.socket.disconnect();
  }

  goOnline() {
    if (this.shows !== 'signed-out' && !this.socket.active) this.socket.connect();
  }

  close() {
    this.live?.close();
  }
}
