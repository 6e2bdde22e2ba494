// The address in a workshop's QR code.
import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { JoinAddress } from './types';

export interface Listening {
  host: string;
  /** The origin that the facilitator is using, or the configured public one. */
  origin: string;
}

function isLoopback(host: string): boolean {
  return /^(127\.\d+\.\d+\.\d+|\[?::1\]?|(.+\.)?localhost)$/.test(host);
}

const isWildcard = (host: string): boolean => ['0.0.0.0', '::', '[::]'].includes(host);

/**
 * Bridges to containers and virtual machines, tunnels and self-assigned addresses are no use to a phone, so they come last.
 * @internal Tests give it the interfaces of other machines.
 */
export function networkAddresses(interfaces = networkInterfaces()): string[] {
  const isOdd = (name: string, address: string): number =>
    Number(
      /^(docker|br-|bridge|veth|virbr|vbox|vmnet|vEthernet|u?tun|wg)/.test(name) ||
        address.startsWith('169.254.'),
    );
  return Object.entries(interfaces)
    .flatMap(([name, addresses = []]) =>
      addresses
        .filter(({ family, internal }) => family === 'IPv4' && !internal)
        .map(({ address }) => ({ address, odd: isOdd(name, address) })),
    )
    .sort((a, b) => a.odd - b.odd)
    .map(({ address }) => address);
}

/** An address that phones can reach: the facilitator's own, unless that only works on this machine. */
export function joinAddress(
  { host, origin }: Listening,
  code: string,
  addresses: () => string[] = networkAddresses,
): JoinAddress {
  const page = new URL(`/join?code=${code}`, origin);
  const asOpened = { url: page.href, alternatives: [] };
  if (!isLoopback(page.hostname) && !isWildcard(page.hostname))
    return { ...asOpened, unreachable: null };
  if (isLoopback(host)) return { ...asOpened, unreachable: 'loopback' };
  const hosts = isWildcard(host) ? addresses() : [isIPv6(host) ? `[${host}]` : host];
  const [url, ...alternatives] = hosts.map(
    (hostname) => Object.assign(new URL(page), { hostname }).href,
  );
  return url
    ? { url, unreachable: null, alternatives }
    : { ...asOpened, unreachable: 'no-network' };
}
