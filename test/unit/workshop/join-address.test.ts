import { expect, test } from 'vitest';
import { joinAddress, networkAddresses } from '@/lib/workshop/join-address';

const NETWORKS = ['192.168.1.20', '10.0.0.7'];
const page = (origin) => `${origin}/join?code=BCD234`;

test.each([
  ['0.0.0.0', 'http://localhost:3000', 'http://192.168.1.20:3000', ['http://10.0.0.7:3000']],
  ['::', 'http://[::1]:3000', 'http://192.168.1.20:3000', ['http://10.0.0.7:3000']],
  ['0.0.0.0', 'http://0.0.0.0', 'http://192.168.1.20', ['http://10.0.0.7']],
  ['0.0.0.0', 'http://laptop.local:3000', 'http://laptop.local:3000', []],
  ['10.0.0.7', 'http://localhost:3000', 'http://10.0.0.7:3000', []],
  ['fd00::7', 'http://localhost:3000', 'http://[fd00::7]:3000', []],
  ['127.0.0.1', 'https://parley.example.com', 'https://parley.example.com', []],
])(
  'listening on %s and opened at %s, phones are sent to %s',
  (host, origin, reachable, alternatives) => {
    expect(joinAddress({ host, origin }, 'BCD234', () => NETWORKS)).toEqual({
      url: page(reachable),
      unreachable: null,
      alternatives: alternatives.map(page),
    });
  },
);

test.each([
  ['127.0.0.1', 'http://127.0.0.1:3000', NETWORKS, 'loopback'],
  ['localhost', 'http://parley.localhost:3000', NETWORKS, 'loopback'],
  ['::1', 'http://[::1]:3000', NETWORKS, 'loopback'],
  ['0.0.0.0', 'http://localhost:3000', [], 'no-network'],
])(
  'listening on %s and opened at %s with networks %j, the trouble is %s',
  (host, origin, networks, unreachable) => {
    expect(joinAddress({ host, origin }, 'BCD234', () => networks)).toEqual({
      url: page(origin),
      unreachable,
      alternatives: [],
    });
  },
);

test('real networks come before virtual and self-assigned ones', () => {
  const v4 = (address, internal = false) => ({ family: 'IPv4', address, internal });
  const interfaces = {
    lo: [v4('127.0.0.1', true)],
    docker0: [v4('172.17.0.1')],
    eth0: [v4('169.254.3.4')],
    wlan0: [{ family: 'IPv6', address: 'fe80::1', internal: false }, v4('192.168.1.20')],
  };
  expect(networkAddresses(interfaces)).toEqual(['192.168.1.20', '172.17.0.1', '169.254.3.4']);
});
