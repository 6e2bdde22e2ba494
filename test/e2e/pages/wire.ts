/** Stands between a page and its socket, to hold back or lose what the server says. Tap before opening the room. */
export class Wire {
  /** Frames from the server that match are kept in `held`, until `release`. */
  holding = null;
  held = [];
  blocked = false;

  static async tap(page) {
    const wire = new Wire();
    await page.routeWebSocket(/socket\.io/, (socket) => {
      if (wire.blocked) return socket.close();
      wire.socket = socket;
      socket
        .connectToServer()
        .onMessage((frame) =>
          wire.holding?.test(frame) ? wire.held.push(frame) : socket.send(frame),
        );
    });
    return wire;
  }

  release() {
    for (const frame of this.held.splice(0)) this.socket.send(frame);
  }

  /** Drops the connection, with whatever was held, and refuses new ones until `blocked` is cleared. */
  cut() {
    Object.assign(this, { blocked: true, holding: null, held: [] });
    return this.socket.close();
  }
}

// socket.io's framing: 42 starts an event, and 43 an acknowledgement.
export const UPDATES = /^42\["update"/;
export const ANSWERS = /^43/;
