// A person using Parley as a script would: HTTP with a cookie jar, and sockets.
import { randomUUID } from 'node:crypto';
import { io } from 'socket.io-client';

export const PASSWORD = 'correct horse battery';

const openSockets = [];

export function openSocket(url, options) {
  const socket = io(url, { transports: ['websocket'], forceNew: true, ...options });
  openSockets.push(socket);
  return socket;
}

export function closeSockets() {
  for (const socket of openSockets.splice(0)) socket.close();
}

export class Client {
  cookies = new Map();
  sockets = [];

  constructor(url, headers = {}) {
    this.url = url;
    this.headers = headers;
  }

  get cookie() {
    return [...this.cookies].map(([name, value]) => `${name}=${value}`).join('; ');
  }

  /** For Playwright: `context.addCookies(client.browserCookies())`. */
  browserCookies() {
    return [...this.cookies].map(([name, value]) => ({
      name,
      value,
      url: this.url,
      httpOnly: true,
    }));
  }

  /** The same sign-in, at another node. */
  at(url) {
    return Object.assign(new Client(url, this.headers), {
      cookies: this.cookies,
      email: this.email,
      name: this.name,
    });
  }

  async fetch(path, init = {}) {
    const headers = { cookie: this.cookie, ...this.headers, ...init.headers };
    const response = await fetch(new URL(path, this.url), { redirect: 'manual', ...init, headers });
    for (const header of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(header);
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    return response;
  }

  /** Gives `{ status, body }`, the body parsed if it is JSON. */
  async request(method, path, body) {
    const response = await this.fetch(path, {
      method,
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    const isJson = response.headers.get('content-type')?.startsWith('application/json');
    return {
      status: response.status,
      body: isJson ? await response.json() : await response.text(),
    };
  }

  get(path) {
    return this.request('GET', path);
  }

  post(path, body) {
    return this.request('POST', path, body);
  }

  /** Gives the body, and throws on a refusal. */
  async must(method, path, body) {
    const answer = await this.request(method, path, body);
    if (answer.status >= 300)
      throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  /** Posts one of next-auth's forms, and gives the address that it leads to. */
  async submitAuthForm(path, fields) {
    this.csrfToken ??= (await this.must('GET', '/api/auth/csrf')).csrfToken;
    const { csrfToken } = this;
    const body = new URLSearchParams({ ...fields, csrfToken, json: 'true' });
    return new URL(
      (await (await this.fetch(`/api/auth/${path}`, { method: 'POST', body })).json()).url,
    );
  }

  /** Gives null, or the error that the sign-in page would show. */
  async signIn(fields, provider = 'credentials') {
    return (await this.submitAuthForm(`callback/${provider}`, fields)).searchParams.get('error');
  }

  signOut() {
    return this.submitAuthForm('signout', {});
  }

  view(id) {
    return this.must('GET', `/api/negotiations/${id}`);
  }

  command(id, action) {
    return this.post(`/api/negotiations/${id}/commands`, { commandId: randomUUID(), ...action });
  }

  /** As `command`, but throws on a refusal. */
  do(id, action) {
    return this.must('POST', `/api/negotiations/${id}/commands`, {
      commandId: randomUUID(),
      ...action,
    });
  }

  /** `socket.received` collects `[event, payload]`, and `socket.updates` the states. */
  async connect(options = {}) {
    const extraHeaders = { cookie: this.cookie, ...this.headers };
    const socket = openSocket(this.url, { reconnection: false, extraHeaders, ...options });
    this.sockets.push(socket);
    Object.assign(socket, { received: [], updates: [] });
    socket.onAny((event, payload) => socket.received.push([event, payload]));
    socket.on('update', (state) => socket.updates.push(state));
    await new Promise((resolve, reject) =>
      socket.once('connect', resolve).once('connect_error', reject),
    );
    return socket;
  }

  async join(negotiationId, options) {
    const socket = await this.connect(options);
    const answer = await socket.emitWithAck('join', { negotiationId });
    if (!answer.ok) throw new Error(answer.error.message);
    return socket;
  }
}

async function signedIn(client, fields, provider) {
  const error = await client.signIn(fields, provider);
  if (error) throw new Error(error);
  return client;
}

/** By a server's address: a quicker way than the forms to give a client an account there, and sign it in. */
export const accountMakers = new Map();

export async function signUp(url, name = 'Analyst', headers = {}) {
  const email = `${randomUUID()}@example.com`;
  const client = Object.assign(new Client(url, headers), { email, name });
  if (accountMakers.has(url)) return accountMakers.get(url)(client);
  await client.must('POST', '/api/accounts', { email, name, password: PASSWORD });
  return signedIn(client, { email, password: PASSWORD });
}

/** Signed in as a guest, but not yet seated. */
export function signInGuest(url, code, name = 'Guest') {
  return signedIn(Object.assign(new Client(url), { name }), { code, name }, 'guest');
}
